"""The sheet handed back: every cell in its old place, and each first wrong one coloured."""

import re
from collections.abc import Iterator, Sequence

from courses.paper.layout import RESULT_TITLES
from courses.paper.marking import Outcome
from courses.paper.reader import PaperPage
from courses.spreadsheets.export_sheet import Column, ExportSheet, Marked, Row, Value
from courses.text import formats

_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,11})(?:[.,]\d{1,20})?(?:[eE][-+]?\d{1,2})?")
_FINDINGS = {
    "wrong": "Первая ошибка.",
    "returned": "Талон возвращён.",
    "unreadable": "Не прочитано.",
}
_RESULT_COLUMNS = (
    Column(RESULT_TITLES[0], 14),
    Column(RESULT_TITLES[1], 12),
    Column(RESULT_TITLES[2], 60, wrapped=True),
)


def marked_sheets(pages: Sequence[PaperPage], outcomes: Sequence[Outcome]) -> Iterator[ExportSheet]:
    by_talon = {id(outcome.talon): outcome for outcome in outcomes}
    for page in pages:
        if not page.sheet.hidden:
            yield _marked(page, {talon.row: by_talon[id(talon)] for talon in page.talons})


def _marked(page: PaperPage, outcomes: dict[int, Outcome]) -> ExportSheet:
    rows, top = page.sheet.rows, page.heading_row or 0
    # A sheet that comes back corrected gets its old results replaced.
    kept = [n for n, heading in enumerate(rows[top]) if heading not in RESULT_TITLES]
    if not outcomes:
        kept = list(range(len(rows[top])))
    filled = [rows[row] for row in outcomes] or rows[top:]
    columns = [Column(rows[top][n], _width(rows[top][n], [row[n] for row in filled])) for n in kept]
    return ExportSheet(
        page.sheet.name or "Талоны",
        [*columns, *_RESULT_COLUMNS] if outcomes else columns,
        (_row(rows[n], kept, outcomes.get(n)) for n in range(top + 1, len(rows))),
        preamble=rows[:top],
    )


def _width(heading: str, texts: Sequence[str]) -> float:
    longest = max(map(len, [*texts, *heading.split(), ""]))
    return min(max(longest + 3, 8), 40)


def _row(texts: Sequence[str], kept: Sequence[int], outcome: Outcome | None) -> Row:
    if outcome is None:
        return [texts[n] or None for n in kept]
    layout = outcome.talon.layout
    numeric = {*layout.answers.values(), *layout.given.values()}
    cells: dict[int, Value | Marked] = {
        n: _value(texts[n]) if n in numeric else texts[n] or None for n in kept
    }
    if outcome.first_wrong:
        n = layout.answers[outcome.first_wrong]
        comment = f"{_FINDINGS[outcome.status]} {outcome.explanation}".strip()
        cells[n] = Marked(_value(texts[n]), "bad" if outcome.status == "wrong" else "warn", comment)
    symbol = formats.readable(outcome.field.plain) if outcome.field else None
    return [*cells.values(), outcome.status_title, symbol, outcome.explanation]


def _value(text: str) -> Value:
    return float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else text or None
