"""The ZIP container of .xlsx and .ods, checked before any XML in it is parsed."""

import io
import zipfile

from courses.spreadsheets.limits import FileError, check_unpacked_size

_MAX_PARTS = 5_000


def open_archive(data: bytes) -> zipfile.ZipFile:
    """Read its parts in pieces: only then does zipfile keep to the sizes that they declare."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = archive.infolist()
    check_unpacked_size(sum(part.file_size for part in parts))
    if len(parts) > _MAX_PARTS:
        raise FileError("В книге больше 5000 вложенных файлов. Скопируйте таблицу в новую книгу.")
    # Spreadsheets use no other method, and zipfile unpacks the others with no bound.
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise FileError("Книга сжата необычным способом. Откройте её и сохраните заново.")
    return archive


def packed_size(archive: zipfile.ZipFile) -> int:
    return sum(part.compress_size for part in archive.infolist())
