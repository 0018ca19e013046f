"""Naming the slip that reproduces a student's wrong number. A false cause is worse than none."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from tasks.engine.quantity import Quantity, Slip
from tasks.engine.reading import Dash, Typed
from tasks.engine.slips import GAMMA_OMITTED, H_FOR_H0, UNITS
from tasks.marking.coincidence import (
    CERTAIN,
    HAND_ERROR,
    IMPROBABLE,
    Closeness,
    chance,
    closeness,
    is_in_crowd,
    last_digit,
)
from tasks.marking.judge import Judge, own_numbers
from tasks.marking.reworking import Hand, Reworking, rework
from tasks.marking.rounding import NOISE, cut, is_rounding, nearest, within
from tasks.marking.suspects import Rank, Suspect, suspects

_IN_ONE_FORMULA = (H_FOR_H0, GAMMA_OMITTED, UNITS)
"""Slips in using a value, which writing that value correctly does not rule out."""
_UNITS_GAP = 3
"""An error of units changes a value by this factor at least."""
_WORTH_REWORKING = 0.08
"""Other arithmetic will not bring a slip's value to the student's from further off than this."""
_CLEARLY_CLOSER = 5


class _Match(NamedTuple):
    slip: Slip
    rank: Rank
    near: Closeness
    telling_values: int = 0
    """Later values that the slip explains, and the wrong value carried forward does not."""


class _Inquiry:
    def __init__(self, judge: Judge, field: Quantity) -> None:
        self.judge, self.field, self.exercise = judge, field, judge.basis.exercise
        talon, place = self.exercise.talon, judge.right_count
        self.earlier = [each for each in talon[:place] if each.kind == "number"]
        self.later = [each for each in talon[place + 1 :] if each.kind == "number"]
        self.own = own_numbers(self.exercise, judge.answers)
        self.accepted = {each.key: self.own[each.key] for each in self.earlier}
        steps = judge.basis.sheet.steps
        self.readings = {
            key: value
            for key, value in self.own.items()
            if key in steps and steps[key].kind in ("chart", "choice")
        }
        answer = judge.answers[field.key]
        self.typed = answer if isinstance(answer, Typed) else Typed(field.unused, math.inf)
        self.sound = self._without_slip(Hand(), self.accepted)
        self.carried = self._without_slip(Hand(), self.own)
        self.right = self.sound.result(field.key)
        self.is_carried = self._all_follow(self.carried, self.later)
        self.is_alone = not self.is_carried and self._all_follow(self.sound, self.later)
        """The wrong value stands among right ones, which therefore say nothing of its cause."""

    def _without_slip(
        self, hand: Hand, written: Mapping[str, float], until: str | None = None
    ) -> Reworking:
        basis = self.judge.basis
        return rework(
            self.exercise, basis.given, basis.sheet.setup.pinned({}), hand, written, until
        )

    def _gives(self, run: Reworking, field: Quantity, slack: float) -> bool:
        """Whether the run gives the field's digits, or comes within a share `slack` of them."""
        answer, value = self.judge.answers[field.key], run.result(field.key)
        if value is None:
            return run.complete and isinstance(answer, Dash)
        step = run.steps[field.key]
        if not isinstance(answer, Typed):
            return step.dash or value == field.unused
        if step.kind == "exact" or not answer.value:
            return is_rounding(answer.value, value, exact=True)
        allowed = last_digit(answer) * (1 if slack else 0.5) + step.within / field.unit.scale
        return abs(answer.value - value) <= allowed + (slack + NOISE) * abs(value)

    def _all_follow(self, run: Reworking, fields: Sequence[Quantity]) -> bool:
        return all(self._follows(run, each) for each in fields)

    def _follows(self, run: Reworking, field: Quantity) -> bool:
        step = run.steps.get(field.key)
        if (step and step.kind == "choice") or not (step or run.complete):
            return True
        return self._gives(run, field, self.judge.tolerance + HAND_ERROR)

    def _keeps_accepted(self, slip: Slip, run: Reworking) -> bool:
        """Whether a student who made the slip would still have written the accepted values."""
        for field in self.earlier:
            if field.key in self.readings or (field.key in run.slipped and slip in _IN_ONE_FORMULA):
                continue
            if not run.hand.carries_written:
                kept = self._gives(run, field, 0)
            else:
                untouched = run.result(field.key) == self.sound.result(field.key)
                kept = untouched or self._gives(run, field, HAND_ERROR)
            if not kept:
                return False
        return True

    def _later_values_agree(self, slip: Slip, run: Reworking) -> bool:
        once = slip in _IN_ONE_FORMULA and self.is_carried
        return once or self.is_alone or self._all_follow(run, self.later)

    def _telling_values(self, run: Reworking) -> int:
        if not run.hand.carries_written or self.is_alone:
            return 0
        return sum(
            self._gives(run, each, HAND_ERROR) and not self._follows(self.carried, each)
            for each in self.later
        )

    def _closeness(self, value: float, hand: Hand) -> Closeness:
        step = self.sound.steps.get(self.field.key)
        if not self.typed.value or (step and step.kind == "exact"):
            return CERTAIN
        return closeness(self.typed, value, cut if hand.shortens is cut else nearest)

    def _hands(self) -> list[Hand]:
        """Besides exact arithmetic on the values written."""
        hands = [Hand(nearest), Hand(carries_written=False)]
        if self._shows_cutting():
            hands.append(Hand(cut))
        if self.sound.uses_pi:
            hands += [hand._replace(pi=3.14) for hand in (Hand(), *hands)]
        return hands

    def _shows_cutting(self) -> bool:
        """Whether cutting explains more of the talon's other values than rounding does."""
        fields = [*self.earlier, *self.later]

        def explained(hand: Hand) -> int:
            run = self._without_slip(hand, self.own)
            pairs = ((self.judge.answers[each.key], run.result(each.key)) for each in fields)
            return sum(
                within(typed.value, (hand.shortens or nearest)(value, last_digit(typed)), 0)
                for typed, value in pairs
                if isinstance(typed, Typed) and typed.value and value
            )

        return explained(Hand(cut)) > max(explained(Hand(nearest)), explained(Hand()))

    def _run(self, suspect: Suspect, hand: Hand, until: str = "") -> Reworking:
        written = self.own if hand.carries_written else self.readings
        if self.is_alone and hand.carries_written:
            written = self.accepted
        return rework(self.exercise, suspect.given, suspect.setup, hand, written, until)

    def _is_gross(self, value: float) -> bool:
        if not self.right:
            return False
        return not 1 / _UNITS_GAP < abs(value / self.right) < _UNITS_GAP

    def _is_allowed(self, slip: Slip, run: Reworking) -> bool:
        value = run.result(self.field.key)
        if slip is UNITS and not (value and self._is_gross(value)):
            return False
        return self._keeps_accepted(slip, run) and self._later_values_agree(slip, run)

    def _match(self, suspect: Suspect, run: Reworking) -> _Match | None:
        slip, value = suspect.slip, run.result(self.field.key)
        if not (self._gives(run, self.field, HAND_ERROR) and self._is_allowed(slip, run)):
            return None
        near = self._closeness(value or 0.0, run.hand)
        if isinstance(self.judge.answers[self.field.key], Dash):
            near = CERTAIN
        # A slip that turns a branch may look like any other way of taking that branch.
        rank = min(suspect.rank, Rank.BRANCH) if self._turns_a_branch(run) else suspect.rank
        return _Match(slip, rank, near, self._telling_values(run))

    def _turns_a_branch(self, run: Reworking) -> bool:
        taken = self.carried.branches
        return any(
            key in taken and key in self._branches_before and taken[key].outcome != test.outcome
            for key, test in run.branches.items()
        )

    @cached_property
    def _branches_before(self) -> set[str]:
        return set(self._without_slip(Hand(), self.accepted, self.field.key).branches)

    def _known_slips(self) -> Iterator[_Match | None]:
        promising = set()
        for suspect, value in self._outcomes():
            if isinstance(self.judge.answers[self.field.key], Dash):
                yield self._match(suspect, self._run(suspect, Hand()))
            elif value is not None and within(self.typed.value, value, _WORTH_REWORKING):
                yield self._match(suspect, self._run(suspect, Hand()))
                promising.add(suspect.kind)
        key = self.field.key
        for hand in self._hands() if promising else ():
            # A wrong value that a slip takes from another step has that step's rounding.
            written = self.accepted if hand.carries_written else self.readings
            sound = self._without_slip(hand, written)
            for suspect in self._suspects(sound):
                if suspect.kind in promising:
                    run = self._run(suspect, hand)
                    if run.result(key) != sound.result(key):
                        yield self._match(suspect, run)

    def _outcomes(self) -> list[tuple[Suspect, float | None]]:
        """The slips that change the first wrong value, and what each makes of it."""
        key = self.field.key
        values = (
            (each, self._run(each, Hand(), key).result(key)) for each in self._suspects(self.sound)
        )
        return [(each, value) for each, value in values if value != self.right]

    def _suspects(self, sound: Reworking) -> Iterator[Suspect]:
        order = list(sound.steps)
        key = self.field.key
        too_late = set(order[order.index(key) + 1 :] if key in order else ())
        return (
            each for each in suspects(self.exercise, sound) if too_late.isdisjoint(each.setup.pins)
        )

    def _power_of_ten(self) -> Iterator[_Match]:
        typed = self.typed.value
        if not (self.is_carried or self.is_alone) or self.right is None or self.right * typed <= 0:
            return
        shift = 10.0 ** round(math.log10(typed / self.right))
        if shift == 1:
            return
        allowed = last_digit(self.typed) + HAND_ERROR * abs(typed)
        for run in (self.sound, self._without_slip(Hand(nearest), self.accepted)):
            value = (run.result(self.field.key) or 0) * shift
            if abs(typed - value) <= allowed:
                yield _Match(UNITS, Rank.SPECIFIC, self._closeness(value, run.hand))

    def cause(self) -> Slip | None:
        matches = [each for each in (*self._known_slips(), *self._power_of_ten()) if each]
        if not matches:
            return None
        most = max(each.telling_values for each in matches)
        best_told = {each.slip for each in matches if each.telling_values == most}
        matches = [each for each in matches if each.slip in best_told]
        best = min(matches, key=lambda each: (each.near.digits_differ, -each.rank, each.near))
        if any(
            each.slip is not best.slip
            and each.rank >= best.rank
            and each.near.window <= _CLEARLY_CLOSER * best.near.window
            for each in matches
        ):
            return None
        crowded = is_in_crowd(self.typed.value, self.right)
        return best.slip if chance(best.near, crowded, most) < IMPROBABLE else None


def diagnose(judge: Judge) -> Slip | None:
    """The one slip that gives the first wrong value. With none or several, there is no guess."""
    field = judge.first_wrong
    if field is None or field.kind != "number" or field.key in judge.basis.sheet.broken_rules:
        return None
    return _Inquiry(judge, field).cause()
