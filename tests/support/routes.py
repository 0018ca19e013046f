"""Who may reach each route. tests/courses/test_access.py fails when a route is missing here.

A row is `name: Route(who)`. Path parameters are filled by name from PARAMETERS; a row overrides
them with `kwargs=lambda world: {...}`. `world` has instructor, course, group, student, topic,
assignment, variant and talon (a wrong one, marked).
"""

from collections.abc import Callable
from dataclasses import dataclass

from django.urls import URLResolver, get_resolver, reverse

from tests.support import grades, workbooks

PUBLIC = {"stranger", "student", "other student", "instructor", "other instructor", "administrator"}
SIGNED_IN = PUBLIC - {"stranger"}
STUDENTS = {"student", "other student"}  # both are in the course; each gets their own page
OWNER = {"student"}
ADMINISTRATOR = {"administrator"}  # an instructor too, but not of this course
INSTRUCTORS = {"instructor", "other instructor"} | ADMINISTRATOR
TEACHER = {"instructor"}


@dataclass(frozen=True)
class Route:
    who: set[str]
    kwargs: Callable | None = None
    method: str = "get"


PARAMETERS = {
    "slug": lambda world: world.course.slug,
    "exercise_id": lambda world: world.assignment.exercise_id,
    "number": lambda world: world.topic.number,
    "topic_id": lambda world: world.topic.pk,
    "group_id": lambda world: world.group.pk,
    "student_id": lambda world: world.student.pk,
    "user_id": lambda world: world.instructor.pk,
    "variant_id": lambda world: world.variant.pk,
    "talon_id": lambda world: world.talon.pk,
    "work_id": lambda world: _control_work(world).pk,
    "own_id": lambda world: _own(world).exercise_id,
    "link_id": lambda world: _link(world).pk,
    "platform_id": lambda world: _link(world).platform_id,
}


def all_patterns(resolver=None):
    for entry in (resolver or get_resolver()).url_patterns:
        yield from all_patterns(entry) if isinstance(entry, URLResolver) else [entry]


def parameters_of(name):
    [(_, parameters)] = get_resolver().reverse_dict[name][0]
    return parameters


def url_of(name, world):
    own = ROUTES[name].kwargs(world) if ROUTES[name].kwargs else {}
    kwargs = {
        key: own[key] if key in own else PARAMETERS[key](world) for key in parameters_of(name)
    }
    return reverse(name, kwargs=kwargs)


def _quiz_try(world):
    from courses.quizzes import taking

    return taking.start_try(world.student, world.topic)


def _corrected_question(world):
    question = _quiz_try(world).answers.exclude(question=None)[0].question
    question.kind, question.answer = "numeric", -1
    question.save()
    return {"question_id": question.pk}


def _own(world):
    from tests.support import own_exercises

    return world.course.own_exercises.first() or own_exercises.tiny_draft(world.course)


def _own_version(world):
    own = _own(world)
    return {"key": own.versions.get_or_create(number=1, text=own.draft)[0].key}


def _link(world):
    from courses.models import Platform

    platform, _ = Platform.objects.get_or_create(name="Moodle")
    return platform.links.get_or_create(course=world.course, context_id=world.course.slug)[0]


def _workbook(world):
    content = workbooks.of_cells({"A1": 2, "A2": ("A1*3", 6)})
    typed = {"results": "A2", "s0A1-kind": "varied"}
    return {"workbook_id": world.course.workbook_uploads.create(content=content, typed=typed).pk}


def _picture(world):
    picture, _ = world.course.pictures.get_or_create(digest="0" * 32, content_type="image/png")
    return {"digest": picture.digest}


def _guide(world):
    from courses.lessons.guides import attach_guide

    pdf = b"%PDF-1.4\n%%EOF"
    guide = world.topic.guides.first() or attach_guide(world.topic, "a.pdf", pdf, world.instructor)
    return {"guide_id": guide.pk}


def _control_work(world):
    from tests.support.control import make_work

    return world.course.control_works.first() or make_work(world.student.group, starts_in=60)


