import re
from collections import Counter

import pytest
from django.template.loader import render_to_string
from django.urls import reverse

import tasks
from courses.lessons import parts
from tests.support.factories import make_course, make_student, make_variant
from tests.support.sweeps import every_course


@pytest.mark.parametrize("ready", every_course())
def test_every_lesson_has_its_examples_and_a_place_for_each_protocol_link(client_for, ready):
    course = make_course(ready_id=ready.id)
    client = client_for(make_student(course).user)
    assert course.topics.count() == len(ready.topics) > 0
    for topic in course.topics.all():
        response = client.get(reverse("lesson", args=[course.slug, topic.number]))
        assert response.status_code == 200
        page = response.text
        exercises = [assignment.exercise for assignment in topic.assignments.all()]
        ids = Counter(re.findall(r'\sid="([^"]+)"', page))
        assert {f"step-{ex.id}-{value.key}" for ex in exercises for value in ex.talon} <= set(ids)
        assert [name for name, count in ids.items() if count > 1] == []
        assert page.count('class="filled-talon"') == page.count('class="flow"') == len(exercises)
        assert "<code>" not in page
    reference = client.get(reverse("reference", args=[course.slug])).text
    assert reference.count('class="card reference"') == len(tasks.reference_material(ready.id)) > 0


def test_an_example_that_gets_issued_leaves_the_lesson(course, student, student_client):
    exercise = tasks.exercise("rect-design")
    answer = "<dd>1269</dd>"  # A_s of example 2.1, worked without rounding

    def example():
        page = student_client.get(reverse("lesson", args=[course.slug, 2])).text
        return page.split('id="example-rect-design"')[1].split("</section>")[0]

    assert answer in example()
    make_variant(student, given=exercise.example)
    assert answer not in example()
    assert "filled-talon" in example()


def test_a_chart_shows_both_arms_and_marks_a_rebuilt_formula():
    read = tasks.FlowStep("x", "прочитано", "x = 1", "п. 1", rebuilt=False, on_talon=True)
    rebuilt = tasks.FlowStep("x", "выведено", "x = 2", "п. 2", rebuilt=True, on_talon=True)
    boxes = parts.flow_boxes([tasks.FlowBranch("b", "Так?", "a < b", (read,), (rebuilt,))], set())
    html = render_to_string("lessons/_flow_boxes.html", {"boxes": boxes})
    yes, no = html.split('aria-label="Если да"')[1].split('aria-label="Если нет"')
    assert "Прочитано" in yes and "восстановлена" not in yes
    assert "Выведено" in no and "формула восстановлена" in no


def test_the_instructor_reads_a_lesson_that_is_locked_for_students(strict, instructor_client):
    assert instructor_client.get(reverse("lesson", args=[strict.slug, 3])).status_code == 200


def test_the_marking_rules_state_the_courses_own_terms(course, instructor_client):
    method = tasks.book_methods(course.ready_id)[0]
    course.tolerance, course.accepted_methods = 0.025, [method.name]
    course.save()
    page = instructor_client.get(reverse("marking-rules", args=[course.slug])).text
    assert "2,5\N{NO-BREAK SPACE}%" in page
    assert page.count("<strong>принимается</strong>") == 1
