"""Turn the rows of a sheet into talons. A row that cannot be used says why."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import tasks
from courses.paper import layout as layouts
from courses.paper.headings import is_unit, read_heading, spelling
from courses.paper.layout import Layout
from courses.rosters.files.columns import NAME_ROLES
from courses.spreadsheets.tables import FileError, SourceSheet
from courses.text import formats

MAX_HEADING_ROWS = 1_000

_WHOLE_NUMBER = re.compile(r"(?i)(?:вар(?:иант|\.)? ?)?(?:№ ?)?(\d{1,6})(?:[.,]0*)?")
_BARE_NUMBER = re.compile(r"[-−+]?[\d ]*(?:[.,]\d+|\d)(?:[eE][-+]?\d+)?")
_TOTAL = re.compile(r"(?i)(?:итого?|всего|сумма|среднее|total|sum|average)(?: по .*)?:?")
_EXCEL_BOOLEANS = {"истина": "да", "true": "да", "ложь": "нет", "false": "нет"}


@dataclass
class PaperTalon:
    row: int
    place: str
    # By role: name, group, number, record_book, variant.
    about: dict[str, str]
    exercise: tasks.Exercise | None = None
    layout: Layout = field(default_factory=Layout)
    answers: dict[str, str] = field(default_factory=dict)
    given: dict[str, str] = field(default_factory=dict)
    # Keys whose cells Excel has turned into dates.
    dates: list[str] = field(default_factory=list)
    problem: str = ""

    @property
    def name(self) -> str:
        return " ".join(self.about[role] for role in NAME_ROLES if self.about.get(role))

    def whole_number(self, role: str) -> int | None:
        match = _WHOLE_NUMBER.fullmatch(self.about.get(role, ""))
        return int(match[1]) if match else None


@dataclass
class PaperPage:
    sheet: SourceSheet
    heading_row: int | None = None
    talons: list[PaperTalon] = field(default_factory=list)


def read_pages(
    sheets: Sequence[SourceSheet],
    exercise: tasks.Exercise | None = None,
    among: Sequence[tasks.Exercise] = (),
) -> list[PaperPage]:
    """`exercise` serves rows that name none; failing all else, one of `among` fits the headings."""
    known = layouts.every_talon(*among, *filter(None, [exercise]))
    starts = [
        [n for n, cells in enumerate(sheet.rows) if layouts.is_heading_row(cells, known)]
        for sheet in sheets
    ]
    if sum(map(len, starts)) > MAX_HEADING_ROWS:
        raise FileError(
            f"Заголовки повторяются больше {MAX_HEADING_ROWS} раз. "
            "Оставьте одну строку заголовков на задачу или разделите файл на части."
        )
    among = among or [each for each in tasks.exercises() if not each.original]
    pages = [
        _read_page(sheet, own_starts, exercise, among)
        for sheet, own_starts in zip(sheets, starts, strict=True)
    ]
    if all(page.heading_row is None for page in pages):
        raise FileError(
            "Не найдена строка заголовков. Каждый талон занимает одну строку, а столбцы "
            "подписаны как поля талона: обозначением или названием величины."
        )
    if not any(page.talons for page in pages):
        raise FileError("Под заголовками нет ни одного заполненного талона.")
    return pages


def _read_page(
    sheet: SourceSheet,
    starts: list[int],
    option: tasks.Exercise | None,
    among: Sequence[tasks.Exercise],
) -> PaperPage:
    page = PaperPage(sheet)
    if sheet.hidden or not starts:
        return page
    titles_from, named = 0, None
    on_tab = _named_in([sheet.name], among)
    for start, end in zip(starts, [*starts[1:], len(sheet.rows)], strict=True):
        titles = [" ".join(cells) for cells in reversed(sheet.rows[titles_from:start])]
        named = option or _named_in(titles, among) or named
        block = _Block(sheet, start, named or on_tab, among)
        talons = list(block.talons(end))
        if page.heading_row is None or not page.talons:
            page.heading_row = start
        page.talons += talons
        # A title holds on over headings that have no talons under them.
        titles_from, named = (talons[-1].row + 1, None) if talons else (start, named)
    return page


def _named_in(texts: Sequence[str], among: Sequence[tasks.Exercise]) -> tasks.Exercise | None:
    named = (layouts.exercise_named(text, among) for text in texts if text.strip())
    return next(filter(None, named), None)


class _Block:
    """A row of headings and the talons under it."""

    def __init__(
        self,
        sheet: SourceSheet,
        start: int,
        exercise: tasks.Exercise | None,
        among: Sequence[tasks.Exercise],
    ) -> None:
        self.sheet = sheet
        self.start = start
        self.among = among
        self.headings = self._headings()
        self.roles = layouts.role_columns(self.headings)
        self.candidates = (
            [exercise] if exercise else layouts.exercises_fitting(self.headings, among)
        )
        self.layouts: dict[str, Layout] = {}
        self.named: dict[str, tasks.Exercise | None] = {}

    def _headings(self) -> list[str]:
        """With «ФИО» merged down from the tier above, and units from a tier below."""
        rows = self.sheet.rows
        headings = list(rows[self.start])
        if self.start:
            for column in layouts.role_columns(rows[self.start - 1]).values():
                headings[column] = headings[column] or rows[self.start - 1][column]
        below = rows[self.start + 1] if self.start + 1 < len(rows) else ()
        if any(map(is_unit, below)) and not any(_BARE_NUMBER.fullmatch(cell) for cell in below):
            self.start += 1
            for column, unit in enumerate(below):
                if is_unit(unit):
                    headings[column] += f", {unit}"
        return headings

    def talons(self, end: int) -> Iterator[PaperTalon]:
        values = [
            column
            for column, heading in enumerate(self.headings)
            if heading
            and column not in self.roles.values()
            and heading not in layouts.RESULT_TITLES
        ]
        for row in range(self.start + 1, end):
            cells = self.sheet.rows[row]
            filled = [cells[column] for column in values if cells[column]]
            has_numbers = any(re.match(r"[-−.,]?\d", text) for text in filled)
            if not (has_numbers or (filled and self._has_author(cells))):
                continue  # A blank row, a signature, or a student who handed nothing in.
            if _TOTAL.fullmatch(next(filter(None, cells))):
                continue
            if list(filter(None, cells))[:4] == ["1", "2", "3", "4"]:
                continue  # Forms number their columns under the headings.
            talon = self._talon(row)
            if talon.problem or any(talon.answers.values()):
                yield talon

    def _has_author(self, cells: Sequence[str]) -> bool:
        numbered = (cells[self.roles[role]] for role in ("variant", "number") if role in self.roles)
        return any(map(_WHOLE_NUMBER.fullmatch, numbered))

    def _talon(self, row: int) -> PaperTalon:
        cells = self.sheet.rows[row]
        about = {role: cells[column] for role, column in self.roles.items()}
        talon = PaperTalon(row, self.sheet.place(row), about)
        try:
            exercise = talon.exercise = self._exercise(about.get("exercise", ""))
            layout = talon.layout = self._layout(exercise)
        except FileError as error:
            talon.problem = str(error)
            return talon
        for quantity in exercise.talon:
            column = layout.answers[quantity.key]
            text = self._value(row, column, quantity.unit.label)
            talon.answers[quantity.key] = _EXCEL_BOOLEANS.get(text.lower(), text)
            if self.sheet.is_date(row, column):
                talon.dates.append(quantity.key)
        for value in exercise.inputs:
            if value.key in layout.given and cells[layout.given[value.key]]:
                talon.given[value.key] = self._value(row, layout.given[value.key], value.unit.label)
        return talon

    def _value(self, row: int, column: int, expected_unit: str) -> str:
        """A heading such as «A_s, см²» gives its unit to the numbers under it."""
        text, unit = self.sheet.rows[row][column], read_heading(self.headings[column]).unit
        differs = unit and spelling(unit) != spelling(expected_unit)
        return f"{text} {unit}" if differs and _BARE_NUMBER.fullmatch(text) else text

    def _exercise(self, named: str) -> tasks.Exercise:
        if named:
            if named not in self.named:
                self.named[named] = layouts.exercise_named(named, self.among)
            if exercise := self.named[named]:
                return exercise
            raise FileError(f"Неизвестная задача «{named[:60]}».")
        if len(self.candidates) == 1:
            return self.candidates[0]
        titles = ", ".join(f"«{layouts.full_title(each)}»" for each in self.candidates)
        raise FileError(
            f"Не указана задача{f' (столбцы подходят к нескольким: {titles})' if titles else ''}. "
            "Напишите её название над таблицей или в столбце «Задача»."
        )

    def _layout(self, exercise: tasks.Exercise) -> Layout:
        if exercise.id not in self.layouts:
            self.layouts[exercise.id] = layouts.lay_out(exercise, self.headings)
        layout = self.layouts[exercise.id]
        if layout.repeated:
            raise FileError(f"Столбец «{layout.repeated[0]}» встречается дважды.")
        missing = "; ".join(q.plain for q in exercise.talon if q.key not in layout.answers)
        if missing:
            raise FileError(
                f"Для задачи «{exercise.title}» не хватает столбцов: {formats.readable(missing)}."
            )
        return layout
