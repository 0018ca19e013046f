"""A drawing surface: the model in its own units with y upward, lettering in pixels."""

import math
import re
from collections.abc import Sequence
from html import escape

from tasks.engine.material import Figure

Point = tuple[float, float]

# As in the lessons' drawings: loads are black, tension and steel red, compression blue.
INK, STEEL, COMPRESSION = "#1f2933", "#b3301c", "#1d5c9e"
LOAD = INK
_FONT = 13
_LETTER_WIDTH = 7.2
_MARGIN = 6

# Presentation attributes only: the pages' content security policy forbids inline styles.
_PENS = {
    "concrete": f'fill="#eef0f2" stroke="{INK}" stroke-width="1.5"',
    "shaded": f'fill="#c5c9c7" stroke="{INK}" stroke-width="1"',
    "void": f'fill="#ffffff" stroke="{INK}" stroke-width="1"',
    "outline": f'fill="none" stroke="{INK}" stroke-width="1.5"',
    "thin": f'fill="none" stroke="{INK}" stroke-width="0.7"',
    "grid": 'fill="none" stroke="#d5d8da" stroke-width="0.7"',
    "dashed": f'fill="none" stroke="{INK}" stroke-width="1" stroke-dasharray="6 3"',
    "axis": f'fill="none" stroke="{INK}" stroke-width="0.7" stroke-dasharray="10 3 2 3"',
    "steel": f'fill="none" stroke="{STEEL}" stroke-width="3" stroke-linecap="round"',
    "stirrup": f'fill="none" stroke="{STEEL}" stroke-width="1.2"',
    "bar": f'fill="{STEEL}"',
    "sought": f'fill="#ffffff" stroke="{STEEL}" stroke-width="1.3"',
    "load": f'fill="none" stroke="{LOAD}" stroke-width="1.5"',
    "curve": f'fill="none" stroke="{COMPRESSION}" stroke-width="1.5"',
    "compressed": f'fill="#c9ddf2" stroke="{COMPRESSION}" stroke-width="1.2"',
    "stretched": f'fill="#f6d9d4" stroke="{STEEL}" stroke-width="1.2"',
    "head": f'fill="{LOAD}"',
    "diagram": f'fill="#d6e4f2" stroke="{COMPRESSION}" stroke-width="1.2"',
}
_SUBSCRIPT = re.compile(r"_\{([^}]*)\}|_([^\W_]+(?:,[^\W_]+)*)")


def _lettering(text: str) -> str:
    """`A_s`, `a_crc,1` and `A_{sw}` get real subscripts."""
    return _SUBSCRIPT.sub(
        lambda match: (
            f'<tspan dy="3" font-size="10">{match[1] or match[2]}</tspan>'
            '<tspan dy="-3">\u200b</tspan>'
        ),
        escape(text, quote=False),
    )


