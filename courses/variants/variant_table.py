"""The instructor's own table of variants: the template that goes out, and reading it back."""

import re
from collections.abc import Mapping, Sequence
from functools import cache, partial
from typing import TypeVar

import tasks
from courses.spreadsheets import export_sheet as export
from courses.spreadsheets.limits import FileError
from courses.spreadsheets.source_sheet import LIST_NUMBER, SourceSheet
from courses.text import formats

_Value = TypeVar("_Value")

MAX_VARIANTS = 1_000
_NUMBER_HEADING = re.compile(r"(?i)(?:№|номер)? ?(?:вариант\w*|вар\.?|variant)|№(?: ?п/п)?")
_LATIN_TWINS = str.maketrans("АВСЕНКМРТХасеорх′’", "ABCEHKMPTXaceopx''")


def heading(spec: tasks.Input) -> str:
    symbol = "" if isinstance(spec, tasks.Option) or not spec.symbol else spec.quantity.plain
    return _heading(spec, formats.readable(symbol))


def _heading(spec: tasks.Input, mark: str) -> str:
    unit = f", {spec.unit.label}" if spec.unit.label else ""
    return f"{spec.title}{unit} ({mark})" if mark else f"{spec.title}{unit}"


def template(exercise: tasks.Exercise, rows: Mapping[int, tasks.Given]) -> export.ExportSheet:
    choices = [
        f"{spec.title}: {'; '.join(spec.labels.values())}"
        for spec in exercise.inputs
        if isinstance(spec, tasks.Option)
    ]
    return export.ExportSheet(
        "Варианты",
        [
            export.Column("Вариант", width=10, centred=True),
            *map(_column, exercise.inputs),
        ],
        [
            [number, *(cell_value(spec, given[spec.key]) for spec in exercise.inputs)]
            for number, given in rows.items()
        ],
        above=[
            exercise.title,
            "Меняйте значения, добавляйте и удаляйте строки. Заголовки оставьте как есть.",
            *choices,
        ],
        frozen_columns=1,
        form=True,
        heading_height=80,
    )


def texts(exercise: tasks.Exercise, given: tasks.Given) -> list[str]:
    """A row's values as a page shows them."""
    cells = (cell_value(spec, given[spec.key]) for spec in exercise.inputs)
    return [cell if isinstance(cell, str) else tasks.decimal_text(cell, ".10g") for cell in cells]


def cell_value(spec: tasks.Input, value: _Value) -> _Value | str:
    return spec.labels.get(str(value), value) if isinstance(spec, tasks.Option) else value


def _column(spec: tasks.Input) -> export.Column:
    longest = max(map(len, spec.labels.values())) if isinstance(spec, tasks.Option) else 0
    return export.Column(heading(spec), min(max(longest + 4, 17), 45), centred=True, wrapped=True)


def read_variant_table(
    exercise: tasks.Exercise, sheets: Sequence[SourceSheet]
) -> dict[int, tasks.Given]:
    """Given values by variant number. One faulty row refuses the whole table."""
    sheet, start, columns, number_column = _find_headings(exercise, sheets)
    rows: dict[int, tasks.Given] = {}
    problems: list[str] = []
    filled = [
        index
        for index in range(start + 1, len(sheet.rows))
        if any(sheet.rows[index][column] for column in columns.values())
    ]
    if len(filled) > MAX_VARIANTS:
        raise FileError(f"В таблице больше {MAX_VARIANTS} вариантов.")
    for position, index in enumerate(filled, 1):
        try:
            number = (
                position if number_column is None else _number(sheet.rows[index][number_column])
            )
            if number in rows:
                raise FileError(f"вариант {number} уже есть выше")
            rows[number] = _given(exercise, sheet, index, columns)
        except (FileError, tasks.InputError) as error:
            problems.append(f"{sheet.place(index)}: {formats.without_key(str(error))}.")
    if problems or not rows:
        raise FileError("\n".join(problems[:30]) or "Под заголовками нет ни одного варианта.")
    return rows


def _number(text: str) -> int:
    if not (match := LIST_NUMBER.fullmatch(text)) or not int(match[1]):
        raise FileError(f"«{text[:30]}» — не номер варианта")
    return int(match[1])


def _given(
    exercise: tasks.Exercise, sheet: SourceSheet, index: int, columns: Mapping[str, int]
) -> tasks.Given:
    raw = {key: sheet.rows[index][column] for key, column in columns.items()}
    for spec in exercise.inputs:
        if spec.key in columns and sheet.is_date(index, columns[spec.key]):
            raise FileError(
                f"в столбце «{spec.title}» стоит дата {raw[spec.key]}: Excel принял число за дату"
            )
    given = tasks.read_given(exercise, raw)
    if error := tasks.review_variant(exercise, given).error:
        raise FileError(error)
    return given


def _find_headings(
    exercise: tasks.Exercise, sheets: Sequence[SourceSheet]
) -> tuple[SourceSheet, int, dict[str, int], int | None]:
    key_of = cache(partial(_key_of, exercise=exercise))
    candidates = [
        (sheet, index, list(map(key_of, row)))
        for sheet in sheets
        if not sheet.hidden
        for index, row in enumerate(sheet.rows[:40])
    ]
    advice = "Скачайте шаблон этой задачи и заполните его."
    if not candidates:
        raise FileError(f"В книге нет видимых листов. {advice}")
    sheet, index, keys = max(candidates, key=lambda found: len(set(found[2]) - {None}))
    columns = {key: column for column, key in enumerate(keys) if key}
    lacking = [s for s in exercise.inputs if s.key not in columns and s.default is None]
    if lacking:
        raise FileError(f"В таблице нет столбцов: {'; '.join(map(heading, lacking))}. {advice}")
    cells = sheet.rows[index]
    for cell, key in zip(cells, keys, strict=True):
        if key and keys.count(key) > 1:
            raise FileError(f"{sheet.place(index)}: столбец «{cell}» встречается дважды.")
        if not key and re.search(r"\([A-Za-zΑ-ω][\w′,]*\)$", cell):
            raise FileError(f"Столбец «{cell[:80]}» относится к другой задаче. {advice}")
    numbers = (column for column, cell in enumerate(cells) if _NUMBER_HEADING.fullmatch(cell))
    return sheet, index, columns, next(numbers, None)


def _key_of(cell: str, exercise: tasks.Exercise) -> str | None:
    """The template's heading, the bare key or the title, with no unit or the right one."""
    text = cell[:300]
    for spec in exercise.inputs:
        unit = spec.unit.label
        endings = ("", f", {unit}", f" ({unit})") if unit else ("",)
        for name in (text.removesuffix(ending) for ending in endings if text.endswith(ending)):
            if name.translate(_LATIN_TWINS) == spec.key or name.lower() == spec.title.lower():
                return spec.key
        if text in (heading(spec), _heading(spec, spec.key)):  # Release 1 wrote the key.
            return spec.key
    return None
