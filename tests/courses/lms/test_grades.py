"""Grades on their way to Moodle, by the sweep as it runs in the service."""

import time
from datetime import datetime, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from courses.control import sitting
from courses.lms import delivery, members
from courses.lms.lti import http
from courses.lms.lti.scores import Sender
from courses.models import Course, CourseLink, ManualGrade, OutgoingScore
from courses.operations.sweep import sweep
from courses.progress import decisions
from courses.talons.submission import submit_talon
from courses.trial import enrolment
from tests.support.control import make_work
from tests.support.moodle import AGS, GRADE_SCOPES

TOPIC, TOTAL = ("talon:sp52-101-2", "7"), ("talon:course", "7")


@pytest.fixture
def learner(factories, launch, link, wait):
    """Topic 2 alone is on, with one required exercise: it is worth all 100 points."""
    topic = link.course.topics.get(number=2)
    link.course.topics.exclude(number=2).update(enabled=False)
    topic.assignments.exclude(exercise_id="rect-design").update(enabled=False)
    student = factories.make_student(link.course, record_book="100")
    launch("7", book="100")
    wait(60)
    assert sweep()
    return student


@pytest.fixture
def grade(learner, wait):
    def set_by_hand(value, pause=5):
        wait(pause)
        topic = learner.course.topics.get(number=2)
        if value:
            decisions.set_grade(learner, topic, value, "Собеседование", None)
        else:
            decisions.clear_grade(learner, topic, None)
        # The stamp's default is the real clock.
        learner.course.audit_entries.update(at=timezone.now())
        assert sweep()

    return set_by_hand


def topic_score():
    return OutgoingScore.objects.get(column__key="sp52-101-2")


def page_of(client, link):
    return client.get(reverse("lms-scores", args=[link.course.slug, link.pk])).text


def pass_time(wait, seconds):
    wait(seconds)
    assert sweep()


def test_a_talon_sends_its_grade_and_the_total_once(factories, moodle, learner, wait):
    assert moodle.posted == []
    wait(5)
    factories.make_talon(factories.make_variant(learner))
    assert moodle.posted == []
    for _ in range(3):
        pass_time(wait, 5)
    pass_time(wait, 700)
    assert moodle.gradebook() == {TOPIC: 5, TOTAL: 100}
    assert [score["gradingProgress"] for score in moodle.posted] == ["FullyGraded"] * 2


def test_a_regrade_is_noticed(factories, moodle, learner, instructor_client, wait):
    variant = factories.make_variant(learner)
    submit_talon(variant, factories.wrong_answers(variant, factor=1.05))
    Course.objects.update(tolerance=0.1)
    pass_time(wait, 5)
    assert moodle.gradebook() == {}
    wait(60)
    url = instructor_client.post(reverse("regrade", args=[learner.course.slug])).url
    instructor_client.post(url, {"action": "apply"})
    pass_time(wait, 5)
    assert moodle.gradebook() == {TOPIC: 5, TOTAL: 100}


def test_a_change_that_leaves_no_trace_is_found_by_the_comparison(moodle, learner, wait):
    topic = learner.course.topics.get(number=2)
    ManualGrade.objects.create(student=learner, topic=topic, grade=3, reason="Прямо в базе")
    pass_time(wait, 60)
    assert moodle.gradebook() == {}
    pass_time(wait, 600)
    assert moodle.gradebook() == {TOPIC: 3, TOTAL: 60}


def test_a_grade_by_hand_is_sent_and_a_withdrawn_one_erased(moodle, grade, link, instructor_client):
    grade(4)
    assert moodle.gradebook() == {TOPIC: 4, TOTAL: 80}
    grade(2)
    assert moodle.gradebook() == {TOPIC: 2}
    grade(None)
    assert moodle.gradebook() == {}
    assert page_of(instructor_client, link).count("Оценка снята в Талоне") == 2
    grade(5)
    assert moodle.gradebook() == {TOPIC: 5, TOTAL: 100}


