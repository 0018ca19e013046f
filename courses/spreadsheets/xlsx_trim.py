"""A copy of an .xlsx with nothing but its values, number formats and marks.

openpyxl makes an object of every cell, style and rule that it meets, and has no limits. When
it streams, it tells nothing of hidden rows or of struck words, so the copy carries them as values.
"""

import io
import re
import zipfile
from xml.sax.saxutils import escape, quoteattr

from openpyxl.utils import column_index_from_string, get_column_letter

from courses.spreadsheets.allowance import Allowance
from courses.spreadsheets.limits import FileError, check_extent
from courses.spreadsheets.runs import Runs
from courses.spreadsheets.source_sheet import Mark
from courses.spreadsheets.xml_stream import XmlReader

# The copy's columns are moved right by one. The first is filled in hidden rows only.
ADDED_COLUMNS = 1
# Begins a text whose words are struck through. Unicode keeps this code for a program's own use.
STRUCK = "\ufdd0"

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f"{_SCHEMAS}/spreadsheetml/2006/main"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_NAMESPACES = {
    "Types": f"{_SCHEMAS}/package/2006/content-types",
    "Relationships": f"{_SCHEMAS}/package/2006/relationships",
}
# The elements that are copied from the parts that describe the book, and their attributes.
_KEPT = {
    "Types": (),
    "Types/Default": ("Extension", "ContentType"),
    "Types/Override": ("PartName", "ContentType"),
    "Relationships": (),
    "Relationships/Relationship": ("Id", "Type", "Target", "TargetMode"),
    "workbook": (),
    "workbook/workbookPr": ("date1904",),
    "workbook/sheets": (),
    "workbook/sheets/sheet": ("name", "sheetId", "state", f"{_RELATIONS}}}id"),
    "styleSheet": (),
    "styleSheet/numFmts": (),
    "styleSheet/numFmts/numFmt": ("numFmtId", "formatCode"),
    "styleSheet/fonts": (),
    "styleSheet/fonts/font": (),
    "styleSheet/fonts/font/strike": ("val",),
    "styleSheet/cellXfs": (),
    "styleSheet/cellXfs/xf": ("numFmtId", "fontId"),
}
_ROOT = re.compile(rb"(?s)(?>(?:[^<]+|<!--.*?-->|<\?|<![A-Z])*)<(?:[\w.-]+:)?(\w+)[\s/>]")
_OPENING = 16 * 1024
_SHEET_LINK = re.compile(r"worksheets/_rels/", re.IGNORECASE)
# Excel's own limits, with a little to spare.
_MOST_ENTRIES = 70_000
_LONGEST_ATTRIBUTE = 500
_MOST_STRINGS = 500_000
# In tags: openpyxl is slow to build a style.
_ENTRY_COST = 4


