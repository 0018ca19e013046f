"""A section with a short piece of its member beside it, on which the forces are shown."""

from collections.abc import Sequence
from dataclasses import dataclass

from tasks.drawing.canvas import LOAD, Canvas
from tasks.drawing.section import Flange, Layer, section_canvas
from tasks.engine.material import Figure


@dataclass(frozen=True)
class Actions:
    """Labels of what acts on the section. An empty one is not drawn."""

    moment: str = "M"
    force: str = ""
    pulls: bool = False
    hogging: bool = False
    """The moment stretches the top."""
    level: float | None = None
    """Of the force, from the bottom. It is the middle unless the task gives its place."""


BENDING = Actions()


def draw_side_view(canvas: Canvas, h: float, layers: Sequence[Layer], actions: Actions) -> None:
    """Right of all that is drawn, from y = 0 to h: the member's end, with its steel and loads."""
    px = canvas.px
    left = canvas.right + px(8)
    face, middle, kink = left + px(30), h / 2, min(px(6), h / 4)
    broken = [(left, middle + kink), (left + px(4), middle + kink / 3)]
    broken += [(left - px(4), middle - kink / 3), (left, middle - kink)]
    canvas.polygon([(left, 0), (face, 0), (face, h), (left, h), *broken])
    for layer in layers:
        canvas.line([(left + px(1), layer.level(h)), (face - px(1), layer.level(h))], "steel")
    if actions.moment:
        canvas.moment((face - px(2), middle), actions.moment, clockwise=actions.hogging)
    if actions.force:
        y = middle if actions.level is None else actions.level
        near, far = (face, y), (face + px(48), y)
        canvas.arrow(*((near, far) if actions.pulls else (far, near)))
        canvas.text(far, actions.force, dy=-13, anchor="end", colour=LOAD)


def loaded_section(
    b: float,
    h: float,
    layers: Sequence[Layer] = (),
    actions: Actions = BENDING,
    *,
    top: Flange | None = None,
    bottom: Flange | None = None,
    title: str = "Сечение и усилия в нём, размеры в мм",
) -> Figure:
    canvas = section_canvas(
        b, h, layers, top=top, bottom=bottom, title=title, fit=(140, 200), shorten=True
    )
    draw_side_view(canvas, h, layers, actions)
    return canvas.figure()
