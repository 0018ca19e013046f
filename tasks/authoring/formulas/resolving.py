"""Looking up a tree's names and checking its types.

The tree that results has fewer functions, and spells out what Excel converts in silence.
"""

from collections.abc import Iterable

from tasks.authoring.formulas.context import CHOOSERS, Context, Kind
from tasks.authoring.formulas.forks import sign_of
from tasks.authoring.formulas.names import canonical, loosely, other_alphabet, outline
from tasks.authoring.formulas.tree import (
    COMPARISONS,
    PRODUCTS,
    SUMS,
    Call,
    Constant,
    FormulaError,
    Name,
    Node,
    chained,
    refuse_if_too_tall,
    unchained,
)
from tasks.authoring.formulas.vocabulary import BY_NAME, LOOKUPS, NEAREST, function_called
from tasks.authoring.reading import number_in
from tasks.engine.sheet import OPPOSITE

_PI_SPELLINGS = ("π", "pi", "пи")


def _alike(name: str, known: Iterable[str]) -> str:
    """Advice, if one of the known names was probably meant."""
    wanted = loosely(name)
    close = [each for each in known if loosely(each) == wanted]
    if twin := next((each for each in close if outline(each) == outline(name)), None):
        return f"Оно похоже на «{twin}», но {other_alphabet(name, twin)}"
    return f"Может быть, «{close[0]}»?" if close else ""


def negation(condition: Node) -> Node:
    if (sign := sign_of(condition)) and isinstance(condition, Call):
        return Call(OPPOSITE[sign], condition.args, condition.position)
    return Call("NOT", (condition,), condition.position)


def logical_if(condition: Node, yes: Node, no: Node) -> Node:
    """ЕСЛИ between two conditions. Where one of them is a constant, it is an И or an ИЛИ."""
    match yes, no:
        case Constant(True), Constant(False):
            return condition
        case Constant(False), Constant(True):
            return negation(condition)
        case Constant(value), _:
            first = condition if value else negation(condition)
            return Call("OR" if value else "AND", (first, no), condition.position)
        case _, Constant(value):
            first = negation(condition) if value else condition
            return Call("OR" if value else "AND", (first, yes), condition.position)
    return Call("IF", (condition, yes, no), condition.position)


