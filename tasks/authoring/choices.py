"""Design choices: a number or bars that the student adopts by the author's rules."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from tasks.authoring.document import Cell, FileStep
from tasks.authoring.formulas.compiling import Compiler
from tasks.authoring.formulas.context import Context, Declared
from tasks.authoring.formulas.scope import AbsentError, Run, Scope
from tasks.authoring.formulas.tree import FormulaError, Node
from tasks.authoring.limits import MAX_VALUES
from tasks.authoring.row import Row, one_line
from tasks.authoring.series import series, step_of
from tasks.authoring.tables import cell_text, key_of
from tasks.engine.expr import named
from tasks.engine.quantity import Bars, Quantity, Source, bars_field
from tasks.engine.sheet import Setup
from tasks.engine.units import MM2, NONE, conversion

Candidate = float | Bars

_RULE_COST = 15


@dataclass(frozen=True)
class Choice:
    quantity: Quantity
    """For bars, their area."""
    candidates: Sequence[Candidate]
    """The reference is the first that keeps the rules."""
    offer: str
    """The rule that a choice is one of the candidates, in words."""
    rules: Sequence[tuple[Node, str]]
    cost: int
    """Of trying one candidate."""

    @property
    def is_bars(self) -> bool:
        return isinstance(self.candidates[0], Bars)

    @property
    def field(self) -> Quantity:
        return bars_field(self.quantity.key, self.quantity.title) if self.is_bars else self.quantity

    @property
    def note(self) -> str:
        return " ".join([f"{self.quantity.title}.", self.offer, *(text for _, text in self.rules)])


def _listed(values: Sequence[Cell]) -> str:
    return "; ".join(map(cell_text, values))


def _bars(row: Row, step: FileStep) -> tuple[list[Candidate], str]:
    for field, values in (("counts", step.counts), ("diameters", step.diameters)):
        if not values or not all(each in range(1, 100) for each in values):
            row.fault(field, "нужен список целых чисел от 1 до 99")
            return [], ""
    bars = {Bars(int(n), int(d)) for n in step.counts for d in step.diameters}
    offer = f"Число стержней: {_listed(step.counts)}. Диаметр: {_listed(step.diameters)} мм."
    return [*sorted(bars, key=lambda each: (each.number * each.diameter**2, each))], offer


def _numbers(row: Row, step: FileStep, unit: str) -> tuple[list[Candidate], str]:
    unit = f" {unit}".rstrip()
    if step.values:
        numbers: list[Candidate] = [float(x) for x in step.values if not isinstance(x, str)]
        if len(numbers) < len(step.values):
            row.fault("values", "выбирать можно только из чисел. Разделяйте их знаком «;»")
        return numbers, f"Значение выбирают из ряда {_listed(step.values)}{unit}."
    with row.checking("range"):
        size = step_of(step.range)
        found = series(step.range[0], step.range[1], size)
        if found.size > MAX_VALUES:
            raise FormulaError(f"для выбора в нём больше {MAX_VALUES} значений. Увеличьте шаг")
        start, end, _ = map(cell_text, step.range)
        offer = f"Значение выбирают от {start} до {end}{unit} с шагом {cell_text(size)}{unit}."
        return [found.at(place) for place in range(found.size)], offer
    return [], ""


def plan_choice(row: Row, step: FileStep, quantity: Quantity) -> Choice | None:
    is_bars = bool(step.counts or step.diameters)
    if sum(map(bool, (step.formula.strip(), step.range, step.values, is_bars))) > 1:
        row.fault("", "задайте что-то одно: формулу, диапазон, список значений или стержни")
    if is_bars and quantity.unit == NONE:
        quantity = replace(quantity, unit=MM2)
    elif is_bars and quantity.unit.kind != "area":
        row.fault("unit", "имя стержней в формулах означает их площадь: в мм², см² или м²")
    candidates, offer = _bars(row, step) if is_bars else _numbers(row, step, quantity.unit.label)
    row.declare(Declared(quantity, "number", exact=not is_bars, is_bars=is_bars))
    if not row.is_sound:
        return None
    rules, before = [], row.size
    for item, rule in enumerate(step.rules):
        if tree := row.formula(rule.formula, "rules", "logic", item):
            in_symbols = f"Должно выполняться условие ${row.context.typesetter.latex(tree)}$."
            rules.append((tree, one_line(rule.text) or in_symbols))
    cost = row.size - before + _RULE_COST * (len(rules) + 1)
    return Choice(quantity, candidates, offer, rules, cost)


def _keeps(rule: Run, s: Scope) -> bool:
    try:
        return bool(rule(s))
    except AbsentError:
        raise
    except FormulaError:
        return False


def choosing(
    choice: Choice, context: Context, source: Source, *, traced: bool
) -> Callable[[Scope], None]:
    quantity, field, name = choice.quantity, choice.field, choice.quantity.key
    rules = [(Compiler(context).value(tree), text) for tree, text in choice.rules]
    offered = {each if isinstance(each, Bars) else key_of(each) for each in choice.candidates}
    area_unit = (conversion(MM2.label, quantity.unit) or 1.0) if choice.is_bars else 1.0

    def adopt(s: Scope, candidate: Candidate) -> None:
        if isinstance(candidate, Bars):
            s.sheet.bars[name] = candidate
            candidate = candidate.area * area_unit
        s.values[name] = candidate

    def first_fitting(s: Scope) -> Candidate:
        for candidate in choice.candidates:
            adopt(s, candidate)
            if s.watch:
                s.watch.work += choice.cost
            if all(_keeps(rule, s) for rule, _ in rules):
                return candidate
        if s.sheet.setup == Setup():
            del s.values[name]
            raise FormulaError("ни одно из значений на выбор не отвечает всем правилам")
        return candidate  # The student's earlier values leave nothing that fits.

    def run(s: Scope) -> None:
        sheet, own = s.sheet, s.sheet.setup.choices.get(name)
        default = choice.candidates[0] if own is not None else first_fitting(s)
        chosen: Candidate
        if isinstance(default, Bars):
            adopt(s, chosen := sheet.choose_bars(field, default, source))
            if traced:
                s.values[name] = named(quantity, s.values[name])
        else:
            s.values[name] = chosen = sheet.choose(field, default, source)
        sheet.rule(
            field, (chosen if isinstance(chosen, Bars) else key_of(chosen)) in offered, choice.offer
        )
        for rule, text in rules:
            sheet.rule(field, _keeps(rule, s), text)

    return run
