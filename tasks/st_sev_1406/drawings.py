"""A section with the end of its member, which the exercises draw on."""

from collections.abc import Sequence

from tasks.drawing.canvas import Canvas
from tasks.drawing.loads import BENDING, Actions, draw_side_view
from tasks.drawing.section import Flange, Layer, section_canvas
from tasks.engine.inputs import Given


def flanges(given: Given) -> tuple[Flange | None, Flange | None]:
    """The top one and the bottom one. The bottom face is in tension."""
    flange = (
        Flange(float(given["b_f"]), float(given["h_f"]), "b_f", "h_f") if given["b_f"] else None
    )
    return (None, flange) if given.get("tension_face") == "flange" else (flange, None)


def outline(given: Given, steel: Sequence[Layer] = (), actions: Actions = BENDING) -> Canvas:
    """`steel` is shown from the side only."""
    (top, bottom), b, h = flanges(given), float(given["b"]), float(given["h"])
    title = "Сечение и усилия в нём, размеры в мм"
    canvas = section_canvas(b, h, top=top, bottom=bottom, title=title, fit=(160, 200))
    draw_side_view(canvas, h, steel, actions)
    return canvas
