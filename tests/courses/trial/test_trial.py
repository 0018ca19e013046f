"""An instructor viewing the course as a student."""

import re
from types import SimpleNamespace

import pytest
from django.urls import reverse
from django.utils import timezone

from courses.lms import members
from courses.models import Assignment, Practice, QuizTry, Student, Talon, Variant
from courses.operations import health
from courses.quizzes import remarking
from courses.regrading import lifecycle
from courses.setup.topics import remove_topic
from courses.talons.submission import submit_talon
from courses.variants.holdings import Holdings
from tests.support import grades, quizzes
from tests.support.control import make_work, work_url
from tests.support.factories import right_answers, wrong_answers
from tests.support.routes import ROUTES, TEACHER, url_of

BANNER = "Вы смотрите курс как студент"


@pytest.fixture
def course(factories, instructor):
    """With two exercises."""
    course = factories.make_course(instructor)
    others = Assignment.objects.exclude(exercise_id__in=["rect-design", "rect-check"])
    others.update(enabled=False)
    return course


def lock_everything(course):
    course.admission_required = course.topics_in_order = course.slow_guessing = True
    course.attempt_limit, course.attempt_pause_minutes, course.quiz_pause_minutes = 1, 60, 60
    course.save()


def switch(client, course, **fields):
    return client.post(reverse("trial", args=[course.slug]), fields, follow=True)


def trial_of(course):
    return Student.with_trials.get(course=course, is_trial=True)


def try_everything(client, course, work):
    switch(client, course)
    trial, task = trial_of(course), reverse("exercise", args=[course.slug, "rect-design"])
    variant = trial.variants.get(assignment__exercise_id="rect-design")
    for answers in (
        wrong_answers(variant),
        wrong_answers(variant, "alpha_m"),
        right_answers(variant),
    ):
        assert client.post(task, answers).status_code == 302
    client.post(reverse("consultation-ask", args=[variant.talons.first().pk]), {"text": "Почему?"})
    variant.talons.create(answers={}, token="x", state=Talon.State.FAILED)
    client.post(
        reverse("practice", args=[course.slug, "rect-design"]), {"action": "next", "serial": 1}
    )
    for wrong in (5, 0):
        quizzes.take_quiz(trial, 2, wrong)
    drawn = client.post(work_url(work), follow=True).context["variant"]
    page = client.post(
        work_url(work, "control-task", "rect-design"), right_answers(drawn), follow=True
    )
    assert "Расчёт верен" in page.text
    return trial


def test_a_students_address_offers_the_trial_and_one_click_leaves_it(course, instructor_client):
    lock_everything(course)
    task = reverse("exercise", args=[course.slug, "rect-check"])
    lesson = reverse("lesson", args=[course.slug, 2])
    assert f'name="next" value="{task}"' in instructor_client.get(task).text
    page = switch(instructor_client, course, next=task)
    assert BANNER in page.text
    assert "Отправить талон" in page.text
    for url in (lesson, reverse("student-home")):
        assert BANNER in instructor_client.get(url, follow=True).text
    assert BANNER not in instructor_client.get(reverse("gradebook", args=[course.slug])).text
    assert switch(instructor_client, course, action="leave").resolver_match.url_name == "course"
    assert BANNER not in instructor_client.get(lesson).text
    away = switch(instructor_client, course, next="https://example.org/")
    assert away.resolver_match.url_name == "student-course"


def test_nothing_is_locked_and_it_starts_afresh(course, student, instructor_client):
    lock_everything(course)
    trial = try_everything(instructor_client, course, make_work(student.group, starts_in=600))
    assert (trial.quiz_tries.count(), Practice.objects.count()) == (2, 1)
    switch(instructor_client, course, action="afresh")
    assert not (Talon.objects.exists() or QuizTry.objects.exists() or Practice.objects.exists())
    assert Variant.objects.count() == 2


def test_it_ends_when_the_instructor_leaves_the_course(course, instructor, instructor_client):
    switch(instructor_client, course)
    course.instructors.remove(instructor)
    assert instructor_client.get(reverse("student-course", args=[course.slug])).status_code == 404


def test_a_trial_does_not_keep_a_topic_from_being_removed(
    factories, course, instructor, instructor_client
):
    switch(instructor_client, course)
    factories.make_talon(trial_of(course).variants.first())
    quizzes.take_quiz(trial_of(course), 2)
    assert remove_topic(course.topics.get(number=2), instructor)


def contents(response):
    if "spreadsheetml" in response["Content-Type"]:
        return {sheet.title: list(sheet.values) for sheet in grades.downloaded(response)}
    text = response.getvalue().decode(errors="backslashreplace")
    return re.sub(r'(name="csrfmiddlewaretoken" value=)"\w+"', r"\1", text).splitlines()


def test_no_page_or_export_of_the_instructor_shows_a_trace_of_it(
    factories, course, instructor, student, variant, instructor_client, monkeypatch
):
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now)
    # Its probe would wait for this test's own transaction.
    monkeypatch.setattr(health, "check_database", lambda: (health.OK, None))
    work, talon = make_work(student.group, starts_in=600), factories.make_talon(variant, False)
    topic = variant.assignment.topic
    world = SimpleNamespace(
        **{"instructor": instructor, "course": course, "group": student.group, "student": student},
        **{"topic": topic, "assignment": variant.assignment, "variant": variant, "talon": talon},
    )
    quizzes.take_quiz(student, 2, wrong=1)
    names = [
        n for n, r in ROUTES.items() if r.who >= TEACHER and r.method == "get" and not r.kwargs
    ]
    # Those that students read too are theirs during a trial.
    urls = [url_of(name, world) for name in names if "student" not in ROUTES[name].who]
    export = reverse("export-download", args=[course.slug])
    urls += [f"{export}?csv={table}" for table in ("gradebook", "points", "talons", "quizzes")]
    urls += [f"{reverse('questions', args=[course.slug])}?topic=2"]
    assert len(urls) > 40

    def sweep():
        return {url: contents(instructor_client.get(url)) for url in urls}

    before = sweep()
    trial = try_everything(instructor_client, course, work)
    for url, after in sweep().items():
        assert after == before[url], url

    own = trial.variants.get(assignment=variant.assignment, is_current=True)
    assert not Holdings(course).holders(own.assignment, own.given)
    copied = factories.make_variant(factories.make_student(course))
    sent = submit_talon(copied, right_answers(own))
    assert (sent.verdict, sent.protocol.copied_from) == ("wrong", None)
    assert trial not in members.free_students(course.links.get())
    assert lifecycle.start_regrade(course, instructor).total == 2
    question = trial.quiz_tries.last().answers.first().question
    question.kind, question.answer = "numeric", -1
    plan = remarking.plan_remark(question)
    assert trial not in [answer.quiz_try.student for answer, _ in plan.unmatched]


def test_the_instructor_opens_a_finished_try_from_the_students_page(
    course, student, instructor_client
):
    quiz_try = quizzes.take_quiz(student, 1, wrong=1)
    url = quizzes.url_of(quiz_try, "quiz-try-review")
    assert (
        url
        in instructor_client.get(reverse("gradebook-student", args=[course.slug, student.pk])).text
    )
    page = instructor_client.get(url)
    assert [question["is_right"] for question in page.context["questions"]] == [False] + [True] * 4
    assert "ваш ответ" not in page.text.lower()
