"""How many of a try's questions have fresh numbers, and where the numbers come from."""

import random
from dataclasses import replace

import pytest
from django.urls import reverse

import tasks
from benchmarks import memoriser
from courses.models import Assignment, Variant
from courses.quizzes.drawing import draw_questions, question_count
from courses.setup.forms.course import SettingsForm
from tests.support import factories
from tests.support.quizzes import take_quiz

pytestmark = pytest.mark.django_db


def start(number=2, ready_id="sp52-101", only=None, **fields):
    course = factories.make_course(ready_id=ready_id, **{"quiz_fresh_questions": 2} | fields)
    if only is not None:
        Assignment.objects.exclude(exercise_id__in=only).update(enabled=False)
    return factories.make_student(course), course.topics.get(number=number)


def fresh_of(student, topic, seed=0):
    drawn = draw_questions(student, topic, random.Random(seed))
    assert len(drawn) == question_count(topic)
    return [question for banked, question in drawn if banked is None]


@pytest.mark.parametrize(
    ("fields", "kinds"),
    [
        ({"quiz_fresh_questions": 0}, []),
        ({}, ["numeric", "numeric"]),
        (
            {"quiz_fresh_questions": 3, "number": 8, "only": ["punching"]},
            ["numeric", "numeric", "single"],
        ),
        ({"quiz_questions": 1}, ["numeric"]),
        ({"number": 1}, []),
        ({"only": []}, []),
    ],
)
def test_the_course_says_how_many_and_the_first_two_are_computed(fields, kinds):
    student, topic = start(**{"only": ["rect-design"]} | fields)
    assert sorted(each.kind for each in fresh_of(student, topic)) == kinds
    assert question_count(topic) == fields.get("quiz_questions", 5)


def test_they_come_from_each_enabled_exercise_and_link_to_the_lesson(client):
    student, topic = start(only=["rect-design", "rect-size"])
    client.force_login(student.user)
    lesson = client.get(reverse("lesson", args=[topic.course.slug, 2])).content.decode()
    anchors = sorted(each.lesson_anchor for each in fresh_of(student, topic))
    assert [anchor.rpartition("-")[0] for anchor in anchors] == [
        "step-rect-design",
        "step-rect-size",
    ]
    assert all(f'id="{anchor}"' in lesson for anchor in anchors)


def test_an_exercise_with_one_step_is_asked_with_other_numbers():
    first, second = fresh_of(*start(4, only=["shear-strip"]))
    assert first.lesson_anchor == second.lesson_anchor
    assert first.answer != second.answer


def test_a_question_that_states_the_key_of_another_is_drawn_again(monkeypatch):
    student, topic = start(only=["rect-design"])
    model = tasks.fresh_question(tasks.exercise("rect-design"), "model")
    made = iter(
        replace(model, text=text, key=key, answer=answer, stated=stated)
        for text, key, answer, stated in [
            ("first", "xi", 0.3, {"alpha_m": 0.255}),
            ("states its key", "A_s", 1000.0, {"xi": 0.302}),
            ("its key is stated", "alpha_m", 0.254, {}),
            ("other numbers", "A_s", 700.0, {"xi": 0.2}),
        ]
    )
    monkeypatch.setattr(tasks, "fresh_question", lambda *a, **k: next(made))
    assert {each.text for each in fresh_of(student, topic)} == {"first", "other numbers"}


def test_a_question_gives_a_branch_away_by_saying_how_it_went():
    design = tasks.exercise("rect-design")
    branch = tasks.fresh_question(design, "branch", branch=True)
    step = tasks.fresh_question(design, "step")
    assert replace(step, text=f"Уже установлено: {branch.title} Да.").gives_away(branch)
    assert not replace(step, text="Дано: M = 100").gives_away(branch)


def test_the_statistics_count_them_by_step(client):
    student, topic = start(4, only=["shear-strip"], quiz_questions=2)
    take_quiz(student, 4, wrong=1)
    take_quiz(student, 4)
    client.force_login(topic.course.owner)
    page = client.get(reverse("gradebook-charts", args=[topic.course.slug])).content.decode()
    assert page.count(f"Шаг задачи «{tasks.exercise('shear-strip').title}»") == 1
    assert "верно 3 из 4" in page


@pytest.mark.parametrize(("banked", "total", "fresh"), [(0, 0, 0), (1, 3, 2), (4, 5, 2)])
def test_a_small_bank_shortens_the_quiz_and_an_empty_one_leaves_none(banked, total, fresh):
    student, topic = start(only=["rect-design"])
    topic.questions.exclude(pk__in=[q.pk for q in topic.questions.all()[:banked]]).delete()
    assert (question_count(topic), len(fresh_of(student, topic))) == (total, fresh)


@pytest.mark.parametrize("own", [True, False])
def test_a_variant_is_not_used_once_it_is_issued(own, monkeypatch):
    student, topic = start(only=["rect-design"], quiz_fresh_questions=1)
    made, make = [], tasks.fresh_question
    monkeypatch.setattr(
        tasks, "fresh_question", lambda *a, **k: made.append(make(*a, **k)) or made[-1]
    )
    (before,) = fresh_of(student, topic)
    given = made[-1].given
    variant = factories.make_variant(student if own else factories.make_student(topic.course))
    Variant.objects.filter(pk=variant.pk).update(given=given | {"M": given["M"] * 1.01})
    (after,) = fresh_of(student, topic)
    assert after.text == made[-1].text != before.text


@pytest.mark.parametrize(
    ("changes", "stored"),
    [
        ({"quiz_fresh_questions": "5"}, 5),
        ({"quiz_fresh_questions": "6"}, None),
        ({"quiz_fresh_questions": ""}, 0),
        ({}, 2),
        ({"quiz_questions": "1"}, 1),
    ],
)
def test_the_setting_cannot_exceed_the_quiz_and_may_be_left_out(changes, stored):
    course = factories.make_course(quiz_fresh_questions=2)
    shown = {field.name: field.value() for field in SettingsForm(course)}
    del shown["quiz_fresh_questions"]
    form = SettingsForm(course, shown | changes)
    if stored is None:
        assert "всего вопросов в тесте (5)" in form.errors["quiz_fresh_questions"][0]
    else:
        assert form.is_valid(), form.errors
        assert form.cleaned_data["quiz_fresh_questions"] == stored


def test_memorising_passes_the_bank_alone_but_not_fresh_questions():
    def simulate(**settings):
        topic = next(memoriser.topics_with_exercises("sp52-101", **settings))
        # A short bank is soon learnt, which leaves only the fresh questions in the way.
        topic.questions.exclude(pk__in=[q.pk for q in topic.questions.all()[:6]]).delete()
        return memoriser.simulate(topic, 6, "test")

    assert simulate(quiz_fresh_questions=0).passed == 6
    result = simulate()
    assert result.passed <= 1
    assert result.computed == result.fresh >= 50
