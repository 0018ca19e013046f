"""Adding, changing, reordering and removing a course's topics."""

from collections.abc import Iterable, Sequence

from django.db import transaction
from django.db.models import F, Max

from courses.common import audit, sources
from courses.common.refusals import RefusedError
from courses.common.trial_mode import delete_trials_of
from courses.library import stamp
from courses.models import (
    Assignment,
    Course,
    OwnText,
    OwnValues,
    PointScheme,
    Topic,
    User,
    Variant,
    counted,
)
from courses.progress.point_parts import topic_key

MAX_TOPICS = 60


def lock(course: Course) -> None:
    """Changes to one course's plan go one at a time, each seeing the last."""
    course.refresh_from_db(from_queryset=Course.objects.select_for_update(no_key=True))


def next_number(course: Course) -> int:
    if course.topics.count() >= MAX_TOPICS:
        raise RefusedError(f"В курсе не может быть больше {MAX_TOPICS} тем.")
    return int(course.topics.aggregate(last=Max("number", default=0))["last"]) + 1


@transaction.atomic
def add_topic(course: Course, title: str, actor: User) -> Topic:
    lock(course)
    topic = course.topics.create(number=next_number(course), title=title)
    audit.record(course, actor, "topic.add", f"Добавлена тема {topic.number} «{title}»")
    return topic


@transaction.atomic
def change_topic(topic: Topic, actor: User, *, title: str, aim: str, fresh_quiz: bool) -> None:
    lines = []
    if title != topic.title:
        lines.append(f"название «{topic.title}» → «{title}»")
    if aim != topic.aim:
        lines.append("изменена цель")
        topic.own_aim = "" if topic.ready and aim == topic.ready.aim else aim
    if fresh_quiz != topic.fresh_quiz:
        lines.append(f"тест без своих вопросов {'включён' if fresh_quiz else 'выключен'}")
    if lines:
        topic.title, topic.fresh_quiz = title, fresh_quiz
        topic.save(update_fields=["title", "own_aim", "fresh_quiz"])
        audit.record(topic.course, actor, "topic.edit", f"Тема {topic.number}: {'; '.join(lines)}")


@transaction.atomic
def move_topic(topic: Topic, place: int, actor: User) -> None:
    """`place` counts from 1."""
    course = topic.course
    lock(course)
    before = list(course.topics.all())
    order = [each for each in before if each != topic]
    order.insert(max(place, 1) - 1, topic)
    if order != before:
        _renumber(course, order)
        require_order(course)
        text = f"Тема {topic.number} «{topic.title}» стала темой {order.index(topic) + 1}"
        audit.record(course, actor, "topic.move", text)


@transaction.atomic
def remove_topic(topic: Topic, actor: User) -> bool:
    """Returns False if it holds work, and so has only been switched off."""
    course = topic.course
    lock(course)
    if holds_work(topic):
        course.topics.filter(pk=topic.pk).update(enabled=False)
        audit.record(course, actor, "course.plan", f"Состав курса: тема {topic.number} выключена")
        return False
    delete_trials_of(Variant.objects.filter(assignment__topic=topic))
    leave_out(course, [topic.key, *topic.assignments.values_list("exercise_id", flat=True)])
    _renumber(course, list(course.topics.exclude(pk=topic.pk)), without=topic)
    audit.record(course, actor, "topic.remove", f"Удалена тема {topic.number} «{topic.title}»")
    return True


def holds_work(topic: Topic) -> bool:
    """A student's or an instructor's, which could not be had again from a ready course."""
    stamps = {key: stamp(each) for key, each in topic.ready_questions.items()}
    rows = (topic.quiz_tries.counted(), topic.oral_admissions, topic.manual_grades, topic.guides)
    return (
        any(each.exists() for each in rows)
        or OwnText.objects.filter(topic=topic, reverted=False).exists()
        or any(stamps.get(each.ready_id) != stamp(each) for each in topic.questions.all())
        or any(map(exercise_holds_work, topic.assignments.all()))
    )


def exercise_holds_work(assignment: Assignment) -> bool:
    return (
        assignment.exercise_id not in sources.ready_exercises()
        or assignment.variants.filter(counted("student")).exists()
        or assignment.practices.filter(counted("student")).exists()
        or assignment.control_works.exists()
        or OwnValues.objects.filter(assignment=assignment).exclude(table={}, fixed={}).exists()
        or OwnText.objects.filter(assignment=assignment, reverted=False).exists()
    )


def leave_out(course: Course, names: Iterable[str]) -> None:
    course.left_out = sorted({*course.left_out, *names})
    course.save(update_fields=["left_out"])


def require_order(course: Course) -> None:
    """Or a student would wait for an exercise of a topic that opens only after this one."""
    assignments = Assignment.objects.filter(topic__course=course).select_related("topic")
    by_id = {each.exercise_id: each for each in assignments}
    for each in by_id.values():
        first = by_id.get(each.exercise.after or "")
        if first and first.topic.number > each.topic.number:
            raise RefusedError(
                f"Задача «{each}» продолжает задачу «{first}» и не может стоять в более ранней "
                "теме. Сначала перенесите одну из них."
            )


def _renumber(course: Course, order: Sequence[Topic], without: Topic | None = None) -> None:
    """All else points at a topic's row, but named points are kept by its number."""
    stored = dict(course.topics.values_list("pk", "number"))
    if without:
        course.topics.filter(pk=without.pk).delete()
    # Out of the way first: the database checks each row as it is written.
    course.topics.update(number=F("number") + max(stored.values()))
    for number, topic in enumerate(order, start=1):
        course.topics.filter(pk=topic.pk).update(number=number)
    old = {topic_key(number) for number in stored.values()}
    moved = {topic_key(stored[each.pk]): topic_key(new) for new, each in enumerate(order, start=1)}
    for scheme in PointScheme.objects.filter(course=course):
        named = scheme.named_points.items()
        scheme.named_points = {moved.get(k, k): v for k, v in named if k in moved or k not in old}
        scheme.save(update_fields=["named_points"])
