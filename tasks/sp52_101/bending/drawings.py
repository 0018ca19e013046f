"""A beam's section for the task sheet, and at failure for the solution."""

from collections.abc import Iterator

from tasks.drawing.loads import loaded_section
from tasks.drawing.section import Layer
from tasks.editions.reading import edition_of
from tasks.engine.inputs import Given
from tasks.engine.material import Figure
from tasks.engine.sheet import Sheet
from tasks.sp52_101 import inputs
from tasks.sp52_101.bending.members import beam_of
from tasks.sp52_101.drawings import at_failure, flange, given_layers, steel_layer
from tasks.sp52_101.soundness import bars_for, named_bars


def draw_beam(given: Given) -> Figure:
    if "A_s" in given:
        layers = given_layers(given, named_bars(given), named=True)
    else:
        layers = [
            Layer(float(given["a"]), "A_s = ?", "a", sought=True),
            Layer(float(given["a_c"]), "A′_s = ?", "a′", at_top=True, sought=True),
        ]
    return loaded_section(float(given["b"]), float(given["h"]), layers, top=flange(given))


def designed(s: Sheet) -> Iterator[Figure]:
    beam = beam_of(s)
    top_force = edition_of(s.inputs).R_sc[s.option(inputs.STEEL)] * float(beam["A_sc"])
    faces = (False, True) if top_force else (False,)
    layers = [steel_layer(beam, bars_for(beam, top=top), top=top) for top in faces]
    yield at_failure(beam, layers, s["xi"] * s["h0"], top_force)


def checked(s: Sheet) -> Iterator[Figure]:
    """The state that M_ult stands for, which is not the talon's x where that is out of range."""
    if "x0" not in s.steps:
        x, top_force = min(s["x"], s["xi_R"] * s["h0"]), s["R_sc"] * s.given(inputs.A_SC)
    elif s["x0"] / 2 < s.given(inputs.A_C):
        x, top_force = s["x0"], 0
    else:
        x, top_force = 0, s["R_s"] * s.given(inputs.A_S)
    yield at_failure(s.inputs, given_layers(s.inputs, named_bars(s.inputs)), x, top_force)
