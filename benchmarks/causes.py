"""How often the protocol names the true cause, a false one, or a cause for a random error.

    python -m benchmarks.causes --first 101 --count 12 [--exercise ID] [--cases]

The students' arithmetic is decimal, and shares no code with the marking's idea of rounding.
docs/causes.md says what is counted.
"""

import argparse
import operator
import random
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import ROUND_HALF_UP, Decimal

import tasks
from tasks.engine.inputs import Given, Number
from tasks.engine.sheet import Setup, Sheet, Step
from tasks.engine.slips import UNITS
from tasks.marking.suspects import Suspect, suspects

STEPWISE, CALCULATOR, TERMWISE = STYLES = ("every step", "only the talon", "every term")
"""What a student rounds to three digits."""


def _three_digits(value: float) -> Decimal:
    number = Decimal(f"{value:.12g}")
    if not number:
        return Decimal(0)
    return number.quantize(Decimal(1).scaleb(number.adjusted() - 2), ROUND_HALF_UP)


def _operation(
    action: Callable[[float, float], float], *, notes: bool, mirrored: bool = False
) -> Callable[[float, float], float]:
    def apply(self: float, other: float) -> float:
        left, right = (
            float(_three_digits(each)) if notes and isinstance(each, _Product) else float(each)
            for each in ((other, self) if mirrored else (self, other))
        )
        value = action(left, right)
        return _Noted(value) if action in (operator.add, operator.sub) else _Product(value)

    return apply


class _Noted(float):
    """A number of a student who notes down each term, numerator and denominator."""

    __add__ = __radd__ = _operation(operator.add, notes=True)
    __sub__ = _operation(operator.sub, notes=True)
    __rsub__ = _operation(operator.sub, notes=True, mirrored=True)
    __mul__ = __rmul__ = _operation(operator.mul, notes=False)
    __truediv__ = _operation(operator.truediv, notes=True)
    __rtruediv__ = _operation(operator.truediv, notes=True, mirrored=True)


class _Product(_Noted):
    """Still in the calculator, with all its digits."""


class _Paper(Sheet):
    def __init__(self, given: Given, setup: Setup, style: str, error: Mapping[str, float]) -> None:
        misread = {key: value for key, value in setup.pins.items() if key.startswith("given:")}
        super().__init__(given, replace(setup, pins=misread, carry=self._note))
        self._style, self._error, self._slipped = style, error, setup.pins
        self.numbers: dict[str, Decimal] = {}

    @property
    def pi(self) -> float:
        return 3.14

    def given(self, spec: Number) -> float:
        value = super().given(spec)
        return _Noted(value) if self._style == TERMWISE else value

    def _note(self, step: Step) -> float:
        key, scale = step.quantity.key, step.quantity.unit.scale
        value = self._slipped.get(key, step.value) * self._error.get(key, 1)
        if step.kind == "choice":
            self.numbers[key] = Decimal(f"{value / scale:.12g}")
            return value
        self.numbers[key] = _three_digits(value / scale)
        if self._style == CALCULATOR:
            return value
        value = float(self.numbers[key]) * scale
        return _Noted(value) if self._style == TERMWISE else value


def talon_of(
    exercise: tasks.Exercise,
    given: Given,
    setup: Setup,
    style: str,
    error: Mapping[str, float] | None = None,
) -> dict[str, str] | None:
    """The talon of a student who multiplies values by `error`; None if they get stuck."""
    paper = _Paper(given, setup, style, error or {})
    with suppress(ArithmeticError, ValueError):
        exercise.calculate(paper)
        texts = {key: f"{number:f}".replace(".", ",") for key, number in paper.numbers.items()}
        texts |= {key: "да" if each.outcome else "нет" for key, each in paper.verdicts.items()}
        texts |= {key: str(bars) for key, bars in paper.bars.items()}
        return {each.key: texts.get(each.key, "-") for each in exercise.talon}
    return None


@dataclass
class Tally:
    counts: Counter[str] = field(default_factory=Counter)
    cases: list[str] = field(default_factory=list)

    def add(self, other: "Tally") -> None:
        self.counts += other.counts
        self.cases += other.cases

    def share(self, part: str, whole: str) -> float:
        return self.counts[part] / max(self.counts[whole], 1)

    def line(self, part: str, whole: str) -> str:
        return f"{self.counts[part]} of {self.counts[whole]} ({self.share(part, whole):.2%})"


