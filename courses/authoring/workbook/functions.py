"""Excel's functions, in terms of those that an exercise has."""

from functools import partial

from courses.authoring.workbook import criteria, lookups, totals
from courses.authoring.workbook.book import Cell, UnsupportedError
from courses.authoring.workbook.formula import Formula, Function, JoinedTextError
from courses.authoring.workbook.values import (
    BLANK,
    FAILURE,
    NO,
    YES,
    Grid,
    Value,
    chosen,
    elementwise,
    first_of,
    renamed,
)
from tasks import parse_formula
from tasks.authoring.formulas.tree import Call, Constant, Node
from tasks.authoring.formulas.vocabulary import BY_NAME, LOOKUPS, NEAREST

_NOT_EXCELS = (*LOOKUPS, *NEAREST, "DIAMETER", "BARCOUNT")
_MANY = 255
# By name and the number of arguments, which are x and y.
_SPELLED_OUT = {
    ("SIGN", 1): "IF(x > 0; 1; IF(x < 0; -1; 0))",
    ("TRUNC", 1): "ROUNDDOWN(x; 0)",
    ("TRUNC", 2): "ROUNDDOWN(x; y)",
    ("ROUND", 1): "ROUND(x; 0)",
    ("ROUNDUP", 1): "ROUNDUP(x; 0)",
    ("ROUNDDOWN", 1): "ROUNDDOWN(x; 0)",
    ("QUOTIENT", 2): "ROUNDDOWN(x/y; 0)",
    ("EVEN", 1): "2*ROUNDUP(x/2; 0)",
    ("CEILING.PRECISE", 1): "CEILING.MATH(x)",
    ("CEILING.PRECISE", 2): "CEILING.MATH(x; y)",
    ("FLOOR.PRECISE", 1): "FLOOR.MATH(x)",
    ("FLOOR.PRECISE", 2): "FLOOR.MATH(x; y)",
    ("COT", 1): "COS(x)/SIN(x)",
    ("ACOT", 1): "PI()/2 - ATAN(x)",
    ("SINH", 1): "(EXP(x) - EXP(-x))/2",
    ("COSH", 1): "(EXP(x) + EXP(-x))/2",
    ("TANH", 1): "(EXP(x) - EXP(-x))/(EXP(x) + EXP(-x))",
    ("VALUE", 1): "x",
}


def _arm(formula: Formula, own: Node, other: Node) -> Value:
    """Words in place of a number only skip the step, so it does not matter what they are."""
    try:
        return formula.operand(own)
    except JoinedTextError:
        is_text = isinstance(own, Call) and own.function in ("&", "CONCATENATE")
        if is_text and float in formula.cells.kinds.of(formula.one(other)):
            return Constant("…")
        raise


def _if(formula: Formula, call: Call) -> Value:
    condition, options = formula.operand(call.args[0]), (*call.args[1:], NO)[:2]
    if isinstance(condition, Constant):
        return formula.value(options[not condition.value])
    yes, no = (_arm(formula, *pair) for pair in (options, options[::-1]))
    if no is NO and not isinstance(yes, Grid) and formula.cells.kinds.of(yes) == {str}:
        no = Constant(Cell(False).shown)
    return elementwise(chosen, [condition, yes, no])


def _ifs(formula: Formula, call: Call) -> Node:
    nodes = list(map(formula.one, call.args))
    return first_of(list(zip(nodes[::2], nodes[1::2], strict=False)))


def _switch(formula: Formula, call: Call) -> Node:
    key, *nodes = map(formula.one, call.args)
    pairs = zip(nodes[::2], nodes[1::2], strict=False)
    cases = [(formula.cells.compared("=", key, each), value) for each, value in pairs]
    return first_of(cases, nodes[-1] if len(nodes) % 2 else FAILURE)


def _choose(formula: Formula, call: Call) -> Node:
    position, *options = map(formula.one, call.args)
    return lookups.at_position(formula, Grid(len(options), 1, lambda n, _: options[n]), position)


