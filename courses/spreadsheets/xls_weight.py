"""What an .xls would cost xlrd, which sets a place aside for every cell before a distant one."""

import io
import struct
from collections.abc import Iterator, Sequence

from xlrd.compdoc import CompDoc

from courses.spreadsheets.allowance import Quota
from courses.spreadsheets.limits import FileError, check_extent

# Record numbers of the BIFF format.
_SHEET, _END, _MERGED, _COLUMNS = 0x85, 0x0A, 0xE5, 0x7D
_BEGINNINGS = {0x09, 0x209, 0x409, 0x809}
_DIMENSIONS = {0x00, 0x200}
_CELLS = {*range(0x01, 0x07), 0xD6, 0xFD, 0x201, 0x203, 0x204, 0x205, 0x206, 0x27E, 0x406}
_RUNS_OF_CELLS = {0xBD, 0xBE}
# In places for a cell.
_ROW_COST, _RECORD_COST = 10, 5


def weigh(data: bytes, places: Quota) -> None:
    container = CompDoc(data, logfile=io.StringIO())
    _refuse_loops(container.SSAT)
    stream = container.get_named_stream("Workbook") or container.get_named_stream("Book") or b""
    starts = [_number(body, 0, "<I") for kind, body in _records(stream, 0) if kind == _SHEET]
    check_extent(sheets=len(starts))
    for start in [0, *starts]:
        _weigh_sheet(_records(stream, start), places)


def _refuse_loops(following: Sequence[int]) -> None:
    """xlrd would follow a looped chain of short sectors until memory ran out."""
    reached_from: dict[int, int] = {}
    for first in range(len(following)):
        sector = first
        while 0 <= sector < len(following) and sector not in reached_from:
            reached_from[sector] = first
            sector = following[sector]
        if reached_from.get(sector) == first:
            raise FileError("Книга повреждена: её части замкнуты в кольцо. Сохраните её заново.")


def _weigh_sheet(records: Iterator[tuple[int, bytes]], places: Quota) -> None:
    height = 0
    widths: dict[int, int] = {}
    for kind, body in records:
        places.spend(_RECORD_COST)
        rows = 0
        if kind in _CELLS or kind in _RUNS_OF_CELLS:
            row = _number(body, 0)
            width = _number(body, 2 if kind in _CELLS else len(body) - 2) + 1
            places.spend(max(width - widths.get(row, 0), 0))
            rows, widths[row] = row + 1, max(width, widths.get(row, 0))
        elif kind == _MERGED:
            rows = max((_number(body, at) for at in range(4, len(body) - 1, 8)), default=0)
        elif kind == _COLUMNS:
            places.spend(256)
        elif kind in _DIMENSIONS:
            height = 0  # xlrd begins its rows anew
        places.spend(_ROW_COST * max(rows - height, 0))
        height = max(height, rows)


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """Those of one sheet, with the charts that stand inside it."""
    at, in_chart = start, False
    while at + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, at)
        if kind == _END and not in_chart:
            return
        if kind == _END or (kind in _BEGINNINGS and at > start):
            in_chart = kind != _END
        yield kind, stream[at + 4 : at + 4 + length]
        at += 4 + length


def _number(body: bytes, at: int, layout: str = "<H") -> int:
    return int(struct.unpack_from(layout, body, at)[0])
