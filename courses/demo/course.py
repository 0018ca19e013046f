"""Build the demo course: one group early in the term and one well into it."""

import random
from collections import defaultdict
from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone

import tasks
from courses import library
from courses.accounts import credentials
from courses.consultations import asking
from courses.demo import people
from courses.demo.answers import right_answers
from courses.demo.points import add_points
from courses.demo.work import Learner
from courses.models import (
    Assignment,
    Course,
    Deadline,
    Extension,
    Grade,
    Group,
    Question,
    Student,
    Talon,
    Topic,
    User,
    Variant,
    Verdict,
)
from courses.models.people import DEMO_MARK
from courses.progress import decisions
from courses.rosters.enrolling import enrol_student
from courses.setup import creation

SLUG = "demo"
# How many deadlines are behind each group.
WEEKS_GONE = (1, 4)


@transaction.atomic
def build_demo() -> Course:
    ready = library.ready_course("sp52-101")
    instructor = _account(people.INSTRUCTOR, people.INSTRUCTOR_LOGIN, is_instructor=True)
    course = creation.create_course(
        ready.id,
        slug=SLUG,
        instructor=instructor,
        title=f"{ready.title} {DEMO_MARK}"[:200],
        is_demo=True,
    )
    term = _Term(course, instructor)
    for (name, names), weeks_gone in zip(people.GROUPS.items(), WEEKS_GONE, strict=True):
        term.teach(Group.objects.create(course=course, name=name), names, weeks_gone)
    term.add_special_cases()
    add_points(course)
    return course


def _account(name: str, login: str, *, is_instructor: bool = False) -> User:
    if User.objects.filter(username=login).exists():
        login = ""
    return credentials.create_account(
        f"{name} {DEMO_MARK}", login=login, is_instructor=is_instructor, is_demo=True
    )


class _Term:
    def __init__(self, course: Course, instructor: User) -> None:
        self.course = course
        self.instructor = instructor
        self.now = timezone.now()
        self.chance = random.Random(SLUG)
        self.topics = list(course.topics.all())
        self.banks: dict[int, list[Question]] = defaultdict(list)
        for question in Question.objects.filter(topic__course=course).order_by("pk"):
            self.banks[question.topic_id].append(question)
        assignments = Assignment.objects.filter(topic__course=course)
        self.assignments = list(assignments.filter(required=True))
        self.variants: dict[tuple[int, int], list[Variant]] = defaultdict(list)
        self.visitor: Student | None = None
        self.enrolled = 0

    def teach(self, group: Group, names: tuple[str, ...], weeks_gone: int) -> None:
        tonight = self.now.astimezone(self.course.zone).replace(
            hour=23, minute=59, second=59, microsecond=0
        )
        due = {
            topic.pk: tonight + timedelta(weeks=index - weeks_gone, days=4)
            for index, topic in enumerate(self.topics)
        }
        Deadline.objects.bulk_create(
            Deadline(topic_id=pk, group=group, due_at=due_at) for pk, due_at in due.items()
        )
        students = [self._enrol(group, name, number) for number, name in enumerate(names, start=1)]
        for student in students:
            if student == self.visitor:
                self._admit_visitor(student)
            else:
                self._study(student, due, max(weeks_gone + self.chance.choice((-1, 0, 1, 1, 2)), 1))

    def _enrol(self, group: Group, name: str, number: int) -> Student:
        record_book = f"00{group.name[-2:]}{number:02}"
        login = f"demo-{record_book[2:]}" if self.visitor else people.STUDENT_LOGIN
        student = enrol_student(
            group, name, number, record_book=record_book, user=_account(name, login)
        )
        self.visitor = self.visitor or student
        # Nobody shares a variant, and all are the textbook's own, which the tests review.
        self.enrolled += 1
        for variant in Variant.objects.bulk_create(
            Variant(
                student=student,
                assignment=assignment,
                number=self.enrolled,
                given=dict(tasks.variant(assignment.exercise, self.enrolled)),
                issued_at=self.now - timedelta(weeks=max(WEEKS_GONE) + 2),
                issued_by=self.instructor,
            )
            for assignment in self.assignments
        ):
            self.variants[student.pk, variant.assignment.topic_id].append(variant)
        return student

    def _admit_visitor(self, student: Student) -> None:
        """Whoever tries the demo finds the first exercise open and untouched."""
        learner = Learner(student, 1, self.now)
        learner.clock = self.now - timedelta(days=5)
        for topic in self.topics:
            learner.take_quiz(topic, self.banks[topic.pk])
            if self.variants[student.pk, topic.pk]:
                return

    def _study(self, student: Student, due: dict[int, datetime], reach: int) -> None:
        learner = Learner(student, self.chance.uniform(0.35, 0.85), self.now)
        learner.clock = min(due.values()) - timedelta(days=7)
        for index, topic in enumerate(self.topics[: reach + 1]):
            days_early = self.chance.choice((5, 4, 3, 3, 2, 2, 1, -1))
            start = min(due[topic.pk], self.now - timedelta(days=2)) - timedelta(days=days_early)
            learner.clock = max(learner.clock, start.astimezone(self.course.zone).replace(hour=10))
            stops_at = self.chance.random() if index == reach else 1
            learner.take_quiz(topic, self.banks[topic.pk], gives_up=stops_at < 0.15)
            if stops_at < 0.15:
                return
            for variant in self.variants[student.pk, topic.pk]:
                gives_up = stops_at < 0.7 and self.chance.random() < 0.6
                if not learner.solve(variant, gives_up=gives_up):
                    return

    def add_special_cases(self) -> None:
        """A copied talon, a question, an extension, a grade by hand and an oral admission."""
        unsolved = list(
            Variant.objects.filter(student__course=self.course, talons__isnull=False)
            .exclude(talons__verdict=Verdict.PASSED)
            .distinct()
            .order_by("pk")
        )
        cases = (self._copy, self._ask, self._extend, self._grade_by_hand)
        for case, variant in zip(cases, unsolved[::2], strict=False):
            case(variant)

    def _copy(self, variant: Variant) -> None:
        exercise = variant.exercise
        neighbour = variant.assignment.variants.get(
            student__group=variant.student.group,
            student__list_number=variant.student.list_number - 1 or 2,
        )
        learner = Learner(variant.student, 0, self.now)
        learner.send(variant, right_answers(exercise, neighbour.given))

    def _ask(self, variant: Variant) -> None:
        talon = Talon.objects.filter(variant=variant).latest("received_at")
        asking.ask(talon, "Пересчёт даёт то же число. С какого шага искать ошибку?")

    def _extend(self, variant: Variant) -> None:
        Extension.objects.create(
            topic=variant.assignment.topic,
            student=variant.student,
            due_at=self.now + timedelta(weeks=3),
            reason="Справка о болезни",
        )

    def _grade_by_hand(self, variant: Variant) -> None:
        student, topic = variant.student, variant.assignment.topic
        reason = "Расчёт защищён у доски"
        decisions.set_grade(student, topic, Grade.GOOD, reason, self.instructor)
        following: Topic | None = next((t for t in self.topics if t.number > topic.number), None)
        if following:
            decisions.admit_orally(student, following, self.instructor)
