"""Exercises and variants under a course's own values of concrete and steel."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from tasks.editions import changes as text
from tasks.editions.edition import BY_ID, CONCRETE_COLUMNS, STEEL_COLUMNS, Changes, Edition
from tasks.engine.exercise import Exercise
from tasks.engine.inputs import MATERIALS_KEY, Given, stated_values, with_materials
from tasks.engine.notation import number_text
from tasks.engine.standalone import Standalone

Materials = Mapping[str, Changes]
"""A course's changes, by the id of the edition."""


@dataclass(frozen=True)
class MaterialTable:
    title: str
    headings: tuple[str, ...]
    """With `$LaTeX$`."""
    rows: Mapping[str, Mapping[str, float]]
    """By class, the edition's own values under their names in a course's changes."""


@dataclass(frozen=True)
class MaterialTables:
    """What a course can change in one edition."""

    _edition: Edition

    @property
    def name(self) -> str:
        return self._edition.name

    @property
    def tables(self) -> list[MaterialTable]:
        return [self._table("Бетон", CONCRETE_COLUMNS), self._table("Арматура", STEEL_COLUMNS)]

    def _table(self, title: str, names: tuple[str, ...]) -> MaterialTable:
        columns = {name: self._edition.column(name) for name in names}
        rows = {
            material: {f"{material} {name}": each[material] for name, each in columns.items()}
            for material in columns[names[0]]
        }
        return MaterialTable(title, tuple(each.heading for each in columns.values()), rows)

    def title_of(self, cell: str) -> str:
        return text.cell_title(self._edition, cell)

    def faults(self, changes: Changes) -> dict[str, str]:
        return text.faults(self._edition, changes)

    def in_words(self, changes: Changes) -> str:
        """The changed values and those that follow from them, with `$LaTeX$`."""
        tables = text.edition_with(self._edition.id, text.as_text(changes))
        return "; ".join(_worded(tables, changes))


MATERIAL_TABLES = {edition.id: MaterialTables(edition) for edition in BY_ID.values()}


def _worded(tables: Edition, changes: Changes) -> Iterator[str]:
    for material in dict.fromkeys(cell.split()[0] for cell in sorted(changes)):
        names = [
            name for name in (*CONCRETE_COLUMNS, *STEEL_COLUMNS) if f"{material} {name}" in changes
        ]
        columns = [(tables.column(name), " МПа") for name in names]
        columns += [(tables.xi_R, ""), (tables.alpha_R, "")] if "R_s" in names else []
        values = (
            f"{each.heading} = {number_text(each[material], 6)}{unit}" for each, unit in columns
        )
        yield f"для {material} {', '.join(values)}"


def edition_of_tables(exercise: Exercise) -> str:
    """The id under which a course keeps its changes for this exercise, if any."""
    own = exercise.edition if isinstance(exercise, Standalone) else exercise.course
    return own if own in BY_ID else ""


@lru_cache(maxsize=1024)
def _changed(exercise: Exercise, materials: str) -> Exercise:
    example = with_materials(exercise.example, materials)
    return replace(exercise, materials=materials, standard=exercise, example=example)


def exercise_with_materials(exercise: Exercise, materials: Materials) -> Exercise:
    """Its example and each of its variants carry the changes; it marks any variant as before."""
    changes = materials.get(edition_of_tables(exercise))
    return _changed(exercise, text.as_text(changes)) if changes else exercise


def given_with_materials(exercise: Exercise, given: Given) -> Given:
    """The same member, under the exercise's values in place of any that it had."""
    return with_materials(given, exercise.materials)


def _carried(given: Given) -> dict[str, float]:
    return text.from_text(str(given.get(MATERIALS_KEY, "")))


def _own_classes(given: Given, values: Changes) -> dict[str, float]:
    classes = set(stated_values(given).values())
    return {cell: value for cell, value in values.items() if cell.split()[0] in classes}


def _standard(exercise: Exercise, given: Given) -> dict[str, float]:
    edition = BY_ID.get(edition_of_tables(exercise))
    return _own_classes(given, text.cells(edition)) if edition else {}


def has_other_materials(exercise: Exercise, given: Given, materials: str | None = None) -> bool:
    """Whether its own concrete or steel would change under the exercise's values, or these."""
    standard = _standard(exercise, given)
    current = text.from_text(exercise.materials if materials is None else materials)
    kept = _carried(given)
    return any(kept.get(cell, x) != current.get(cell, x) for cell, x in standard.items())


def given_keeping_materials(exercise: Exercise, given: Given) -> Given:
    """The same variant, whose sheet now states each value that the course has changed."""
    standard, current = _standard(exercise, given), text.from_text(exercise.materials)
    stated = {cell: value for cell, value in standard.items() if cell in current}
    return with_materials(given, text.as_text(stated | _carried(given)))


def materials_notes(exercise: Exercise, given: Given) -> Iterator[str]:
    """The reference page may have changed since the variant was issued, so its sheet decides."""
    edition, carried = edition_of_tables(exercise), _carried(given)
    shows_tables = isinstance(exercise, Standalone) and exercise.tables and not exercise.course
    if edition and not shows_tables and (own := _own_classes(given, carried)):
        listed = "; ".join(_worded(text.edition_with(edition, text.as_text(carried)), own))
        yield f"В этом варианте вместо табличных значений примите: {listed}."
