"""A traced run written out as the full solution."""

from dataclasses import dataclass
from typing import Literal

from tasks.engine.exercise import Exercise
from tasks.engine.expr import Expr
from tasks.engine.limits import split_limits
from tasks.engine.material import Figure, Table
from tasks.engine.notation import number_latex, number_text, plain, text_latex
from tasks.engine.quantity import Quantity
from tasks.engine.render import (
    LATEX_NUMBERS,
    LATEX_SYMBOLS,
    SIGNS,
    TEXT_NUMBERS,
    TEXT_SYMBOLS,
    Writer,
)
from tasks.engine.shares import beside, in_unit
from tasks.engine.sheet import OPPOSITE, Condition, Sheet, Step, compare
from tasks.engine.trace import Entry, TracingSheet
from tasks.engine.units import NONE, Unit

Value = float | bool | str | None


@dataclass(frozen=True)
class SolutionLine:
    kind: Literal["step", "branch", "verdict", "note"]
    key: str
    title: str
    parts: tuple[str, ...] = ()
    """The line in LaTeX, cut where a narrow page may break it."""
    text: str = ""
    comment: str = ""
    source: str = ""
    rebuilt: bool = False
    doubt: str = ""
    """Why a student should doubt the formula."""

    @property
    def latex(self) -> str:
        return " ".join(self.parts)

    @property
    def rows(self) -> list[list[str]]:
        """The parts, with each condition of a verdict in a row of its own."""
        rows: list[list[str]] = [[]]
        for part in self.parts:
            if self.kind == "verdict" and part.endswith(r";\quad"):
                rows[-1].append(part.removesuffix(r"\quad"))
                rows.append([])
            else:
                rows[-1].append(part)
        return rows


@dataclass(frozen=True)
class Solution:
    reference: dict[str, Value]
    printed: dict[str, str]
    lines: tuple[SolutionLine, ...]
    extras: tuple[Figure | Table, ...]
    summary: tuple[Figure, ...] = ()
    """Those of the extras that show the outcome: the member, and the share of its limits used."""


def reference_values(exercise: Exercise, sheet: Sheet) -> dict[str, Value]:
    """The talon's values in its own units; None where the branch skips one."""
    values: dict[str, Value] = {}
    for field in exercise.talon:
        if field.key in sheet.verdicts:
            values[field.key] = sheet.verdicts[field.key].outcome
        elif field.key in sheet.bars:
            values[field.key] = str(sheet.bars[field.key])
        elif field.key in sheet.steps:
            values[field.key] = float(f"{sheet[field.key] / field.unit.scale:.13g}") + 0.0
        else:
            values[field.key] = None
    return values


def _digits(step: Step) -> int:
    return 6 if step.kind in ("exact", "choice") else 4


def printed_values(exercise: Exercise, sheet: Sheet) -> dict[str, str]:
    printed = {}
    for key, value in reference_values(exercise, sheet).items():
        if isinstance(value, bool):
            printed[key] = "да" if value else "нет"
        elif isinstance(value, float):
            printed[key] = number_text(value, _digits(sheet.steps[key]))
        else:
            printed[key] = value or "—"
    return printed


def amount(value: float, unit: Unit, latex: bool, digits: int = 4) -> str:
    if not latex:
        return f"{number_text(value / unit.scale, digits)} {unit.label}".rstrip()
    number = number_latex(value / unit.scale, digits)
    if unit.label == "%":
        return rf"{number}\ \%"
    return rf"{number}\ {text_latex(unit.label)}" if unit.label else number


def _condition(condition: Condition, symbols: Writer) -> str:
    left, op, right = condition
    left, right = beside(left, right), beside(right, left)
    return f"{symbols.write(left)} {SIGNS[op][not symbols.latex]} {symbols.write(right)}"


def _comparison(condition: Condition, unit: Unit | None, latex: bool) -> str:
    """The two sides as numbers, with the sign that really stands between them."""
    left, op, right = condition
    named = [side.quantity for side in (left, right) if isinstance(side, Expr) and side.quantity]
    unit = unit or (named[0].unit if named else NONE)
    sign = SIGNS[op if compare(left, op, right) else OPPOSITE[op]][not latex]
    return f"{amount(float(left), unit, latex)} {sign} {amount(float(right), unit, latex)}"


def formula_in_symbols(entry: Entry) -> str:
    """LaTeX with no number of the variant in it."""
    if entry.logic is not None:
        return LATEX_SYMBOLS.write(entry.logic)
    if entry.conditions:
        return r";\quad ".join(_condition(each, LATEX_SYMBOLS) for each in entry.conditions)
    symbol = entry.quantity.symbol if entry.quantity else ""
    if entry.formula:
        return entry.formula
    if entry.expression is None:
        return symbol
    return f"{symbol} = {right_side(entry, entry.expression)}"


