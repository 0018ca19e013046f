"""An expression written out: in symbols or with numbers, as LaTeX or as plain text."""

from collections.abc import Sequence
from dataclasses import dataclass

from tasks.engine.expr import Expr
from tasks.engine.limits import Limit, split_limits
from tasks.engine.notation import number_latex, number_text, plain, power_of_ten, superscript
from tasks.engine.shares import SHARES

SIGNS = {
    "<=": (r"\le", "≤"), "<": ("<", "<"), ">=": (r"\ge", "≥"), ">": (">", ">"), "=": ("=", "="),
    "<>": (r"\ne", "≠"),
}  # fmt: skip
"""In LaTeX and in plain text."""

_LIMITED, _LOGIC, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(7)
_LATEX_FUNCTIONS = {"min", "max", "sin", "cos", "arcsin", "arccos", "exp", "ln", "lg"}
_NAMES = {
    "tan": "tg", "asin": "arcsin", "acos": "arccos", "atan": "arctg", "log10": "lg",
    "radians": "рад", "degrees": "град", "mod": "остаток", "int": "целая часть",
    "round": "округлить", "roundup": "округлить вверх", "rounddown": "округлить вниз",
    "ceiling": "вверх до кратного", "ceiling.math": "вверх до кратного", "mround": "до кратного",
    "floor": "вниз до кратного", "floor.math": "вниз до кратного", "not": "не",
}  # fmt: skip
_CONSTANT_DIGITS = 8
_SUBSTITUTED_DIGITS = 4


