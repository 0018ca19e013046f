"""Citations, worded alike for every document. A folder names its documents in `sources.py`."""

# Marking reruns a calculation many times, and documents live as long as the process.
# ruff: noqa: B019

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from tasks.engine.quantity import Source

GEOMETRY = Source("геометрия сечения")
EQUILIBRIUM = Source("условия равновесия сечения", rebuilt=True)

_TABLE = "табл. "


def _listed(numbers: Iterable[int | str]) -> str:
    *others, last = map(str, numbers)
    return f"{', '.join(others)} и {last}" if others else last


@dataclass(frozen=True, eq=False)
class Document:
    """A code, a manual or a textbook. `rebuilt` marks a formula that its scan has lost."""

    name: str

    def at(self, place: str, *, rebuilt: bool = False) -> Source:
        """A place that none of the other methods can word."""
        return Source(place, rebuilt, self.name)

    @cache
    def chapter(self, number: int) -> Source:
        return self.at(f"разд. {number}")

    @cache
    def clause(self, *numbers: str, rebuilt: bool = False) -> Source:
        return self.at(f"{'пп.' if numbers[1:] else 'п.'} {_listed(numbers)}", rebuilt=rebuilt)

    @cache
    def formula(self, *numbers: int, clause: str = "", rebuilt: bool = False) -> Source:
        cited = ", ".join(f"({number})" for number in numbers)
        place = f"{'формулы' if numbers[1:] else 'формула'} {cited}"
        return self.at(f"п. {clause}, {place}" if clause else place, rebuilt=rebuilt)

    @cache
    def table(self, *numbers: int, item: str = "", rebuilt: bool = False) -> Source:
        place = _TABLE + _listed(numbers)
        return self.at(f"{place}, поз. {item}" if item else place, rebuilt=rebuilt)

    @cache
    def appendix(self, number: int, table: int | None = None) -> Source:
        return self.at(f"прил. {number}" + (f", {_TABLE}{table}" if table else ""))

    @cache
    def example(self, number: str, step: int | str, *, rebuilt: bool = False) -> Source:
        return self.at(f"пример {number}, п. {step}", rebuilt=rebuilt)

    @cache
    def derived(self, clause: str) -> Source:
        """A formula that the document does not print, worked out from a clause's premises."""
        return self.at(f"вывод из предпосылок п. {clause}", rebuilt=True)


def _joined(places: Iterable[str]) -> str:
    """The places in one document, with its tables listed together: «табл. 1, 2 и 4»."""
    tables: dict[str, set[int]] = {}
    for place in places:
        start, word, number = place.rpartition(_TABLE)
        if word and number.isdecimal():
            tables.setdefault(start + word, set()).add(int(number))
        else:
            tables.setdefault(place, set())
    return "; ".join(
        start + (_listed(sorted(numbers)) if numbers else "") for start, numbers in tables.items()
    )


def source_line(*sources: Source) -> str:
    """Several sources in one line: each document is named once, and the repairs come last."""
    places: dict[str, list[str]] = {}
    for source in sources:
        places.setdefault(source.document, []).append(source.place)
    cited = (Source(_joined(each), document=name).text for name, each in places.items())
    repairs = dict.fromkeys(
        part for each in sources if each.repair for part in each.repair.split("; ")
    )
    return "; ".join([*cited, *repairs])
