"""Examining a file, row by row: every fault in it, and a plan of the rows that have none."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass, field

from tasks.authoring.document import FORMAT, ExerciseFile, FileTable
from tasks.authoring.editions import EDITIONS
from tasks.authoring.faults import ExerciseFileError, Fault, shortened
from tasks.authoring.formulas.context import Context
from tasks.authoring.formulas.names import canonical
from tasks.authoring.formulas.parser import parse_formula
from tasks.authoring.formulas.tree import Call, FormulaError, Node, names_in, walk
from tasks.authoring.formulas.vocabulary import LOOKUPS
from tasks.authoring.givens import PlannedGiven, plan_given, with_table_keys
from tasks.authoring.limits import too_long, too_many
from tasks.authoring.pictures import PictureError, figure_of
from tasks.authoring.reading import from_data
from tasks.authoring.row import Row, name_fault
from tasks.authoring.steps import PlannedStep, Uses, plan_step
from tasks.authoring.tables import Lookup, cell_text, key_of

_MOST_CHOOSING = 300_000


@dataclass
class Plan:
    file: ExerciseFile
    context: Context = field(default_factory=Context)
    faults: list[Fault] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    givens: list[PlannedGiven] = field(default_factory=list)
    steps: list[PlannedStep] = field(default_factory=list)
    requirements: list[tuple[Fault, Node]] = field(default_factory=list)
    realistic: list[tuple[Fault, Node]] = field(default_factory=list)
    """Conditions on the variants that are drawn, and on no other given values."""

    def row(self, place: Fault) -> Row:
        self.rows.append(Row(self.context, place))
        return self.rows[-1]

    @property
    def lookups(self) -> list[Call]:
        """Those that a student makes."""
        trees = [tree for step in self.steps for tree in (step.formula, step.when) if tree]
        trees += [tree for step in self.steps if step.choice for tree, _ in step.choice.rules]
        calls = (node for tree in trees for node in walk(tree) if isinstance(node, Call))
        return [call for call in calls if call.function in LOOKUPS]


def _plan_table(row: Row, table: FileTable, taken: set[str]) -> Lookup | None:
    if message := name_fault(table.name):
        row.fault("name", message)
    elif canonical(table.name) in taken:
        row.fault("name", "таблица с таким именем уже есть")
    width = len(table.columns) or 1
    if not table.rows:
        row.fault("", "в ней нет ни одной строки")
    elif uneven := [item for item, each in enumerate(table.rows) if len(each) != width + 1]:
        message = f"после ключа должно быть значений: {width}. Дробную часть отделяют точкой"
        row.fault("rows", message, uneven[0])
    for name, keys in (("rows", [r[0] for r in table.rows if r]), ("columns", list(table.columns))):
        seen = set()
        for key in keys:
            if key_of(key) in seen or key == "":
                row.fault(name, f"ключ «{shortened(cell_text(key))}» пуст или повторяется")
                break
            seen.add(key_of(key))
    return Lookup(table) if row.is_sound else None


def _plan_tables(plan: Plan) -> None:
    file, tables = plan.file, plan.context.tables
    if file.edition and file.edition not in EDITIONS:
        message = f"норм «{shortened(file.edition)}» нет. Есть {', '.join(EDITIONS)}"
        plan.faults.append(Fault(field="edition", message=message))
    tables |= {table.name: Lookup(table) for table in EDITIONS.get(file.edition, ())}
    taken: set[str] = set()
    for number, table in enumerate(file.tables):
        row = plan.row(Fault("tables", number, table.name))
        tables[canonical(table.name)] = _plan_table(row, table, taken)
        taken.add(canonical(table.name))
    for name in file.hide:
        if canonical(name) not in tables:
            plan.faults.append(Fault(field="hide", message=f"таблицы «{shortened(name)}» нет"))


def _uses(file: ExerciseFile) -> Uses:
    anywhere, as_conditions = set(), set()
    for step in file.step:
        for text in filter(None, (step.formula, step.when)):
            with suppress(FormulaError):
                tree = parse_formula(text)
                anywhere |= set(names_in(tree))
                calls = (node for node in walk(tree) if isinstance(node, Call))
                asked = [call.args[0] for call in calls if call.function == "IF"]
                for condition in [tree] if text is step.when else asked:
                    as_conditions |= set(names_in(condition))
    return Uses(set(map(canonical, anywhere)), set(map(canonical, as_conditions)))


def _plan_rows(plan: Plan) -> None:
    file = plan.file
    plan.context.everywhere = {canonical(name) for name in _names(file)}
    for number, written in enumerate(file.given):
        if given := plan_given(plan.row(Fault("given", number, written.name)), written):
            plan.givens.append(given)
    uses = _uses(file)
    for number, each in enumerate(file.step):
        if step := plan_step(plan.row(Fault("step", number, each.name)), each, uses, file.source):
            plan.steps.append(step)
    for number, text in enumerate(file.require):
        if tree := plan.row(Fault("require", number)).formula(text, "", "logic"):
            plan.requirements.append((Fault("require", number, text), tree))
    for number, text in enumerate(file.realistic):
        if tree := plan.row(Fault()).formula(text, "realistic", "logic", number):
            plan.realistic.append((Fault(field="realistic", item=number), tree))
    lookups = plan.lookups
    plan.givens = [with_table_keys(given, plan.context, lookups) for given in plan.givens]


def _names(file: ExerciseFile) -> list[str]:
    return [given.name for given in file.given] + [step.name for step in file.step]


def _faults_of_the_whole(plan: Plan) -> Iterator[Fault]:
    file = plan.file
    if not file.title.strip():
        yield Fault(field="title", message="оно не задано")
    if not any(step.talon or step.result or step.is_choice for step in file.step):
        yield Fault(
            message="ни один шаг не внесён в талон. Поставьте отметку «в талон» (talon = true)"
        )
    choices = [step.choice for step in plan.steps if step.choice]
    if sum(len(each.candidates) * each.cost for each in choices) > _MOST_CHOOSING:
        yield Fault(message="перебор значений на выбор слишком долог. Сократите списки и правила")
        plan.steps = [step for step in plan.steps if not step.choice]
    try:
        figure_of(file.picture)
    except PictureError as error:
        yield Fault("picture", message=str(error))
    yield from too_long(file)


def examine(file: ExerciseFile) -> Plan:
    """Never raises, whatever is in the file."""
    try:
        # One that was made in code is held to the same shape as one that was read.
        file, faults = from_data({"format": FORMAT, **asdict(file)})
    except ExerciseFileError as error:
        faults = list(error.faults)
    plan = Plan(file, faults=faults or list(too_many(file)))
    if not plan.faults:
        _plan_tables(plan)
        _plan_rows(plan)
        plan.faults += [fault for row in plan.rows for fault in row.faults]
        plan.faults += _faults_of_the_whole(plan)
    return plan
