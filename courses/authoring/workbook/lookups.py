"""VLOOKUP, HLOOKUP, LOOKUP, XLOOKUP, INDEX and MATCH."""

from courses.authoring.workbook.book import Saved, UnsupportedError
from courses.authoring.workbook.cells import plain
from courses.authoring.workbook.formula import Formula
from courses.authoring.workbook.parsing import OMITTED
from courses.authoring.workbook.tables import ONLY, Selector, offer, picked
from courses.authoring.workbook.values import BLANK, FAILURE, NO, Grid, Value, all_of
from tasks.authoring.document import Cell as Plain
from tasks.authoring.formulas.tree import Call, Constant, Name, Node
from tasks.authoring.tables import key_of

_TURNED = {"=": "=", "<=": ">=", ">=": "<="}


def _keys(formula: Formula, contents: list[Saved], kind: type, sign: str) -> dict[Plain, int]:
    """Of equal keys, an exact search finds the first and any other the last."""
    found: dict[Plain, tuple[Plain, int]] = {}
    for place, key in ((n, plain(x)) for n, x in enumerate(contents) if x is not None):
        if not isinstance(key, kind) or key == "":
            continue
        twin = found.get(key_of(key))
        if twin and str(twin[0]).casefold() != str(key).casefold():
            message = f"ключи таблицы «{twin[0]}» и «{key}» не отличить на вид. Взят первый"
            formula.cells.warn(formula.here, message)
        if not twin or sign != "=":
            found[key_of(key)] = key, place
    return dict(found.values())


def _searching(
    formula: Formula, line: Grid, wanted: Node, sign: str, *, in_order: bool = True
) -> Selector:
    cells = formula.cells
    if min(line.height, line.width) > 1:
        raise UnsupportedError("искать можно только в одной строке или в одном столбце")
    if isinstance(wanted, Constant) and isinstance(wanted.value, str):
        wanted = Constant(plain(wanted.value))
    kind = str if cells.kinds.of(wanted) == {str} else float
    if kind is str and sign != "=":
        cells.warn(formula.here, "текст ищется приблизительно, а в задаче поиск будет точным")
        sign = "="
    if (contents := cells.contents(line)) is None:
        if sign != "=" and not in_order:
            raise UnsupportedError("ближайшее значение ищется в ячейках, которые меняются")
        return Selector(lambda: _changing_cases(formula, line, wanted, sign))
    keys = _keys(formula, contents, kind, sign)
    ordered = list(keys) if sign == "=" else sorted(keys, reverse=sign == "<=")
    if sign != "=" and in_order and ordered != list(keys)[::-1]:
        order = "возрастанию" if sign == "<=" else "убыванию"
        raise UnsupportedError(
            f"для приблизительного поиска ключи таблицы должны идти по {order}. Упорядочьте их "
            "или задайте точный поиск: последний аргумент 0"
        )

    def cases() -> list[tuple[Node, int]]:
        return [(cells.compared(_TURNED[sign], wanted, Constant(k)), keys[k]) for k in ordered]

    return Selector(cases, keys, wanted, sign, line)


def _changing_cases(
    formula: Formula, line: Grid, wanted: Node, sign: str
) -> list[tuple[Node, int]]:
    cells, cases = formula.cells, []
    for place, key in enumerate(line.at(*place) for place in line.places()):
        tests = [cells.compared(sign, key, wanted)]
        condition = all_of(tests if sign == "=" else [cells.kinds.is_number(key), *tests])
        if key is not BLANK and condition is not NO:
            cases.append((condition, place))
    return cases if sign == "=" else cases[::-1]


def _is_whole(formula: Formula, tree: Node) -> bool:
    """A given value is, since it will take the table's keys."""
    if isinstance(tree, Name):
        step = formula.cells.kinds.trees.get(tree.name)
        return step is None or _is_whole(formula, step)
    if isinstance(tree, Constant):
        return isinstance(tree.value, float) and tree.value.is_integer()
    if tree.function in ("+", "-"):
        return all(_is_whole(formula, arg) for arg in tree.args)
    tables = formula.cells.tables.items() if tree.function == "TABLE" else ()
    rows = (row for table, name in tables if name is tree.args[0] for row in table.rows)
    return bool(tables) and all(isinstance(x, float) and x % 1 == 0 for r in rows for x in r[1:])


def _counting(formula: Formula, position: Node, size: int) -> Selector:
    formula.cells.work.spend(size)
    position = formula.number(position)
    wanted = position if _is_whole(formula, position) else Call("INT", (position,))
    keys: dict[Plain, int] = {float(place + 1): place for place in range(size)}
    return Selector(
        lambda: [(Call("=", (wanted, Constant(key))), place) for key, place in keys.items()],
        keys,
        wanted,
    )


