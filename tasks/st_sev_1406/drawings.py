"""The outline of a section, which the exercises draw on."""

from tasks.drawing.canvas import Canvas
from tasks.drawing.section import Flange, section_canvas
from tasks.engine.inputs import Given


def outline(given: Given, *, flange_below: bool = False) -> Canvas:
    b, h, b_f, h_f = (float(given[key]) for key in ("b", "h", "b_f", "h_f"))
    flange = Flange(b_f, h_f, "b_f", "h_f") if b_f else None
    if flange_below:
        return section_canvas(b, h, bottom=flange)
    return section_canvas(b, h, top=flange)
