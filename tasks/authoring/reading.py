"""From TOML data to an `ExerciseFile`. Only the shape is checked here: keys and types."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import fields, replace
from difflib import get_close_matches
from typing import Any, TypeVar

from tasks.authoring.document import (
    FORMAT,
    Cell,
    ExerciseFile,
    FileGiven,
    FilePicture,
    FileRule,
    FileSlip,
    FileStep,
    FileTable,
)
from tasks.authoring.faults import MAX_FAULTS, ExerciseFileError, Fault, shortened

Row = TypeVar("Row", ExerciseFile, FileGiven, FileStep, FileTable, FileSlip, FileRule, FilePicture)

_MOST_ROWS = 2000
_UNPRINTABLE = re.compile("[\0-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_NUMBER = re.compile(r"[-−]?(?:0|[1-9][0-9]{0,17})(?:[.,][0-9]{1,20})?(?:e[-+]?[0-9]{1,2})?")
_TOP_KEYS = ("statement", "edition", "require", "realistic", "notes", "hide")


class _ShapeError(Exception):
    pass


def number_in(text: str) -> float | None:
    """The number that a text spells, with a comma or a point."""
    if not _NUMBER.fullmatch(text := text.strip()):
        return None
    value = float(text.replace(",", ".").replace("−", "-"))
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def _text(raw: object) -> str:
    if not isinstance(raw, str):
        raise _ShapeError("нужен текст в кавычках")
    return _UNPRINTABLE.sub("", raw)


def _flag(raw: object) -> bool:
    if not isinstance(raw, bool):
        raise _ShapeError("нужно true или false, без кавычек")
    return raw


def _cell(raw: object) -> Cell:
    if isinstance(raw, str):
        number = number_in(raw)
        return _text(raw) if number is None else number
    if isinstance(raw, bool) or not isinstance(raw, int | float):
        raise _ShapeError("нужно число или текст в кавычках")
    if abs(raw) > 1e300 or math.isnan(raw):
        raise _ShapeError("нужно обычное конечное число")
    return raw


def _number(raw: object) -> float:
    if isinstance(value := _cell(raw), str):
        raise _ShapeError("нужно число")
    return value


def _formula(raw: object) -> str:
    if isinstance(raw, bool):
        return "ИСТИНА" if raw else ""
    return _text(raw) if isinstance(raw, str) else repr(_cell(raw))


def _list_of(read: Callable[[object], Any]) -> Callable[[object], tuple[Any, ...]]:
    def read_list(raw: object) -> tuple[Any, ...]:
        if not isinstance(raw, list | tuple):
            raise _ShapeError("нужен список в квадратных скобках")
        return tuple(map(read, raw))

    return read_list


def _texts(raw: object) -> tuple[str, ...]:
    return (_text(raw),) if isinstance(raw, str) else _list_of(_text)(raw)


_READERS: dict[str, Callable[[object], Any]] = {
    **dict.fromkeys(("range", "values", "counts", "diameters", "columns"), _list_of(_cell)),
    **dict.fromkeys(("require", "realistic", "notes", "hide", "labels"), _texts),
    **dict.fromkeys(("talon", "result", "exact"), _flag),
    **dict.fromkeys(("formula", "when", "dash"), _formula),
    **dict.fromkeys(("value", "example"), _cell),
    "within": _number,
    "rows": _list_of(_list_of(_cell)),
}


def _unknown(key: str, known: list[str]) -> str:
    message = f"поля «{shortened(key)}» здесь не бывает"
    if key in _TOP_KEYS:
        return f"{message}. Перенесите его в начало файла, выше всех разделов"
    close = get_close_matches(key[:40], known, 1)
    return f"{message}. " + (f"Может быть, {close[0]}?" if close else f"Есть {', '.join(known)}")


class _Reader:
    def __init__(self) -> None:
        self.faults: list[Fault] = []

    def _fault(self, place: Fault, message: str) -> None:
        self.faults.append(place.saying(message))
        if len(self.faults) >= MAX_FAULTS:
            raise ExerciseFileError(self.faults)

    def row(self, kind: type[Row], raw: object, place: Fault) -> Row:
        if not isinstance(raw, Mapping):
            self._fault(place, "нужен набор полей вида поле = значение")
            return kind()
        known = [each.name for each in fields(kind)]
        found: dict[str, Any] = {}
        for key, value in raw.items():
            here = place if place.field else place.at(key)
            if key not in known:
                self._fault(place, _unknown(key, known))
            elif value is not None:
                try:
                    found[key] = self._field(key, value, place)
                except _ShapeError as error:
                    self._fault(here, str(error))
        return kind(**found)

    def _rows(self, kind: type[Row], raw: object, place: Fault) -> tuple[Row, ...]:
        if not isinstance(raw, list | tuple):
            raise _ShapeError(
                "нужен список вида [{ formula = … }]"
                if place.field
                else f"каждый такой раздел начинают строкой [[{place.section}]]"
            )
        if len(raw) > _MOST_ROWS:
            raise _ShapeError("слишком много записей: в задаче до 300 шагов и до 100 величин")

        def place_of(number: int, each: object) -> Fault:
            if place.field:
                return replace(place, item=number)
            name = each.get("name") if isinstance(each, Mapping) else ""
            return Fault(place.section, number, _text(name) if isinstance(name, str) else "")

        return tuple(self.row(kind, each, place_of(n, each)) for n, each in enumerate(raw))

    def _field(self, key: str, raw: object, place: Fault) -> object:
        match key:
            case "given":
                return self._rows(FileGiven, raw, Fault("given"))
            case "step":
                return self._rows(FileStep, raw, Fault("step"))
            case "tables":
                return self._rows(FileTable, _listed_tables(raw), Fault("tables"))
            case "slips":
                return self._rows(FileSlip, raw, place.at(key))
            case "rules":
                return self._rows(FileRule, _listed_rules(raw), place.at(key))
            case "picture":
                return self.row(FilePicture, raw, Fault("picture"))
        return _READERS.get(key, _text)(raw)


def _listed_rules(raw: object) -> object:
    if not isinstance(raw, list):
        return raw
    return [{"formula": each} if isinstance(each, str) else each for each in raw]


def _listed_tables(raw: object) -> object:
    """`[tables.NAME]` in its two forms, as the list that `[[tables]]` gives."""

    def in_full(name: str, table: object) -> object:
        if not isinstance(table, Mapping):
            return table
        if any(isinstance(table.get(key), list) for key in ("rows", "columns")):
            return {**table, "name": name}
        if table and all(isinstance(row, Mapping) for row in table.values()):
            columns = list(dict.fromkeys(key for row in table.values() for key in row))
            if len(columns) * len(table) > 100_000:
                raise _ShapeError("в таблицах больше 10000 ячеек")
            rows = [[key, *(row.get(each, "") for each in columns)] for key, row in table.items()]
            return {"name": name, "columns": columns, "rows": rows}
        return {"name": name, "rows": list(table.items())}

    return [in_full(*each) for each in raw.items()] if isinstance(raw, Mapping) else raw


def from_data(data: Mapping[str, Any]) -> tuple[ExerciseFile, list[Fault]]:
    """The file, without the fields that have the wrong shape, and a fault for each of those."""
    version = data.get("format")
    if type(version) is not int or version != FORMAT:
        message = f"в его начале должна стоять строка format = {FORMAT}"
        if type(version) is int and version > FORMAT:
            message = "он записан в более новом формате (format). Обновите программу"
        raise ExerciseFileError([Fault(message=message)])
    reader = _Reader()
    rest = {key: value for key, value in data.items() if key != "format"}
    return reader.row(ExerciseFile, rest, Fault()), reader.faults
