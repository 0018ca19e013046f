import re
from collections import Counter
from types import SimpleNamespace

import pytest
from django.template.loader import render_to_string
from django.urls import reverse

import tasks
from courses.lessons.chart import chart_html, flow_boxes
from courses.lessons.examples import example_given
from courses.lessons.formulas import formulas_html
from courses.models import Assignment
from tests.support.factories import make_course, make_student, make_variant
from tests.support.sweeps import every_course


def ids_in(page):
    ids = Counter(re.findall(r'\sid="([^"]+)"', page))
    assert [name for name, count in ids.items() if count > 1] == []
    return set(ids)


@pytest.mark.parametrize("ready", every_course())
def test_every_exercise_has_its_page_and_each_link_to_a_lesson_has_a_place(client_for, ready):
    course = make_course(ready_id=ready.id)
    client = client_for(make_student(course).user)
    assert course.topics.count() == len(ready.topics) > 0
    for topic in course.topics.all():
        lesson = client.get(reverse("lesson", args=[course.slug, topic.number])).text
        asked = {question.lesson_anchor for question in ready.topic(topic.number).questions}
        assert asked <= ids_in(lesson)
        entries = re.findall(r'<li class="entry">(.*?)</li>', lesson, re.DOTALL)
        for assignment, entry in zip(topic.assignments.all(), entries, strict=True):
            exercise = assignment.exercise
            page = client.get(re.search(r'href="(.*?)"', entry)[1]).text
            steps = {f"step-{exercise.id}-{value.key}" for value in exercise.talon}
            assert steps <= ids_in(entry) <= ids_in(page)
            assert page.count('class="filled-talon"') == len(tasks.main_branches(exercise))
            assert page.count('class="flow"') == 1
            assert "<code>" not in page
            assert "формула восстановлена" not in page
    reference = client.get(reverse("reference", args=[course.slug])).text
    assert reference.count('class="card reference"') == len(tasks.reference_material(ready.id)) > 0


def test_an_example_that_gets_issued_leaves_the_page(course, student, student_client):
    exercise = tasks.exercise("rect-design")
    answer = "<dd>1269</dd>"  # A_s of example 2.1, worked without rounding
    url = reverse("method", args=[course.slug, exercise.id])
    assert answer in student_client.get(url).text
    make_variant(student, given=exercise.example)
    page = student_client.get(url).text
    assert answer not in page
    assert page.count("filled-talon") == 2


def test_each_example_takes_its_own_branch():
    exercise = tasks.exercise("rect-design")
    needs_top_bars = {
        branch.decisions[0].answer: tasks.solve(
            exercise, example_given(exercise, branch, [])
        ).reference["A_sc"]
        > 0
        for branch in tasks.main_branches(exercise)
    }
    assert needs_top_bars == {True: False, False: True}  # «Достаточно одной растянутой арматуры?»


def test_an_exercise_needs_no_content_file(course, student_client, monkeypatch):
    own = tasks.build_exercise(tasks.example_exercise_files()["pipe-head-loss"], "own")
    last = own.talon[-1].key
    Assignment.objects.filter(exercise_id="rect-check").update(exercise_id="own")
    ready = tasks.exercise
    monkeypatch.setattr(tasks, "exercise", lambda name: own if name == "own" else ready(name))
    page = student_client.get(reverse("method", args=[course.slug, "own"])).text
    assert f'id="step-own-{last}"' in page and page.count("filled-talon") >= 2
    assert f'id="field-{last}"' in formulas_html(own, course.ready_id)
    assert own.title in student_client.get(reverse("lesson", args=[course.slug, 2])).text

    Assignment.objects.filter(exercise_id="own").update(enabled=False)
    assert student_client.get(reverse("method", args=[course.slug, "own"])).status_code == 404
    assert own.title not in student_client.get(reverse("lesson", args=[course.slug, 2])).text


def test_the_text_that_a_quiz_asks_on_stays_when_its_exercise_is_off(course, student_client):
    Assignment.objects.filter(exercise_id="beam-detailing").update(enabled=False)
    page = student_client.get(reverse("method", args=[course.slug, "beam-detailing"])).text
    assert 'id="конструирование"' in page and "/practice/" not in page


@pytest.mark.parametrize("name", ["method", "formulas"])
def test_an_exercises_pages_are_locked_with_their_topic(strict, client_for, name):
    client = client_for(make_student(strict).user)
    assert client.get(reverse(name, args=[strict.slug, "tee-design"])).status_code == 403


def test_only_the_instructor_is_told_what_was_rebuilt(instructor, client_for):
    course = make_course(instructor, "st-sev-1406")
    people = client_for(instructor), client_for(make_student(course).user)
    for name, where in (("lesson", 3), ("method", "plain-bending")):
        pages = [each.get(reverse(name, args=[course.slug, where])).text for each in people]
        assert ["восстановлен" in page for page in pages] == [True, False]
    exercise = tasks.exercise("plain-bending")
    assert "формула восстановлена" in chart_html(exercise, True)


def test_a_chart_shows_both_arms_and_marks_a_rebuilt_formula():
    read = tasks.FlowStep("x", "прочитано", "x = 1", "п. 1", rebuilt=False, on_talon=True)
    rebuilt = tasks.FlowStep("x", "выведено", "x = 2", "п. 2", rebuilt=True, on_talon=True)
    boxes = flow_boxes([tasks.FlowBranch("b", "Так?", "a < b", (read,), (rebuilt,))], set())
    html = render_to_string("lessons/_flow_boxes.html", {"boxes": boxes, "shows_provenance": True})
    yes, no = html.split('aria-label="Если да"')[1].split('aria-label="Если нет"')
    assert "Прочитано" in yes and "восстановлена" not in yes
    assert "Выведено" in no and "формула восстановлена" in no


def test_a_student_is_told_of_a_doubt():
    line = SimpleNamespace(kind="step", rebuilt=True, doubt="Расчётом не проверена.")
    html = render_to_string("common/_solution_lines.html", {"lines": [line]})
    assert "Расчётом не проверена." in html and "восстановлена" not in html


def test_the_instructor_reads_a_lesson_that_is_locked_for_students(strict, instructor_client):
    assert instructor_client.get(reverse("lesson", args=[strict.slug, 3])).status_code == 200


def test_the_marking_rules_state_the_courses_own_terms(course, instructor_client):
    method = tasks.book_methods(course.ready_id)[0]
    course.tolerance, course.accepted_methods = 0.025, [method.name]
    course.save()
    page = instructor_client.get(reverse("marking-rules", args=[course.slug])).text
    assert "2,5\N{NO-BREAK SPACE}%" in page
    assert page.count("<strong>принимается</strong>") == 1
