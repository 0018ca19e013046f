"""From a file to an ordinary `Exercise`."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache

from tasks.authoring.deck import Deck, LazyDeck
from tasks.authoring.document import ExerciseFile
from tasks.authoring.editions import material_tables
from tasks.authoring.faults import ExerciseFileError
from tasks.authoring.formulas.names import canonical
from tasks.authoring.formulas.tree import Call, Constant
from tasks.authoring.pictures import figure_of, filled_in
from tasks.authoring.plan import Plan, examine
from tasks.authoring.program import Program
from tasks.authoring.row import one_line
from tasks.authoring.tables import Lookup, cell_text, key_of
from tasks.editions.changes import edition_with
from tasks.editions.edition import BY_ID
from tasks.engine.inputs import MATERIALS_KEY, Given, Option
from tasks.engine.material import Table
from tasks.engine.standalone import Dealer, Standalone

_MOST_WAYS = 32
_SAMPLES = 4
"""The dealer covers the outcomes itself. Callers size their samples by the number of cases."""
_FOLLOW_NOTE = "Подойдёт любой выбор, отвечающий правилам. Дальше считайте со своим."


def _shown(table: Lookup, lookups: list[Call]) -> Table:
    """Without the columns that no formula reads."""
    columns = [call.args[-1] for call in lookups]
    named = {key_of(each.value) for each in columns if isinstance(each, Constant)}
    written = table.table
    kept = [place for place, key in enumerate(written.columns) if key_of(key) in named]
    if kept and all(isinstance(each, Constant) for each in columns):
        rows = tuple((row[0], *(row[place + 1] for place in kept)) for row in written.rows)
        written = replace(written, columns=tuple(written.columns[n] for n in kept), rows=rows)
    head = (written.corner, *map(cell_text, written.columns or ("Значение",)))
    cells = tuple(tuple(cell_text(cell) or "—" for cell in row) for row in written.rows)
    title = f"{written.name}. {written.title}" if written.title else written.name
    return Table(one_line(title), head, cells, written.source)


def _tables(plan: Plan) -> tuple[Table, ...]:
    read: dict[Lookup, list[Call]] = {}
    for call in plan.lookups:
        read.setdefault(plan.context.table(call), []).append(call)
    hidden = set(map(canonical, plan.file.hide))
    shown = (each for each in read if canonical(each.table.name) not in hidden)
    return tuple(_shown(each, read[each]) for each in shown)


def _notes(plan: Plan) -> Iterator[str]:
    yield from filter(None, map(one_line, plan.file.notes))
    if choices := [step.choice for step in plan.steps if step.choice]:
        yield from (choice.note for choice in choices)
        yield _FOLLOW_NOTE


def _program(file: ExerciseFile, unchanged: Program | None = None) -> Program:
    plan = examine(file)
    if plan.faults:
        raise ExerciseFileError(plan.faults)
    plan.context.unchanged = unchanged.plan.context if unchanged else None
    return Program(plan)


def compiled(file: ExerciseFile) -> tuple[Program, Deck]:
    program = _program(file)
    return program, Deck(program)


def _by_materials(program: Program) -> Callable[[str], Program]:
    """The same calculation on the tables that a course's own values make of its edition's."""
    file = program.plan.file
    own = {canonical(table.name) for table in file.tables}

    @lru_cache(maxsize=16)
    def changed(materials: str) -> Program:
        if not materials or file.edition not in BY_ID:
            return program
        tables = material_tables(edition_with(file.edition, materials))
        added = (table for table in tables if canonical(table.name) not in own)
        return _program(replace(file, tables=(*file.tables, *added)), program)

    return changed


def _lettering(plan: Plan, given: Given) -> dict[str, str]:
    """A text is lettered as the task sheet words it."""
    options = {
        each.spec.key: each.spec.labels for each in plan.givens if isinstance(each.spec, Option)
    }
    return {key: options.get(key, {}).get(str(x)) or cell_text(x) for key, x in given.items()}


def _exercise(
    program: Program, dealer: Dealer, example: Given, exercise_id: str, picture_address: str
) -> Standalone:
    plan, program_for = program.plan, _by_materials(program)
    figure, notes = figure_of(plan.file.picture, picture_address), tuple(_notes(plan))
    talon = [given.quantity for given in plan.givens if given.written.talon]
    talon += [step.quantity for step in plan.steps if step.on_talon]
    return Standalone(
        id=exercise_id,
        course="",
        topic=0,
        order=0,
        title=one_line(plan.file.title),
        statement=plan.file.statement.strip(),
        inputs=tuple(given.spec for given in plan.givens),
        talon=tuple(talon),
        calculate=lambda s: program_for(str(s.inputs.get(MATERIALS_KEY, ""))).calculate(s),
        example=example,
        draw=lambda given: filled_in(figure, _lettering(plan, given)),
        generate=lambda dice, _: dealer.seeded(str(dice.between(0, 1))),
        cases=({},) * _SAMPLES,
        notes=lambda _: notes,
        edition=plan.file.edition,
        dealer=dealer,
        tables=_tables(plan),
        tables_with=lambda materials: _tables(program_for(materials).plan),
    )


def exercise_of(
    program: Program, deck: Deck, exercise_id: str, picture_address: str = ""
) -> Standalone:
    exercise = _exercise(program, deck, deck.example, exercise_id, picture_address)
    return replace(exercise, rare=deck.ways(_MOST_WAYS))


def shipped_exercise(
    file: ExerciseFile, exercise_id: str, *, course: str, topic: int
) -> Standalone:
    """For the catalog, which every process loads: the search waits until a variant is needed.

    So the file must state its example, and tests must show that it has variants.
    """
    program = _program(file)
    example = program.draw([0] * len(file.given), {each.name: each.example for each in file.given})
    exercise = _exercise(program, LazyDeck(program), example, exercise_id, "")
    return replace(exercise, course=course, topic=topic, required=True)


def build_exercise(
    file: ExerciseFile,
    exercise_id: str,
    version: int = 1,
    *,
    course: str = "",
    topic: int = 0,
    order: int = 0,
    picture_address: str = "",
) -> Standalone:
    """Raises `ExerciseFileError`. It searches for the variants, so keep what it returns.

    `picture_address` is where the caller serves `picture_content`, in place of a `data:` URL.
    """
    exercise = exercise_of(*compiled(file), exercise_id, picture_address)
    return replace(exercise, version=version, course=course, topic=topic, order=order)