def test_a_grade_withdrawn_before_it_left_erases_nothing(moodle, grade, wait):
    moodle.fault = lambda request: (503, "")
    grade(4)
    grade(None)
    moodle.fault = lambda request: None
    pass_time(wait, 3600)
    assert (moodle.posted, OutgoingScore.objects.count()) == ([], 0)


def test_stamps_are_a_second_apart_with_an_offset_and_never_ahead(moodle, grade, wait):
    grade(4)
    grade(5, pause=0)
    assert moodle.gradebook()[TOPIC] == 4
    pass_time(wait, 1)
    first, second = (
        datetime.fromisoformat(score["timestamp"])
        for score in moodle.posted
        if score["scoreMaximum"] == 5
    )
    assert first + timedelta(seconds=1) == second <= timezone.now()
    assert moodle.gradebook()[TOPIC] == 5


def test_on_409_the_result_is_read_back(moodle, grade, wait):
    number = moodle.add_column("talon:sp52-101-2")
    moodle.cells[number, "7"] = 4, moodle.now() + 100
    grade(4)
    assert topic_score().state == "sent"
    grade(5)
    assert (topic_score().state, "более поздняя" in topic_score().note) == ("owed", True)
    pass_time(wait, 100)
    assert (topic_score().state, moodle.gradebook()[TOPIC]) == ("sent", 5)


def test_200_does_not_mean_shown(moodle, grade, link, instructor_client):
    # A column out of 10, where the teacher has put 6.
    moodle.overridden[moodle.add_column("talon:sp52-101-2", maximum=10), "7"] = 6
    grade(5)
    assert topic_score().state == "overridden"
    assert "в его журнале 3:" in page_of(instructor_client, link)
    moodle.overridden.clear()
    url = reverse("lms-scores", args=[link.course.slug, link.pk])
    instructor_client.post(f"{url}?score={topic_score().pk}")
    grade(5)
    assert (topic_score().state, moodle.gradebook()[TOPIC]) == ("sent", 10)
    assert len(moodle.posted) == 3


def test_400_is_not_retried_until_the_student_comes_back(moodle, grade, launch, wait):
    moodle.ungradable.add("7")
    grade(4)
    pass_time(wait, 7200)
    assert (topic_score().state, len(moodle.posted)) == ("refused", 2)
    moodle.ungradable.clear()
    launch("7")
    pass_time(wait, 5)
    assert moodle.gradebook() == {TOPIC: 4, TOTAL: 80}


def test_a_day_without_moodle_loses_nothing(moodle, grade, link, instructor_client, wait):
    moodle.fault = lambda request: (503, "")
    grade(3)
    grade(4)
    page = page_of(instructor_client, link)
    assert "код 503" in page
    assert "ждёт отправки: 2" in page
    moodle.calls.clear()
    for _ in range(10):
        pass_time(wait, 60)
    assert len(moodle.calls) <= 5
    pass_time(wait, 24 * 3600)
    moodle.fault = lambda request: None
    pass_time(wait, 1800)
    assert [score["scoreGiven"] for score in moodle.posted] == [80, 4]
    assert "не уходят" not in page_of(instructor_client, link)


def test_a_score_whose_answer_was_lost_is_not_sent_twice(moodle, grade, wait, monkeypatch):
    def take_and_hang(request):
        if request.route.endswith("/scores"):
            moodle.fault = lambda request: None
            moodle.answer(request)
            time.sleep(1)
            return 200, ""

    monkeypatch.setattr(http, "TIMEOUT", 0.5)
    moodle.fault = take_and_hang
    grade(4)
    assert "не ответил за 0,5 с" in CourseLink.objects.get().trouble
    monkeypatch.setattr(http, "TIMEOUT", 8)
    pass_time(wait, 60)
    assert (moodle.gradebook(), len(moodle.posted)) == ({TOPIC: 4, TOTAL: 80}, 2)


