"""Each way to lower a result stops at the preview, and leaves no trace until it is confirmed."""

from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone

import tasks
from courses.models import Assignment, AuditEntry, Course, Deadline, Extension, Talon
from courses.paper import recording
from courses.progress import decisions
from courses.progress.loading import topic_standing
from courses.regrading import lifecycle
from courses.setup import configuration
from courses.setup.forms.course import PlanForm, SettingsForm
from tests.support.factories import make_student, make_talon, make_variant
from tests.support.grades import (
    A_LITTLE_OFF,
    VARIANT_1,
    WRONG_ALPHA,
    confirm,
    falls,
    is_preview,
    untouched,
)

NAME = "Ёлкин Пётр Ильич"
# Topic 2 is the only one that asks for anything, so it holds all 100 points.
TO_GOOD = ["Тема 2: отлично → хорошо", "Баллы: 100 → 80", "Итог: отлично → хорошо"]
TO_LATE = [
    "Тема 2: отлично → удовлетворительно",
    "Баллы: 100 → 60",
    "Итог: отлично → удовлетворительно",
]
TO_NOTHING = [
    "Тема 2: отлично → нет зачёта",
    "Баллы: 100 → 0",
    "Итог: отлично → неудовлетворительно",
]


@pytest.fixture
def post(course, instructor_client):
    Assignment.objects.exclude(exercise_id="rect-design").update(required=False)

    def send(name, data, *args):
        return instructor_client.post(reverse(name, args=[course.slug, *args]), data)

    return send


@pytest.fixture
def passed(variant):
    """At the second attempt."""
    make_talon(variant, passed=False)
    return make_talon(variant)


@pytest.fixture
def stricter(course):
    return untouched(SettingsForm(course)) | {"excellent_attempts": 1}


def grade(student):
    student.refresh_from_db()
    return topic_standing(student, 2).grade


def test_nothing_is_saved_said_or_logged_before_the_confirmation(post, stricter, student, passed):
    logged = AuditEntry.objects.count()
    preview = post("course-settings", stricter)
    assert falls(preview) == {NAME: TO_GOOD}
    assert (grade(student), AuditEntry.objects.count()) == (5, logged)
    assert "сохранены" not in preview.text + preview.client.get(reverse("instructor-home")).text

    assert "Настройки сохранены" in confirm(preview, follow=True).text
    assert grade(student) == 4
    assert TO_GOOD[0] in AuditEntry.objects.get(student=student, action="grade.lower").text


def test_a_change_that_lowers_nothing_is_saved_at_once(post, course, passed):
    post("course-settings", untouched(SettingsForm(course)) | {"good_attempts": 3})
    assert Course.objects.get().good_attempts == 3


def test_a_confirmation_goes_stale_with_its_list(post, stricter, course, student, passed):
    preview = post("course-settings", stricter)
    other = make_variant(make_student(course, "Яшина Вера"))
    make_talon(other, passed=False)
    make_talon(other)

    again = confirm(preview)

    assert list(falls(again)) == [NAME, "Яшина Вера"]
    assert "список изменился" in again.text
    assert grade(student) == 5
    confirm(again)
    assert grade(student) == 4


def test_a_failure_in_the_view_saves_nothing(
    post, stricter, passed, instructor_client, monkeypatch
):
    def change_and_fail(course, values, actor):
        Course.objects.update(excellent_attempts=1)
        raise RuntimeError

    monkeypatch.setattr(configuration, "change_settings", change_and_fail)
    instructor_client.raise_request_exception = False
    assert post("course-settings", stricter).status_code == 500
    assert Course.objects.get().excellent_attempts == 2


def test_the_plan(post, course, passed):
    plan = untouched(PlanForm(course))
    assert falls(post("course-plan", plan | {"rect-check": "required"})) == {NAME: TO_NOTHING}
    diluted = falls(post("course-plan", plan | {"punching": "required"}))
    assert diluted[NAME][0] == "Баллы: 100 → 50"
    del plan["topic_2"]
    assert falls(post("course-plan", plan))[NAME][0] == "Тема 2: отлично → не учитывается"


def test_an_exercise_of_an_unfinished_topic_counts(post, stricter, passed):
    Assignment.objects.filter(exercise_id="rect-check").update(required=True)
    [line] = falls(post("course-settings", stricter))[NAME]
    assert line == f"Тема 2, «{passed.variant.assignment}»: отлично → хорошо"


def test_a_deadline_in_the_past_is_queried_even_if_nobody_loses(post, student, variant):
    past = {"day_2": "2020-01-01"}
    preview = post("group-deadlines", past, student.group_id)
    assert falls(preview) == {}
    assert "уже прошёл: 1 января 2020, 23:59" in preview.text
    assert not Deadline.objects.exists()
    make_talon(variant)
    again = confirm(preview)
    assert falls(again) == {NAME: TO_LATE}
    confirm(again)
    assert not is_preview(post("group-deadlines", past | {"day_3": "2099-01-01"}, student.group_id))
    extension = {"action": "extend", "topic": variant.assignment.topic_id, "day": "2020-02-01"}
    assert "уже прошёл" in post("student-card", extension, student.pk).text


def test_cancelling_an_extension(post, student, passed):
    topic, now = passed.variant.assignment.topic, timezone.now()
    Deadline.objects.create(topic=topic, group=student.group, due_at=now - timedelta(days=1))
    Extension.objects.create(topic=topic, student=student, due_at=now + timedelta(days=1))
    assert falls(post("extension-cancel", {}, student.pk, 2)) == {NAME: TO_LATE}


