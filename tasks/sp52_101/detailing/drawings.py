"""What the working drawings of a beam and of a column share."""

from tasks.drawing.canvas import STEEL, Canvas, Point
from tasks.engine.notation import number_text
from tasks.sp52_101.detailing.common import END_DISTANCE


def leader(canvas: Canvas, target: Point, edge: float, level: float, text: str) -> None:
    """A label right of the member's `edge`, with a line to the bar that it names."""
    start = (edge + canvas.px(14), level)
    canvas.line([target, start])
    canvas.text(start, text, dx=3, anchor="start", colour=STEEL)


def stations(length: float, step: float, count: int) -> list[float]:
    """Where the cross bars stand. The last step takes what is left."""
    return [min(END_DISTANCE + place * step, length - END_DISTANCE) for place in range(count)]


def steps_label(length: float, step: float, count: int) -> str:
    rest = length - 2 * END_DISTANCE - (count - 2) * step
    if abs(rest - step) < 0.5:
        return f"{count - 1} × {number_text(step)}"
    return f"{count - 2} × {number_text(step)} + {number_text(rest)}"
