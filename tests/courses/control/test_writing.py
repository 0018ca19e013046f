"""A control work from the student's side: variants, the clock, attempts and points."""

from decimal import Decimal

from django.urls import reverse

from courses.control.sitting import open_work
from courses.models import Regrade, Talon, Variant
from courses.progress.loading import topic_standing
from courses.progress.points import score_of
from courses.regrading import lifecycle, preview
from courses.rosters.enrolling import move_student
from courses.talons import marking, submission
from tests.support.control import make_work, work_url
from tests.support.factories import right_answers, wrong_answers


def control_line(student):
    [line] = score_of(student).controls
    return line.earned, line.to_come


def test_variants_drawn_for_print_stay_hidden_until_the_start(
    student, student_client, instructor_client, wait
):
    work = make_work(student.group, starts_in=10)
    printed = instructor_client.post(
        work_url(work, "control-sheets", student.group_id), follow=True
    )
    assert student.full_name in printed.text
    variant, task = student.variants.get(), work_url(work, "control-task", "rect-design")
    for response in (
        student_client.get(task, follow=True),
        student_client.post(work_url(work), follow=True),
        student_client.post(task, right_answers(variant), follow=True),
        student_client.get(reverse("exercise", args=[student.course.slug, "rect-design"])),
        student_client.get(reverse("print-sheet", args=[student.course.slug, "rect-design"])),
    ):
        assert "common/_task_sheet.html" not in [each.name for each in response.templates]
    assert not Talon.objects.exists()
    wait(minutes=10)
    assert student_client.post(work_url(work), follow=True).context["variant"] == variant


def test_everybody_gets_values_of_their_own_once_and_so_does_a_latecomer(
    factories, course, work, student, variant
):
    for who in (student, student, factories.make_student(course), factories.make_student(course)):
        open_work(work, who)
    givens = [frozenset(each.given.items()) for each in Variant.objects.all()]
    assert len(givens) == len(set(givens)) == 1 + 3 * 2


def test_another_group_does_not_see_it(factories, course, work, client_for):
    client = client_for(factories.make_student(course, group="03-402").user)
    assert client.post(work_url(work)).status_code == 404
    assert work_url(work) not in client.get(reverse("student-home")).text
    assert client.get(reverse("practice", args=[course.slug, "rect-design"])).status_code == 200


def test_it_needs_no_admission_and_leaves_homework_alone(course, student, variant, drawn, send):
    course.admission_required = course.topics_in_order = True
    course.save()
    assert control_line(student) == (None, 20)
    send(drawn, wrong_answers(drawn))
    assert "Расчёт верен" in send(drawn, right_answers(drawn)).text
    homework = topic_standing(student, 2).exercise("rect-design")
    assert (homework.variant_id, homework.total_attempts, homework.passed) == (variant.pk, 0, False)
    assert control_line(student) == (10, 10)
    assert score_of(student).total == 10


def test_attempts_run_out_and_a_repeated_talon_costs_none(drawn, send):
    for factor in (1.4, 1.4, 1.6):
        assert send(drawn, wrong_answers(drawn, factor=factor)).status_code == 200
    refused = send(drawn, right_answers(drawn))
    assert "Попытки по этой задаче исчерпаны" in refused.text
    assert [talon.attempt for talon in drawn.talons.all()] == [1, 2]


def test_it_closes_at_receipt_however_late_the_worker_is(
    student, work, drawn, send, wait, monkeypatch
):
    monkeypatch.setattr(submission, "dispatch", lambda talon: None)
    other = student.variants.get(assignment__exercise_id="rect-check")
    wait(minutes=44, seconds=59)
    send(drawn, right_answers(drawn))
    wait(seconds=1)
    late = send(other, right_answers(other))
    assert (late.status_code, other.talons.count()) == (403, 0)
    assert "Время вышло" in late.text
    assert f'value="{right_answers(other)["M_ult"]}"' in late.text
    assert control_line(student) == (None, 20)
    wait(minutes=30)
    marking.process_talon(drawn.talons.get().pk)
    assert control_line(student) == (10, 0)


def test_a_move_to_a_later_group_gives_no_second_go(
    factories, course, instructor, student, work, drawn, send, wait, instructor_client
):
    later = factories.make_student(course, group="03-402").group
    wait(minutes=60)
    instructor_client.post(work_url(work, "control-room", later.pk), {"action": "start", "now": 1})
    assert work.sessions.count() == 2
    move_student(student, later, instructor)
    assert send(drawn, right_answers(drawn)).status_code == 403


def test_a_regrade_reaches_it_and_previews_the_points(course, instructor, student, drawn, send):
    course.tolerance = 0.1
    course.save()
    send(drawn, wrong_answers(drawn, "alpha_m", factor=1.06))
    assert control_line(student)[0] == Decimal(10)
    course.tolerance = 0.01
    course.save()
    regrade = Regrade.objects.get(pk=lifecycle.start_regrade(course, instructor).pk)
    regrade.revoke_passes = True
    [(_, falls)] = preview.lowered_by(regrade).losses
    assert "Изгиб: 10 → пусто" in map(str, falls)