def test_one_locked_column_holds_up_no_other(moodle, grade):
    number = moodle.add_column("talon:course", 100)
    moodle.fault = lambda request: (500, "") if f"/{number}/lineitem/" in request.route else None
    grade(4)
    assert moodle.gradebook() == {TOPIC: 4}


def test_a_deleted_column_is_made_and_filled_again(moodle, grade, wait):
    grade(4)
    moodle.columns.clear()
    grade(5)
    pass_time(wait, 5)
    assert moodle.gradebook() == {TOPIC: 5, TOTAL: 100}


def test_without_leave_to_make_columns_an_activitys_own_is_used(moodle, grade, launch, wait):
    def launch_topic(**endpoint):
        more = {f"{AGS}claim/endpoint": {"scope": GRADE_SCOPES[1:], **endpoint}}
        launch("7", topic="sp52-101-2", more=more)

    launch_topic()
    grade(4)
    assert "нет такого столбца" in topic_score().note
    launch_topic(lineitem=moodle.columns[moodle.add_column(maximum=100)]["id"])
    pass_time(wait, 1)
    assert moodle.gradebook() == {("", "7"): 80}


def test_a_mistaken_join_takes_its_grades_back(moodle, grade, link, instructor, wait):
    grade(4)
    members.hold(link.members.get(), instructor)
    pass_time(wait, 700)
    assert moodle.gradebook() == {}


def test_an_archived_course_delivers_what_it_owes_and_then_rests(moodle, grade, link, wait):
    moodle.fault = lambda request: (503, "")
    grade(4)
    link.course.archived = True
    link.course.save()
    pass_time(wait, 60)
    moodle.fault = lambda request: None
    pass_time(wait, 3600)
    assert (moodle.gradebook()[TOPIC], CourseLink.objects.get().due_at) == (4, None)


def test_one_process_sends_at_a_time_and_a_dead_ones_claim_lapses(moodle, grade, link, wait):
    other = link.platform.links.create(context_id="3", course=link.course, is_claimed=True)
    CourseLink.objects.filter(pk=other.pk).update(claimed_at=timezone.now(), due_at=None)
    grade(4)
    delivery.serve_due_links()
    assert moodle.posted == []
    pass_time(wait, delivery.CLAIM_LIFETIME.total_seconds())
    assert moodle.gradebook()[TOPIC] == 4


def test_a_process_that_has_lost_its_claim_sends_no_more(moodle, grade, monkeypatch):
    def send_and_be_replaced(sender, score, send=Sender.send):
        send(sender, score)
        CourseLink.objects.update(claimed_at=timezone.now() + timedelta(seconds=1))

    monkeypatch.setattr(Sender, "send", send_and_be_replaced)
    grade(4)
    assert (len(moodle.posted), CourseLink.objects.get().is_claimed) == (1, True)


def test_grades_go_only_to_the_platforms_own_addresses(moodle, grade, launch, elsewhere):
    endpoint = {"scope": GRADE_SCOPES, "lineitems": f"{elsewhere.url}/2/lineitems?type_id=1"}
    launch("7", more={f"{AGS}claim/endpoint": endpoint})
    grade(4)
    assert "не принадлежит этому Moodle" in CourseLink.objects.get().trouble
    assert elsewhere.calls == []


def test_control_points_reach_the_total_and_a_trial_reaches_nothing(
    factories, moodle, link, learner, instructor, wait
):
    trial = enrolment.enrol(learner.course, instructor)
    factories.make_talon(trial.variants.get())
    pass_time(wait, 700)
    assert moodle.posted == []
    assert trial not in members.free_students(link)

    work = make_work(learner.group)
    sitting.open_work(work, learner)
    wait(5)
    factories.make_talon(learner.variants.get(sitting__work=work))
    pass_time(wait, 5)
    assert moodle.gradebook() == {TOTAL: 20}
