"""The XML parts of a workbook, read as streams within the file's allowance.

openpyxl gives a cell's formula or its saved value but never both, and has no limits.
"""

import math
import re
from typing import NamedTuple

from openpyxl.utils.escape import unescape

from courses.authoring.workbook.book import Address, Area, Cell, Saved, bounds_of
from courses.spreadsheets.allowance import Allowance
from courses.spreadsheets.limits import check_cell_length, check_extent
from courses.spreadsheets.source_sheet import clean
from courses.spreadsheets.xml_stream import XmlReader

_LATIN = "abcdefghjklmnpqrstuwxyzDFGLPQSWXY"
_GREEK = "αβχδεφγηφκλμνπθρστυωξψζΔΦΓΛΠΘΣΩΞΨ"
# Text pasted from Word keeps the Symbol font's letters in the private range.
_PRIVATE = {0xF000 + ord(latin): greek for latin, greek in zip(_LATIN, _GREEK, strict=True)}
_SYMBOL_FONT = str.maketrans(_LATIN, _GREEK)
_RAISED = str.maketrans("0123456789-/'", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻′′")
_PERCENT_FORMATS = ("9", "10")
_QUOTED = re.compile(r'"[^"]*"|\\.')


class Run(NamedTuple):
    text: str
    font: str | None
    """None leaves it to the cell."""
    shift: str


class Style(NamedTuple):
    font: str = ""
    is_percent: bool = False


class Listing(XmlReader):
    """The attributes of each element, by its parent's name and its own. Its text is under ""."""

    def __init__(self, allowance: Allowance, *wanted: str) -> None:
        super().__init__(allowance.tags)
        self._characters = allowance.characters
        self.found: dict[str, list[dict[str, str]]] = {name: [] for name in wanted}

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        plain = {key.rpartition("}")[2]: value for key, value in attributes.items()}
        if (name := "/".join(self.path[-2:])) in self.found:
            self.found[name].append({"": "", **plain})
        elif self.path[-3:] == ["fonts", "font", "name"]:
            self.found["fonts/font"][-1]["name"] = plain.get("val", "")

    def text(self, text: str) -> None:
        if entries := self.found.get("/".join(self.path[-2:])):
            self._characters.spend(len(text))
            entries[-1][""] += text


def styles_of(listing: Listing) -> list[Style]:
    fonts = {str(n): font.get("name", "") for n, font in enumerate(listing.found["fonts/font"])}
    percents = set(_PERCENT_FORMATS) | {
        each["numFmtId"]
        for each in listing.found["numFmts/numFmt"]
        if "%" in _QUOTED.sub("", each.get("formatCode", ""))
    }
    return [
        Style(fonts.get(each.get("fontId", ""), ""), each.get("numFmtId") in percents)
        for each in listing.found["cellXfs/xf"]
    ]


def _looks(run: Run, font: str) -> str:
    text = run.text.translate(_PRIVATE)
    if (font if run.font is None else run.font).lower() == "symbol":
        text = text.translate(_SYMBOL_FONT)
    if run.shift == "subscript" and text.strip():
        return "_" + text.lstrip()
    return text.translate(_RAISED) if run.shift == "superscript" else text


class Strings(XmlReader):
    def __init__(self, allowance: Allowance) -> None:
        super().__init__(allowance.tags)
        self.allowance = allowance
        self.strings: list[list[Run]] = []
        self.runs: list[Run] = []
        self._font: str | None = None
        self._shift = ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self.path[-1] == "rFont":
            self._font = attributes.get("val", "")
        elif self.path[-1] == "vertAlign":
            self._shift = attributes.get("val", "")

    def text(self, text: str) -> None:
        if self.path[-1] in ("t", "v") and "rPh" not in self.path:
            self.allowance.characters.spend(len(text))
            self.runs.append(Run(text, self._font, self._shift))

    def end(self, tag: str) -> None:
        if self.path[-1] == "r":
            self._font, self._shift = None, ""
        elif self.path[-1] == "si":
            self.strings.append(self.runs)
            self.runs = []


class Worksheet(Strings):
    def __init__(
        self, allowance: Allowance, name: str, strings: list[list[Run]], styles: list[Style]
    ) -> None:
        super().__init__(allowance)
        self._name, self.strings, self._styles = name, strings, styles
        self.cells: dict[Address, Cell] = {}
        self.lists: list[tuple[Area, str]] = []
        self._row = self._column = 0
        self._cell: dict[str, str] = {}
        self._kind: dict[str, str] | None = None
        """The attributes of the cell's formula."""
        self._formula = ""
        self._shared: dict[str, tuple[str, str]] = {}
        self._arrays: dict[Address, tuple[str, str]] = {}

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        match self.path[-2:]:
            case ["sheetData", "row"]:
                self._row, self._column = int(float(attributes.get("r", self._row + 1))), 0
            case ["row", "c"] | [_, "dataValidation"]:
                bounds = bounds_of(attributes.get("r", ""))
                self._column = bounds[1] if bounds else self._column + 1
                self._cell, self._kind, self._formula, self.runs = attributes, None, "", []
            case ["c", "f"]:
                self._kind = attributes
            case _:
                super().start(tag, attributes)

    def text(self, text: str) -> None:
        if self.path[-1] in ("f", "formula1"):
            self.allowance.characters.spend(len(text))
            self._formula += text
        else:
            super().text(text)

    def end(self, tag: str) -> None:
        if self.path[-2:] == ["row", "c"]:
            self._add_cell(Address(self._name, self._row, self._column))
        elif self.path[-1] == "dataValidation" and self._cell.get("type") == "list":
            for bounds in filter(None, map(bounds_of, self._cell.get("sqref", "").split())):
                self.allowance.characters.spend(len(self._formula) + 1)
                self.lists.append((Area(self._name, *bounds), self._formula))
        else:
            super().end(tag)

    def _formula_of(self, address: Address) -> tuple[str, str]:
        kind = self._kind or {}
        if kind.get("t") == "dataTable":
            return "TABLE()", ""
        if kind.get("t") == "shared":
            if self._formula:
                self._shared[kind.get("si", "")] = self._formula, address.local
            return self._shared[kind.get("si", "")]
        if kind.get("t") == "array":
            area = Area(self._name, *(bounds_of(kind.get("ref", "")) or address[1:] * 2))
            self.allowance.area.spend(area.size)
            self._arrays |= dict.fromkeys(area.addresses(), (self._formula, address.local))
        return self._arrays.get(address, (self._formula, ""))

    def _add_cell(self, address: Address) -> None:
        formula, origin = self._formula_of(address)
        kind, runs = self._cell.get("t", "n"), self.runs
        if kind == "s" and runs:
            runs = self.strings[int("".join(run.text for run in runs))]
        text = unescape("".join(run.text for run in runs))
        if not (text or formula):
            return
        check_extent(address.row, address.column)
        check_cell_length(max(len(text), len(formula)))
        self.allowance.cells.spend()
        self.allowance.characters.spend(len(text) + len(formula))
        index = int(self._cell.get("s") or 0)
        style = self._styles[index] if index < len(self._styles) else Style()
        value: Saved = text
        label = ""
        if kind == "b":
            value = text in ("1", "true")
        elif kind == "n":
            value = float(text) if text and math.isfinite(float(text)) else None
        else:
            label = clean(unescape("".join(_looks(run, style.font) for run in runs)))
        is_array = address in self._arrays
        self.cells[address] = Cell(
            value, formula, origin, is_array, kind == "e", style.is_percent, label
        )
