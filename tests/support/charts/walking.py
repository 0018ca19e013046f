"""Walks the boxes that a page draws, by what is written in them.

Only what no chart can give is taken from the reference: design choices, and ζ from its graph.
"""

import math
import re
from dataclasses import replace
from functools import cache

import tasks
from courses.text.mathml import atoms, split_chain
from tasks.authoring.formulas.names import symbol_of
from tasks.engine.standalone import Standalone
from tests.support.charts.latex import bare, evaluate
from tests.support.charts.tables import number, read_cell

# Decisions with no formula, answered from the task sheet's words or symbols.
_IN_WORDS = {
    "Балка консольная?": lambda s: s.words["схема загружения"].startswith("консоль"),
    "Натяжение механическое?": lambda s: s.words["способ натяжения"] == "механический",
    "Сечение тавровое?": lambda s: s.known["h'_f"] > 0,
    "У сечения есть полка?": lambda s: s.known["h_f"] > 0,
    "Элемент поднимают за петли?": lambda s: "петли" in s.words["положение элемента"],
    "Арматура канатная?": lambda s: s.words["класс напрягаемой арматуры"][0] == "K",
    "Есть стержни, распределённые по сечению?": lambda s: s.known["d_s"] > 0,
    "Есть стержни у растянутой грани?": lambda s: s.known["A_s"] > 0,
    "Есть стержни у сжатой грани?": lambda s: s.known["A'_s"] > 0,
    "Есть растянутая полка?": lambda s: s.known["b_f"] > 0,
    "Сила приложена с эксцентриситетом?": lambda s: s.known["M"] > 0,
    "Трещины допускаются (2-я категория по табл. 1)?": lambda s: (
        s.look_up("Допустимое раскрытие", "условия работы", "«Категория»") == 2
    ),
    "Стержни растянуты?": lambda s: s.words["стержни"] == "растянуты",
    "Элемент сжат?": lambda s: s.words["элемент"].startswith("сжатый"),
    "Стержни стоят по всему контуру?": lambda s: "по контуру" in s.words["элемент"],
}
_RULES_IN_WORDS = {
    "Число выбранных стержней.": lambda s: s.bars.number,
    "Диаметр выбранных стержней.": lambda s: s.bars.diameter,
    "Число в названии класса бетона.": lambda s: number(s.words["класс бетона"][1:]),
}
_ON_THE_REFERENCE_PAGE = {"Бетон": "Тяжёлый бетон", "Арматура": "Арматура"}
_DIRECTIONS = re.compile(r"Справочник, «(.+?)»: строка — (.+); столбец — (.+)\.")
_GRAPH = re.compile(r"Справочник, график «(.+?)»: (.+)")
_SHARES = {r"\%": "0{,}01", r"\text{‰}": "0{,}001"}


def _is_file(exercise):
    return isinstance(exercise, Standalone)


def every_box(boxes):
    for box in boxes:
        yield box
        yield from every_box([*box.body, *(each for arm in box.arms for each in arm.boxes)])


def _rounds(box):
    """For each row of a repeat's table, how its formulas read."""
    names = [cell.strip("$") for cell in box.node.table.head]
    for row in box.node.table.rows:
        values = {name: cell.strip("$") for name, cell in zip(names, row, strict=True)}

        def reading(atom, values=values):
            return values.get(atom) or re.sub(r"(_.*)i(\}?)$", rf"\g<1>{values['i']}\2", atom)

        yield lambda latex, reading=reading: "".join(map(reading, atoms(latex)))


def _symbol(box):
    return split_chain(box.node.latex)[0]


def symbols_of(exercise, boxes):
    found = {each.symbol for each in exercise.inputs}
    found |= {
        symbol_of(each.key) for each in exercise.inputs if not each.symbol and _is_file(exercise)
    }
    for box in every_box(boxes):
        inner = [_symbol(each) for each in every_box(box.body) if each.keys]
        found |= {read(each) for read in (_rounds(box) if inner else ()) for each in inner}
        if box.keys and (box.node.rules or box.node.cases or " = " in box.node.latex):
            found.add(_symbol(box))
    return frozenset(map(bare, found)) - {""}


@cache
def _undrawn(exercise):
    return replace(exercise, draw=lambda _: None, notes=lambda _: ())