def at_position(formula: Formula, column: Grid, position: Node) -> Node:
    return picked(formula, column, _counting(formula, position, column.height))


def _matching(formula: Formula, call: Call) -> tuple[Selector, int]:
    way = formula.cells.setting(formula.one(call.args[2]), "вид поиска") if call.args[2:] else 1
    line, sign = formula.grid(call.args[1]), "<=" if way > 0 else ">=" if way else "="
    return _searching(formula, line, formula.one(call.args[0]), sign), line.height * line.width


def _side(formula: Formula, tree: Node, size: int) -> Selector | int:
    """What an argument picks: a number is the same in every variant, and 0 is all."""
    if isinstance(tree, Call) and tree.function == "MATCH" and len(tree.args) in (2, 3):
        selector, length = _matching(formula, tree)
        if length <= size:
            return selector
    position = formula.one(tree)
    number = formula.cells.settled(position)
    if not isinstance(number, float):
        return _counting(formula, position, size)
    if not 0 <= number < size + 1:
        raise UnsupportedError(f"в диапазоне нет строки или столбца с номером {number:g}")
    formula.cells.work.spend(size // 10)
    offer(formula, position, "=", [place + 1.0 for place in range(size)])
    return int(number)


def _read(formula: Formula, grid: Grid, row: Selector | int, column: Selector | int) -> Value:
    if isinstance(row, int) and row:
        grid = grid.row(row - 1)
    if isinstance(column, int) and column:
        grid = grid.column(column - 1)
    rows, columns = (ONLY if isinstance(side, int) else side for side in (row, column))
    if rows is ONLY and columns is ONLY:
        return grid
    if columns is ONLY and grid.width > 1:
        return Grid(1, grid.width, lambda _, n: picked(formula, grid.column(n), rows))
    if rows is ONLY and grid.height > 1:
        return Grid(grid.height, 1, lambda n, _: picked(formula, grid.row(n), ONLY, columns))
    return picked(formula, grid, rows, columns)


def _along(formula: Formula, line: Grid, selector: Selector | int) -> Value:
    return _read(formula, line, *((0, selector) if line.height == 1 else (selector, 0)))


def match(formula: Formula, call: Call) -> Node:
    selector, size = _matching(formula, call)
    return picked(formula, Grid(size, 1, lambda n, _: Constant(n + 1.0)), selector)


def index(formula: Formula, call: Call) -> Value:
    grid = formula.grid(call.args[0])
    if not call.args[2:] and grid.height == 1:
        return _along(formula, grid, _side(formula, call.args[1], grid.width))
    column = _side(formula, call.args[2], grid.width) if call.args[2:] else 0
    return _read(formula, grid, _side(formula, call.args[1], grid.height), column)


def by_first_line(formula: Formula, call: Call) -> Value:
    grid, is_vertical = formula.grid(call.args[1]), call.function == "VLOOKUP"
    is_near = not call.args[3:] or formula.cells.setting(formula.one(call.args[3]), "вид поиска")
    line = grid.column(0) if is_vertical else grid.row(0)
    found = _searching(formula, line, formula.one(call.args[0]), "<=" if is_near else "=")
    other = _side(formula, call.args[2], grid.width if is_vertical else grid.height)
    if other == 0:
        return FAILURE
    return _read(formula, grid, *((found, other) if is_vertical else (other, found)))


def _paired(formula: Formula, keys: Grid, values: Grid, selector: Selector) -> Value:
    if (
        min(values.height, values.width) > 1
        or len({g.height * g.width for g in (keys, values)}) > 1
    ):
        raise UnsupportedError("ключи и значения должны быть строкой или столбцом одной длины")
    return _along(formula, values, selector)


def lookup(formula: Formula, call: Call) -> Value:
    keys, values = formula.grid(call.args[1]), formula.grid(call.args[-1])
    if not call.args[2:]:
        is_wide = keys.width > keys.height
        values = keys.row(keys.height - 1) if is_wide else keys.column(keys.width - 1)
        keys = keys.row(0) if is_wide else keys.column(0)
    return _paired(
        formula, keys, values, _searching(formula, keys, formula.one(call.args[0]), "<=")
    )


def xlookup(formula: Formula, call: Call) -> Value:
    wanted, keys, values, fallback, way = (*call.args, OMITTED, OMITTED)[:5]
    sign = {0.0: "=", -1.0: "<=", 1.0: ">="}.get(formula.cells.setting(formula.one(way), "поиск"))
    if sign is None:
        raise UnsupportedError("поиск по шаблону не поддерживается")
    line = formula.grid(keys)
    selector = _searching(formula, line, formula.one(wanted), sign, in_order=False)
    found = formula.single(_paired(formula, line, formula.grid(values), selector))
    return found if fallback is OMITTED else Call("IFERROR", (found, formula.one(fallback)))
