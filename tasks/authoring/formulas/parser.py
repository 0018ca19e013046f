"""From a formula's text to its tree. As in Excel, except that `-x^2` is −(x²)."""

from difflib import get_close_matches

from tasks.authoring.formulas.tokens import SEPARATE_WITH_SEMICOLON, Token, tokens
from tasks.authoring.formulas.tree import (
    COMPARISONS,
    PRODUCTS,
    SUMS,
    Call,
    Constant,
    FormulaError,
    Name,
    Node,
    refuse_if_too_tall,
)
from tasks.authoring.formulas.vocabulary import FORMULA_FUNCTIONS, function_called

MAX_FORMULA = 1000
MAX_NESTING = 40

_WORKBOOK_LOOKUPS = ("ВПР", "ГПР", "ИНДЕКС", "ПОИСКПОЗ", "VLOOKUP", "HLOOKUP", "INDEX", "MATCH")
_OPERANDS = ("number", "word", "text", "(", "√")


def truth_called(word: str) -> bool | None:
    function = function_called(word)
    return {"TRUE": True, "FALSE": False}.get(function.name) if function else None


def _no_such_function(word: str) -> str:
    if word.upper() in _WORKBOOK_LOOKUPS:
        return f"вместо {word} здесь пишут ТАБЛИЦА(таблица; строка)"
    spellings = [name for each in FORMULA_FUNCTIONS for name in (each.russian, each.name)]
    if len(word) > 2 and (close := get_close_matches(word[:20].upper(), spellings, 1, 0.7)):
        return f"функции «{word}» нет. Может быть, {close[0]}?"
    return f"функции «{word}» нет. Если это величина, поставьте перед скобкой знак умножения *"


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._tokens = text, list(tokens(text))[::-1]
        self._next = self._tokens.pop()
        self._depth = 0

    def _take(self) -> Token:
        token = self._next
        if self._tokens:
            self._next = self._tokens.pop()
        return token

    def formula(self) -> Node:
        if self._next.kind == "=":
            self._take()
        if self._next.kind == "end":
            raise FormulaError("поле не заполнено", 0)
        tree = self._comparison()
        if self._next.kind != "end":
            raise self._unexpected()
        return tree

    def _unexpected(self) -> FormulaError:
        token = self._next
        message = {
            ")": "лишняя закрывающая скобка",
            ";": "точка с запятой нужна только между аргументами функции",
        }.get(token.kind, f"знак «{token.text}» здесь лишний")
        if token.kind in _OPERANDS:
            message = (
                f"перед «{token.text}» пропущен знак действия. Умножение пишут знаком *, "
                "а числа — без пробелов и единиц измерения"
            )
        return FormulaError(message, token.position)

    def _comparison(self) -> Node:
        left = self._sum()
        if self._next.kind not in COMPARISONS:
            return left
        sign = self._take()
        tree = Call(sign.kind, (left, self._sum()), sign.position)
        if self._next.kind in COMPARISONS:
            message = "два сравнения подряд записывают так: И(a < b; b < c)"
            raise FormulaError(message, self._next.position)
        return tree

    def _sum(self) -> Node:
        tree = self._product()
        while self._next.kind in SUMS:
            sign = self._take()
            tree = Call(sign.kind, (tree, self._product()), sign.position)
        return tree

    def _minus(self) -> Token | None:
        """Takes the signs before an operand, and gives one if they come to a minus."""
        minus = None
        while self._next.kind in SUMS:
            sign = self._take()
            if sign.kind == "-":
                minus = None if minus else sign
        return minus

    def _product(self) -> Node:
        minus, tree = self._minus(), self._power()
        while self._next.kind in PRODUCTS:
            sign = self._take()
            tree = Call(sign.kind, (tree, _signed(self._minus(), self._power())), sign.position)
        return _signed(minus, tree)

    def _power(self) -> Node:
        tree = self._operand()
        while self._next.kind == "^":
            sign = self._take()
            tree = Call("^", (tree, _signed(self._minus(), self._operand())), sign.position)
        return tree

    def _operand(self) -> Node:
        root = self._take() if self._next.kind == "√" else None
        tree = self._atom()
        while self._next.kind in ("%", "superscript"):
            sign = self._take()
            at = sign.position
            if sign.kind == "%":
                tree = Call("/", (tree, Constant(100.0, at)), at)
            else:
                tree = Call("^", (tree, Constant(sign.number, at)), at)
        return Call("SQRT", (tree,), root.position) if root else tree

    def _atom(self) -> Node:
        token = self._take()
        match token.kind:
            case "number":
                return Constant(token.number, token.position)
            case "text":
                return Constant(token.text[1:-1].replace('""', '"'), token.position)
            case "word" if self._next.kind == "(":
                return self._call(token)
            case "word" if (truth := truth_called(token.text)) is not None:
                return Constant(truth, token.position)
            case "word":
                return Name(token.text, token.position)
            case "(":
                self._open(token)
                tree = self._comparison()
                self._close(token)
                return tree
            case "end":
                raise FormulaError("формула обрывается. Допишите число или имя", token.position)
        raise FormulaError(f"перед «{token.text}» пропущено число или имя", token.position)

    def _open(self, bracket: Token) -> None:
        self._depth += 1
        if self._depth > MAX_NESTING:
            message = f"больше {MAX_NESTING} уровней вложенности скобок. Разбейте формулу на шаги"
            raise FormulaError(message, bracket.position)

    def _close(self, bracket: Token) -> Token:
        if self._next.kind == "end":
            raise FormulaError("скобка не закрыта", bracket.position)
        if self._next.kind != ")":
            raise self._unexpected()
        self._depth -= 1
        return self._take()

    def _call(self, word: Token) -> Node:
        function = function_called(word.text)
        if function is None:
            raise FormulaError(_no_such_function(word.text), word.position)
        bracket = self._take()
        self._open(bracket)
        args = [] if self._next.kind == ")" else [self._comparison()]
        while self._next.kind == ";":
            self._take()
            args.append(self._comparison())
        inside = self._text[bracket.position : self._close(bracket).position]
        # MAX(2*x,5) would be read in silence as the greatest of one number.
        is_lone = function.name in ("MIN", "MAX") or not function.takes(1)
        if len(args) == 1 and is_lone and "," in inside and ";" not in inside:
            raise FormulaError(SEPARATE_WITH_SEMICOLON, bracket.position + inside.index(","))
        if not function.takes(len(args)):
            message = f"у функции не то число аргументов. Её записывают так: {function.usage}"
            raise FormulaError(message, word.position)
        if (truth := truth_called(word.text)) is not None:
            return Constant(truth, word.position)
        return Call(function.name, tuple(args), word.position)


def _signed(minus: Token | None, tree: Node) -> Node:
    return Call("neg", (tree,), minus.position) if minus else tree


def parse_formula(text: str) -> Node:
    """Raises `FormulaError`. The names in it are not looked up."""
    if len(text) > MAX_FORMULA:
        message = f"формула длиннее {MAX_FORMULA} знаков. Разбейте её на шаги"
        raise FormulaError(message, MAX_FORMULA)
    tree = _Parser(text).formula()
    refuse_if_too_tall(tree)
    return tree
