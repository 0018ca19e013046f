"""The boxes of a flow chart, each with the rule by which a student finds its value."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from tasks.engine.inputs import Option
from tasks.engine.material import Table
from tasks.engine.notation import with_comma
from tasks.engine.shares import substitution_note
from tasks.engine.solution import formula_in_symbols, right_side
from tasks.engine.trace import Entry
from tasks.engine.ways import Cases, Factor, Formula, Key, Reading


@dataclass(frozen=True)
class FlowStep:
    key: str
    title: str
    latex: str
    """Only the symbol, when `rules` or `cases` say how the value is found."""
    source: str
    rebuilt: bool
    on_talon: bool
    rules: tuple[str, ...] = ()
    """Sentences with `$LaTeX$`: where to look the value up, or what a design choice must keep."""
    cases: Table | None = None
    """Rows of a case and its formula."""
    is_choice: bool = False
    """The student adopts any value that keeps the `rules`."""
    doubt: str = ""
    """Why a student should doubt the formula."""
    is_end: bool = False
    """The method has no way on from here."""
    note: str = ""
    """How to use the value in later formulas."""
    factor: str = ""
    """The symbol of the number that the formula is multiplied by, if it has one."""


@dataclass(frozen=True)
class FlowBranch:
    key: str
    title: str
    latex: str
    yes: tuple["FlowStep | FlowBranch", ...] = ()
    no: tuple["FlowStep | FlowBranch", ...] = ()
    """An empty arm goes straight on."""


Node = FlowStep | FlowBranch

OUTSIDE = FlowStep(
    "", "Вне метода: в этой задаче такого случая нет", "", "", False, False, is_end=True
)

_AFTER_NAME = re.compile(r":|, (?:МПа|кгс)")


def _keys(keys: Key | tuple[Key, ...]) -> tuple[Key, ...]:
    return keys if isinstance(keys, tuple) else (keys,)


def _key_text(key: Key) -> str:
    if isinstance(key, str):
        return f"«{key}»"
    return key.title[0].lower() + key.title[1:] if isinstance(key, Option) else f"по ${key.symbol}$"


def _table_by_class(reading: Reading, tables: Sequence[Table]) -> str:
    options = (key for key in _keys(reading.row) if isinstance(key, Option))
    classes = {with_comma(name) for option in options for name in option.labels}
    with_column = (table for table in tables if _keys(reading.column)[0] in table.head)
    titles = (each.title for each in with_column if classes & {row[0] for row in each.rows})
    return next(titles, "")


def _directions(reading: Reading, tables: Sequence[Table]) -> tuple[str, ...]:
    name = _AFTER_NAME.split(reading.table or _table_by_class(reading, tables))[0]
    row, column = (", ".join(map(_key_text, _keys(each))) for each in (reading.row, reading.column))
    place = f"Справочник, «{name}»" if name else "По таблице"
    return tuple(filter(None, (f"{place}: строка — {row}; столбец — {column}.", reading.remark)))


def _with_way(step: FlowStep, entry: Entry, tables: Sequence[Table]) -> FlowStep:
    symbol = entry.quantity.symbol if entry.quantity else ""
    match entry.way:
        case Formula(expression):
            return replace(step, latex=f"{symbol} = {right_side(entry, expression)}")
        case Reading() as reading:
            return replace(step, latex=symbol, rules=_directions(reading, tables))
        case Cases(heading, rows):
            cells = tuple((case, f"${right_side(entry, each)}$") for case, each in rows.items())
            return replace(step, latex=symbol, cases=Table("", (heading, f"${symbol}$"), cells))
        case Factor(name):
            return replace(step, factor=name)
        case str() as words:
            return replace(step, latex=symbol, rules=(words,))
    return step


def node_of(entry: Entry, on_talon: bool, tables: Sequence[Table]) -> Node:
    """`tables` are those of the course's reference page."""
    latex, source = formula_in_symbols(entry), entry.source
    if source is None:
        return FlowBranch(entry.key, entry.title, latex)
    step = FlowStep(
        entry.key,
        entry.title,
        latex,
        source.text,
        source.rebuilt,
        on_talon,
        tuple(entry.rules),
        is_choice=bool(entry.rules),
        doubt=source.doubt,
        note=substitution_note(entry.quantity),
    )
    return _with_way(step, entry, tables)