@dataclass(frozen=True)
class Writer:
    latex: bool
    numbers: bool

    def write(self, value: float) -> str:
        text, rank = self._ranked(value)
        return self._bracketed(text) if rank == _LIMITED else text

    def whole(self, value: float) -> str:
        """All that stands after a step's sign of equality, so its limits need no brackets."""
        return self._ranked(value)[0]

    def limit_phrases(self, bounds: Sequence[tuple[bool, str]], lead: str = "но") -> list[str]:
        """«но не менее a», «и не более b», from whether each is an upper bound, and its text."""
        phrases = []
        for place, (is_upper, bound) in enumerate(bounds, 1):
            link = f"{lead} " if place == 1 else "и " if place == len(bounds) else ""
            words = self._words(link + ("не более" if is_upper else "не менее"))
            comma = "," if place < len(bounds) - 1 else ""
            phrases.append(words + (r"\ " if self.latex else " ") + bound + comma)
        return phrases

    def _limited(self, formula: float, limits: Sequence[Limit]) -> str:
        phrases = self.limit_phrases([(upper, self.write(bound)) for upper, bound in limits])
        return (r"\quad " if self.latex else " ").join([self.write(formula) + ",", *phrases])

    def _at_least(self, rank: int, value: float) -> str:
        text, own_rank = self._ranked(value)
        return text if own_rank >= rank else self._bracketed(text)

    def _words(self, words: str) -> str:
        return rf"\text{{{words}}}" if self.latex else words

    def _bracketed(self, text: str) -> str:
        return rf"\left({text}\right)" if self.latex else f"({text})"

    def _number(self, value: float, digits: int, scale: float = 1.0) -> tuple[str, int]:
        shown = value / scale
        if scale < 1 or not 1e-3 <= abs(shown) < 1e7:
            shown, scale = value, 1.0
        text = number_latex(shown, digits) if self.latex else number_text(shown, digits)
        if scale != 1:
            power = power_of_ten(scale)
            text += rf" \cdot 10^{{{power}}}" if self.latex else f"·10{superscript(power)}"
        if value < 0:
            return text, _SUM
        return text, _PRODUCT if "cdot" in text or "·" in text else _ATOM

    def _ranked(self, value: float) -> tuple[str, int]:
        if not isinstance(value, Expr) or value.op == "number":
            return self._number(float(value), _CONSTANT_DIGITS)
        if value.op in SHARES:
            number, rank = self._number(value / SHARES[value.op].scale, _CONSTANT_DIGITS)
            sign = r"\%" if value.op == "%" else self._words(value.op)
            return (rf"{number}\ {sign}" if self.latex else f"{number} {value.op}"), rank
        if value.op == "ten":
            power = power_of_ten(value)
            return (f"10^{{{power}}}" if self.latex else f"10{superscript(power)}"), _POWER
        if value.quantity is None:
            formula, limits = split_limits(value)
            if limits:
                return self._limited(formula, limits), _LIMITED
            return self._operation(value.op, value.args)
        if self.numbers:
            # A given or a table value is substituted whole; a computed one as it was printed.
            whole = float(f"{value:.6g}") == float(f"{value:.12g}")
            digits = 6 if whole else _SUBSTITUTED_DIGITS
            return self._number(float(value), digits, value.quantity.unit.scale)
        symbol = value.quantity.symbol
        rank = _PRODUCT if "/" in symbol and not symbol.startswith(("(", r"\left")) else _ATOM
        return (symbol if self.latex else plain(symbol)), rank

    def _operation(self, op: str, args: tuple[float, ...]) -> tuple[str, int]:
        first, last = args[0], args[-1]
        minus = "-" if self.latex else "−"
        match op:
            case "+":
                right = self._at_least(_PRODUCT if _is_negative_leaf(last) else _SUM, last)
                return f"{self._at_least(_SUM, first)} + {right}", _SUM
            case "-":
                left, right = self._at_least(_SUM, first), self._at_least(_PRODUCT, last)
                return f"{left} {minus} {right}", _SUM
            case "neg":
                return minus + self._at_least(_PRODUCT, first), _SUM
            case "*":
                return self._product(first, last), _PRODUCT
            case "/" if self.latex:
                return self._fraction(first, last), _PRODUCT
            case "/":
                return f"{self._at_least(_PRODUCT, first)}/{self._at_least(_POWER, last)}", _PRODUCT
            case "^" | "pow":
                return self._power(first, last), _POWER
            case "sqrt":
                inner = self.write(first)
                return (rf"\sqrt{{{inner}}}" if self.latex else f"√({inner})"), _POWER
            case "abs":
                inner = self.write(first)
                return (rf"\left|{inner}\right|" if self.latex else f"|{inner}|"), _ATOM
            case "sum":
                return self._chain(args, " + ", ("neg", f" {minus} "), _PRODUCT), _SUM
            case "product":
                times = r" \cdot " if self.latex else "·"
                return self._chain(args, times, ("inverse", "/"), _POWER), _PRODUCT
            case "and" | "or":
                word = self._words(" и " if op == "and" else " или ")
                return word.join([self._at_least(_COMPARISON, arg) for arg in args]), _LOGIC
            case "if":
                return self._cases(args), _LOGIC
            case "iferror":
                otherwise = self._words(", а если не вычисляется, то ")
                return otherwise.join([self._at_least(_SUM, arg) for arg in args]), _LOGIC
        if op in SIGNS:
            sign = f" {SIGNS[op][not self.latex]} "
            return sign.join([self._at_least(_SUM, arg) for arg in args]), _COMPARISON
        return self._function(op, args), _ATOM

    def _function(self, op: str, args: tuple[float, ...]) -> str:
        name = _NAMES.get(op, op)
        if op == "log":
            base = self._at_least(_ATOM, args[1])
            name, args = rf"\log_{{{base}}}" if self.latex else f"log_{base}", args[:1]
        elif self.latex:
            name = f"\\{name}" if name in _LATEX_FUNCTIONS else self._words(name)
        separator = r";\ " if self.latex else "; "
        return name + self._bracketed(separator.join(map(self.write, args)))

    def _chain(
        self, args: tuple[float, ...], sign: str, opposite: tuple[str, str], rank: int
    ) -> str:
        text = self._at_least(rank - 1, args[0])
        for arg in args[1:]:
            if isinstance(arg, Expr) and arg.op == opposite[0]:
                text += opposite[1] + self._at_least(rank, arg.args[0])
            else:
                text += sign + self._at_least(rank, arg)
        return text

    def _cases(self, args: tuple[float, ...]) -> str:
        """Conditions and their values in turn, and last the value for any other case."""
        *pairs, otherwise = [self.write(arg) for arg in args]
        cases = list(zip(pairs[::2], pairs[1::2], strict=True))
        if not self.latex:
            return (
                "".join(f"{value}, если {test}; " for test, value in cases) + f"иначе {otherwise}"
            )
        rows = "".join(rf"{value} & \text{{если }}{test} \\ " for test, value in cases)
        return rf"\begin{{cases}} {rows}{otherwise} & \text{{иначе}} \end{{cases}}"

    def _fraction(self, top: float, bottom: float) -> str:
        """A chain such as a/b·c/d/e, which would be a tower of bars, keeps to one storey."""
        match _operands(top, "/"), _operands(top, "*"):
            case (above, below), _:
                return self._fraction(
                    above, Expr(float(below) * float(bottom), "*", (below, bottom))
                )
            case _, (left, right) if _operands(left, "/"):
                return rf"{self.write(left)} \cdot {self._fraction(right, bottom)}"
        return rf"\frac{{{self.write(top)}}}{{{self.write(bottom)}}}"

    def _product(self, first: float, last: float) -> str:
        left, right = self._at_least(_PRODUCT, first), self._at_least(_PRODUCT, last)
        if not self.latex:
            return f"{left}·{right}"
        needs_dot = self.numbers or right[0].isdigit() or right.startswith(r"\frac")
        # Side by side, two words would read as one.
        needs_dot = needs_dot or r"\mathit" in left + right or right.startswith(r"\text")
        return left + (r" \cdot " if needs_dot else r"\,") + right

    def _power(self, base: float, exponent: float) -> str:
        text = self._at_least(_ATOM, base)
        if self.latex:
            braced = f"{{{text}}}" if "'" in text or "^" in text else text
            return f"{braced}^{{{self.write(exponent)}}}"
        is_constant = not isinstance(exponent, Expr) or exponent.op == "number"
        if is_constant and exponent == int(exponent):
            return text + superscript(int(exponent))
        return f"{text}^{self._at_least(_ATOM, exponent)}"


def _operands(value: float, op: str) -> tuple[float, ...]:
    """Empty unless the value is written as this operation, and not by its name."""
    if isinstance(value, Expr) and value.quantity is None and value.op == op:
        return value.args
    return ()


def _is_negative_leaf(value: float) -> bool:
    return value < 0 and not (isinstance(value, Expr) and value.is_worked)


LATEX_SYMBOLS = Writer(latex=True, numbers=False)
LATEX_NUMBERS = Writer(latex=True, numbers=True)
TEXT_SYMBOLS = Writer(latex=False, numbers=False)
TEXT_NUMBERS = Writer(latex=False, numbers=True)
