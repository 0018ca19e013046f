"""What each kind of step writes on a sheet."""

from collections.abc import Callable

from tasks.authoring.choices import choosing
from tasks.authoring.faults import ExerciseFileError, Fault
from tasks.authoring.formulas.arithmetic import OVERFLOW
from tasks.authoring.formulas.compiling import Compiler
from tasks.authoring.formulas.context import Context
from tasks.authoring.formulas.forks import Fork
from tasks.authoring.formulas.scope import Doubt, Run, Scope
from tasks.authoring.formulas.tree import Call, FormulaError, Node
from tasks.authoring.givens import LARGEST
from tasks.authoring.steps import PlannedStep
from tasks.engine.quantity import Slip

Action = Callable[[Scope], None]

_MOST_DOUBTS = 12


def placed(run: Run, place: Fault) -> Run:
    """Its errors name the row and the field."""

    def guarded(s: Scope) -> object:
        try:
            return run(s)
        except FormulaError as error:
            raise ExerciseFileError([place.saying(str(error), error.position)]) from error

    return guarded


def _gathering(step: PlannedStep, context: Context, outcome: Run) -> Callable[..., None]:
    """Tells the sheet what each slip would make of the step."""
    quantity = step.quantity
    own = [(Compiler(context).value(tree), slip) for tree, slip in step.slips]

    def suspect(s: Scope, slip: Slip, wrong: Run) -> None:
        try:
            value = wrong(s)
        except FormulaError:
            return
        if value is not None and value != s.values[quantity.key] and abs(value) < LARGEST:
            s.sheet.confused(quantity, slip, value)

    def slipped(s: Scope) -> float | None:
        found = outcome(s)
        return found[0] if found else None

    def gather(s: Scope, right: float, doubts: list[Doubt]) -> None:
        s.values[quantity.key] = right
        for doubt in doubts[:_MOST_DOUBTS]:
            s.slipped = doubt
            suspect(s, doubt.slip, slipped)
        s.slipped = None
        for wrong, slip in own:
            suspect(s, slip, wrong)

    return gather


def _number(step: PlannedStep, context: Context, formula: Node, traced: bool) -> Action:
    quantity, source, written = step.quantity, step.source, step.written
    outcome = Compiler(context, quantity.key, traced=traced).outcome(formula)
    gather = _gathering(step, context, outcome)
    allows_dash = step.dash and placed(Compiler(context).value(step.dash), step.place.at("dash"))
    unused = (0, 1) if not quantity.unit.label else (0,)
    on_talon = step.on_talon

    def run(s: Scope) -> None:
        sheet = s.sheet
        doubts: list[Doubt] | None = [] if sheet.gathers_confusions and not traced else None
        s.doubts = doubts
        found = outcome(s)
        s.doubts = None
        if found is None:
            return
        value, exact = found
        if on_talon and value and not 1 / LARGEST < abs(value) < LARGEST:
            raise FormulaError(OVERFLOW if abs(value) > 1 else "число слишком близко к нулю")
        if doubts is not None:
            gather(s, value, doubts)
        if written.within:
            s.values[quantity.key] = sheet.chart(quantity, value, source, within=written.within)
            return
        exact = exact if written.exact is None else written.exact
        dash = (value in unused and value != quantity.unused) or bool(
            allows_dash and allows_dash(s)
        )
        s.values[quantity.key] = sheet.step(quantity, value, source, exact=exact, dash=dash)

    return run


def _verdict(step: PlannedStep, context: Context, formula: Node, traced: bool) -> Action:
    quantity, name = step.quantity, step.quantity.key
    conditions = Compiler(context, name, traced=traced).conditions
    decide = conditions.decision(formula)
    words = step.words and Compiler(context).value(step.words)
    parts = formula.args if isinstance(formula, Call) and formula.function == "AND" else [formula]
    is_plain = all(map(conditions.of_numbers, parts))
    logic = context.typesetter.expression(formula) if traced and not is_plain else None
    context.forks.add(Fork(name, "verdict", quantity.title, name))

    def run(s: Scope) -> None:
        s.compared = []
        test = s.tests[name] = decide(s)
        s.sheet.conclude(quantity, test, step.source, tuple(s.compared), logic)
        s.values[name] = words(s) if words else test.outcome
        if s.compared:
            s.sides[name] = s.compared[-1][::2]

    return run


def _branch(step: PlannedStep, context: Context, formula: Node, traced: bool) -> Action:
    name = step.quantity.key
    conditions = Compiler(context, name, traced=traced).conditions
    holds = conditions.holds(formula, step.quantity.title if step.written.title.strip() else "")
    key = conditions.of_numbers(formula) and conditions.asking(formula).fork.key

    def run(s: Scope) -> None:
        s.values[name] = holds(s)
        if key:
            s.tests[name] = s.sheet.branches[key]

    return run


def _text(step: PlannedStep, context: Context, formula: Node, traced: bool) -> Action:
    name, title = step.quantity.key, step.quantity.title
    value = Compiler(context, name, traced=traced).value(formula)

    def run(s: Scope) -> None:
        s.values[name] = value(s)
        s.sheet.note(f"{title}: {s.values[name]}.")

    return run


_BY_ROLE = {"number": _number, "verdict": _verdict, "branch": _branch, "text": _text}


def action_of(step: PlannedStep, context: Context, *, traced: bool) -> Action:
    applies = None
    if step.when:
        conditions = Compiler(context, step.quantity.key, traced=traced).conditions
        applies = placed(conditions.holds(step.when), step.place.at("when"))
    if step.choice:
        act = placed(choosing(step.choice, context, step.source, traced=traced), step.place)
    else:
        assert step.formula
        compiled = _BY_ROLE[step.role](step, context, step.formula, traced)
        act = placed(compiled, step.place.at("formula"))
    return (lambda s: act(s) if applies(s) else None) if applies else act
