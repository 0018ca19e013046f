"""Taking a table from a form, and carrying it from a preview to its confirmation."""

from typing import Any

from django import forms
from django.core import signing
from django.core.files.uploadedfile import UploadedFile

from courses.spreadsheets.limits import FileError, check_size
from courses.spreadsheets.source_sheet import Mark, SourceSheet
from courses.spreadsheets.tables import read_pasted, read_table

_LONGEST_CELL = 1000


def upload_bytes(upload: "UploadedFile[bytes]") -> bytes:
    check_size(upload.size or 0)
    return bytes(upload.read())


class TableForm(forms.Form):
    """A file or pasted rows. `cleaned_data["sheets"]` is what they hold."""

    file = forms.FileField(
        label="Файл",
        required=False,
        help_text="Excel (.xlsx, .xls), Word (.docx), LibreOffice (.ods), CSV или текст, до 10 МБ.",
        error_messages={"empty": "Файл пуст."},
    )
    text = forms.CharField(
        label="Или вставьте строки",
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 6}),
        help_text="Выделите таблицу в Excel или Word вместе с заголовками, скопируйте и вставьте.",
    )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        upload, text = data.get("file"), data.get("text", "")
        if self.errors:
            return data
        if bool(upload) == bool(text.strip()):
            raise forms.ValidationError("Выберите файл или вставьте строки — что-то одно.")
        try:
            data["sheets"] = read_table(upload_bytes(upload)) if upload else read_pasted(text)
        except FileError as error:
            raise forms.ValidationError(str(error)) from None
        return data


def pack(value: object, purpose: str) -> str:
    """The page itself holds what was uploaded, so nothing is stored before it is confirmed."""
    return signing.dumps(value, salt=purpose, compress=True)


def unpack(token: str, purpose: str) -> Any:
    try:
        return signing.loads(token, salt=purpose)
    except signing.BadSignature:
        raise FileError("Страница устарела. Загрузите файл ещё раз.") from None


def pack_sheets(sheets: list[SourceSheet]) -> str:
    return pack(
        [
            [
                sheet.name,
                [[cell[:_LONGEST_CELL] for cell in row] for row in sheet.rows],
                list(sheet.dates),
                sheet.hidden,
                list(sheet.marks.items()),
            ]
            for sheet in sheets
        ],
        "marked sheets",
    )


def unpack_sheets(token: str) -> list[SourceSheet]:
    return [
        SourceSheet(
            name,
            tuple(map(tuple, rows)),
            frozenset(map(tuple, dates)),
            hidden,
            {(row, column): Mark(mark) for (row, column), mark in marks},
        )
        for name, rows, dates, hidden, marks in unpack(token, "marked sheets")
    ]
