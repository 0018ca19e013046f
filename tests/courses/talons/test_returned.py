"""Honest work with too few digits comes back, and twice a variant that costs nothing."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from courses.common.refusals import RefusedError
from courses.exports.talons import talon_sheet
from courses.models import Practice, Protocol, Talon
from courses.paper import recording
from courses.practice.stepwise import check_steps
from courses.progress.loading import standing
from courses.regrading import lifecycle
from courses.talons import marking
from courses.talons.submission import submit_talon
from tests.support import factories
from tests.support.grades import xlsx
from tests.support.hand_worked import LIGHT_BEAM, LIGHT_BEAM_COARSE, LIGHT_BEAM_RIGHT

COARSE = [LIGHT_BEAM_COARSE | {"A_s": steel} for steel in ("796", "797", "796,5")]


@pytest.fixture
def variant(student):
    return factories.make_variant(student, given=LIGHT_BEAM)


def rows():
    return list(Talon.objects.values_list("verdict", "attempt"))


def regrade(course, **options):
    started = lifecycle.start_regrade(course, None)
    lifecycle.apply_regrade(started, None, **options)
    return list(started.changes.values_list("kind", "applied"))


def test_the_third_return_costs_an_attempt_and_every_page_says_returned(
    course, student, variant, student_client, instructor_client
):
    url = reverse("exercise", args=[course.slug, "rect-design"])
    first = student_client.post(url, COARSE[0], follow=True).text
    assert "Талон возвращён" in first and "Попытка не потрачена" in first
    assert "Уточните расчёт" in student_client.get(reverse("student-home"), follow=True).text
    student_client.post(url, COARSE[1])
    assert "Попытка потрачена" in student_client.post(url, COARSE[2], follow=True).text
    assert rows() == [("returned", None), ("returned", None), ("returned", 1)]

    talon = Talon.objects.first()
    for address in (
        reverse("gradebook", args=[course.slug]),
        reverse("gradebook-student", args=[course.slug, student.pk]),
        reverse("talon-review", args=[talon.pk]),
        reverse("print-protocol", args=[talon.pk]),
    ):
        page = instructor_client.get(address).text
        assert "возвращён" in page and "не прочитан" not in page
    assert "возвращён" in str(next(iter(talon_sheet(course, [student.group]).rows)))


def test_the_free_returns_are_the_first_two_however_they_are_marked(variant, held_back):
    for talon in reversed([submit_talon(variant, answers) for answers in COARSE]):
        marking.process_talon(talon.pk)
    assert rows() == [("returned", None), ("returned", None), ("returned", 1)]


def test_the_limit_and_the_pause_wait_for_the_verdict(course, variant, held_back):
    course.attempt_limit, course.attempt_pause_minutes = 1, 30
    waiting = submit_talon(variant, COARSE[0])
    with pytest.raises(RefusedError, match="ещё проверяется"):
        submit_talon(variant, LIGHT_BEAM_RIGHT)
    marking.process_talon(waiting.pk)
    assert submit_talon(variant, LIGHT_BEAM_RIGHT).attempt == 1


def test_a_returned_paper_talon_takes_its_place_by_date(course, instructor, student, variant):
    for answers in COARSE[:2]:
        submit_talon(variant, answers)
    sheet = xlsx([["ФИО", *COARSE[2]], [student.full_name, *COARSE[2].values()]])
    yesterday = timezone.now() - timedelta(days=1)
    upload = recording.keep_upload(course, "a.xlsx", sheet, yesterday, variant.assignment)
    assert recording.check_sheet(upload).entries[0].outcome.status_title == "возвращён"
    assert recording.record_sheet(upload, instructor) == 1
    assert rows() == [("returned", None), ("returned", None), ("returned", 1)]
    recording.withdraw_talon(Talon.objects.first(), "Опечатка", instructor)
    assert rows() == [("returned", None)] * 2


def test_an_old_pass_that_would_be_returned_stays_unless_the_instructor_says(
    course, student, variant, student_client, instructor_client
):
    course.tolerance = 0.05
    course.save()
    talon = submit_talon(variant, COARSE[0])
    Protocol.objects.update(rules_version=1, tolerance=0.01)
    course.tolerance = 0.01
    course.save()

    assert submit_talon(variant, COARSE[0]).passed
    assert (
        student_client.get(reverse("solution", args=[course.slug, "rect-design"])).status_code
        == 200
    )
    assert (
        "по прежним правилам"
        in instructor_client.get(reverse("talon-review", args=[talon.pk])).text
    )
    assert (
        instructor_client.get(reverse("gradebook", args=[course.slug])).context["corrected"] == []
    )
    assert (regrade(course), rows()) == ([("lost", False)], [("passed", 1)])
    assert (regrade(course, revoke_passes=True), rows()) == ([("lost", True)], [("returned", None)])


def test_a_regrade_charges_a_returned_talon_only_with_confirmation(course, student, variant):
    course.tolerance = 0.03
    course.save()
    # 780 is 2% under what follows from ξ = 0.10.
    submit_talon(variant, LIGHT_BEAM_COARSE | {"A_s": "780"})
    submit_talon(variant, LIGHT_BEAM_RIGHT)
    course.tolerance = 0.01
    course.save()
    assert (regrade(course), rows()) == ([("charged", False)], [("returned", None), ("passed", 1)])
    regrade(course, revoke_passes=True)
    assert rows() == [("wrong", 1), ("passed", 2)]
    assert standing(student)[1].exercise("rect-design").passed_attempt == 2


def test_new_rules_are_offered_for_unsolved_work_until_a_preview_is_declined(
    course, variant, instructor_client
):
    def offered():
        return instructor_client.get(reverse("gradebook", args=[course.slug])).context["corrected"]

    factories.make_talon(variant, passed=False)
    protocol = Protocol.objects.get()
    Protocol.objects.update(rules_version=1, data=protocol.data | {"hint": "Прежний совет."})
    assert offered() == [variant.assignment.exercise]
    lifecycle.cancel_regrade(lifecycle.start_regrade(course, None))
    assert offered() == []


def test_practice_goes_back_to_the_coarse_value(student, variant):
    practice = Practice(
        student=student, assignment=variant.assignment, given=LIGHT_BEAM, answers=COARSE[0]
    )
    check = check_steps(practice)
    assert (check.done, check.current.quantity.key, check.current.is_coarse) == (3, "alpha_m", True)