def right_side(entry: Entry, expression: float) -> str:
    """In LaTeX: a formula for the entry's step, which gives it in the step's own unit."""
    return LATEX_SYMBOLS.whole(in_unit(expression, entry.quantity.unit if entry.quantity else NONE))


def _sides(expression: float, unit: Unit, result: str, latex: bool) -> list[str]:
    """In symbols, with numbers, and the result, each only if it adds something."""
    writers = (LATEX_SYMBOLS, LATEX_NUMBERS) if latex else (TEXT_SYMBOLS, TEXT_NUMBERS)
    if not isinstance(expression, Expr) or expression.op == "number":
        return [result]
    shown = in_unit(expression, unit)
    sides = [writer.write(shown) for writer in writers[: 1 + expression.is_worked]]
    return [*dict.fromkeys([*sides, result])]


def _bound(bound: float, unit: Unit, latex: bool) -> str:
    first, *rest = _sides(bound, unit, amount(float(bound), unit, latex), latex)
    return " = ".join([first, *rest[-1:]])


def _takes_effect(expression: float | None) -> bool:
    return expression is not None and not compare(split_limits(expression)[0], "=", expression)


def worked_parts(symbol: str, expression: float, unit: Unit, result: str, latex: bool) -> list[str]:
    """A step worked out. A value beyond its limits is shown before the one that is adopted."""
    formula, limits = split_limits(expression)
    is_cut = _takes_effect(expression)
    found = amount(float(formula), unit, latex) if is_cut else result
    first, *rest = _sides(formula, unit, found, latex)
    parts = [f"{symbol} = {first}", *(f"= {side}" for side in rest)]
    if not limits:
        return parts
    writer, gap = (LATEX_SYMBOLS, r"\quad") if latex else (TEXT_SYMBOLS, "")
    bounds = [(is_upper, _bound(bound, unit, latex)) for is_upper, bound in limits]
    parts[-1] += "," + gap
    parts += [each + gap for each in writer.limit_phrases(bounds, "но" if is_cut else "что")]
    parts[-1] = parts[-1].removesuffix(gap)
    if is_cut:
        parts[-1] += ";" + gap
        adopted = r"\text{принимаем}\ " if latex else "принимаем "
        parts.append(f"{adopted}{symbol} = {result}")
    return parts


def _step_parts(entry: Entry, quantity: Quantity, sheet: Sheet, latex: bool) -> list[str]:
    if quantity.kind == "bars":
        bars = sheet.bars[quantity.key]
        return [rf"\text{{{bars}}}" if latex else str(bars)]
    step = sheet.steps[quantity.key]
    symbol = quantity.symbol if latex else quantity.plain
    result = amount(step.value, quantity.unit, latex, _digits(step))
    if entry.formula:
        equation = entry.formula + r";\quad" if latex else plain(entry.formula) + ";"
        return [equation, f"{symbol} = {result}"]
    expression = step.value if entry.expression is None else entry.expression
    return worked_parts(symbol, expression, quantity.unit, result, latex)


def _test_parts(entry: Entry, latex: bool) -> list[str]:
    symbols, gap = (LATEX_SYMBOLS, r"\quad") if latex else (TEXT_SYMBOLS, "")
    parts = [] if entry.logic is None else [symbols.write(entry.logic)]
    for condition in entry.conditions:
        if parts:
            parts[-1] += ";" + gap
        parts += [
            f"{_condition(condition, symbols)}:{gap}",
            _comparison(condition, entry.unit, latex),
        ]
    return parts


def _line(entry: Entry, sheet: Sheet) -> SolutionLine:
    if entry.kind == "note":
        return SolutionLine("note", "", "", text=entry.title, comment=entry.title)
    if entry.kind == "step" and entry.quantity:
        parts, text = (_step_parts(entry, entry.quantity, sheet, latex) for latex in (True, False))
        comment = (
            "Действует ограничение." if _takes_effect(entry.expression) else " ".join(entry.rules)
        )
    else:
        parts, text = (_test_parts(entry, latex) for latex in (True, False))
        comment = "да" if entry.outcome else "нет"
    source = entry.source
    return SolutionLine(
        entry.kind,
        entry.key,
        entry.title,
        tuple(parts),
        " ".join(text),
        comment,
        source.text if source else "",
        bool(source and source.rebuilt),
        source.doubt if source else "",
    )


def write_solution(exercise: Exercise, sheet: TracingSheet) -> Solution:
    return Solution(
        reference_values(exercise, sheet),
        printed_values(exercise, sheet),
        tuple(_line(entry, sheet) for entry in sheet.entries),
        tuple(exercise.extras(exercise.run(sheet.inputs, sheet.setup))),
    )