def test_decisions_by_hand(post, course, student, passed, instructor):
    lower = {"action": "grade", "grade": 4, "reason": 'Не защитил "α"\r\n<у доски>'}
    preview = post("gradebook-decide", lower, student.pk, 2)
    assert falls(preview) == {NAME: TO_GOOD}
    confirm(preview)
    assert student.manual_grades.get().reason == lower["reason"]
    decisions.admit_orally(student, course.topics.get(number=1), instructor)
    decisions.set_grade(student, course.topics.get(number=3), 3, "У доски", instructor)
    revoked = post("gradebook-decide", {"action": "revoke"}, student.pk, 1)
    assert falls(revoked) == {NAME: ["Тема 1: зачёт → нет зачёта"]}
    cleared = post("gradebook-decide", {"action": "clear"}, student.pk, 3)
    assert falls(cleared) == {NAME: ["Тема 3: удовлетворительно → нет зачёта"]}


def test_withdrawing_a_paper_pass(post, variant, instructor):
    talon, _ = recording.enter_talon(variant, VARIANT_1, instructor, timezone.now())
    assert falls(post("paper-withdraw", {"reason": "Чужой"}, talon.pk)) == {NAME: TO_NOTHING}


def test_an_earlier_paper_talon_starts_no_job_until_it_is_confirmed(
    post, variant, passed, settings, django_capture_on_commit_callbacks
):
    settings.REDIS_URL = "never used: the callbacks are not run"
    paper = WRONG_ALPHA | {"handed_in_at": f"{timezone.localtime() - timedelta(hours=1):%FT%H:%M}"}
    with django_capture_on_commit_callbacks() as jobs:
        preview = post("paper-enter", paper, variant.pk)
    assert (falls(preview), jobs, Talon.objects.count()) == ({NAME: TO_GOOD}, [], 2)
    with django_capture_on_commit_callbacks() as jobs:
        confirm(preview)
    assert (len(jobs), Talon.objects.count()) == (1, 3)


def test_a_right_paper_talon_that_waits_for_a_worker_is_not_taken_for_a_wrong_one(
    post, variant, passed, settings, monkeypatch
):
    settings.REDIS_URL = "never used: the callbacks are not run"
    paper = VARIANT_1 | {"handed_in_at": f"{timezone.localtime() - timedelta(hours=1):%FT%H:%M}"}
    with monkeypatch.context() as patch:
        patch.setattr(tasks, "mark", lambda *_: 1 / 0)
        assert "талон ещё не проверен" in post("paper-enter", paper, variant.pk).text
    assert post("paper-enter", paper, variant.pk).status_code == 302
    assert Talon.objects.filter(state="waiting").count() == 1


def test_retrying_a_failed_talon_that_came_before_the_pass(
    post, variant, passed, instructor_client
):
    earlier = timezone.now() - timedelta(hours=1)
    lost = variant.talons.create(answers=WRONG_ALPHA, state="failed", received_at=earlier)
    assert falls(instructor_client.post(reverse("talon-retry", args=[lost.pk]))) == {NAME: TO_GOOD}


def test_a_regrade_that_may_take_passes(post, course, student, variant, instructor):
    Course.objects.update(tolerance=0.05)
    variant.refresh_from_db()
    variant.student.course.refresh_from_db()
    assert recording.enter_talon(variant, A_LITTLE_OFF, instructor, timezone.now())[0].passed
    Course.objects.update(tolerance=0.01)
    regrade = lifecycle.start_regrade(Course.objects.get(), instructor)
    preview = post("regrade-detail", {"action": "apply", "revoke_passes": "yes"}, regrade.pk)
    assert (falls(preview), grade(student)) == ({NAME: TO_NOTHING}, 5)
    confirm(preview)
    assert grade(student) is None


@pytest.fixture
def no_quizzes(course, post, passed):
    """A first question makes its topic compulsory, and the topic takes half of the points."""
    Course.objects.update(admission_required=True)
    for topic in course.topics.all():
        topic.questions.all().delete()
    return "Сколько? {=два ~три}"


def test_a_first_question_by_command(course, no_quizzes, tmp_path):
    (path := tmp_path / "a.txt").write_text(no_quizzes, "utf-8")
    command = ["import_questions", path, "--course", course.slug, "--topic", "1"]
    with pytest.raises(CommandError, match=f"{NAME} .*Баллы: 100 → 50") as refusal:
        call_command(*command)
    assert not course.topics.get(number=1).questions.exists()
    call_command(*command, *str(refusal.value).split()[-2:])
    assert course.topics.get(number=1).questions.exists()


def test_a_first_question_from_a_file(post, course, no_quizzes):
    file = SimpleUploadedFile("a.txt", no_quizzes.encode())
    read = post("questions-import", {"file": file, "topic": course.topics.get(number=1).pk})
    preview = post("questions-import", {"questions": read.context["token"]})
    assert falls(preview)[NAME][0] == "Баллы: 100 → 50"


def test_a_file_that_came_with_the_change_is_asked_for_again(post, stricter, passed):
    preview = post("course-settings", stricter | {"picture": SimpleUploadedFile("балка.png", b"1")})
    assert "Выберите файл «балка.png» ещё раз" in preview.text
