"""The tables of materials and bars that a file gets by naming an `edition`."""

from collections.abc import Mapping

from tasks.authoring.document import FileTable
from tasks.editions.edition import CONCRETE_COLUMNS, SP52_101, SP63, Edition
from tasks.engine.citation import source_line
from tasks.engine.quantity import Bars
from tasks.engine.tables import Column
from tasks.sp52_101 import materials as ordinary
from tasks.sp52_101.sources import BOOK
from tasks.sp52_102 import materials as prestressed
from tasks.st_sev_1406 import materials as st_sev


def _by_class(name: str, columns: Mapping[str, Column]) -> FileTable:
    classes = next(iter(columns.values()))
    return FileTable(
        name=name,
        title="Значения R и E — в МПа",
        source=source_line(*(column.source for column in columns.values())),
        corner="Класс",
        columns=tuple(columns),
        rows=tuple((key, *(each.get(key, "") for each in columns.values())) for key in classes),
    )


def _concrete(*columns: Column) -> FileTable:
    names = ("R_b", "R_bt", "R_b,ser", "R_bt,ser", "E_b")
    return _by_class("Бетон", dict(zip(names, columns, strict=True)))


def material_tables(edition: Edition) -> tuple[FileTable, FileTable]:
    steel = {
        "R_s": edition.R_s, "R_sc": edition.R_sc, "R_sw": edition.R_sw,
        "R_s,ser": edition.R_s_ser, "ξ_R": edition.xi_R, "α_R": edition.alpha_R,
    }  # fmt: skip
    return _concrete(*map(edition.column, CONCRETE_COLUMNS)), _by_class("Арматура", steel)


_BARS = FileTable(
    name="Сортамент",
    title="Диаметр d в мм, площадь стержня A в мм², масса m в кг/м",
    source=BOOK.appendix(4, 1).repaired("площади вычислены по диаметру").text,
    corner="Ø",
    columns=("d", "A", "m"),
    rows=tuple(
        (d, d, round(Bars(1, d).area, 1), mass) for d, mass in ordinary.MASS_PER_METRE.items()
    ),
)

EDITIONS: dict[str, tuple[FileTable, ...]] = {
    "sp52-101": (*material_tables(SP52_101), _BARS),
    "sp52-102": (
        _concrete(
            prestressed.R_B, prestressed.R_BT, prestressed.R_B_SER, prestressed.R_BT_SER,
            prestressed.E_B,
        ),
        _by_class("Арматура", {
            "R_s": prestressed.R_S, "R_sc": prestressed.R_SC_SHORT,
            "R_sc,l": prestressed.R_SC_LONG, "R_sw": prestressed.R_SW,
            "R_s,ser": prestressed.R_S_N, "E_s": prestressed.E_S,
        }),
        _BARS,
    ),
    "st-sev-1406": (
        _concrete(st_sev.R_B, st_sev.R_BT, st_sev.R_BN, st_sev.R_BTN, st_sev.E_B),
        _BARS,
    ),
    "sp63": (*material_tables(SP63), _BARS),
}  # fmt: skip
"""By the id of the course that teaches it. A file's own table of the same name comes first."""
