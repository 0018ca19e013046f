"""From the bytes of an .xlsx or .xlsm to a `Book`. Macros are never opened."""

import posixpath
import zipfile
from typing import TypeVar

from courses.authoring.workbook.book import Address, Area, Book, Cell
from courses.authoring.workbook.parts import Listing, Strings, Worksheet, styles_of
from courses.spreadsheets.allowance import Allowance
from courses.spreadsheets.archive import open_archive
from courses.spreadsheets.limits import FileError, check_extent, check_size
from courses.spreadsheets.tables import OLE, ZIP, reporting_damage
from courses.spreadsheets.xml_stream import XmlReader

_Reader = TypeVar("_Reader", bound=XmlReader)

_WORKBOOK = "xl/workbook.xml"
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


def _book_in(archive: zipfile.ZipFile, allowance: Allowance) -> Book:
    parts = {name.lower(): name for name in archive.namelist()}

    def read(reader: _Reader, part: str | None) -> _Reader:
        if part:
            with archive.open(parts[part]) as stream:
                reader.read(stream)
        return reader

    links = read(Listing(allowance, "Relationships/Relationship"), "xl/_rels/workbook.xml.rels")
    targets: dict[str, str] = {}
    kinds: dict[str, str] = {}
    for link in links.found["Relationships/Relationship"]:
        target = posixpath.normpath(posixpath.join("/xl", link["Target"]))[1:].lower()
        kinds[link["Id"]] = kind = link["Type"].rpartition("/")[2]
        if target in parts:
            targets[link["Id"]] = targets[kind] = target
    contents = read(Listing(allowance, "sheets/sheet", "definedNames/definedName"), _WORKBOOK)
    listed = contents.found["sheets/sheet"]
    check_extent(sheets=len(listed))
    strings = read(Strings(allowance), targets.get("sharedStrings")).strings
    formats = Listing(allowance, "fonts/font", "numFmts/numFmt", "cellXfs/xf")
    styles = styles_of(read(formats, targets.get("styles")))

    sheets: dict[str, tuple[int, int]] = {}
    cells: dict[Address, Cell] = {}
    lists: list[tuple[Area, str]] = []
    for each in (each for each in listed if kinds.get(each["id"]) == "worksheet"):
        name = each["name"][:_LONGEST_SHEET_NAME]
        sheet = read(Worksheet(allowance, name, strings, styles), targets[each["id"]])
        rows = max((cell.row for cell in sheet.cells), default=0)
        sheets[name] = rows, max((cell.column for cell in sheet.cells), default=0)
        cells |= sheet.cells
        lists += sheet.lists
    owners = {str(place): each["name"] for place, each in enumerate(listed)}
    names = {
        (owners.get(each.get("localSheetId", ""), ""), each["name"]): each[""]
        for each in contents.found["definedNames/definedName"]
        if not each["name"].startswith("_xl")
    }
    return Book(sheets, cells, names, lists, any(p.endswith("vbaproject.bin") for p in parts))
