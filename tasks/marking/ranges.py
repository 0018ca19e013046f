"""For the instructor: the range that the marking accepted for each value, and why."""

from collections.abc import Mapping
from dataclasses import dataclass

from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given, read_inputs
from tasks.engine.notation import number_text
from tasks.engine.quantity import Quantity
from tasks.engine.sheet import Step
from tasks.marking.allowance import Allowance
from tasks.marking.judge import Judge
from tasks.marking.marker import DEFAULT_RULES, read_fields
from tasks.marking.protocol import Rules
from tasks.marking.rounding import Span
from tasks.marking.search import best_judge

_WORTH_NAMING = 0.001
"""A cause is named when it moves the value by this share."""
_MOST_NAMED = 3


@dataclass(frozen=True)
class AcceptedRange:
    """In the talon's units."""

    low: float
    high: float
    reason: str


def _causes(judge: Judge, field: Quantity, value: float) -> str:
    follows = judge.reach.steps.get(field.key)
    causes = sorted(follows.causes if follows else (), key=lambda cause: -cause[1])
    keys = [key for key, width in causes[:_MOST_NAMED] if width > _WORTH_NAMING * abs(value)]
    names = [judge.own.steps[key].quantity.plain for key in keys if key != field.key]
    names += ["чисел, которые вычитаются в формуле"] if field.key in keys else []
    return f" Учтено округление {', '.join(names)}." if names else ""


def _reason(judge: Judge, step: Step, grounds: list[Allowance]) -> str:
    field = step.quantity
    if step.kind == "exact":
        return "Табличное значение или простая сумма: погрешность не допускается."
    if step.kind == "chart":
        within = f"{number_text(step.within / field.unit.scale)} {field.unit.label}".rstrip()
        return f"Отсчёт по графику или таблице: погрешность ±{within}."
    if not any(any(each.band) for each in grounds):
        return "В этом расчётном случае верны только 0 и прочерк."
    reason = f"Погрешность до {number_text(judge.tolerance * 100)} %"
    if all(each.ground == "reference" for each in grounds):
        return f"{reason} от эталона."
    value = grounds[-1].exact.high
    own = judge.own[field.key] / field.unit.scale
    if grounds[0].ground != "reference":
        reason += f" от {number_text(own)}: это следует из предыдущих значений студента."
    elif abs(own - grounds[0].exact.high) > _WORTH_NAMING * abs(own):
        reason += f" от эталона и от {number_text(own)}, что следует из значений студента."
    else:
        reason += " от эталона."
    return reason + _causes(judge, field, value)


def _accepted(judge: Judge, field: Quantity, step: Step, is_right: bool) -> AcceptedRange:
    typed, value = judge.number(field), step.value / field.unit.scale
    if step.kind == "choice":
        value = typed if is_right and typed else value
        return AcceptedRange(value, value, "Выбор студента: верно любое значение по правилам.")
    every = list(judge.allowances(field))
    at = value if typed is None else typed
    nearest = min(every, key=lambda each: (not each.admits(at), abs(each.band.nearest_to(at) - at)))
    band = nearest.band
    for each in (*every, *every):
        band = band.including(*each.band) if band.meets(each.band) else band
    reason = _reason(judge, step, [each for each in every if band.meets(each.band)])
    if typed is not None and nearest.admits(typed) and not band.holds(typed):
        band = Span(*band).including(typed)
        reason += " Значение студента принято как допустимое округление."
    if judge.basis.path.turned:
        reason += " Расчёт у границы двух случаев: приняты оба."
    return AcceptedRange(band.low, band.high, reason)


def accepted_ranges(
    exercise: Exercise, given: Given, answers: Mapping[str, str], rules: Rules = DEFAULT_RULES
) -> dict[str, AcceptedRange]:
    """For each number up to the first wrong one. It gives the reference away.

    A step that the branch skips has no range, and neither has a talon that cannot be read.
    """
    values, problems = read_fields(exercise, answers)
    given = read_inputs(exercise.inputs, given)
    if problems:
        return {}
    judge = best_judge(exercise, given, values, rules)
    steps = {**judge.own.steps, **judge.basis.sheet.steps}
    return {
        field.key: _accepted(judge, field, steps[field.key], field != judge.first_wrong)
        for field in exercise.talon[: judge.right_count + 1]
        if field.kind == "number" and field.key in steps
    }