def trimmed(archive: zipfile.ZipFile, allowance: Allowance) -> bytes:
    """Parts are told by their content, since a book may give them any names."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as copy:
        written = set()
        for part in archive.infolist():
            name = _usual_name(part.filename)
            if name in written or _SHEET_LINK.search(name):
                continue
            with archive.open(part) as stream:
                root = _ROOT.match(stream.read(_OPENING).replace(b"\x00", b""))
                if copier := _COPIERS.get(root[1].decode() if root else ""):
                    stream.seek(0)
                    reader = copier(allowance)
                    reader.read(stream)
                    copy.writestr(name, reader.xml.getvalue())
                    written.add(name)
    return file.getvalue()


def _usual_name(name: str) -> str:
    """1C writes xl/SharedStrings.xml and then refers to it as xl/sharedStrings.xml."""
    usual = {"[content_types].xml": "[Content_Types].xml"}
    return usual.get(name.lower(), name.lower())


class _Copier(XmlReader):
    def __init__(self, allowance: Allowance) -> None:
        super().__init__(allowance.tags)
        self.allowance = allowance
        self.xml = io.StringIO()
        self.entries = 0


class _Description(_Copier):
    """The list of parts, of sheets or of styles."""

    sheets = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        name = self.path[-1]
        if (kept := _KEPT.get("/".join(self.path))) is None:
            return
        self.entries += 1
        if name == "sheet":
            self.sheets += 1
            check_extent(sheets=self.sheets)
        values = {key: attributes[key] for key in kept if key in attributes}
        too_long = any(len(value) > _LONGEST_ATTRIBUTE for value in values.values())
        if too_long or self.entries > _MOST_ENTRIES:
            raise FileError(
                "В книге слишком много стилей или слишком длинные названия. "
                "Скопируйте таблицу в новую книгу."
            )
        self.allowance.tags.spend(_ENTRY_COST)
        for key in values.keys() & {"PartName", "Target"}:
            values[key] = _usual_name(values[key])
        if len(self.path) == 1:
            values = {"xmlns": _NAMESPACES.get(name, _MAIN), "xmlns:r": _RELATIONS}
        pairs = (
            f" {key.replace(_RELATIONS + '}', 'r:')}={quoteattr(values[key])}" for key in values
        )
        self.xml.write(f"<{name}{''.join(pairs)}>")

    def end(self, tag: str) -> None:
        if "/".join(self.path) in _KEPT:
            self.xml.write(f"</{self.path[-1]}>")


class _Texts(_Copier):
    """Gathers one value at a time, as plain text."""

    def __init__(self, allowance: Allowance) -> None:
        super().__init__(allowance)
        self.runs = Runs()
        self.mark: Mark | None = None

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self.path[-1] == "strike" and self.path[-3:-1] == ["r", "rPr"]:
            self.mark = None if attributes.get("val") in ("0", "false") else Mark.STRUCK

    def text(self, text: str) -> None:
        # rPh holds the reading of Japanese characters, which a cell does not show.
        if self.path[-1] in ("t", "v") and "rPh" not in self.path:
            self.runs.add(text, self.mark)
            self.allowance.characters.spend(len(text))

    def end(self, tag: str) -> None:
        if self.path[-1] == "r":
            self.mark = None

    def taken(self) -> str:
        """The value as XML."""
        runs, self.runs = self.runs, Runs()
        return (STRUCK if runs.mark else "") + escape(runs.text)


class _SharedStrings(_Texts):
    def start(self, tag: str, attributes: dict[str, str]) -> None:
        super().start(tag, attributes)
        if len(self.path) == 1:
            self.xml.write(f'<sst xmlns="{_MAIN}">')

    def end(self, tag: str) -> None:
        super().end(tag)
        if self.path == ["sst", "si"]:
            self.entries += 1
            if self.entries > _MOST_STRINGS:
                raise FileError("В книге больше 500 000 разных надписей. Разделите её на части.")
            self.xml.write(f"<si><t>{self.taken()}</t></si>")
        elif len(self.path) == 1:
            self.xml.write("</sst>")


class _Worksheet(_Texts):
    """Only the filled cells, each with its address."""

    row = column = open_row = 0
    is_hidden = False
    cell: dict[str, str]

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        match self.path:
            case [_, "sheetData", "row", "c"]:
                letters = attributes.get("r", "").rstrip("0123456789")
                self.column = column_index_from_string(letters) if letters else self.column + 1
                self.cell = attributes
            case [_, "sheetData", "row"]:
                self.row, self.column = int(float(attributes.get("r", self.row + 1))), 0
                self.is_hidden = attributes.get("hidden") in ("1", "true")
            case [_]:
                # With no dimension, openpyxl would read the sheet once more to look for it.
                self.xml.write(f'<worksheet xmlns="{_MAIN}"><dimension ref="A1"/><sheetData>')
            case _:
                super().start(tag, attributes)

    def end(self, tag: str) -> None:
        match self.path:
            case [_, "sheetData", "row", "c"] if self.runs.text:
                self._write_cell()
            case [_]:
                self.xml.write(f"{'</row>' if self.open_row else ''}</sheetData></worksheet>")
            case _:
                super().end(tag)

    def _write_cell(self) -> None:
        check_extent(self.row, self.column)
        self.allowance.cells.spend()
        if self.row != self.open_row:
            self.xml.write(f'{"</row>" if self.open_row else ""}<row r="{self.row}">')
            self.open_row = self.row
            if self.is_hidden:
                self.xml.write(f'<c r="A{self.row}"><v>1</v></c>')
        address = f"{get_column_letter(self.column + ADDED_COLUMNS)}{self.row}"
        style, kind = int(self.cell.get("s") or 0), self.cell.get("t", "n")
        kind = kind if kind in ("n", "s", "b", "d") else "str"
        self.xml.write(f'<c r="{address}" s="{style}" t="{kind}"><v>{self.taken()}</v></c>')


_COPIERS: dict[str, type[_Copier]] = {
    **{root: _Description for root in _KEPT if "/" not in root},
    "sst": _SharedStrings,
    "worksheet": _Worksheet,
}
