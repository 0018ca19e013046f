"""Given values: how each is drawn, and what it accepts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from tasks.authoring.document import Cell, FileGiven
from tasks.authoring.faults import Fault
from tasks.authoring.formulas.compiling import Compiler
from tasks.authoring.formulas.context import Context, Declared, arms
from tasks.authoring.formulas.scope import Scope
from tasks.authoring.formulas.tree import Call, Constant, Name, Node
from tasks.authoring.row import Row, one_line
from tasks.authoring.series import multiples, series, step_of
from tasks.authoring.tables import cell_text, key_of
from tasks.engine.inputs import Input, Number, Option
from tasks.engine.quantity import Quantity
from tasks.engine.units import FACTOR, NONE

LARGEST = 1e100
"""A larger number cannot be typed."""

_MOST_CLASSES = 200


@dataclass(frozen=True)
class PlannedGiven:
    place: Fault
    written: FileGiven
    quantity: Quantity
    spec: Input
    draw: Callable[[Scope, float], Cell]
    """From the earlier given values and a share, which is at least 0 and below 1."""
    size: int | None
    """How many values it can take, unless that depends on the earlier ones."""


@dataclass(frozen=True)
class _Drawing:
    draw: Callable[[Scope, float], Cell]
    size: int | None
    known: Sequence[Cell] = ()
    """All its values if they are texts; else the largest numbers, if they are known."""
    is_text: bool = False


def texts_of(context: Context, tree: Node) -> tuple[str, ...]:
    """What a formula of text can come to."""
    found: list[str] = []
    for arm in arms(tree):
        if isinstance(arm, Call):
            rows = context.table(arm).table.rows
            found += [cell_text(cell) for row in rows for cell in row[1:] if cell != ""]
        else:
            found += [str(arm.value)] if isinstance(arm, Constant) else context.declared(arm).texts
    return tuple(dict.fromkeys(found))


def _listed(row: Row, values: Sequence[Cell], field: str) -> _Drawing:
    is_text = any(isinstance(each, str) for each in values)
    if is_text:
        values = [one_line(cell_text(each)) for each in values]
        if not all(values):
            row.fault(field, "пустой текст не может быть значением")
    return _Drawing(lambda _, share: values[int(share * len(values))], len(values), values, is_text)


def _ranged(row: Row, bounds: Sequence[Cell]) -> _Drawing | None:
    with row.checking("range"):
        step = step_of(bounds)
        if not any(isinstance(each, str) for each in bounds):
            fixed = series(bounds[0], bounds[1], step)
            return _Drawing(lambda _, share: fixed.at(int(share * fixed.size)), fixed.size, bounds)
        first, last = (
            row.formula(each, "range", "number", item) if isinstance(each, str) else Constant(each)
            for item, each in enumerate(bounds[:2])
        )
        if first and last:
            low, high = map(Compiler(row.context).value, (first, last))

            def draw(s: Scope, share: float) -> float:
                found = multiples(low(s), high(s), step)
                return found.at(int(share * found.size))

            return _Drawing(draw, None)
    return None


def _computed(row: Row, formula: str) -> _Drawing | None:
    tree = row.formula(formula, "formula")
    if tree is None:
        return None
    kind = row.context.kind(tree)
    if kind not in ("number", "text"):
        row.fault("formula", "она должна всегда давать либо число, либо текст")
        return None
    value = Compiler(row.context).value(tree)
    if kind == "text":
        return _Drawing(lambda s, _: value(s), 1, texts_of(row.context, tree), is_text=True)
    # As the task sheet prints it.
    return _Drawing(lambda s, _: float(f"{value(s):.10g}"), 1)


def _drawing(row: Row, given: FileGiven) -> _Drawing | None:
    ways = (given.range, given.values, given.value not in (None, ""), given.formula.strip())
    if sum(map(bool, ways)) != 1:
        row.fault(
            "",
            "задайте что-то одно: диапазон (range), список (values), одно значение (value) или "
            "формулу (formula)",
        )
        return None
    if given.range:
        return _ranged(row, given.range)
    if given.values:
        return _listed(row, given.values, "values")
    if given.value is not None and given.value != "":
        return _listed(row, [given.value], "value")
    return _computed(row, given.formula)


def _spec(given: FileGiven, quantity: Quantity, drawing: _Drawing) -> Input:
    labels = dict(zip(drawing.known, map(one_line, given.labels), strict=False))
    fixed = None if given.value in (None, "") else drawing.known[0]
    if drawing.is_text:
        stated = {str(each): labels.get(each) or str(each) for each in drawing.known}
        if isinstance(given.example, str):
            stated.setdefault(given.example, given.example)
        symbol = quantity.symbol if given.symbol else ""
        return Option(
            quantity.key,
            quantity.title,
            stated,
            default=str(fixed) if fixed else None,
            symbol=symbol,
        )
    # Given values may lie outside the range, though not absurdly far.
    known = drawing.known or ([given.example] if isinstance(given.example, int | float) else [])
    largest = max((abs(float(each)) for each in known), default=LARGEST)
    high = min(max(1e9, 1e3 * largest), LARGEST)
    words = {float(value): label for value, label in labels.items() if label}
    default = None if fixed is None else float(fixed)
    return Number(quantity, -high, high, words=words, words_title=quantity.title, default=default)


def plan_given(row: Row, given: FileGiven) -> PlannedGiven | None:
    quantity, drawing = row.quantity(given), _drawing(row, given)
    is_text = bool(drawing and drawing.is_text)
    if given.labels and len(given.labels) != len(given.values):
        row.fault("labels", "подписей должно быть столько же, сколько значений в списке values")
    if is_text and given.talon:
        row.fault("talon", "в талон вносят числа, а эта величина — текст")
    if drawing and not is_text and isinstance(given.example, str) and given.example:
        row.fault("example", "нужно число")
    if quantity.unit == NONE:
        quantity = replace(quantity, unit=FACTOR)
    texts = tuple(map(str, drawing.known)) if drawing and is_text else ()
    row.declare(Declared(quantity, "text" if is_text else "number", exact=True, texts=texts))
    if not (drawing and row.is_sound):
        return None
    spec = _spec(given, quantity, drawing)
    return PlannedGiven(row.place, given, quantity, spec, drawing.draw, drawing.size)


def with_table_keys(given: PlannedGiven, context: Context, lookups: Sequence[Call]) -> PlannedGiven:
    """A text that is looked up accepts every key of that table, and those are its neighbours."""
    spec = given.spec
    axes = (
        context.table(lookup).axes[side]
        for lookup in lookups
        for side, key in enumerate(lookup.args[1:])
        if isinstance(key, Name) and key.name == spec.key
    )
    axis = next(axes, None) if isinstance(spec, Option) else None
    if axis is None or not isinstance(spec, Option) or len(axis.keys) > _MOST_CLASSES:
        return given
    own = {key_of(value): value for value in spec.labels}
    keys = (own.get(key_of(key), cell_text(key)) for key in axis.keys)
    labels = {key: key for key in keys} | dict(spec.labels)
    return replace(given, spec=replace(spec, labels=labels, is_class=not given.written.labels))
