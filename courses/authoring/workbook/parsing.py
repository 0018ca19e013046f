"""A cell's formula as a tree, by Excel's precedence: `-x^2` is (−x)², and `2^3^2` is 64.

A name in this tree is a reference as the book writes it.
"""

import re

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError
from openpyxl.formula.translate import Translator, TranslatorError

from courses.authoring.workbook.book import Address, Cell, UnsupportedError
from tasks.authoring.formulas.tree import COMPARISONS, PRODUCTS, SUMS, Call, Constant, Name, Node

OMITTED = Constant(0.0)
"""An argument left empty."""

_RANKS = {
    sign: rank
    for rank, signs in enumerate((COMPARISONS, ("&",), SUMS, PRODUCTS, ("^",)))
    for sign in signs
}
_PREFIX = re.compile(r"^(?:_XL[A-Z]+\.|COM\.MICROSOFT\.)+")
_UNREADABLE = "формулу не удалось разобрать. Запишите её проще"
_LONGEST = 8192


def formula_in(cell: Cell, address: Address) -> str:
    """A shared formula is moved to its own cell."""
    if cell.origin and not cell.is_array:
        return moved(cell.formula, cell.origin, address)
    return cell.formula


def moved(formula: str, origin: str, address: Address) -> str:
    try:
        return str(Translator(f"={formula}", origin).translate_formula(address.local))[1:]
    except (TokenizerError, TranslatorError, IndexError, ValueError):
        raise UnsupportedError(_UNREADABLE) from None


def parse(formula: str) -> Node:
    if len(formula) > _LONGEST:
        raise UnsupportedError(_UNREADABLE)
    try:
        parser = _Parser(Tokenizer(f"={formula}").items)
        tree = parser.expression()
    except (TokenizerError, IndexError, ValueError):
        raise UnsupportedError(_UNREADABLE) from None
    if parser.tokens:
        raise UnsupportedError(_UNREADABLE)
    return tree


class _Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = [token for token in reversed(tokens) if token.type != Token.WSPACE]

    def _next_is(self, kind: str) -> bool:
        return bool(self.tokens) and self.tokens[-1].type == kind

    def _is_closing(self) -> bool:
        return self.tokens[-1].subtype == Token.CLOSE

    def expression(self, least: int = 0) -> Node:
        left = self._signed()
        while self._next_is(Token.OP_IN) and _RANKS.get(self.tokens[-1].value, -1) >= least:
            sign = self.tokens.pop().value
            left = Call(sign, (left, self.expression(_RANKS[sign] + 1)))
        return left

    def _signed(self) -> Node:
        if self._next_is(Token.OP_PRE):
            sign, operand = self.tokens.pop().value, self._signed()
            return operand if sign == "+" else Call("neg", (operand,))
        operand = self._atom(self.tokens.pop())
        while self._next_is(Token.OP_POST):
            self.tokens.pop()
            operand = Call("/", (operand, Constant(100.0)))
        return operand

    def _atom(self, token: Token) -> Node:
        if token.type == Token.OPERAND:
            return _operand(token)
        if token.subtype != Token.OPEN:
            raise UnsupportedError(_UNREADABLE)
        if token.type == Token.PAREN:
            inner = self.expression()
            if self.tokens.pop().value != ")":
                raise UnsupportedError(_UNREADABLE)
            return inner
        rows = self._arguments()
        if token.type == Token.ARRAY:
            return Call("{}", tuple(Call("{}", tuple(row)) for row in rows))
        return Call(_PREFIX.sub("", token.value[:-1].upper()), tuple(rows[0]))

    def _arguments(self) -> list[list[Node]]:
        rows: list[list[Node]] = [[]]
        if self._is_closing():
            self.tokens.pop()
            return rows
        while True:
            is_empty = self._next_is(Token.SEP) or self._is_closing()
            rows[-1].append(OMITTED if is_empty else self.expression())
            token = self.tokens.pop()
            if token.subtype == Token.CLOSE:
                return rows
            if token.type != Token.SEP:
                raise UnsupportedError(_UNREADABLE)
            if token.subtype == Token.ROW:
                rows.append([])


def _operand(token: Token) -> Node:
    text = token.value
    if token.subtype == Token.TEXT:
        return Constant(text[1:-1].replace('""', '"'))
    if text.upper() in ("TRUE", "FALSE"):
        return Constant(text.upper() == "TRUE")
    # The tokenizer takes names such as `inf` for numbers.
    if token.subtype == Token.NUMBER and not text[0].isalpha():
        return Constant(float(text))
    return Name(text)
