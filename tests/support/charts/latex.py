"""Reads the LaTeX of a box or a condition into Python. It knows nothing of how it was written."""

import math
import re
from functools import cache

_DECORATION = re.compile(r"\\left|\\right|\\ | ")
_NUMBER = re.compile(r"\d+(\{,\}\d+)?")
_LIMIT = re.compile(r",?\\quad\\text\{(?:но|и)?не(менее|более)\}")
_RELATIONS = {r"\le": "<=", r"\ge": ">=", r"\ne": "!=", "<": "<", ">": ">", "=": "=="}
_FUNCTIONS = {r"\min": "min", r"\max": "max", r"\text{не}": "negate"}
_CONSTANTS = {r"\pi": math.pi, r"\text{кН·м}": 1e6}
_FACTOR = re.compile(r"\(|\\sqrt|\\lceil|\\text\{кН·м\}")


@cache
def bare(latex):
    return re.sub(r"_\{(\w)\}", r"_\1", _DECORATION.sub("", latex))


def _holds(left, sign, right):
    """By hand, 0,1 + 0,2 is 0,3."""
    if math.isclose(left, right, rel_tol=1e-11):
        return sign in ("<=", ">=", "==")
    return {"<": left < right, ">": left > right, "!": True, "=": False}[sign[0]]


_NAMES = {
    "holds": _holds,
    "sqrt": math.sqrt,
    "ceil": lambda value: math.ceil(value - 1e-9),
    "negate": lambda value: not value,
}


class _Reader:
    def __init__(self, latex, symbols):
        self.rest = bare(latex)
        self.symbols = sorted(symbols, key=len, reverse=True)

    def take(self, *signs):
        sign = next((each for each in signs if self.rest.startswith(each)), "")
        self.rest = self.rest.removeprefix(sign)
        return sign

    def closed(self, inner, sign):
        assert self.take(sign), f"{sign} is expected at {self.rest}"
        return inner

    def logic(self):
        text = self.comparison()
        while word := self.take(r";\quad", r"\text{и}", r"\text{или}"):
            text += f" {'or' if 'или' in word else 'and'} {self.comparison()}"
        return text

    def comparison(self):
        left = self.limited()
        sign = self.take(*_RELATIONS)
        return f"holds({left}, '{_RELATIONS[sign]}', {self.limited()})" if sign else left

    def limited(self):
        text = self.sum()
        while limit := _LIMIT.match(self.rest):
            self.take(limit[0])
            text = f"{'max' if limit[1] == 'менее' else 'min'}({text}, {self.sum()})"
        return text

    def sum(self):
        text = self.take("-") + self.product()
        while sign := self.take("+", "-"):
            text += sign + self.product()
        return f"({text})"

    def product(self):
        text = self.power()
        while (sign := self.take(r"\,", r"\cdot", "/")) or _FACTOR.match(self.rest):
            text += ("/" if sign == "/" else "*") + self.power()
        return text

    def power(self):
        base = self.atom()
        return f"{base}**{self.atom()}" if self.take("^") else base

    def arguments(self):
        found = [self.logic()]
        while self.take(";"):
            found.append(self.logic())
        return self.closed(", ".join(found), ")")

    def atom(self):
        for symbol in filter(self.rest.startswith, self.symbols):
            if not re.match("['_]", self.rest.removeprefix(symbol)):
                return f"known[{self.take(symbol)!r}]"
        if number := _NUMBER.match(self.rest):
            return repr(float(self.take(number[0]).replace("{,}", ".")))
        if name := self.take(*_CONSTANTS):
            return repr(_CONSTANTS[name])
        if name := self.take(*(f"{each}(" for each in _FUNCTIONS)):
            return f"{_FUNCTIONS[name[:-1]]}({self.arguments()})"
        if words := re.match(r"\\text\{«(.*?)»\}", self.rest):
            self.take(words[0])
            return repr(words[1])
        if table := re.match(r"\\text\{(.*?)\}\(", self.rest):
            self.take(table[0])
            return f"table({table[1]!r}, {self.arguments()})"
        if self.take(r"\frac"):
            return f"({self.atom()}/{self.atom()})"
        for opening, function, closing in (
            ("(", "", ")"), ("{", "", "}"), ("|", "abs", "|"),
            (r"\sqrt{", "sqrt", "}"), (r"\lceil", "ceil", r"\rceil"),
        ):  # fmt: skip
            if self.take(opening):
                return f"{function}({self.closed(self.logic(), closing)})"
        raise AssertionError(f"nothing on the sheet or the chart explains {self.rest}")


@cache
def _compiled(latex, symbols):
    reader = _Reader(latex, symbols)
    text = reader.logic()
    assert not reader.rest, f"{latex} cannot be read at {reader.rest}"
    return compile(text, latex, "eval")


def evaluate(latex, symbols, known, table=None):
    """`symbols` are all that the exercise has, and `known` those found so far, by `bare` symbol."""
    try:
        return eval(_compiled(latex, symbols), {**_NAMES, "known": known, "table": table})
    except KeyError as error:
        raise AssertionError(f"{latex} needs {error}, which is not found yet") from None
