"""What is wrong with an exercise file, and where."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from tasks.errors import InputError

MAX_FAULTS = 50
"""Beyond these, a file is not read to its end."""

Section = Literal["file", "require", "given", "tables", "step", "picture"]

_SECTIONS = {
    "file": "Файл", "require": "Условие", "given": "Исходная величина", "tables": "Таблица",
    "step": "Шаг", "picture": "Рисунок",
}  # fmt: skip
_FIELDS = {
    "name": "имя", "title": "название", "unit": "единица", "symbol": "обозначение",
    "formula": "формула", "range": "диапазон", "values": "список значений", "value": "значение",
    "when": "условие шага", "dash": "условие прочерка", "slips": "типичная ошибка",
    "rules": "правило", "rows": "строка", "columns": "графы", "example": "пример",
    "statement": "условие задачи", "notes": "примечание", "source": "источник",
    "realistic": "условие правдоподобия",
}  # fmt: skip


def shortened(text: object, length: int = 40) -> str:
    text = " ".join(str(text)[: 10 * length].split())
    return text if len(text) <= length else text[: length - 1] + "…"


@dataclass(frozen=True)
class Fault:
    section: Section = "file"
    row: int | None = None
    """In its section, from 0, as are `item` and `position`."""
    name: str = ""
    field: str = ""
    item: int | None = None
    """Which of the field's slips, rules, rows or bounds."""
    position: int | None = None
    """The character of the formula."""
    message: str = ""

    def at(self, field: str, item: int | None = None) -> "Fault":
        return replace(self, field=field, item=item)

    def saying(self, message: str, position: int | None = None) -> "Fault":
        return replace(self, message=message, position=position)

    @property
    def is_unmet(self) -> bool:
        """Among failed draws: one that the author meant to be dropped."""
        return self.section == "require" or self.field == "realistic"

    @property
    def place(self) -> str:
        row = _SECTIONS[self.section] + ("" if self.row is None else f" {self.row + 1}")
        field = _FIELDS.get(self.field, self.field)
        parts = (
            f"{row} «{shortened(self.name, 80)}»" if self.name else row,
            field if self.item is None or self.field == "range" else f"{field} {self.item + 1}",
            "" if self.position is None else f"знак {self.position + 1}",
        )
        return ", ".join(filter(None, parts))

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" + ("" if self.message.endswith("?") else ".")


class ExerciseFileError(InputError):
    """A file that cannot be used, or given values on which one of its rows fails."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        self.faults = tuple(faults[:MAX_FAULTS])
        first = self.faults[0]
        key = first.name if first.section in ("given", "step") else None
        super().__init__("\n".join(map(str, self.faults)), key or None)

    def __reduce__(self) -> tuple[type["ExerciseFileError"], tuple[tuple[Fault, ...]]]:
        return type(self), (self.faults,)
