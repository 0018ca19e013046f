"""A tree as an `Expr`, which the engine writes out as mathematics."""

from collections.abc import Mapping, Sequence

from tasks.authoring.formulas.names import canonical, symbol_of
from tasks.authoring.formulas.tree import (
    LONG_CHAIN,
    PRODUCTS,
    SUMS,
    Call,
    Constant,
    Name,
    Node,
    unchained,
)
from tasks.authoring.formulas.vocabulary import LOOKUPS, NEAREST
from tasks.engine.expr import PI, Expr, named
from tasks.engine.notation import text_latex
from tasks.engine.quantity import Quantity
from tasks.engine.render import LATEX_SYMBOLS, SIGNS

_LARGEST_POWER = 100


def constant_of(node: Node) -> Expr | None:
    """A number with its sign, or a power of ten, which reads as one number."""
    match node:
        case Constant(value=int() | float() as value) if not isinstance(value, bool):
            return Expr(value, "number")
        case Call("neg", (Constant() as size,)) if (number := constant_of(size)) is not None:
            return Expr(0.0 - float(number), "number")
        case Call("^", (Constant(value=10), exponent)):
            power = constant_of(exponent)
            if power is not None and power.is_integer() and abs(float(power)) <= _LARGEST_POWER:
                return Expr(float(f"1e{int(power)}"), "ten")
    return None


def flat_chain(value: float, first: float, rest: Sequence[tuple[str, float]]) -> Expr:
    def operand(sign: str, each: float) -> float:
        if sign == "-":
            return Expr(-float(each), "neg", (each,))
        return Expr(1 / (float(each) or 1), "inverse", (each,)) if sign == "/" else each

    op = "sum" if rest[0][0] in SUMS else "product"
    return Expr(value, op, (first, *(operand(*link) for link in rest)))


def _symbol(latex: str) -> Expr:
    return named(Quantity("", latex, ""), 0.0)


class Typesetter:
    """The formula in symbols only: every value in it is zero."""

    def __init__(self, symbols: Mapping[str, str]) -> None:
        """By canonical name, the symbols that are not made from the name."""
        self._symbols = symbols

    def latex(self, node: Node) -> str:
        return LATEX_SYMBOLS.write(self.expression(node))

    def _name(self, name: str) -> str:
        # A name with a dot parses, though nothing can be called so.
        return self._symbols.get(canonical(name)) or symbol_of(name.replace(".", "_"))

    def expression(self, node: Node) -> Expr:
        if (number := constant_of(node)) is not None:
            return number
        if isinstance(node, Name):
            return _symbol(self._name(node.name))
        if isinstance(node, Constant):
            words = "да" if node.value else "нет"
            return _symbol(text_latex(f"«{node.value}»" if isinstance(node.value, str) else words))
        if node.function in SUMS + PRODUCTS:
            return self._chain(node)
        if node.function in LOOKUPS:
            return _symbol(self.lookup(node))
        return self._call(node.function, [*map(self.expression, node.args)])

    def _chain(self, node: Call) -> Expr:
        head, links = unchained(node)
        first = self.expression(head)
        rest = [(sign, self.expression(operand)) for sign, operand, _ in links]
        if len(rest) > LONG_CHAIN:
            return flat_chain(0.0, first, rest)
        for sign, operand in rest:
            first = Expr(0.0, sign, (first, operand))
        return first

    def lookup(self, node: Call) -> str:
        table, *keys = node.args
        name = text_latex(table.name if isinstance(table, Name) else "?")
        listed = r";\ ".join(map(self.latex, keys))
        return rf"{name}\left({listed}\right)"

    def _call(self, function: str, args: list[Expr]) -> Expr:
        match function:
            case "PI":
                return _symbol(PI.symbol)
            case "SKIP":
                return _symbol(text_latex("—"))
            case "DIAMETER" | "BARCOUNT":
                letter = "d" if function == "DIAMETER" else "n"
                return _symbol(rf"{letter}\left({LATEX_SYMBOLS.write(args[0])}\right)")
            case "IF":
                otherwise = args[2] if args[2:] else Expr(0.0, "number")
                rest = otherwise.args if otherwise.op == "if" else (otherwise,)
                return Expr(0.0, "if", (*args[:2], *rest))
            case "AVERAGE":
                return Expr(0.0, "/", (Expr(0.0, "sum", tuple(args)), len(args)))
            case "POWER":
                function = "^"
            case "LOG" if len(args) == 1:
                function = "LOG10"
            case _ if function in NEAREST:
                return _symbol(f"{SIGNS[NEAREST[function]][0]} {LATEX_SYMBOLS.write(args[0])}")
        return Expr(0.0, function.lower(), tuple(args))
