"""Random edits through the real pages: whoever loses anything was named in a preview first."""

import random
from datetime import timedelta

import pytest
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from courses import library
from courses.common.uploads import pack_sheets
from courses.control.forms import WorkForm
from courses.control.sitting import draw_variants
from courses.models import Course, Deadline, Extension, Question, Talon, Variant
from courses.progress import decisions, loading, points
from courses.setup.forms.course import PlanForm, SettingsForm
from courses.spreadsheets.tables import read_pasted
from courses.talons.submission import submit_talon
from courses.text import formats
from tests.support import factories
from tests.support.control import make_work
from tests.support.grades import confirm, is_preview, untouched
from tests.support.points import cell, scheme_form
from tests.support.quizzes import take_quiz

EXERCISES = ("rect-design", "tee-design")
HARMLESS = {"edit_move", "edit_roster", "edit_reissue", "edit_quiz_key", "edit_control_time"}


def days_on(days):
    return timezone.localtime() + timedelta(days=days)


def earned(course):
    """By student and thing, a number that may not fall unannounced."""
    course = Course.objects.get(pk=course.pk)
    standings = loading.standings(course, course.students.all())
    found = {}
    for pk, score in points.scores(course, standings).items():
        found[pk, "points"], found[pk, "final"] = score.exact, score.passed * score.grade
        found |= {(pk, line.part.key): line.earned or 0 for line in score.fixed}
        found |= {(pk, each.checkpoint): each.points for each in score.checkpoints}
        for row in standings[pk]:
            found[pk, row.topic] = row.credited * (row.grade or 1)
            found |= {(pk, item.assignment): item.grade or 0 for item in row.exercises}
    return found


class Desk:
    """An instructor who does anything. Each `edit_…` returns the response to its last post."""

    def __init__(self, client, course, chance):
        self.client, self.course, self.pick = client, course, chance.choice

    def post(self, name, data, *args):
        return self.client.post(reverse(name, args=[self.course.slug, *args]), data)

    def any(self, rows):
        return self.pick(list(rows.order_by("pk")))

    def student(self):
        return self.any(self.course.students)

    def day(self):
        return f"{days_on(self.pick([-30, -9, -4, 5])):%F}"

    def edit_rules(self):
        change = self.pick(
            [
                {"excellent_attempts": self.pick([0, 1, 2])},
                {"good_attempts": self.pick([2, 4])},
                {"late_grade": self.pick([2, 3, 4])},
                {"time_zone": self.pick(["Asia/Kamchatka", "Europe/Kaliningrad"])},
                {"admission_required": self.pick(["", "on"])},
            ]
        )
        return self.post("course-settings", untouched(SettingsForm(self.course)) | change)

    def edit_plan(self):
        state = self.pick(["required", "optional", "off"])
        change = self.pick(
            [
                {self.pick([*EXERCISES, "rect-check"]): state},
                {f"topic_{self.pick([1, 2, 3, 4])}": self.pick(["", "on"])},
            ]
        )
        return self.post("course-plan", untouched(PlanForm(self.course)) | change)

    def edit_deadlines(self):
        form = {"day_2": self.day(), "day_3": self.day(), "everybody": self.pick(["", "on"])}
        return self.post("group-deadlines", form, self.student().group_id)

    def edit_extension(self):
        held = self.any(Extension.objects)
        form = {"action": "extend", "topic": held.topic_id, "day": self.day()}
        return self.post("student-card", form, held.student_id)

    def edit_cancel_extension(self):
        return self.post("extension-cancel", {}, self.student().pk, self.pick([2, 3]))

    def edit_decision(self):
        action = self.pick(["admit", "revoke", "clear", "grade", "grade"])
        form = {"action": action, "grade": self.pick([2, 3, 4, 5]), "reason": "Так надо"}
        return self.post("gradebook-decide", form, self.student().pk, self.pick([1, 2, 3]))

    def edit_move(self):
        student, group = self.student(), self.any(self.course.groups)
        form = {"action": "edit", "name": str(student), "record_book": student.record_book}
        return self.post(
            "student-card", form | {"number": student.list_number, "group": group.pk}, student.pk
        )

    def edit_roster(self):
        student, group = self.student(), self.any(self.course.groups)
        rows = f"ФИО\tГруппа\tЗачётка\n{student}\t{group}\t{student.record_book}"
        return self.post(
            "roster-import", {"sheets": pack_sheets(read_pasted(rows)), "action": "confirm"}
        )

    def edit_reissue(self):
        assignment = factories.assignment_of(self.course, self.pick(EXERCISES))
        form = {"action": "reissue", "reissue-assignment": assignment.pk}
        return self.post("student-card", form, self.student().pk)

    def edit_paper(self):
        variant = self.any(Variant.objects.filter(talons__isnull=False))
        answers = factories.wrong_answers(variant, factor=self.pick([1.5, 1.6, 1.7]))
        when = {"handed_in_at": f"{days_on(-20):%FT%H:%M}"}
        return self.post("paper-enter", answers | when, variant.pk)

    def edit_withdraw(self):
        return self.post("paper-withdraw", {"reason": "Опечатка"}, self.any(Talon.objects).pk)

    def edit_regrade(self):
        tolerance = {"tolerance": self.pick(["0,5", "5"])}
        self.post("course-settings", untouched(SettingsForm(self.course)) | tolerance)
        form = {"action": "apply", "revoke_passes": self.pick(["", "yes", "yes"])}
        return self.client.post(self.post("regrade", {}).url, form)

    def edit_quiz_key(self):
        question = self.any(Question.objects.filter(answers__isnull=False))
        question.right, question.wrong = question.wrong[:1], question.right + question.wrong[1:]
        question.save()
        return self.post("question-remark", {"stamp": library.stamp(question)}, question.pk)

    def edit_scheme(self):
        change = self.pick(
            [
                {"good_percent": self.pick([70, 90])},
                {"pass_from": self.pick([30, 70])},
                {"by_exercise": self.pick(["", "on"])},
                {"needs_every_topic": self.pick(["", "on"])},
                {"points-topic-2": self.pick(["", "5", "60"])},
                {"columns-0-maximum": self.pick([10, 40])},
                {"checkpoints-0-day": f"{days_on(self.pick([-15, -2])):%F}"},
            ]
        )
        return self.post("points-scheme", scheme_form(self.client, self.course) | change)

    def edit_control_terms(self):
        work = self.course.control_works.order_by("pk").first()
        change = self.pick([{"points": self.pick([0, 5, 30])}, {"attempts": 1}])
        return self.post("control-edit", untouched(WorkForm(work)) | change, work.pk)

    def edit_control_cancel(self):
        action = {"action": self.pick(["cancel", "restore"])}
        return self.post("control-edit", action, self.any(self.course.control_works).pk)

    def edit_control_new(self):
        form = {"title": "Срез", "minutes": 20, "attempts": 1, "points": self.pick([0, 15])}
        form["assignments"] = factories.assignment_of(self.course, "rect-design").pk
        return self.post("control-new", form | {"group": self.student().group_id, "now": "1"})

    def edit_control_time(self):
        student, work = self.student(), self.any(self.course.control_works)
        action = self.pick(["start", "extra", "apart", "end", "unschedule"])
        form = {"action": action, "student": student.pk, "minutes": 5, "now": "1"}
        return self.post("control-room", form, work.pk, student.group_id)

    def edit_points(self):
        student, column = self.student(), self.course.point_columns.get()
        was = column.entries.get(student=student).points
        url = f"{reverse('points', args=[self.course.slug])}?group={student.group_id}"
        return self.client.post(
            url, cell(student, column, self.pick(["", "3", "9", "н/я"]), formats.points(was))
        )


