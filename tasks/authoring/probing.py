"""Two things that only trying shows: inputs that affect nothing, and values that mark poorly."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from tasks.authoring.document import Cell
from tasks.authoring.program import WORK, Program
from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given, Input, Option
from tasks.engine.notation import decimal_text
from tasks.engine.sheet import Setup
from tasks.engine.solution import printed_values, reference_values
from tasks.marking.ranges import accepted_ranges

POOR_SPREAD = 0.04
"""An error of this size is meant to be caught."""

_MOST_VARIANTS = 60
_MOST_OTHERS = 6
_UNBOUND = Setup(switches=frozenset({"probe"}))
"""No reference run, so the file's requirements do not stop it."""


def _others(spec: Input, value: Cell, givens: Sequence[Given]) -> Sequence[Cell]:
    if isinstance(spec, Option):
        return [each for each in spec.labels if each != value][:_MOST_OTHERS]
    seen = [float(given[spec.key]) for given in givens]
    return [float(value) * 1.37 or 1.0, float(value) * 0.61, min(seen), max(seen)]


def idle_inputs(exercise: Exercise, program: Program, givens: Sequence[Given]) -> Iterator[str]:
    def outcome(given: Given) -> object:
        sheet = exercise.attempt(given, _UNBOUND, until="")
        return sheet.complete and reference_values(exercise, sheet)

    count = WORK // (program.cost * _MOST_OTHERS * max(len(exercise.inputs), 1))
    # The variants in `rare` take every way there is.
    tried = [(given, outcome(given)) for given in [*exercise.rare, *givens][: max(count, 1)]]
    for spec in exercise.inputs:
        changed = (
            outcome(given | {spec.key: other}) != before
            for given, before in tried
            for other in _others(spec, given[spec.key], givens)
        )
        if not any(changed):
            yield spec.key


def rounding_spreads(
    exercise: Exercise, program: Program, givens: Sequence[Given]
) -> dict[str, float]:
    """The values for which a talon of three digits is allowed too wide a band, and how wide."""
    spreads: dict[str, list[float]] = defaultdict(list)
    runs_each = 2 * len(program.plan.steps) + 10
    for given in givens[: min(2 * WORK // (runs_each * program.cost) + 1, _MOST_VARIANTS)]:
        sheet = exercise.run(given)
        computed = {key: step.value for key, step in sheet.steps.items() if step.kind == "computed"}
        answers = printed_values(exercise, sheet)
        answers |= {key: decimal_text(x, ".3g") for key, x in computed.items() if key in answers}
        for key, accepted in accepted_ranges(exercise, given, answers).items():
            if value := computed.get(key):
                spreads[key].append((accepted.high - accepted.low) / 2 / abs(value))
    worst = {key: sorted(each)[len(each) * 9 // 10] for key, each in spreads.items()}
    return {key: spread for key, spread in worst.items() if spread > POOR_SPREAD}
