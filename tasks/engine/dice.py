"""Random round values that are the same on every machine."""

import random
from collections.abc import Sequence
from typing import TypeVar

T = TypeVar("T")


class Dice:
    """Built on `random()` alone: the one method whose sequence Python promises to keep."""

    def __init__(self, seed: str) -> None:
        self._random = random.Random(seed).random

    def between(self, low: float, high: float) -> float:
        return low + (high - low) * self._random()

    def pick(self, options: Sequence[T]) -> T:
        return options[int(self._random() * len(options))]

    def stepped(self, low: float, high: float, step: float) -> float:
        """One of low, low + step, …, high."""
        return round(low + step * self.pick(range(round((high - low) / step) + 1)), 9)

    def demand_share(self, *, enough: bool) -> float:
        """Demand over capacity, far enough from 1 for the verdict to survive any rounding."""
        return self.between(0.7, 0.92) if enough else self.between(1.08, 1.3)

    def demand(self, capacity: float, *, enough: bool) -> float:
        return three_digits(capacity * self.demand_share(enough=enough))

    def shuffled(self, items: Sequence[T]) -> list[T]:
        return sorted(items, key=lambda _: self._random())


def round_to(value: float, step: float) -> float:
    """The nearest positive multiple of `step`."""
    return round(max(round(value / step), 1) * step, 9)


def three_digits(value: float) -> float:
    return float(f"{value:.3g}")
