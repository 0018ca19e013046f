"""A plan compiled: it draws given values, and runs the calculation on a sheet."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from tasks.authoring.actions import Action, action_of, placed
from tasks.authoring.document import Cell
from tasks.authoring.faults import ExerciseFileError, Fault
from tasks.authoring.formulas.compiling import Compiler
from tasks.authoring.formulas.scope import AbsentError, Scope, Watch
from tasks.authoring.formulas.tree import FormulaError, Node, names_in
from tasks.authoring.givens import PlannedGiven
from tasks.authoring.plan import Plan
from tasks.authoring.tables import cell_text
from tasks.engine.inputs import Given, Number
from tasks.engine.quantity import Source
from tasks.engine.sheet import Setup, Sheet
from tasks.errors import InputError

Ticket = tuple[float, ...]
"""For each given value, the share that picks it."""

WORK = 1_500_000
"""What one task may spend on runs. The unit is about a node of a formula."""

_RUN_COST, _ROW_COST = 60, 15
_REFERENCE = Setup()


def draw_one(given: PlannedGiven, s: Scope, share: float, stated: Cell | None = None) -> Cell:
    """The value as a variant stores it. It is also left in the scope."""
    place, written = given.place, given.written
    try:
        raw = given.draw(s, share) if stated in (None, "") else stated
        is_number = isinstance(given.spec, Number)
        value = given.spec.read(raw if is_number or raw is None else cell_text(raw))
    except FormulaError as error:
        field = "range" if written.range else "formula"
        raise ExerciseFileError([place.at(field).saying(str(error), error.position)]) from error
    except InputError as error:
        raise ExerciseFileError([place.saying(str(error).rpartition("): ")[2])]) from error
    s.values[written.name] = value if isinstance(value, str) else float(value)
    return value


class Program:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.actions = self._compiled(traced=False)
        self.realistic = [self._requirement(place, tree) for place, tree in plan.realistic]
        self.cost = _RUN_COST + sum(_ROW_COST + row.size for row in plan.rows)
        """Of one run."""

    @cached_property
    def _tracing_actions(self) -> list[tuple[Fault, Action]]:
        return self._compiled(traced=True)

    def _compiled(self, *, traced: bool) -> list[tuple[Fault, Action]]:
        """A requirement is tested as soon as it can be, before a later step fails for it."""
        plan = self.plan
        order = {step.quantity.key: number for number, step in enumerate(plan.steps)}
        due: dict[int, list[tuple[Fault, Action]]] = {}
        for place, tree in plan.requirements:
            last = max((order.get(name, -1) for name in names_in(tree)), default=-1)
            due.setdefault(last, []).append((place, self._requirement(place, tree)))
        actions = [(given.place, self._given(given)) for given in plan.givens] + due.get(-1, [])
        for number, step in enumerate(plan.steps):
            actions.append((step.place, action_of(step, plan.context, traced=traced)))
            actions += due.get(number, [])
        return actions

    def _given(self, given: PlannedGiven) -> Action:
        spec, source = given.spec, Source("исходные данные")

        def run(s: Scope) -> None:
            if not isinstance(spec, Number):
                s.values[spec.key] = s.sheet.option(spec)
            elif given.written.talon:
                s.values[spec.key] = s.sheet.step(
                    given.quantity, s.sheet.given(spec), source, exact=True
                )
            else:
                s.values[spec.key] = s.sheet.given(spec)

        return run

    def _requirement(self, place: Fault, tree: Node) -> Action:
        holds = Compiler(self.plan.context).value(tree)

        def run(s: Scope) -> None:
            # It binds the variant, and not a student's own numbers or a step that is skipped.
            try:
                if s.sheet.setup == _REFERENCE and not holds(s):
                    raise FormulaError("оно не выполняется при этих исходных данных")
            except AbsentError:
                return

        return placed(run, place)

    def run(self, sheet: Sheet, watch: Watch | None = None) -> Scope:
        s = Scope(sheet, watch)
        for _, action in self._tracing_actions if sheet.tracing else self.actions:
            action(s)
        return s

    def calculate(self, sheet: Sheet) -> None:
        self.run(sheet)

    def draw(
        self, ticket: Sequence[float], stated: Mapping[str, Cell | None] | None = None
    ) -> Given:
        s, stated = Scope(Sheet({})), stated or {}
        return {
            given.written.name: draw_one(given, s, share, stated.get(given.written.name))
            for given, share in zip(self.plan.givens, ticket, strict=True)
        }
