"""Line plots with a grid that values can be read from."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from tasks.drawing.canvas import Canvas, Point
from tasks.engine.material import Figure
from tasks.engine.notation import number_text

_WIDTH, _HEIGHT = 250.0, 220.0


@dataclass(frozen=True)
class Curve:
    points: Sequence[Point]
    label: str = ""
    """Written at the last point."""
    pen: str = "curve"


def _ticks(values: Sequence[float], count: int) -> list[float]:
    low, high = min(values), max(values)
    rough = (high - low or abs(high) or 1) / count
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(size * decade for size in (1, 2, 5, 10) if size * decade >= rough)
    first = math.floor(low / step + 1e-9)
    return [n * step for n in range(first, max(math.ceil(high / step - 1e-9), first + 1) + 1)]


def plot(title: str, x_label: str, y_label: str, curves: Sequence[Curve]) -> Figure:
    xs = _ticks([x for curve in curves for x, _ in curve.points], 6)
    ys = _ticks([y for curve in curves for _, y in curve.points], 10)

    def placed(x: float, y: float) -> Point:
        return (x - xs[0]) / (xs[-1] - xs[0]) * _WIDTH, (y - ys[0]) / (ys[-1] - ys[0]) * _HEIGHT

    canvas = Canvas(title, _WIDTH, _HEIGHT, fit=(_WIDTH, _HEIGHT))
    for x in xs:
        canvas.line([placed(x, ys[0]), placed(x, ys[-1])], "grid" if x else "thin")
        canvas.text(placed(x, ys[0]), number_text(x), dy=-12)
    for y in ys:
        canvas.line([placed(xs[0], y), placed(xs[-1], y)], "grid" if y else "thin")
        canvas.text(placed(xs[0], y), number_text(y), dx=-6, anchor="end")
    canvas.rect(0, 0, _WIDTH, _HEIGHT, "thin")
    for curve in curves:
        canvas.line([placed(*point) for point in curve.points], curve.pen)
        if curve.label:
            canvas.text(placed(*curve.points[-1]), curve.label, dx=4, anchor="start")
    canvas.text((_WIDTH, 0), x_label, dy=-30, anchor="end")
    canvas.text((0, _HEIGHT), y_label, dy=16, anchor="start")
    return canvas.figure()