class Resolver:
    def __init__(self, context: Context, own_name: str = "") -> None:
        self._context, self._own_name = context, canonical(own_name)
        self.waits_for = ""
        """A name or a table with a fault of its own, which leaves the types unknown."""

    def resolved(self, tree: Node, kind: Kind | None = None) -> Node | None:
        """None when it `waits_for` something. Raises `FormulaError`."""
        self._check_names(tree)
        if self.waits_for:
            return None
        convert = {"number": self._number, "logic": self._logic}.get(kind or "", self._any)
        resolved = convert(tree)
        refuse_if_too_tall(resolved)
        return resolved

    def _check_names(self, tree: Node) -> None:
        stack = [tree]
        while stack:
            node = stack.pop()
            if isinstance(node, Name):
                self._check_name(node)
            elif isinstance(node, Call):
                is_lookup = node.function in LOOKUPS
                if is_lookup:
                    self._check_table(node.args[0])
                stack += reversed(node.args[is_lookup:])

    def _check_name(self, node: Name) -> None:
        context, name = self._context, canonical(node.name)
        if name in context.names:
            if context.names[name].kind is None:
                self.waits_for = self.waits_for or node.name
            return
        if name == self._own_name:
            message = f"формула для «{name}» не может ссылаться сама на себя"
        elif name in context.everywhere:
            message = f"«{name}» определяется ниже. Формула использует только то, что стоит выше"
        elif name in context.tables:
            message = f"«{name}» — таблица. Значение из неё берут так: ТАБЛИЦА({name}; строка)"
        elif name.lower() in _PI_SPELLINGS:
            return
        else:
            function = function_called(name)
            advice = _alike(name, context.names) or (
                f"Функцию записывают со скобками: {function.usage}"
                if function
                else "Добавьте такую величину или шаг выше. Если это текст, возьмите его в кавычки"
            )
            message = f"имя «{name[:60]}» не определено. {advice}"
        raise FormulaError(message, node.position)

    def _check_table(self, node: Node) -> None:
        tables = self._context.tables
        if not isinstance(node, Name):
            raise FormulaError("первым аргументом должно быть имя таблицы", node.position)
        if canonical(node.name) not in tables:
            advice = _alike(node.name, tables) or "Добавьте её или укажите нормы (edition)"
            raise FormulaError(f"таблицы «{node.name[:60]}» нет. {advice}", node.position)
        if tables[canonical(node.name)] is None:
            self.waits_for = self.waits_for or node.name

    def _as(self, kind: Kind, node: Node) -> Node:
        found, at = self._context.kind(node), node.position
        if found == kind:
            return node
        if (found, kind) == ("number", "logic"):
            return Call("<>", (node, Constant(0.0, at)), at)
        if (found, kind) != ("logic", "number"):
            wanted = "число" if kind == "number" else "условие, например a <= b"
            raise FormulaError(f"здесь получается текст, а нужно {wanted}", at)
        if isinstance(node, Constant):
            return Constant(float(node.value), at)
        return Call("IF", (node, Constant(1.0, at), Constant(0.0, at)), at)

    def _number(self, node: Node) -> Node:
        return self._as("number", self._any(node))

    def _logic(self, node: Node) -> Node:
        return self._as("logic", self._any(node))

    def _any(self, node: Node) -> Node:
        if isinstance(node, Constant):
            return node
        if isinstance(node, Name):
            declared = self._context.names.get(canonical(node.name))
            at = node.position
            return Name(declared.quantity.key, at) if declared else Call("PI", (), at)
        if node.function in SUMS + PRODUCTS:
            first, links = unchained(node)
            return chained(
                self._number(first), [(sign, self._number(each), at) for sign, each, at in links]
            )
        if node.function in COMPARISONS:
            return self._comparison(node)
        if node.function in CHOOSERS:
            return self._chooser(node)
        return self._lookup(node) if node.function in LOOKUPS else self._function(node)

    def _function(self, node: Call) -> Node:
        function, at = node.function, node.position
        if function in NEAREST:
            name = BY_NAME[function].russian
            raise FormulaError(f"{name} пишут только так: ТАБЛИЦА(таблица; {name}(число))", at)
        if function in ("AND", "OR", "NOT"):
            return Call(function, tuple(map(self._logic, node.args)), at)
        args = tuple(map(self._number, node.args))
        match function:
            case "DIAMETER" | "BARCOUNT":
                if not (isinstance(args[0], Name) and self._context.declared(args[0]).is_bars):
                    raise FormulaError("в скобках нужно имя шага, где выбирают стержни", at)
            case "SUM" | "PRODUCT" | "AVERAGE":
                sign = "*" if function == "PRODUCT" else "+"
                total = chained(args[0], [(sign, each, at) for each in args[1:]])
                count = Constant(float(len(args)), at)
                return Call("/", (total, count), at) if function == "AVERAGE" else total
            case "MIN" | "MAX" if len(args) == 1:
                return args[0]
            case "LOG" if len(args) == 1:
                function = "LOG10"
            case "POWER":
                function = "^"
        return Call(function, args, at)

    def _comparison(self, node: Call) -> Node:
        left, right = map(self._any, node.args)
        kinds = self._context.kind(left), self._context.kind(right)
        if kinds == ("logic", "logic") and isinstance(right, Constant) and node.function == "=":
            return left if right.value else negation(left)
        if kinds != ("text", "text"):
            left, right = self._compared_number(left), self._compared_number(right)
        return Call(node.function, (left, right), node.position)

    def _compared_number(self, side: Node) -> Node:
        if self._context.kind(side) != "text":
            return self._as("number", side)
        # A list of values such as "1" and "2" is read as numbers, so the same goes here.
        number = number_in(str(side.value)) if isinstance(side, Constant) else None
        if number is None:
            message = "текст сравнивается с числом. Сравнивать можно два числа или два текста"
            raise FormulaError(message, side.position)
        return Constant(number, side.position)

    def _chooser(self, node: Call) -> Node:
        context, at = self._context, node.position
        condition = [self._logic(node.args[0])] if node.function == "IF" else []
        options = [self._any(each) for each in node.args[len(condition) :]]
        if len(options) == 1:
            options.append(Constant("" if context.kind(options[0]) == "text" else False, at))
        kinds = {context.kind(each) for each in options}
        if kinds == {"logic"} and condition:
            return logical_if(condition[0], *options)
        if kinds == {"logic", "text"}:
            raise FormulaError("в одной ветви получается текст, а в другой — условие", at)
        if len(kinds) > 1:
            options = list(map(self._optional, options))
        return Call(node.function, (*condition, *options), at)

    def _optional(self, node: Node) -> Node:
        kind = self._context.kind(node)
        if kind == "text":
            return Call("SKIP", (), node.position)
        return node if kind == "optional" else self._as("number", node)

    def _lookup(self, node: Call) -> Node:
        name, *keys = node.args
        table = self._context.table(node)
        if len(keys) != len(table.axes):
            wanted = "и строку, и графу" if table.axes[1:] else "только строку: граф в ней нет"
            raise FormulaError(f"для таблицы «{table.table.name}» укажите {wanted}", node.position)
        resolved = Call(node.function, (name, *map(self._key, keys)), node.position)
        if node.function == "INTERPOLATE" and self._context.kind(resolved) == "text":
            raise FormulaError("интерполировать можно числа, а в таблице текст", node.position)
        return resolved

    def _key(self, node: Node) -> Node:
        if isinstance(node, Call) and node.function in NEAREST:
            return Call(node.function, (self._number(node.args[0]),), node.position)
        key = self._any(node)
        return key if self._context.kind(key) == "text" else self._as("number", key)
