"""From a file to an ordinary `Exercise`."""

from collections.abc import Iterator
from dataclasses import replace

from tasks.authoring.deck import Deck
from tasks.authoring.document import ExerciseFile
from tasks.authoring.faults import ExerciseFileError
from tasks.authoring.formulas.names import canonical
from tasks.authoring.formulas.tree import Call, Constant
from tasks.authoring.pictures import figure_of, filled_in
from tasks.authoring.plan import Plan, examine
from tasks.authoring.program import Program
from tasks.authoring.row import one_line
from tasks.authoring.tables import Lookup, cell_text, key_of
from tasks.engine.material import Table
from tasks.engine.standalone import Standalone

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


def compiled(file: ExerciseFile) -> tuple[Program, Deck]:
    plan = examine(file)
    if plan.faults:
        raise ExerciseFileError(plan.faults)
    program = Program(plan)
    return program, Deck(program)


def exercise_of(
    program: Program, deck: Deck, exercise_id: str, picture_address: str = ""
) -> Standalone:
    plan = program.plan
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
        calculate=program.calculate,
        example=deck.example,
        draw=lambda given: filled_in(figure, {key: cell_text(x) for key, x in given.items()}),
        generate=lambda dice, _: deck.seeded(str(dice.between(0, 1))),
        cases=({},) * _SAMPLES,
        rare=deck.ways(_MOST_WAYS),
        notes=lambda _: notes,
        dealer=deck,
        tables=_tables(plan),
    )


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
