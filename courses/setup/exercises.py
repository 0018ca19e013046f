"""Placing exercises in a course's topics. One exercise stands once in a course."""

from collections.abc import Collection

from django.db import transaction
from django.db.models import Max

from courses.common import audit, sources
from courses.common.refusals import RefusedError
from courses.common.trial_mode import delete_trials_of
from courses.models import Assignment, Topic, User
from courses.setup import topics


def next_position(topic: Topic) -> int:
    return int(topic.assignments.aggregate(last=Max("position", default=-1))["last"]) + 1


@transaction.atomic
def take_exercises(topic: Topic, ids: Collection[str], actor: User) -> list[Assignment]:
    """From the ready courses. One that continues another brings it along."""
    course, ready = topic.course, sources.ready_exercises()
    topics.lock(course)
    held = sources.exercise_ids(course)
    if twice := sorted(held.intersection(ids)):
        raise RefusedError(f"Задача «{ready[twice[0]].title}» уже есть в курсе.")
    wanted = set(ids)
    for exercise in reversed(ready.values()):
        if exercise.id in wanted and exercise.after and exercise.after not in held:
            wanted.add(exercise.after)
    added = [
        topic.assignments.create(exercise_id=each, position=next_position(topic))
        for each in ready
        if each in wanted
    ]
    topics.require_order(course)
    titles = ", ".join(f"«{each}»" for each in added)
    audit.record(course, actor, "course.plan", f"В тему {topic.number} добавлены задачи: {titles}")
    return added


@transaction.atomic
def move_exercise(assignment: Assignment, topic: Topic, actor: User) -> None:
    """Its variants, talons and page go with it, and it takes the new topic's deadline."""
    topics.lock(topic.course)
    if (before := assignment.topic) != topic:
        assignment.topic, assignment.position = topic, next_position(topic)
        assignment.save(update_fields=["topic", "position"])
        topics.require_order(topic.course)
        text = f"Задача «{assignment}» перенесена из темы {before.number} в тему {topic.number}"
        audit.record(topic.course, actor, "course.plan", text)


@transaction.atomic
def raise_exercise(assignment: Assignment, actor: User) -> None:
    """One place up in its topic."""
    topic = assignment.topic
    topics.lock(topic.course)
    order = list(topic.assignments.all())
    if assignment in order[1:]:
        place = order.index(assignment)
        order.insert(place - 1, order.pop(place))
        for position, each in enumerate(order):
            each.position = position
        Assignment.objects.bulk_update(order, ["position"])
        text = f"Задача «{assignment}» поставлена {place}-й в теме {topic.number}"
        audit.record(topic.course, actor, "course.plan", text)


@transaction.atomic
def remove_exercise(assignment: Assignment, actor: User) -> bool:
    """Returns False if it holds work, and so has only been switched off."""
    course, title = assignment.topic.course, str(assignment)
    topics.lock(course)
    for other in Assignment.objects.filter(topic__course=course, enabled=True):
        if other.exercise.after == assignment.exercise_id:
            raise RefusedError(f"Эту задачу продолжает задача «{other}». Сначала уберите её.")
    if is_kept := topics.exercise_holds_work(assignment):
        assignment.enabled = False
        assignment.save(update_fields=["enabled"])
    else:
        topics.leave_out(course, [assignment.exercise_id])
        delete_trials_of(assignment.variants.all())
        assignment.delete()
    outcome = "не задаётся" if is_kept else "убрана"
    audit.record(course, actor, "course.plan", f"Состав курса: «{title}» — {outcome}")
    return not is_kept
