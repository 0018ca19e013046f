"""A student who knows the formula and works a fresh question from its text, to three digits.

Nothing comes from the core: the values and units are read from the question, and the formula, in
symbols, from its explanation.
"""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping

Rounding = Callable[[float], float]

_NEWTONS_AND_MM = {
    "": 1, "шт": 1, "шт.": 1, "°C": 1, "%": 1e-2, "‰": 1e-3, "мм": 1, "см": 10, "м": 1e3, "мм²": 1,
    "см²": 1e2, "мм³": 1, "см³": 1e3, "м³": 1e9, "мм⁴": 1, "см⁴": 1e4, "1/мм": 1, "МПа": 1,
    "кН": 1e3, "кН·м": 1e6, "кН/м": 1, "Н·мм²": 1, "кН·м²": 1e9, "кг": 1, "кг/м": 1e-3,
    "Н": 1,
}  # fmt: skip
_KGF_AND_CM = {
    "": 1, "°C": 1, "%": 1e-2, "мм": 0.1, "см": 1, "м": 100, "см²": 1, "см³": 1, "см⁴": 1,
    "кгс/см²": 1, "тс": 1e3, "тс·м": 1e5,
}  # fmt: skip
_STATED = re.compile(r"^- \$(.+) = ([^=$]+)\$\xa0?(\S*) —", re.MULTILINE)
_TO_PYTHON = (
    (r"\\ \\%", "*0.01"), (r"\\ \\text\{‰\}", "*0.001"),
    (r"\{,\}", "."), (r"\\left\|", "abs("), (r"\\right\|", ")"), (r"\\left|\\right", ""),
    (r"\\,|\\cdot", "*"), (r";\\ ", ","), (r"\}\{", ")/("), (r"\\pi", repr(math.pi)),
    (r"\\(sqrt|min|max)", r"\1"), (r"\\frac", ""), (r"\^", "**"), (r"\{", "("), (r"\}", ")"),
    (r"\\le", "<="), (r"\\ge", ">="),
)  # fmt: skip
_OPERATORS: dict[type[ast.AST], Callable[..., float]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Pow: math.pow,
    ast.Div: operator.truediv, ast.LtE: operator.le, ast.Lt: operator.lt, ast.GtE: operator.ge,
    ast.Gt: operator.gt,
}  # fmt: skip
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt, "min": min, "max": max, "abs": abs,
}  # fmt: skip


def three_digits(value: float) -> float:
    return float(f"{value:.3g}")


def _python(latex: str) -> ast.expr:
    for pattern, replacement in _TO_PYTHON:
        latex = re.sub(pattern, replacement, latex)
    return ast.parse(latex.strip(), mode="eval").body


def _value(node: ast.expr, names: Mapping[str, float], rounded: Rounding) -> float:
    def of(part: ast.expr) -> float:
        return _value(part, names, rounded)

    match node:
        case ast.Constant(value=int() | float() as number):
            return rounded(number)
        case ast.Name(id=name):
            return rounded(names[name])
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -of(operand)
        case ast.BinOp(left, sign, right) | ast.Compare(left, [sign], [right]):
            return rounded(_OPERATORS[type(sign)](of(left), of(right)))
        case ast.Call(ast.Name(id=name), arguments):
            return rounded(_FUNCTIONS[name](*map(of, arguments)))
    raise ValueError(ast.dump(node))


def stated_values(text: str) -> list[tuple[str, float, str]]:
    """Each value's symbol, number and unit."""
    found = _STATED.findall(text)
    return [(symbol, _value(_python(number), {}, float), unit) for symbol, number, unit in found]


def work_out(
    text: str,
    explanation: str,
    unit: str,
    rounded: Rounding = three_digits,
    *,
    converts: bool = True,
) -> float:
    """The answer in `unit`; for a branch, 1 for yes and 0 for no.

    An exercise file's formula holds its own factors, so nobody `converts` its units.
    """
    stated = stated_values(text)
    labels = "".join(label for *_, label in stated) + unit
    sizes = _KGF_AND_CM if re.search("кгс|тс", labels) else _NEWTONS_AND_MM
    if not converts:
        sizes = dict.fromkeys([unit, *(label for *_, label in stated)], 1)
    line = explanation.split("$")[1]
    formula = line.split(" = ")[1] if " = " in line else line
    names = {symbol: f"value{place}" for place, (symbol, *_) in enumerate(stated)}
    # Commands are matched too, so that the letters inside them are left alone.
    symbols = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    formula = re.sub(rf"{symbols}|\\[a-zA-Z]+", lambda each: names.get(each[0], each[0]), formula)
    values = {names[symbol]: number * sizes[label] for symbol, number, label in stated}
    return _value(_python(formula), values, rounded) / sizes[unit]
