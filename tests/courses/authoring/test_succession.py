from courses.authoring.succession import succession
from courses.models import Student


def test_an_instructors_trial_moves_on_but_is_not_counted(issued):
    assert succession(issued.assignment, issued.exercise).moving_in_use == 1
    Student.objects.filter(pk=issued.student_id).update(is_trial=True, dropped=True)
    found = succession(issued.assignment, issued.exercise)
    assert (found.moving, found.moving_in_use) == ([issued], 0)
