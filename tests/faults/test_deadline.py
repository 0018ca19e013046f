"""The time of receipt decides lateness, however long the marking takes."""

import sys

from tests.support.deployment import Visitor

GRADE = """
import grader, django; django.setup()
from courses.models import Student
from courses.progress.loading import topic_standing
print([int(topic_standing(student, 2).grade) for student in Student.objects.all()])
"""


def test_a_talon_received_a_second_before_the_deadline_and_marked_ten_minutes_later(distributed):
    students = distributed.seed(students=2)["students"]
    distributed.start_web()
    for student in students:
        Visitor(distributed.url).sign_in(student).submit(student["right"])
    assert [talon[0] for talon in distributed.talons()] == ["waiting"] * 2
    # Ten minutes pass with no worker. The second talon came a second after the deadline.
    distributed.sql(
        "UPDATE courses_assignment SET required = (exercise_id = 'rect-design');"
        "INSERT INTO courses_deadline (topic_id, group_id, due_at)"
        " SELECT id, 1, now() - interval '600 s' FROM courses_topic WHERE number = 2;"
        "UPDATE courses_talon SET received_at = now() - interval '601 s' WHERE id = 1;"
        "UPDATE courses_talon SET received_at = now() - interval '599 s' WHERE id = 2"
    )

    distributed.start_worker()

    assert distributed.settled_talons() == [("done", "passed", 1, 1)] * 2
    assert distributed.run(sys.executable, "-c", GRADE).stdout.strip() == "[5, 3]"
