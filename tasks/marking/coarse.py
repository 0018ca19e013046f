"""Honest work that is too coarse to use: the value to return it for."""

from dataclasses import replace

from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.trace import TracingSheet
from tasks.marking.formula import names_in, used_by
from tasks.marking.judge import Judge
from tasks.marking.precision import rounded_values
from tasks.marking.rounding import is_rounding, significant_digits, within
from tasks.marking.search import typed_for

TOO_COARSE = Slip(
    "too-coarse",
    "Слишком грубое округление",
    "Ошибки в расчёте не видно, но округление заметно изменило результат. Пересчитайте, начиная "
    "с этого значения, и сохраняйте не меньше трёх значащих цифр, в том числе в промежуточных "
    "вычислениях. Нули в начале числа значащими не считаются.",
)

_TOLERANCES = 3
"""A result is of no use when it is this many tolerances off."""
_NO_COINCIDENCE = 3
"""So many values do not all happen to end in a zero that was left out."""


def results(talon: tuple[Quantity, ...], traced: TracingSheet) -> list[Quantity]:
    """What the exercise asks for.

    Unless it says so itself, that is the last computed value and those of its unit just before it,
    whatever a verdict compares, and any value with a dimension that no later formula uses.
    """
    steps = traced.steps
    computed = [each for each in talon if each.key in steps and steps[each.key].kind == "computed"]
    if any(each.is_result for each in talon):
        return [each for each in computed if each.is_result]
    used = {name for entry in traced.entries for name in names_in(entry.expression)}
    asked = {name for entry in traced.entries if entry.kind == "verdict" for name in used_by(entry)}
    for field in reversed(computed):
        if field.unit != computed[-1].unit:
            break
        asked.add(field.key)
    return [
        field
        for field in computed
        if field.key in asked
        or (field.key not in used and field.unit.kind not in ("ratio", "factor"))
    ]


def _moved_results(judge: Judge, unrounded: Sheet) -> list[Quantity]:
    def is_moved(field: Quantity) -> bool:
        typed, step = judge.number(field), unrounded.steps.get(field.key)
        if typed is None or step is None:
            return False
        return not within(typed * field.unit.scale, step.value, _TOLERANCES * judge.tolerance)

    moved = list(filter(is_moved, judge.basis.exercise.talon))
    asked = results(judge.basis.exercise.talon, judge.basis.traced) if moved else []
    return [field for field in moved if field in asked]


def _short_values(judge: Judge, fine: Judge) -> list[Quantity]:
    """Those that have lost digits, and not merely zeros: 0,26 may be 0,260."""
    rounded = {key: typed for key, typed, _ in rounded_values(judge.answers, judge.own)}
    short = {key: typed.value for key, typed in rounded.items() if significant_digits(typed) < 3}
    fractions = {key for key, typed in rounded.items() if abs(typed.value) < 1}
    habitual = len(short) >= _NO_COINCIDENCE and fractions <= short.keys()

    def has_three_digits(field: Quantity, typed: float) -> bool:
        return any(
            is_rounding(typed, each.exact.nearest_to(typed), exact=True, twice=True)
            for each in fine.allowances(field)
        )

    return [
        field
        for field in judge.basis.exercise.talon
        if field.key in short and (habitual or not has_three_digits(field, short[field.key]))
    ]


def too_coarse(judge: Judge) -> Quantity | None:
    """In a talon of right values, the one whose rounding has done most to spoil a result."""
    basis, setup = judge.basis, judge.basis.sheet.setup
    readings = dict(typed_for("chart", basis.sheet, judge.answers))
    setup = replace(setup, choices={**setup.choices, **readings}, forced={})
    unrounded = basis.sheet
    if setup != unrounded.setup:
        unrounded = basis.exercise.attempt(basis.given, setup, until="")
    moved = _moved_results(judge, unrounded)
    if not moved:
        return None
    fine = Judge(basis, judge.answers, judge.tolerance, judge.precision._replace(decimals=0.0))

    def harm(field: Quantity) -> float:
        typed = (judge.number(field) or 0.0) * field.unit.scale
        if field.key not in unrounded.steps:
            return 0.0
        # Only what was lost at this very value counts against it.
        carried = unrounded[field.key] + typed - judge.own[field.key]
        rerun = basis.exercise.attempt(basis.given, setup.pinned({field.key: carried}), until="")
        values = {key: step.value for key, step in rerun.steps.items()} | {field.key: carried}
        return max(
            abs(values.get(each.key, 0.0) - unrounded[each.key]) / (abs(unrounded[each.key]) or 1)
            for each in moved
        )

    worst = max(_short_values(judge, fine), key=harm, default=None)
    # With no harm from the values shown, it was a step behind one of them that lost its digits.
    return worst if worst and harm(worst) else fine.first_wrong or worst