def _if_error(formula: Formula, call: Call) -> Value:
    return elementwise(lambda *both: Call("IFERROR", both), list(map(formula.operand, call.args)))


def _is(formula: Formula, call: Call) -> Value:
    kinds = formula.cells.kinds

    def test(node: Node) -> Node:
        if call.function == "ISBLANK":
            return YES if node is BLANK else NO
        if call.function == "ISTEXT":
            return kinds.by_arms(node, lambda arm: YES if str in kinds.of(arm) else NO)
        is_sound = kinds.is_sound(node)
        if call.function == "ISNUMBER":
            return chosen(kinds.is_number(node), is_sound, NO)
        return chosen(is_sound, NO, YES)

    return elementwise(test, [formula.operand(call.args[0])])


_OWN: dict[str, tuple[Function, int, int]] = {
    "IF": (_if, 2, 3),
    "IFS": (_ifs, 2, _MANY),
    "SWITCH": (_switch, 3, _MANY),
    "CHOOSE": (_choose, 2, _MANY),
    "TRUE": (lambda formula, call: YES, 0, 0),
    "FALSE": (lambda formula, call: NO, 0, 0),
    "NA": (lambda formula, call: FAILURE, 0, 0),
    "SINGLE": (lambda formula, call: formula.single(formula.value(call.args[0])), 1, 1),
    "CONCATENATE": (lambda formula, call: formula.joined(*map(formula.one, call.args)), 1, _MANY),
    "VLOOKUP": (lookups.by_first_line, 3, 4),
    "HLOOKUP": (lookups.by_first_line, 3, 4),
    "LOOKUP": (lookups.lookup, 2, 3),
    "XLOOKUP": (lookups.xlookup, 3, 5),
    "INDEX": (lookups.index, 2, 3),
    "MATCH": (lookups.match, 2, 3),
    "SUMIF": (criteria.sum_if, 2, 3),
    "SUMPRODUCT": (totals.sum_product, 1, _MANY),
    **dict.fromkeys(("IFERROR", "IFNA"), (_if_error, 2, 2)),
    **dict.fromkeys(("ISNUMBER", "ISTEXT", "ISBLANK", "ISERROR", "ISERR", "ISNA"), (_is, 1, 1)),
    **dict.fromkeys(("SUMIFS", "MINIFS", "MAXIFS"), (criteria.total_if, 3, _MANY)),
    **dict.fromkeys(("AND", "OR"), (totals.joined_conditions, 1, _MANY)),
    **dict.fromkeys(totals.TOTALS, (totals.total, 1, _MANY)),
}


def _of_numbers(formula: Formula, name: str, *nodes: Node) -> Node:
    numbers = tuple(map(formula.number, nodes))
    if spelling := _SPELLED_OUT.get((name, len(nodes))):
        return renamed(parse_formula(spelling), dict(zip("xy", numbers, strict=False)))
    return Call(name, numbers)


def called(formula: Formula, call: Call) -> Value:
    name, count = call.function, len(call.args)
    if name in _OWN:
        function, least, most = _OWN[name]
        if least <= count <= most:
            return function(formula, call)
    elif (name, count) in _SPELLED_OUT or (
        name in BY_NAME and name not in _NOT_EXCELS and BY_NAME[name].takes(count)
    ):
        operands = list(map(formula.operand, call.args))
        return elementwise(partial(_of_numbers, formula, name), operands)
    elif name not in BY_NAME or name in _NOT_EXCELS:
        macros = " Макросы не выполняются." if formula.cells.book.has_macros else ""
        raise UnsupportedError(
            f"функция {name[:60]} не поддерживается.{macros} Запишите формулу без неё или "
            "назначьте эту ячейку исходной величиной"
        )
    raise UnsupportedError(f"функция {name} с таким числом аргументов не поддерживается")
