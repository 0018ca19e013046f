"""Steps: what each one is, judged by its formula and by how the others use it."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from typing import Literal

from tasks.authoring.choices import Choice, plan_choice
from tasks.authoring.document import FileSlip, FileStep
from tasks.authoring.faults import Fault, shortened
from tasks.authoring.formulas.context import Context, Declared, arms
from tasks.authoring.formulas.names import canonical
from tasks.authoring.formulas.tree import Call, Node
from tasks.authoring.formulas.vocabulary import LOOKUPS
from tasks.authoring.givens import texts_of
from tasks.authoring.row import Row, one_line
from tasks.authoring.verdicts import worded_verdict
from tasks.engine import slips
from tasks.engine.notation import text_latex
from tasks.engine.quantity import Quantity, Slip, Source, verdict_field
from tasks.engine.units import FACTOR, NONE

Role = Literal["number", "choice", "verdict", "branch", "text"]

_MAX_SLIP_TITLE = 90
_KNOWN_SLIPS = {each.name: each for each in vars(slips).values() if isinstance(each, Slip)}


@dataclass
class PlannedStep:
    place: Fault
    written: FileStep
    quantity: Quantity
    role: Role = "number"
    source: Source = field(default_factory=lambda: Source(""))
    formula: Node | None = None
    words: Node | None = None
    """For a verdict in words, the formula that gives them."""
    when: Node | None = None
    dash: Node | None = None
    choice: Choice | None = None
    slips: list[tuple[Node, Slip]] = field(default_factory=list)

    @property
    def on_talon(self) -> bool:
        """Later steps cannot follow a choice that the student does not state."""
        return self.written.talon or self.written.result or self.role == "choice"


@dataclass(frozen=True)
class Uses:
    """Canonical names, by how the file's formulas use them."""

    anywhere: Collection[str]
    as_conditions: Collection[str]


def _slip(row: Row, item: int, written: FileSlip, quantity: Quantity) -> Slip | None:
    title, hint = one_line(written.title), one_line(written.hint)
    if written.known:
        if written.known not in _KNOWN_SLIPS:
            row.fault("slips", f"общей ошибки «{shortened(written.known)}» нет", item)
        elif title or hint:
            row.fault("slips", "у общей ошибки (known) уже есть название и подсказка", item)
        return _KNOWN_SLIPS.get(written.known)
    if not (title or hint):
        row.fault("slips", "напишите подсказку (hint), которую увидит студент", item)
    title = shortened(title or f"Типичная ошибка: {quantity.title}", _MAX_SLIP_TITLE)
    return Slip(slips.OWN + title, title, hint or title)


def _plan_number(row: Row, step: PlannedStep, formula: Node) -> None:
    context, written = row.context, step.written
    if written.within is not None and (written.within <= 0 or written.exact):
        row.fault("within", "погрешность отсчёта больше нуля, и у точного значения её нет")
    exact = context.is_exact(formula) if written.exact is None else written.exact
    exact = exact and written.within is None
    unit = FACTOR if exact and step.quantity.unit == NONE else step.quantity.unit
    step.quantity = replace(step.quantity, unit=unit, is_result=written.result)
    if written.dash.strip():
        step.dash = row.formula(written.dash, "dash", "logic")
    row.declare(Declared(step.quantity, "number", exact, context.snaps(formula)))
    for item, each in enumerate(written.slips if row.is_sound else ()):
        tree = row.formula(each.formula, "slips", "number", item)
        if (slip := _slip(row, item, each, step.quantity)) and tree:
            step.slips.append((tree, slip))


def _plan_condition(row: Row, step: PlannedStep, formula: Node, uses: Uses) -> None:
    name, title = canonical(step.written.name), step.quantity.title
    is_branch = name in uses.as_conditions and not step.on_talon
    step.role = "branch" if is_branch else "verdict"
    step.quantity = verdict_field(step.written.name, title)
    in_words = replace(step.quantity, symbol=text_latex(f"«{title}»"))
    row.declare(Declared(in_words, "logic", verdict=None if is_branch else formula))


def _plan_text(row: Row, step: PlannedStep, formula: Node, uses: Uses) -> None:
    worded, step.role = worded_verdict(formula), "text"
    if step.on_talon and not worded:
        row.fault(
            "formula",
            "в талон вносят число или вывод из двух ответов, а здесь получается другой текст. "
            "Уберите шаг из талона или разбейте его на проверки «да — нет»",
        )
    row.declare(Declared(step.quantity, "text", exact=True, texts=texts_of(row.context, formula)))
    if worded and (step.on_talon or canonical(step.written.name) not in uses.anywhere):
        question = verdict_field(step.written.name, worded.question(step.quantity.title))
        step.role, step.quantity = "verdict", replace(question, words=worded.words)
        step.formula, step.words = worded.condition, formula


def _table_source(context: Context, formula: Node | None) -> str:
    read = [arm for arm in arms(formula) if isinstance(arm, Call)] if formula else []
    sources = (context.table(arm).table.source for arm in read if arm.function in LOOKUPS)
    return next(sources, "")


def _refuse_idle_fields(row: Row, step: PlannedStep) -> None:
    written = step.written
    if written.rules and not written.is_choice:
        row.fault("rules", "правила бывают у шага с выбором: из диапазона, списка или стержней")
    stated = {
        "slips": written.slips, "dash": written.dash, "within": written.within is not None,
        "exact": written.exact is not None,
    }  # fmt: skip
    for name in filter(stated.get, stated) if step.role != "number" else ():
        row.fault(name, "это поле бывает только у шага, который вычисляет число")


def plan_step(row: Row, written: FileStep, uses: Uses, source: str) -> PlannedStep | None:
    step = PlannedStep(row.place, written, row.quantity(written))
    if written.when.strip():
        step.when = row.formula(written.when, "when", "logic")
    if written.is_choice:
        step.role, step.choice = "choice", plan_choice(row, written, step.quantity)
        step.quantity = step.choice.field if step.choice else step.quantity
    elif (formula := row.formula(written.formula, "formula")) is None:
        row.declare(Declared(step.quantity, None))
    else:
        step.formula, kind = formula, row.context.kind(formula)
        source = _table_source(row.context, formula) or source
        if kind == "logic":
            _plan_condition(row, step, formula, uses)
        elif kind == "text":
            _plan_text(row, step, formula, uses)
        else:
            _plan_number(row, step, formula)
    _refuse_idle_fields(row, step)
    step.source = Source(one_line(written.source or source))
    return step if row.is_sound else None