class _Variant:
    def __init__(self, exercise: tasks.Exercise, number: int, tally: Tally) -> None:
        self.exercise, self.tally, self.name = exercise, tally, f"{exercise.id} {number}"
        self.given = tasks.variant(exercise, number)
        self.reference = exercise.run(self.given)
        self.luck = random.Random(self.name)
        self.every = list(suspects(exercise, self.reference))

    def _kind(self, key: str | None) -> str:
        step = self.reference.steps.get(key or "")
        if step:
            return step.kind
        return next((each.kind for each in self.exercise.talon if each.key == key), "")

    def _is_term_lost(self, key: str, text: str) -> bool:
        """An error of units that only makes a term vanish, which is not named on purpose."""
        step = self.reference.steps.get(key)
        if not step or not step.value or text in ("-", "0"):
            return True
        return (
            1 / 3 < abs(float(text.replace(",", ".")) * step.quantity.unit.scale / step.value) < 3
        )

    def _talon(self, suspect: Suspect, style: str) -> dict[str, str] | None:
        return talon_of(self.exercise, suspect.given, suspect.setup, style)

    def known_slips(self) -> None:
        """One student for each name of a slip that is open in the variant."""
        self.luck.shuffle(self.every)
        for slip, suspect in {each.slip: each for each in self.every}.items():
            style = self.luck.choice(STYLES)
            talon = self._talon(suspect, style)
            protocol = tasks.mark(self.exercise, self.given, talon) if talon else None
            if not talon or not protocol or protocol.status != "wrong":
                continue
            key = protocol.first_wrong or ""
            if self._kind(key) in ("choice", "verdict", "bars"):
                continue
            if slip is UNITS and self._is_term_lost(key, talon[key]):
                continue
            outcome = {slip.name: "named", None: "unnamed"}.get(protocol.slip, "misnamed")
            self.tally.counts.update(["slips", outcome, f"slips, {style}", f"{outcome}, {style}"])
            if outcome == "named":
                self.tally.counts[f"named {slip.name}"] += 1
                continue
            twins = (each for each in self.every if each.slip is not slip)
            twin = any(self._talon(each, style) == talon for each in twins)
            self.tally.counts[f"{outcome} twins"] += twin
            self.tally.cases.append(
                f"{outcome}{' twin' * twin}: {self.name}, {style}, {key} = {talon[key]}, "
                f"{slip.name} as {protocol.slip}"
            )

    def random_errors(self) -> None:
        """One student for each value of the talon, who has it 4 to 30% off and carries it on."""
        for key in (each.key for each in self.exercise.talon):
            kind = self._kind(key)
            if kind not in ("computed", "exact") or not self.reference[key]:
                continue
            error = {key: 1 + self.luck.choice((-1, 1)) * self.luck.uniform(0.04, 0.3)}
            style = self.luck.choice(STYLES)
            talon = talon_of(self.exercise, self.given, Setup(), style, error)
            protocol = tasks.mark(self.exercise, self.given, talon) if talon else None
            if talon and protocol and protocol.status == "wrong":
                self.tally.counts.update(["errors", f"errors, {kind}"])
                if protocol.slip:
                    self._note_named_error(talon, f"{kind} {key} = {talon[key]}", protocol.slip)
                    self.tally.counts[f"errors named, {kind}"] += 1

    def _note_named_error(self, talon: dict[str, str], error: str, name: str) -> None:
        """Its twin is a student who made the named slip, and wrote the very same talon."""
        named = (each for each in self.every if each.slip.name == name)
        twin = any(self._talon(each, style) == talon for each in named for style in STYLES)
        self.tally.counts.update({"errors named": 1, "errors named twins": twin})
        self.tally.cases.append(f"error named{' twin' * twin}: {self.name}, {error} as {name}")


def simulate(exercise: tasks.Exercise, numbers: Iterable[int]) -> Tally:
    tally = Tally()
    for number in numbers:
        variant = _Variant(exercise, number, tally)
        variant.known_slips()
        variant.random_errors()
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description="Simulate students, and count the causes named.")
    parser.add_argument("--first", type=int, default=101, help="the first variant")
    parser.add_argument("--count", type=int, default=12, help="variants of each exercise")
    parser.add_argument("--exercise", action="append", help="only this exercise")
    parser.add_argument("--cases", action="store_true", help="list every miss")
    options = parser.parse_args()
    total = Tally()
    for exercise in (
        map(tasks.exercise, options.exercise) if options.exercise else tasks.exercises()
    ):
        tally = simulate(exercise, range(options.first, options.first + options.count))
        total.add(tally)
        print(f"{exercise.id}: named {tally.line('named', 'slips')}", flush=True)
    print("Slips named:", total.line("named", "slips"))
    for style in STYLES:
        print(f"  rounding {style}:", total.line(f"named, {style}", f"slips, {style}"))
    print("Slips unnamed that another slip gives as well:", total.line("unnamed twins", "slips"))
    print("Slips misnamed:", total.line("misnamed", "slips"))
    print("  where the named slip gives the same talon:", total.line("misnamed twins", "slips"))
    print("Random errors named:", total.line("errors named", "errors"))
    print(
        "  where the named slip gives the same talon:", total.line("errors named twins", "errors")
    )
    for kind in ("computed", "exact"):
        print(f"  in {kind} values:", total.line(f"errors named, {kind}", f"errors, {kind}"))
    if options.cases:
        print("\n".join(sorted(total.cases)))


if __name__ == "__main__":
    main()