class Student:
    def __init__(self, exercise, given, symbols, reference):
        self.symbols, self.reference = symbols, reference
        self.found, self.turns, self.has_course = {}, set(), bool(exercise.course)
        sheet = tasks.task_sheet(_undrawn(exercise), given)
        self.material = (*sheet.tables, *tasks.reference_material(exercise.course))
        rows = {row.key: row for row in sheet.rows}
        self.words = {row.title.lower(): row.text for row in sheet.rows if not row.symbol}
        self.known, self.printed = {}, {}
        for spec in exercise.inputs:
            row, symbol = rows.get(spec.key), bare(spec.symbol or symbol_of(spec.key))
            if isinstance(spec, tasks.Option):
                self.known |= {symbol: row.text} if _is_file(exercise) else {}
            elif row is None or row.symbol:
                # The sheet leaves out what the member does not have.
                self.printed[symbol] = number(row.text) if row else 0
                self.known[symbol] = self.printed[symbol] * spec.unit.scale

    def work_out(self, latex):
        for sign, share in _SHARES.items():
            latex = latex.replace(sign, rf"\cdot {share}")
        return evaluate(latex, self.symbols, self.known, self._own_table)

    def _exhibit(self, name):
        found = [each for each in self.material if each.title.startswith(name)]
        assert found, f"there is no table «{name}»"
        return found

    def _own_table(self, name, row, column="Значение"):
        if name == "округлитьвверх":  # It is lettered like a table; `column` is the digits.
            return math.ceil(row * 10**column - 1e-9) / 10**column
        if self.has_course and name in _ON_THE_REFERENCE_PAGE:
            letter, index = column.split("_")
            name, column = (
                _ON_THE_REFERENCE_PAGE[name],
                f"${letter}_{{{index}}}$".replace("{s}", "s"),
            )
        return read_cell(self._exhibit(name)[0], [row], [column], between=True)

    def _keys(self, text):
        for words, symbol, title in re.findall(r"«(.+?)»|по \$(.+?)\$|([а-яё][а-яё ]+)", text):
            if symbol:
                yield self.printed.get(bare(symbol)) or self.work_out(symbol)
            else:
                yield words or self.words[title]

    def look_up(self, name, row, column, remark=""):
        (table,) = self._exhibit(name)
        keys = [*self._keys(row)], [*self._keys(column)]
        value = read_cell(table, *keys, between="интерполируйте" in remark)
        value = value / 1000 if "кг/м" in column else value
        limit = re.fullmatch(r"Но не более \$(.+)\$\.", remark)
        return min(value, self.work_out(limit[1])) if limit else value

    def _case(self, table):
        stated = self.words[table.head[0].lower()]
        formulas = dict(table.rows)
        fitting = [case for case in formulas if stated.startswith(case)]
        case = stated if stated in formulas else next(iter(fitting), "остальные")
        assert case in formulas, f"no row for «{stated}»"
        return self.work_out(formulas[case].strip("$"))

    def _by_rule(self, step, key):
        rule, *remarks = step.rules
        if directions := _DIRECTIONS.fullmatch(rule):
            return self.look_up(*directions.groups(), " ".join(remarks))
        if rule in _RULES_IN_WORDS:
            return _RULES_IN_WORDS[rule](self)
        if rule == "Из исходных данных.":
            return self.known[bare(step.latex)]
        if graph := _GRAPH.fullmatch(rule):
            self._exhibit(graph[1])
            for symbol in re.findall(r"\$(.+?)\$", graph[2]):
                self.work_out(symbol)
        else:
            assert step.is_choice and self.reference.steps[key].kind == "choice", (
                f"{key}: «{rule}» is no rule"
            )
        if key in self.reference.bars:
            self.bars = self.reference.bars[key]
        return self.reference[key]

    def _as_written(self, key, formula):
        """In per cent or per mille, the number that the arithmetic gives goes into the talon."""
        unit = self.reference.steps[key].quantity.unit if key in self.reference.steps else None
        if not unit or unit.label not in ("%", "‰"):
            return self.work_out(formula)

        def number_of(part):
            if bare(part) in self.known:  # Another value is copied, with its unit.
                return part
            for sign in _SHARES:
                part = part.replace(sign, "")
            return rf"\left({part}\right)\cdot {f'{unit.scale:g}'.replace('.', '{,}')}"

        parts = re.split(r"(,?\\quad \\text\{[а-я ]+\}\\ )", formula)
        parts[::2] = map(number_of, parts[::2])
        return self.work_out("".join(parts))

    def _step(self, step, key, latex):
        symbol, is_equation, formula = latex.partition("=")
        if step.cases:
            # A value that has no words on the sheet is stated there as a number.
            value = self.known.get(bare(symbol)) if bare(symbol) in self.printed else None
            value = self._case(step.cases) if value is None else value
        elif step.rules:
            value = self._by_rule(step, key)
        elif key in self.reference.verdicts:
            self.found[key] = self.work_out(latex)
            return
        else:
            assert is_equation, f"the box of {key} has no rule"
            value = self._as_written(key, formula)
        self.found[key] = self.known[bare(symbol)] = value

    def _answer(self, decision, latex):
        if latex:
            return self.work_out(latex)
        if asked := re.fullmatch(r"Выполняется ли условие (\w+) = «(.+)»\?", decision.title):
            return self.known[bare(symbol_of(asked[1]))] == asked[2]
        return _IN_WORDS[decision.title](self)

    def walk(self, boxes, place=0, read=str):
        """In a repeat, `place` is the number of the round and `read` puts its values in."""
        for box in boxes:
            node = box.node
            if box.body:
                for round_, reading in enumerate(_rounds(box)):
                    self.walk(box.body, round_, reading)
            elif box.is_decision:
                label = "да" if self._answer(node, read(node.latex)) else "нет"
                self.turns.add((node.key, label))
                arms = {arm.label: arm.boxes for arm in box.arms}
                assert label in arms or label == box.bypass, f"«{node.title}» has no exit «{label}»"
                self.walk(arms.get(label, ()), place, read)
            else:
                assert not node.is_end, "the chart ends outside the method"
                self._step(node, box.keys[place], read(node.latex))
        return self
