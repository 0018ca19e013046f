"""How large an uploaded file may be, and the one error that every reader raises."""

MAX_BYTES = 10 * 1024 * 1024
MAX_UNPACKED_BYTES = 100 * 1024 * 1024
MAX_ROWS = 20_000
MAX_COLUMNS = 200
MAX_SHEETS = 500
# Excel's own limit.
MAX_CELL_LENGTH = 32_767


class FileError(ValueError):
    """The file cannot be used. The message is Russian and names the cause."""


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise FileError("Файл больше 10 МБ. Уберите из него лишнее или разделите его на части.")


def check_unpacked_size(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise FileError(
            "Книга в распакованном виде больше 100 МБ. Скопируйте нужную таблицу в новую книгу."
        )


def check_cell_length(length: int) -> None:
    if length > MAX_CELL_LENGTH:
        raise FileError("В одной из ячеек больше 32 767 знаков. Сократите её текст.")


def check_extent(rows: int = 0, columns: int = 0, sheets: int = 0) -> None:
    if rows > MAX_ROWS:
        raise FileError("В файле больше 20 000 строк. Разделите его на части.")
    if columns > MAX_COLUMNS:
        raise FileError("В файле больше 200 столбцов. Оставьте только нужные.")
    if sheets > MAX_SHEETS:
        raise FileError("В книге больше 500 листов. Оставьте только нужные.")
