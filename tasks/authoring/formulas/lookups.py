"""Closures for ТАБЛИЦА and ИНТЕРПОЛЯЦИЯ."""

from collections.abc import Callable

from tasks.authoring.document import Cell
from tasks.authoring.formulas.context import Context
from tasks.authoring.formulas.scope import Doubt, Run, Scope
from tasks.authoring.formulas.tree import Call, FormulaError, Node, formula_text, names_in
from tasks.authoring.formulas.vocabulary import NEAREST
from tasks.authoring.tables import BETWEEN, Axis
from tasks.engine.expr import Expr
from tasks.engine.operations import DomainError
from tasks.engine.quantity import Quantity
from tasks.engine.slips import NEIGHBOUR_CLASS, UNCHANGED_TABLE

EDGE = 0.005
"""How far rounding inside a formula may move a number."""


def _mode_and_key(context: Context, function: str, node: Node) -> tuple[str, Node]:
    if isinstance(node, Call) and node.function in NEAREST:
        return NEAREST[node.function], node.args[0]
    return BETWEEN if function == "INTERPOLATE" and context.kind(node) == "number" else "=", node


def _is_on_edge(axis: Axis, value: float, mode: str) -> bool:
    try:
        return axis.find(value * (1 - EDGE), mode) != axis.find(value * (1 + EDGE), mode)
    except DomainError:
        return True


def lookup(context: Context, node: Call, value: Callable[[Node], Run], *, traced: bool) -> Run:
    table, is_number = context.table(node), context.kind(node) == "number"
    read: Callable[..., Cell] = table.number if is_number else table.text
    modes, keys = zip(
        *(_mode_and_key(context, node.function, k) for k in node.args[1:]), strict=True
    )
    runs, sides = [value(key) for key in keys], range(len(keys))
    # Nobody mistakes the column that the formula itself names for the next one.
    varying = [side for side in sides if modes[side] != BETWEEN and names_in(keys[side])]
    doubts = [Doubt(NEIGHBOUR_CLASS, (side, shift)) for side in varying for shift in (-1, 1)]
    usual = context.unchanged.table(node) if context.unchanged else table
    old_value = Doubt(UNCHANGED_TABLE)
    if is_number and usual.table.rows != table.table.rows:
        doubts.append(old_value)
    rounded = [side for side in varying if modes[side] != "=" and not context.is_exact(keys[side])]
    quantity = None
    if traced and is_number:
        title = f"Значение из таблицы «{table.table.name}»"
        quantity = Quantity(formula_text(node), context.typesetter.lookup(node), title)

    def run(s: Scope) -> Cell:
        values = [each(s) for each in runs]
        try:
            places = [table.axes[side].find(values[side], modes[side]) for side in sides]
            if s.doubts is not None:
                s.doubts += doubts
            elif s.slipped is old_value:
                return usual.number(*places)
            elif s.slipped and s.slipped in doubts:
                side, shift = s.slipped.detail
                places[side] = ((places[side][0][0] + shift, 1.0),)
            found = read(*places)
        except DomainError as error:
            raise FormulaError(str(error), node.position) from None
        for side in rounded if s.watch else ():
            assert s.watch
            s.watch.on_edge |= _is_on_edge(table.axes[side], values[side], modes[side])
        if quantity:
            numbers = tuple(each for each in values if isinstance(each, float))
            return Expr(float(found), "table", numbers, quantity)
        return found

    return run
