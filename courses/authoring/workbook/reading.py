"""From the bytes of an .xlsx or .xlsm to a `Book`. Macros are never opened."""

import posixpath
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from typing import TypeVar

from openpyxl.utils.escape import unescape

from courses.authoring.workbook.book import Address, Area, Book, Cell, NamedTable, bounds_of
from courses.authoring.workbook.parts import Listing, Strings, Worksheet, styles_of
from courses.spreadsheets.allowance import Allowance
from courses.spreadsheets.archive import open_archive
from courses.spreadsheets.limits import FileError, check_extent, check_size
from courses.spreadsheets.tables import OLE, ZIP, reporting_damage
from courses.spreadsheets.xml_stream import XmlReader

_Reader = TypeVar("_Reader", bound=XmlReader)

_WORKBOOK = "xl/workbook.xml"
_LINK = "Relationships/Relationship"
_LONGEST_SHEET_NAME = 60
_SAVE_AGAIN = "Откройте файл в Excel или LibreOffice и сохраните как «Книга Excel (.xlsx)»"


def read_book(data: bytes) -> Book:
    check_size(len(data))
    if data.startswith(OLE):
        raise FileError(
            f"Это файл старого формата (.xls) или книга с паролем. {_SAVE_AGAIN} без пароля."
        )
    with reporting_damage():
        archive = open_archive(data) if data.startswith(ZIP) else None
        if archive is None or _WORKBOOK not in map(str.lower, archive.namelist()):
            raise FileError(f"Нужна книга .xlsx или .xlsm, а это другой формат. {_SAVE_AGAIN}.")
        book = _book_in(archive, Allowance(len(data)))
    if not any(cell.formula for cell in book.cells.values()):
        raise FileError("В книге нет ни одной формулы. Нужна книга, в которой записан сам расчёт.")
    return book


class _Package:
    def __init__(self, archive: zipfile.ZipFile, allowance: Allowance) -> None:
        self._archive, self._allowance = archive, allowance
        self.parts = {name.lower(): name for name in archive.namelist()}

    def read(self, reader: _Reader, part: str) -> _Reader:
        """A part that is missing is empty."""
        if part in self.parts:
            with self._archive.open(self.parts[part]) as stream:
                reader.read(stream)
        return reader

    def listing(self, part: str, *wanted: str) -> Listing:
        return self.read(Listing(self._allowance, *wanted), part)

    def links(self, part: str) -> dict[str, dict[str, str]]:
        """The parts that this one refers to, by their kind and then by id."""
        folder, name = posixpath.split(part)
        found: dict[str, dict[str, str]] = defaultdict(dict)
        for link in self.listing(f"{folder}/_rels/{name}.rels", _LINK).found[_LINK]:
            target = posixpath.normpath(posixpath.join(f"/{folder}", link["Target"]))
            found[link["Type"].rpartition("/")[2]][link["Id"]] = target[1:].lower()
        return found


def _tables(package: _Package, part: str, sheet: str) -> Iterator[tuple[str, NamedTable]]:
    for target in package.links(part)["table"].values():
        heads, columns = package.listing(target, "table", "tableColumns/tableColumn").found.values()
        if heads and (bounds := bounds_of(heads[0]["ref"])):
            head, names = heads[0], [unescape(each["name"]).lower() for each in columns]
            rows = int(head.get("headerRowCount", 1)), int(head.get("totalsRowCount", 0))
            yield head["displayName"].lower(), NamedTable(Area(sheet, *bounds), *rows, names)


def _book_in(archive: zipfile.ZipFile, allowance: Allowance) -> Book:
    package = _Package(archive, allowance)
    links = package.links(_WORKBOOK)
    only = {kind: next(iter(links[kind].values()), "") for kind in ("sharedStrings", "styles")}
    contents = package.listing(_WORKBOOK, "sheets/sheet", "definedNames/definedName")
    listed, defined = contents.found.values()
    check_extent(sheets=len(listed))
    strings = package.read(Strings(allowance), only["sharedStrings"]).strings
    styles = styles_of(
        package.listing(only["styles"], "fonts/font", "numFmts/numFmt", "cellXfs/xf")
    )

    sheets: dict[str, tuple[int, int]] = {}
    cells: dict[Address, Cell] = {}
    lists: list[tuple[Area, str]] = []
    tables: dict[str, NamedTable] = {}
    for each in (each for each in listed if each["id"] in links["worksheet"]):
        name, part = each["name"][:_LONGEST_SHEET_NAME], links["worksheet"][each["id"]]
        if part not in package.parts:
            raise FileError(f"Книга повреждена: в ней не хватает листа «{name}».")
        sheet = package.read(Worksheet(allowance, name, strings, styles), part)
        rows = max((cell.row for cell in sheet.cells), default=0)
        sheets[name] = rows, max((cell.column for cell in sheet.cells), default=0)
        cells |= sheet.cells
        lists += sheet.lists
        tables.update(_tables(package, part, name))
    owners = {str(place): each["name"] for place, each in enumerate(listed)}
    names = {
        (owners.get(each.get("localSheetId", ""), ""), each["name"]): each[""]
        for each in defined
        if not each["name"].startswith("_xl")
    }
    has_macros = any(part.endswith("vbaproject.bin") for part in package.parts)
    return Book(sheets, cells, names, lists, has_macros, tables)
