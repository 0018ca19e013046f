"""The weakest inclined section, found exactly, against which the closed forms are checked.

The closed forms that students learn assume that the weakest section is shorter than 3·h0 or
longer than 2·h0. Under a very light or a very heavy distributed load they can miss it.
"""

import math
from dataclasses import dataclass

from tasks.editions.reading import edition_of
from tasks.engine.inputs import Given
from tasks.engine.quantity import Source

SWEEP = Source("перебор длины проекции c по условию прочности наклонного сечения", rebuilt=True)

NOTICEABLE = 0.01
"""A closed form that overstates the strength by more than this makes the variant weak."""
UNSAFE = 0.05
"""Past this, the reference leaves the closed form for the exact answer."""

MISSED_SECTION = (
    "При такой распределённой нагрузке формулы пособия пропускают самое опасное наклонное "
    "сечение и завышают прочность."
)


@dataclass(frozen=True)
class Web:
    tensile_force: float
    """R_bt·b."""
    h0: float
    load: float
    shortest_crack: float = 0
    """The least c0, in h0."""

    @classmethod
    def of(cls, given: Given) -> "Web":
        edition = edition_of(given)
        R_bt = edition.R_bt[str(given["concrete"])] * float(given["gamma_b1"])
        h0 = float(given["h"]) - float(given["a"])
        return cls(
            R_bt * float(given["b"]), h0, float(given["q"]), edition.shortest_crack.value or 0
        )

    def _concrete_moment(self, q_sw: float) -> float:
        counted = min(self.tensile_force, 4 * q_sw) if q_sw else self.tensile_force
        return 1.5 * counted * self.h0**2

    def crack(self, c: float) -> float:
        return min(max(c, self.shortest_crack * self.h0), 2 * self.h0)

    def strength(self, q_sw: float, c: float) -> float:
        """The force at the support that the section of length c can carry."""
        c = max(c, 0.6 * self.h0)
        return self._concrete_moment(q_sw) / c + 0.75 * q_sw * self.crack(c) + self.load * c

    def weakest(self, q_sw: float) -> float:
        def best_length(resistance: float, shortest: float, longest: float) -> float:
            c = math.sqrt(self._concrete_moment(q_sw) / resistance) if resistance else math.inf
            return min(max(c, shortest * self.h0), longest * self.h0)

        least = max(self.shortest_crack, 0.6)
        lengths = [best_length(0.75 * q_sw + self.load, least, 2), best_length(self.load, 2, 3)]
        if least > 0.6:
            lengths.append(best_length(self.load, 0.6, least))
        return min(lengths, key=lambda c: self.strength(q_sw, c))

    def least_strength(self, q_sw: float) -> float:
        return self.strength(q_sw, self.weakest(q_sw))

    def least_stirrups(self, Q: float) -> float:
        if self.least_strength(0) >= Q:
            return 0.0
        low, high = 0.0, Q / (0.45 * self.h0)
        for _ in range(45):
            middle = (low + high) / 2
            low, high = (low, middle) if self.least_strength(middle) >= Q else (middle, high)
        return high
