"""Questions with fresh numbers, from a topic's exercises and never from an issued variant."""

import random
from collections.abc import Collection, Sequence

import tasks
from courses.models import Assignment, Question, Student, Topic
from courses.progress.fresh_quiz import can_ask_fresh
from courses.quizzes.drawn_question import DrawnQuestion
from courses.variants.likeness import Guarded, guarded_variants

MAX_DRAWS = 40
# Half of all guesses at a branch are right, so the first two of every three are computed.
BRANCH_EVERY = 3
_OPTIONS = ["Да", "Нет"]


def _sources(topic: Topic) -> list[Assignment]:
    return list(topic.assignments.filter(enabled=True))


def has_fresh(topic: Topic) -> bool:
    return any(can_ask_fresh(each.exercise) for each in _sources(topic))


def draw_fresh(
    student: Student, topic: Topic, count: int, chance: random.Random
) -> list[DrawnQuestion]:
    """From each exercise in turn. Fewer than `count` only if the exercises have no more to ask."""
    sources = _sources(topic) if count else []
    chance.shuffle(sources)
    guards: dict[int, Guarded] = {}
    asked: list[tasks.FreshQuestion] = []
    drawn: list[DrawnQuestion] = []
    for place in range(1, count + 1):
        kinds = (True, False) if place % BRANCH_EVERY == 0 else (False,)
        # A step is asked twice, with other numbers, only when no other is left.
        keys = [each.key for each in asked]
        ways = ((each, kind, avoid) for avoid in (keys, []) for kind in kinds for each in sources)
        for source, branch, avoid in ways:
            if source.pk not in guards:
                guards[source.pk] = guarded_variants(student, source)
            if question := _secret(guards[source.pk], asked, chance, branch=branch, avoid=avoid):
                break
        else:
            break
        asked.append(question)
        drawn.append(_as_drawn(source.exercise, question))
        sources.append(sources.pop(sources.index(source)))
    return drawn


def _secret(
    guarded: Guarded,
    asked: Sequence[tasks.FreshQuestion],
    chance: random.Random,
    *,
    branch: bool,
    avoid: Collection[str],
) -> tasks.FreshQuestion | None:
    """One that shows neither an issued variant nor a key of this try, and whose key none shows."""
    for _ in range(MAX_DRAWS):
        seed = str(chance.getrandbits(128))
        question = tasks.fresh_question(guarded.exercise, seed, branch=branch, avoid=avoid)
        if question is None:
            break
        is_told = any(question.gives_away(each) or each.gives_away(question) for each in asked)
        if not (is_told or guarded.leaks(question.given)):
            return question
    return None


def _as_drawn(exercise: tasks.Exercise, question: tasks.FreshQuestion) -> DrawnQuestion:
    is_branch = isinstance(question.answer, bool)
    return DrawnQuestion(
        kind=Question.Kind.SINGLE if is_branch else Question.Kind.NUMERIC,
        text=question.text,
        options=list(_OPTIONS) if is_branch else [],
        unit=question.unit,
        key=[0 if question.answer else 1] if is_branch else [],
        answer=None if is_branch else question.answer,
        tolerance=question.tolerance,
        explanation=question.explanation,
        source=question.source,
        key_origin="",
        lesson_anchor=f"step-{exercise.id}-{question.lesson_step}",
        step_title=f"Шаг задачи «{exercise.title}»: {question.title}",
    )
