"""An unfinished file worked out row by row, for an editor to show as the author types."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass

from tasks.authoring.document import ExerciseFile, FileGiven, FileStep
from tasks.authoring.faults import ExerciseFileError, Fault, Section
from tasks.authoring.formulas.names import canonical, is_name, symbol_of
from tasks.authoring.formulas.parser import parse_formula
from tasks.authoring.formulas.scope import AbsentError, Scope, Watch
from tasks.authoring.formulas.tree import FormulaError, names_in
from tasks.authoring.formulas.typeset import Typesetter
from tasks.authoring.plan import examine
from tasks.authoring.program import WORK, Program, draw_one
from tasks.authoring.survey import uniform
from tasks.engine.dice import Dice
from tasks.engine.inputs import Given
from tasks.engine.notation import number_text
from tasks.engine.sheet import Sheet

_MOST_TRIES = 200


@dataclass(frozen=True)
class PreviewRow:
    latex: str = ""
    """Its symbol and its formula, as far as they can be read."""
    value: str = ""
    """On the sample, without the unit. A dash where the step does not apply; empty if unknown."""
    kind: str = ""
    """Of a step: `computed`, `exact`, `chart`, `choice`, `verdict`, `branch` or `text`."""
    faults: tuple[Fault, ...] = ()
    waits_for: str = ""
    """The name of the row or the table whose fault leaves this one without a value."""


@dataclass(frozen=True)
class FilePreview:
    """Its rows are in step with those of the file."""

    given: tuple[PreviewRow, ...]
    tables: tuple[PreviewRow, ...]
    step: tuple[PreviewRow, ...]
    require: tuple[PreviewRow, ...]
    sample: Given
    faults: tuple[Fault, ...]
    """All of them, with those that belong to no row."""


class _Sample:
    """A run that goes on past the rows that fail."""

    def __init__(self, program: Program, dice: Dice, *, as_example: bool) -> None:
        plan, self.watch = program.plan, Watch()
        self.faults: list[Fault] = []
        self.unmet: set[int | None] = set()
        self.waiting = {row.place.name: row.waits_for for row in plan.rows if not row.is_sound}
        """By the name of each row with no value, the one that it waits for."""
        self.given: Given = {}
        self.scope = Scope(Sheet(self.given, until=""), self.watch)
        for given, share in zip(plan.givens, uniform(dice, len(plan.givens)), strict=True):
            stated = given.written.example if as_example else None
            try:
                self.given[given.spec.key] = draw_one(given, self.scope, share, stated)
            except ExerciseFileError as error:
                self._failed(given.place, error)
        for place, action in program.actions:
            try:
                if place.section != "given" or place.name in self.given:
                    action(self.scope)
            except ExerciseFileError as error:
                self._failed(place, error)

    def _failed(self, place: Fault, error: ExerciseFileError) -> None:
        cause, self.scope.doubts = error.__cause__, None
        if place.section == "require" and error.faults[0].position is None:
            self.unmet.add(place.row)
        elif isinstance(cause, AbsentError) and cause.name in self.waiting:
            self.waiting[place.name] = cause.name
        else:
            self.waiting[place.name] = ""
            self.faults += error.faults

    def value(self, name: str) -> str:
        if name in self.scope.sheet.bars and name in self.scope.values:
            return str(self.scope.sheet.bars[name])
        value = self.scope.values.get(name, "" if name in self.waiting else "—")
        if isinstance(value, bool):
            return "да" if value else "нет"
        return value if isinstance(value, str) else number_text(value, 6)


def _best_sample(program: Program, number: int) -> _Sample:
    dice, work = Dice(f"sample/{number}"), 0
    best = latest = _Sample(program, dice, as_example=not number)
    for _ in range(_MOST_TRIES):
        work += 2 * program.cost + latest.watch.work
        if not (best.faults or best.unmet) or work > WORK // 5:
            break
        latest = _Sample(program, dice, as_example=not number)
        best = min(best, latest, key=lambda each: (len(each.faults), len(each.unmet)))
    return best


def _symbol(row: FileGiven | FileStep) -> str:
    spellings = (row.symbol.replace(",", "_"), row.name)
    return next((symbol_of(each) for each in spellings if is_name(each)), "")


def _latex(typesetter: Typesetter, formula: str, symbol: str = "", sign: str = " = ") -> str:
    with suppress(FormulaError):
        return sign.join(filter(None, (symbol, typesetter.latex(parse_formula(formula)))))
    return symbol


def preview_exercise_file(file: ExerciseFile, sample: int = 0) -> FilePreview:
    """Never raises. Each `sample` number has other values; 0 has those of the file's example."""
    plan = examine(file)
    if not plan.rows:
        rows = (file.given, file.tables, file.step, file.require)
        given, tables, step, require = ((PreviewRow(),) * len(each) for each in rows)
        return FilePreview(given, tables, step, require, {}, tuple(plan.faults))
    file, run = plan.file, _best_sample(Program(plan), sample)
    faults = (*plan.faults, *run.faults)
    by_row: dict[tuple[Section, int | None], tuple[Fault, ...]] = defaultdict(tuple)
    for fault in faults:
        by_row[fault.section, fault.row] += (fault,)
    named: list[FileGiven | FileStep] = [*file.given, *file.step]
    typesetter = Typesetter({canonical(row.name): _symbol(row) for row in named})
    roles = {step.place.row: step.role for step in plan.steps}
    planned = {("step", n) for n in roles} | {("given", each.place.row) for each in plan.givens}
    waits = {(row.place.section, row.place.row): row.waits_for for row in plan.rows}
    requirements = {place.row: tree for place, tree in plan.requirements}

    def valued(section: Section, number: int, row: FileGiven | FileStep) -> PreviewRow:
        is_planned = (section, number) in planned
        written = run.scope.sheet.steps.get(row.name) if is_planned else None
        kind = written.kind if written else roles.get(number, "")
        sign = r":\ " if kind in ("verdict", "branch") else " = "
        return PreviewRow(
            _latex(typesetter, row.formula, _symbol(row), sign),
            run.value(row.name) if is_planned else "",
            kind.replace("number", "computed") if section == "step" else "",
            by_row[section, number],
            run.waiting.get(row.name, "") if is_planned else waits[section, number],
        )

    def required(number: int, text: str) -> PreviewRow:
        tree, own = requirements.get(number), by_row["require", number]
        absent = [name for name in names_in(tree) if name in run.waiting] if tree else []
        waits_for = absent[0] if absent else waits["require", number]
        value = "" if own or waits_for else "нет" if number in run.unmet else "да"
        return PreviewRow(_latex(typesetter, text), value, "", own, waits_for)

    return FilePreview(
        tuple(valued("given", *each) for each in enumerate(file.given)),
        tuple(PreviewRow(faults=by_row["tables", number]) for number in range(len(file.tables))),
        tuple(valued("step", *each) for each in enumerate(file.step)),
        tuple(required(*each) for each in enumerate(file.require)),
        run.given,
        faults,
    )
