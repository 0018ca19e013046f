"""The one way in for tables: any supported file, or pasted text, becomes sheets of text."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from courses.spreadsheets.archive import open_archive
from courses.spreadsheets.delimited import read_delimited
from courses.spreadsheets.encoding import decode
from courses.spreadsheets.limits import MAX_BYTES, FileError, check_size
from courses.spreadsheets.source_sheet import SourceSheet
from courses.spreadsheets.web_page import read_web_page

__all__ = [
    "OLE",
    "ZIP",
    "FileError",
    "SourceSheet",
    "read_bytes",
    "read_pasted",
    "read_table",
    "reporting_damage",
]

ZIP = b"PK\x03\x04"
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_ADVICE = "Сохраните таблицу как .xlsx или .csv либо скопируйте её и вставьте как текст."
_NOT_TABLES = {
    b"%PDF": "документ PDF",
    b"{\\rtf": "документ RTF",
    b"\x89PNG": "изображение",
    b"\xff\xd8\xff": "изображение",
    b"Rar!": "архив RAR",
}
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|!--|[a-z][a-z\d]*[\s>/])", re.IGNORECASE)
_HTML = re.compile(r"<(?:t[dh]|li|p)[\s>]", re.IGNORECASE)


def read_table(data: bytes) -> list[SourceSheet]:
    """The sheets that hold anything. The format is told by content, since names often lie."""
    check_size(len(data))
    for signature, kind in _NOT_TABLES.items():
        if data.startswith(signature):
            raise FileError(f"Это {kind}, а не таблица. {_ADVICE}")
    if data.startswith((ZIP, OLE)):
        return _filled(_read_workbook(data))
    return _read_text(decode(data))


def read_pasted(text: str) -> list[SourceSheet]:
    check_size(len(text.encode(errors="replace")))
    return _read_text(text.replace("\x00", ""))


def read_bytes(path: str | Path) -> bytes:
    """A file named on the command line, never read far past the limit."""
    try:
        with Path(path).open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise FileError(f"Файл «{path}» не найден.") from None
    except OSError as error:
        raise FileError(f"Не удалось открыть «{path}»: {error.strerror}.") from None
    check_size(len(data))
    return data


def _read_text(text: str) -> list[SourceSheet]:
    if not _MARKUP.match(text):
        return _filled([read_delimited(text)])
    if _HTML.search(text) and "<frameset" not in text and (page := read_web_page(text)).rows:
        return [page]
    raise FileError(f"Это веб-страница без таблицы или файл XML. {_ADVICE}")


def _filled(sheets: list[SourceSheet]) -> list[SourceSheet]:
    filled = [sheet for sheet in sheets if sheet.rows]
    if not filled:
        raise FileError("Файл пуст: в нём нет ни одной заполненной строки.")
    return filled


def _read_workbook(data: bytes) -> list[SourceSheet]:
    with reporting_damage():
        return _read_ole(data) if data.startswith(OLE) else _read_zip(data)


@contextmanager
def reporting_damage() -> Iterator[None]:
    try:
        yield
    except FileError:
        raise
    except Exception as error:
        # The libraries answer a damaged file with almost any built-in exception.
        raise FileError(
            "Книга повреждена или защищена паролем. Откройте её и сохраните заново без пароля."
        ) from error


# The workbook libraries are imported on use, to keep pages and workers light.
def _read_ole(data: bytes) -> list[SourceSheet]:
    from courses.spreadsheets.xls import read_xls

    if "WordDocument".encode("utf-16-le") in data:
        raise FileError(
            "Это документ Word старого формата (.doc). Откройте его и сохраните как .docx "
            "либо скопируйте список и вставьте как текст."
        )
    return read_xls(data)


def _read_zip(data: bytes) -> list[SourceSheet]:
    from courses.spreadsheets.docx import read_docx
    from courses.spreadsheets.ods import read_ods
    from courses.spreadsheets.xlsx import read_xlsx

    archive = open_archive(data)
    names = {name.lower() for name in archive.namelist()}
    if "xl/workbook.xml" in names:
        return read_xlsx(data, archive)
    if "content.xml" in names:
        return read_ods(archive)
    if "word/document.xml" in names:
        return [read_docx(archive)]
    raise FileError(f"Это архив или книга другого формата, а не .xlsx, .ods или .docx. {_ADVICE}")