@pytest.fixture
def term(instructor):
    """Two groups, with passes early and late, at several attempts, and some only just passed."""
    course = factories.make_course(instructor, tolerance=0.05)
    course.topics.filter(number__gt=3).update(enabled=False)
    for topic in course.topics.filter(number__in=[2, 3]):
        topic.assignments.exclude(exercise_id__in=EXERCISES).update(required=False)
    column = course.point_columns.create(title="Лабораторные", maximum=10)
    course.checkpoints.create(title="Аттестация", day=days_on(-2).date())
    for index, name in enumerate(["Ёлкин Пётр", "Ким Олег", "Яшина Вера"]):
        student = factories.make_student(
            course, name, group=f"03-4{index % 2}", record_book=f"0071{index}"
        )
        column.entries.create(student=student, points=7)
        take_quiz(student, 1)
        for exercise_id in EXERCISES:
            variant, when = factories.make_variant(student, exercise_id), days_on(-6 - 5 * index)
            for _ in range(index):
                factories.make_talon(variant, passed=False, received_at=when)
            nearly = factories.wrong_answers(variant, factor=1.04)
            talon = submit_talon(variant, nearly, received_at=when, entered_by=instructor)
            assert talon.passed
            topic = variant.assignment.topic
            if index == 1:
                Deadline.objects.create(topic=topic, group=student.group, due_at=days_on(-14))
                Extension.objects.create(topic=topic, student=student, due_at=days_on(-1))
    decisions.admit_orally(student, course.topics.get(number=1), instructor)
    work = make_work(student.group, points=10)
    draw_variants(work, [student])
    factories.make_talon(student.variants.get(sitting__work=work))
    return course


def test_no_edit_lowers_anything_without_naming_the_student(term, instructor_client):
    chance = random.Random(16)
    desk = Desk(instructor_client, term, chance)
    edits, stopped = [name for name in vars(Desk) if name.startswith("edit_")], set()
    for turn in range(60):
        # Five rounds of everything, and then only of what has not yet come to a preview.
        chosen = [edit for edit in edits if turn < 5 or edit not in stopped | HARMLESS]
        # Each round starts afresh, or there would soon be nothing left to lose.
        with transaction.atomic():
            before = earned(term) if chosen else {}
            for edit in chance.sample(chosen, len(chosen)):
                term.refresh_from_db()
                response, named = getattr(desk, edit)(), set()
                assert response.status_code in (200, 302), edit
                if is_preview(response):
                    assert earned(term) == before, edit
                    if response.context["preview"].losses:
                        stopped.add(edit)
                    if chance.random() < 0.6:
                        continue
                    named = {student.pk for student, _ in response.context["preview"].losses}
                    assert confirm(response).status_code == 302, edit
                after = earned(term)
                assert {key[0] for key in before if after.get(key, 0) < before[key]} == named, edit
                before = after
            transaction.set_rollback(True)
    assert set(edits) - stopped == HARMLESS
