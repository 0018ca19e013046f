"""Whether a topic has a quiz of fresh questions alone."""

from collections.abc import Iterable
from functools import lru_cache

import tasks
from courses.models import Assignment, Topic


@lru_cache(maxsize=256)
def can_ask_fresh(exercise: tasks.Exercise) -> bool:
    return tasks.fresh_question(exercise, "any") is not None


def has_fresh_quiz(topic: Topic, enabled: Iterable[Assignment]) -> bool:
    return topic.fresh_quiz and any(can_ask_fresh(each.exercise) for each in enabled)