class Canvas:
    """`width` and `height` are the model's, and set the one scale of both axes."""

    def __init__(
        self, title: str, width: float, height: float, fit: tuple[float, float] = (220, 240)
    ) -> None:
        self.title = title
        self.scale = min(fit[0] / width, fit[1] / height)
        self._shapes: list[str] = []
        self._seen: list[Point] = []

    def px(self, pixels: float) -> float:
        """The model length that takes this many pixels."""
        return pixels / self.scale

    @property
    def right(self) -> float:
        """The model x where what has been drawn so far ends."""
        return max(x for x, _ in self._seen) / self.scale

    @property
    def bottom(self) -> float:
        return -max(y for _, y in self._seen) / self.scale

    def _at(self, point: Point, dx: float = 0, dy: float = 0) -> Point:
        self._seen.append((point[0] * self.scale + dx, -point[1] * self.scale - dy))
        return self._seen[-1]

    def _points(self, points: Sequence[Point]) -> str:
        return " ".join("{:.1f},{:.1f}".format(*self._at(point)) for point in points)

    def polygon(self, points: Sequence[Point], pen: str = "concrete") -> None:
        self._shapes.append(f'<polygon points="{self._points(points)}" {_PENS[pen]}/>')

    def rect(self, x: float, y: float, width: float, height: float, pen: str = "concrete") -> None:
        self.polygon([(x, y), (x + width, y), (x + width, y + height), (x, y + height)], pen)

    def line(self, points: Sequence[Point], pen: str = "thin") -> None:
        self._shapes.append(f'<polyline points="{self._points(points)}" {_PENS[pen]}/>')

    def circle(self, centre: Point, diameter: float, pen: str = "bar") -> None:
        radius = max(diameter * self.scale / 2, 1.5)
        self._at(centre, -radius, -radius)
        self._at(centre, radius, radius)
        x, y = self._at(centre)
        self._shapes.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" {_PENS[pen]}/>')

    def text(
        self,
        at: Point,
        text: str,
        *,
        dx: float = 0,
        dy: float = 0,
        anchor: str = "middle",
        upright: bool = False,
        colour: str = INK,
        halo: bool = False,
    ) -> None:
        """Lettering centred in height on the point, moved by dx, dy pixels (dy upward).

        A `halo` keeps it legible where it may cross a line.
        """
        length = _LETTER_WIDTH * len(re.sub("[_{}]", "", text))
        start = {"start": 0, "middle": -length / 2, "end": -length}[anchor]
        for along, across in ((start, -_FONT * 0.7), (start + length, _FONT * 0.7)):
            self._at(at, *((dx + across, dy + along) if upright else (dx + along, dy + across)))
        x, y = self._at(at, dx, dy)
        turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
        edge = ' stroke="#ffffff" stroke-width="3" paint-order="stroke"' if halo else ""
        self._shapes.append(
            f'<text x="{x:.1f}" y="{y + _FONT * 0.35:.1f}" text-anchor="{anchor}" '
            f'fill="{colour}"{turn}{edge}>{_lettering(text)}</text>'
        )

    def _pointer(self, path: Sequence[Point], colour: str, weight: float) -> None:
        """A line along the path, with a head at its end."""
        (x0, y0), (x, y) = path[-2:]
        angle, size = math.atan2(y - y0, x - x0), self.px(4 + 3 * weight)
        wings = [
            (x - size * math.cos(t), y - size * math.sin(t)) for t in (angle - 0.35, angle + 0.35)
        ]
        neck = (x - size * math.cos(angle) / 2, y - size * math.sin(angle) / 2)
        self._shapes += [
            f'<polyline points="{self._points([*path[:-1], neck])}" fill="none" '
            f'stroke="{colour}" stroke-width="{weight}"/>',
            f'<polygon points="{self._points([(x, y), *wings])}" fill="{colour}"/>',
        ]

    def arrow(self, tail: Point, tip: Point, colour: str = LOAD, weight: float = 2) -> None:
        self._pointer([tail, tip], colour, weight)

    def moment(
        self, centre: Point, label: str, *, clockwise: bool = False, facing: int = 0
    ) -> None:
        """An arc round the point, on the side that is `facing` degrees from the right."""
        radius, way = self.px(26), -1 if clockwise else 1
        angles = [math.radians(facing + way * turn) for turn in (*range(-65, 50, 10), 70)]
        arc = [(centre[0] + radius * math.cos(t), centre[1] + radius * math.sin(t)) for t in angles]
        self._pointer(arc, LOAD, 2)
        aside = math.radians(facing + way * 50)
        self.text(centre, label, dx=40 * math.cos(aside), dy=40 * math.sin(aside), colour=LOAD)

    def spread_load(self, left: float, right: float, y: float, label: str) -> None:
        """A uniform load that presses down on the level y."""
        top, count = y + self.px(18), max(round((right - left) * self.scale / 20), 2)
        self.line([(left, top), (right, top)])
        for place in range(count + 1):
            x = left + (right - left) * place / count
            self.arrow((x, top), (x, y), weight=1)
        self.text(((left + right) / 2, top), label, dy=10, colour=LOAD)

    def support(self, at: Point) -> None:
        """A hinge under the point."""
        (x, y), px = at, self.px
        self.polygon([at, (x - px(7), y - px(12)), (x + px(7), y - px(12))], "void")
        self.line([(x - px(12), y - px(12)), (x + px(12), y - px(12))], "outline")

    def _dimension(self, ends: tuple[Point, Point], feet: tuple[Point, Point]) -> None:
        tick = self.px(3)
        self.line(ends)
        for (x, y), foot in zip(ends, feet, strict=True):
            self.line([foot, (x, y)])
            self.line([(x - tick, y - tick), (x + tick, y + tick)], "outline")

    def width_mark(self, left: float, right: float, y: float, offset: float, label: str) -> None:
        """A horizontal dimension, `offset` pixels above the level y (below, when negative)."""
        level = y + self.px(offset)
        self._dimension(((left, level), (right, level)), ((left, y), (right, y)))
        self.text(((left + right) / 2, level), label, dy=math.copysign(11, offset))

    def height_mark(self, bottom: float, top: float, x: float, offset: float, label: str) -> None:
        """A vertical dimension, `offset` pixels right of x (left, when negative)."""
        level = x + self.px(offset)
        self._dimension(((level, bottom), (level, top)), ((x, bottom), (x, top)))
        middle = (level, (bottom + top) / 2)
        if abs(top - bottom) * self.scale > _LETTER_WIDTH * len(label) + 20:
            self.text(middle, label, dx=math.copysign(11, offset), upright=True)
        else:
            side = "start" if offset > 0 else "end"
            self.text(middle, label, dx=math.copysign(7, offset), anchor=side)

    def figure(self) -> Figure:
        xs, ys = zip(*self._seen, strict=True)
        left, top = min(xs) - _MARGIN, min(ys) - _MARGIN
        width, height = max(xs) + _MARGIN - left, max(ys) + _MARGIN - top
        return Figure(
            self.title,
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{escape(self.title)}" '
            f'viewBox="{left:.0f} {top:.0f} {width:.0f} {height:.0f}" width="{width:.0f}" '
            f'height="{height:.0f}" font-family="sans-serif" font-size="{_FONT}">'
            f"{''.join(self._shapes)}</svg>",
        )
