"""One question from an exercise and a seed."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from tasks.dealing import seeded_variant
from tasks.engine.dice import Dice
from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given
from tasks.questions import wording
from tasks.questions.candidates import TOLERANCE, Candidate, candidates
from tasks.questions.survey import askable

_MAX_VARIANTS = 40


@dataclass(frozen=True)
class FreshQuestion:
    key: str
    """Of the step or the branch."""
    title: str
    """What is asked, whatever the numbers."""
    text: str
    unit: str
    answer: float | bool
    tolerance: float
    """Either side of the answer, in its unit."""
    explanation: str
    source: str
    lesson_step: str
    """The key of the flow chart's step that teaches it."""
    given: Given
    """The variant that the numbers come from."""
    stated: Mapping[str, float]
    """The values in the text, by their keys."""

    def gives_away(self, other: "FreshQuestion") -> bool:
        """Whether the text states the other's answer, or how its branch went for other numbers."""
        if isinstance(other.answer, bool):
            return other.key != self.key and wording.escaped(other.title) in self.text
        stated = self.stated.get(other.key)
        return stated is not None and math.isclose(stated, other.answer, rel_tol=2 * TOLERANCE)


def _question(exercise: Exercise, given: Given, chosen: Candidate) -> FreshQuestion:
    entry = chosen.entry
    return FreshQuestion(
        key=entry.key,
        title=entry.title,
        text=wording.question_text(exercise, given, chosen, askable(exercise)[chosen.pattern]),
        unit=entry.quantity.unit.label if entry.quantity else "",
        answer=entry.outcome if chosen.is_branch else float(f"{chosen.answer:.4g}"),
        tolerance=0.0 if chosen.is_branch else float(f"{TOLERANCE * chosen.answer:.2g}"),
        explanation=wording.explanation(chosen),
        source=entry.source.text if entry.source else "",
        lesson_step=chosen.lesson_step,
        given=given,
        stated={quantity.key: value for quantity, value in chosen.values},
    )


def fresh_question(
    exercise: Exercise, seed: str, *, branch: bool = False, avoid: Collection[str] = ()
) -> FreshQuestion | None:
    """A step to compute or, with `branch`, a branch to choose; None if there is no fair one.

    `avoid` holds keys not to ask about.
    """
    patterns = {
        each for each in askable(exercise) if each.is_branch == branch and each.key not in avoid
    }
    dice = Dice(f"{exercise.id}/question/{seed}")
    for serial in range(_MAX_VARIANTS if patterns else 0):
        given = seeded_variant(exercise, f"question/{seed}/{serial}")
        if fair := [each for each in candidates(exercise, given) if each.pattern in patterns]:
            return _question(exercise, given, dice.pick(fair))
    return None
