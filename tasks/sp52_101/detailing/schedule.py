"""The specifications and the steel schedule, in the form of tables 2.2 to 2.4 of the book."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tasks.engine.material import Table
from tasks.engine.notation import decimal_text, number_text
from tasks.sp52_101.materials import MASS_PER_METRE, STEEL_CLASSES

_STANDARDS = {"A240": "ГОСТ 5781-82*", "A300": "ГОСТ 5781-82*", "A400": "ГОСТ 5781-82*",
              "A500": "ГОСТ Р 52544-2006", "B500": "ГОСТ 6727-82*"}  # fmt: skip


@dataclass(frozen=True)
class Part:
    """Equal straight bars under one position number."""

    position: int
    diameter: int
    steel: str
    length: float
    count: int

    @property
    def name(self) -> str:
        return f"Ø{self.diameter} {self.steel}, l = {number_text(self.length, 6)}"

    @property
    def mass(self) -> float:
        """Of one bar, in kg."""
        return MASS_PER_METRE[self.diameter] * self.length / 1e3


@dataclass(frozen=True)
class Cage:
    mark: str
    count: int
    parts: tuple[Part, ...]

    @property
    def mass(self) -> float:
        return sum(part.count * part.mass for part in self.parts)


def _kg(mass: float, decimals: int = 3) -> str:
    return decimal_text(mass, f".{decimals}f")


def _specification(
    mark: str, cages: Sequence[Cage], loose: Sequence[Part], concrete: str, volume: float
) -> Table:
    rows = [
        (cage.mark, "", f"Каркас плоский {cage.mark}", str(cage.count), f"{_kg(cage.mass)} кг")
        for cage in cages
    ]
    rows += [
        (str(p.position), _STANDARDS[p.steel], p.name, str(p.count), f"{_kg(p.mass)} кг")
        for p in loose
    ]
    rows.append(("", "", f"Бетон тяжёлый класса {concrete}", "", f"{number_text(volume, 3)} м³"))
    head = ("Поз.", "Обозначение", "Наименование", "Кол.", "Масса единицы, объём")
    return Table(f"Спецификация элемента {mark}", head, tuple(rows))


def _cage_specification(cages: Sequence[Cage]) -> Table:
    rows = []
    for cage in cages:
        for place, part in enumerate(cage.parts):
            mark, mass = ("", "") if place else (cage.mark, _kg(cage.mass))
            rows.append(
                (mark, str(part.position), part.name, str(part.count), _kg(part.mass), mass)
            )
    head = ("Марка", "Поз.", "Наименование", "Кол.", "Масса детали, кг", "Масса изделия, кг")
    return Table("Спецификация арматурных изделий", head, tuple(rows))


def _steel_schedule(mark: str, cages: Sequence[Cage], loose: Sequence[Part]) -> Table:
    masses: defaultdict[str, defaultdict[int, float]] = defaultdict(lambda: defaultdict(float))
    for times, parts in [(1, loose), *((cage.count, cage.parts) for cage in cages)]:
        for part in parts:
            masses[part.steel][part.diameter] += times * part.count * part.mass
    rows = []
    for steel in filter(masses.__contains__, STEEL_CLASSES):
        by_diameter = sorted(masses[steel].items())
        rows += [(steel, _STANDARDS[steel], f"Ø{d}", _kg(mass, 2)) for d, mass in by_diameter]
        rows.append((f"Итого {steel}", "", "", _kg(sum(masses[steel].values()), 2)))
    total = sum(mass for by_class in masses.values() for mass in by_class.values())
    rows.append(("Всего", "", "", _kg(total, 2)))
    head = ("Класс арматуры", "Стандарт", "Диаметр", "Масса, кг")
    return Table(f"Ведомость расхода стали на элемент {mark}", head, tuple(rows))


def schedules(
    mark: str, cages: Sequence[Cage], loose: Sequence[Part], concrete: str, volume: float
) -> Iterator[Table]:
    """`volume` is in m³."""
    yield _specification(mark, cages, loose, concrete, volume)
    if cages:
        yield _cage_specification(cages)
    yield _steel_schedule(mark, cages, loose)