def _outdated_bank(world):
    world.topic.questions.last().delete()
    world.course.bank_edition = 0
    world.course.save()
    return {}


ROUTES = {
    # Accounts, talons and operations
    "home": Route(SIGNED_IN),
    "sign-in": Route(PUBLIC),
    "sign-out": Route(SIGNED_IN, method="post"),
    "password": Route(SIGNED_IN),
    "welcome": Route(set(), lambda world: {"key": "0" * 24}),
    "instructors": Route(INSTRUCTORS),
    "healthz": Route(PUBLIC),
    "healthz-queue": Route(PUBLIC),
    "status": Route(INSTRUCTORS),
    "room": Route(INSTRUCTORS),
    "room-poster": Route(INSTRUCTORS),
    "administration": Route(ADMINISTRATOR),
    "administration-search": Route(ADMINISTRATOR),
    "administration-account": Route(ADMINISTRATOR),
    "administration-handouts": Route(ADMINISTRATOR),
    "administration-course": Route(ADMINISTRATOR),
    "backups": Route(ADMINISTRATOR),
    "backup-download": Route(ADMINISTRATOR, method="post"),
    "exercise": Route(STUDENTS),
    "solution": Route(set()),  # nobody has passed
    "talon-solution": Route(set()),
    "talon": Route(OWNER),
    "talon-state": Route(OWNER),
    "talon-search": Route(OWNER),
    "talon-review": Route(TEACHER),
    "talon-retry": Route(TEACHER, method="post"),
    # The student's path
    "student-home": Route(SIGNED_IN),
    "student-guide": Route(SIGNED_IN),
    "student-course": Route(STUDENTS),
    "reference": Route(STUDENTS | TEACHER),
    "marking-rules": Route(STUDENTS | TEACHER),
    "topic": Route(STUDENTS),
    "lesson": Route(STUDENTS | TEACHER),
    "method": Route(STUDENTS | TEACHER),
    "formulas": Route(STUDENTS | TEACHER),
    "quiz": Route(STUDENTS),
    "quiz-try": Route(OWNER, lambda world: {"try_id": _quiz_try(world).pk}),
    "quiz-try-state": Route(OWNER, lambda world: {"try_id": _quiz_try(world).pk}),
    "quiz-try-review": Route(TEACHER, lambda world: {"try_id": _quiz_try(world).pk}),
    "practice": Route(STUDENTS),
    "print-sheet": Route(STUDENTS),
    "print-talon": Route(STUDENTS),
    "print-protocol": Route(OWNER | TEACHER),
    "consultation-ask": Route(OWNER, method="post"),
    "consultation-read": Route(OWNER, method="post"),
    "consultation-answer": Route(
        TEACHER,
        lambda world: {"consultation_id": world.talon.consultations.create(question="?").pk},
        method="post",
    ),
    "consultations": Route(TEACHER),
    # Setting up a course
    "instructor-home": Route(INSTRUCTORS),
    "instructor-guide": Route(INSTRUCTORS),
    "course-new": Route(INSTRUCTORS),
    "course": Route(TEACHER),
    "course-materials": Route(TEACHER),
    "course-settings": Route(TEACHER),
    "course-plan": Route(TEACHER),
    "plan-topic": Route(TEACHER),
    "lesson-edit": Route(TEACHER),
    "method-edit": Route(TEACHER),
    "lesson-guides": Route(TEACHER, method="post"),
    "lesson-picture": Route(TEACHER, method="post"),
    "lesson-guide": Route(STUDENTS | TEACHER, _guide),
    "plan-move": Route(TEACHER, method="post"),
    "plan-exercise": Route(TEACHER, method="post"),
    "deadlines": Route(TEACHER),
    "group-deadlines": Route(TEACHER),
    "course-manage": Route(TEACHER),
    "students": Route(TEACHER),
    "roster-import": Route(TEACHER),
    "roster-export": Route(TEACHER),
    "slips": Route(TEACHER),
    "group": Route(TEACHER),
    "group-slips": Route(TEACHER),
    "student-card": Route(TEACHER),
    "student-slip": Route(TEACHER),
    "variants": Route(TEACHER),
    "group-sheets": Route(TEACHER),
    "group-variants": Route(TEACHER),
    "answer-key": Route(TEACHER),
    "own-values": Route(TEACHER),
    "variant-template": Route(TEACHER),
    "questions": Route(TEACHER),
    "question-new": Route(TEACHER),
    "questions-import": Route(TEACHER),
    "questions-export": Route(TEACHER),
    "question-edit": Route(
        TEACHER, lambda world: {"question_id": world.topic.questions.create(text="?").pk}
    ),
    "questions-update": Route(TEACHER, _outdated_bank),
    "question-remark": Route(TEACHER, _corrected_question),
    "question-picture": Route(STUDENTS | TEACHER, _picture),
    "course-leave": Route(TEACHER, method="post"),
    "course-owner": Route(TEACHER, method="post"),
    "student-password": Route(TEACHER, method="post"),
    "extension-cancel": Route(TEACHER, method="post"),
    # Grades
    "gradebook": Route(TEACHER),
    "gradebook-student": Route(TEACHER),
    "gradebook-decide": Route(TEACHER, method="post"),
    "gradebook-charts": Route(TEACHER),
    "points": Route(TEACHER),
    "points-scheme": Route(TEACHER),
    "student-points": Route(STUDENTS),
    "export": Route(TEACHER),
    "export-download": Route(TEACHER),
    "paper": Route(TEACHER),
    "paper-blank": Route(TEACHER),
    "paper-enter": Route(TEACHER),
    "paper-withdraw": Route(TEACHER, method="post"),
    "paper-upload": Route(TEACHER, grades.upload_of),
    "paper-marked": Route(TEACHER, grades.upload_of),
    "authoring-guide": Route(INSTRUCTORS),
    "own-exercises": Route(TEACHER),
    "exercise-editor": Route(TEACHER),
    "exercise-draft": Route(TEACHER, method="post"),
    "exercise-paste": Route(TEACHER, method="post"),
    "exercise-draft-picture": Route(TEACHER),
    "exercise-picture": Route(STUDENTS | TEACHER, _own_version),
    "exercise-try": Route(TEACHER),
    "exercise-check": Route(TEACHER),
    "exercise-versions": Route(TEACHER),
    "exercise-export": Route(TEACHER),
    "workbook-upload": Route(TEACHER),
    "workbook-cells": Route(TEACHER, _workbook),
    "workbook-constants": Route(TEACHER, _workbook),
    "workbook-names": Route(TEACHER, _workbook),
    "regrade": Route(TEACHER),
    "regrade-detail": Route(TEACHER, grades.regrade_of),
    "audit-log": Route(TEACHER),
    # Control work, and viewing as a student
    "control": Route(STUDENTS),
    "control-state": Route(STUDENTS),
    "control-task": Route(STUDENTS),
    "control-works": Route(TEACHER),
    "control-new": Route(TEACHER),
    "control-edit": Route(TEACHER),
    "control-room": Route(TEACHER),
    "control-sheets": Route(TEACHER),
    "trial": Route(TEACHER, method="post"),
    # Moodle. Those that nobody reaches need a platform's message, or a one-time address.
    "lti-login": Route(set()),
    "lti-launch": Route(set()),
    "lti-choose": Route(set()),
    "lti-register": Route(set(), lambda world: {"token": "0" * 32}),
    "lti-keys": Route(PUBLIC),
    "lms-guide": Route(PUBLIC),
    "lms-account": Route(set()),
    "lms-link": Route(set()),
    "lms-administration": Route(ADMINISTRATOR),
    "lms-platform-new": Route(ADMINISTRATOR),
    "lms-platform": Route(ADMINISTRATOR),
    "lms-course": Route(TEACHER),
    "lms-people": Route(TEACHER),
    "lms-roster": Route(TEACHER, method="post"),
    "lms-scores": Route(TEACHER),
    "lms-unlink": Route(TEACHER, method="post"),
}
