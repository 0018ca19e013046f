"""From an `ExerciseFile` to standard TOML, which reads back as the same file."""

import json
import re
from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from typing import Any

from tasks.authoring.document import FORMAT, ExerciseFile, FileTable

_SECTIONS = ("given", "tables", "step", "picture")
_LINE = 80


def _string(text: str) -> str:
    if re.search(r'["\\\n]', text) and not re.search(r"[\0-\x08\x0b-\x1f\x7f]|'''|'\Z", text):
        if "\n" in text:
            return f"'''\n{text}'''"
        return f"'''{text}'''" if "'" in text else f"'{text}'"
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "")


def _key(key: object) -> str:
    return key if isinstance(key, str) and re.fullmatch(r"[A-Za-z0-9_-]+", key) else _quoted(key)


def _quoted(key: object) -> str:
    return json.dumps(key if isinstance(key, str) else _value(key), ensure_ascii=False)


def _value(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return _string(value)
    if is_dataclass(value):
        return f"{{ {', '.join(_pairs(value))} }}"
    if isinstance(value, tuple | list):
        items = [_value(each) for each in value]
        line = ", ".join(items)
        if len(line) <= _LINE or all(isinstance(each, int | float) for each in value[1:] or [""]):
            return f"[{line}]"
        return "[\n" + "".join(f"  {each},\n" for each in items) + "]"
    return repr(value).removesuffix(".0")


def _pairs(row: Any, *left_out: str) -> Iterator[str]:
    for field in fields(row):
        value = getattr(row, field.name)
        # Zero is equal to False, and is a value.
        is_default = value is field.default or value in ("", (), [])
        if not is_default and field.name not in left_out:
            yield f"{field.name} = {_value(value)}"


def _table(table: FileTable, *, by_name: bool) -> list[str]:
    if not by_name:
        return ["[[tables]]", *_pairs(table)]
    head = f"[tables.{_key(table.name)}]"
    keys = {str(row[0]) for row in table.rows if len(row) == 2}
    if len(keys) == len(table.rows) and table == FileTable(name=table.name, rows=table.rows):
        return [head, *(f"{_key(key)} = {_value(value)}" for key, value in table.rows)]
    return [head, *_pairs(table, "name", "rows"), f"rows = {_value(table.rows)}"]


def write_exercise_file(file: ExerciseFile) -> str:
    """Any file can be written, however unfinished."""
    by_name = len({table.name for table in file.tables}) == len(file.tables)
    blocks = [
        [f"format = {FORMAT}", *_pairs(file, *_SECTIONS)],
        *(["[[given]]", *_pairs(given)] for given in file.given),
        *(_table(table, by_name=by_name) for table in file.tables),
        *(["[[step]]", *_pairs(step)] for step in file.step),
        *([["[picture]", *_pairs(file.picture)]] if file.picture else []),
    ]
    return "\n\n".join(map("\n".join, blocks)) + "\n"
