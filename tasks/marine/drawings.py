"""Cross-sections for the task sheets, with their bars and what acts on them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from tasks.drawing.canvas import Canvas
from tasks.drawing.loads import BENDING, Actions, draw_side_view
from tasks.drawing.section import Flange, Layer, section_canvas
from tasks.engine.inputs import Given
from tasks.marine import materials
from tasks.marine.members import bars_of, rows_that_fit


def _layer(given: Given, key: str, label: str, *, top: bool = False) -> Layer:
    """The bars that the area stands for, or a band when it stands for none."""
    a = float(given["a_c" if top else "a"])
    options = rows_that_fit(
        float(given["b"]), a, materials.DECK_COVER if top else materials.SEA_COVER
    )
    bars, symbol = bars_of(float(given[key]), options), "a′" if top else "a"
    if bars is None:
        return Layer(a, label, symbol, top)
    return Layer(a, f"{label}: {bars}", symbol, top, bars.number, bars.diameter / 10)


def two_rows(given: Given, bottom: str, top: str, index: str) -> list[Layer]:
    """The steel under these two keys; `index` tells ordinary bars from tendons."""
    rows = [_layer(given, bottom, f"F_{index}")]
    return rows + ([_layer(given, top, f"F′_{index}", top=True)] if given[top] else [])


def unnamed(layers: Iterable[Layer]) -> list[Layer]:
    return [replace(layer, label="", distance_symbol="") for layer in layers]


def bar_inset(given: Given) -> float:
    """From a face to the bars of a pile or a tie, whose place the task does not give."""
    return min(materials.SEA_COVER + 1.5, float(given["b"]) / 4, float(given["h"]) / 4)


def perimeter_levels(given: Given) -> list[Layer]:
    return [Layer(bar_inset(given), at_top=top) for top in (True, False)]


def flange(given: Given) -> Flange:
    return Flange(float(given["b_f"]), float(given["h_f"]), "b_п", "h_п")


def section(given: Given, layers: Sequence[Layer] = (), actions: Actions = BENDING) -> Canvas:
    """With no `layers`, reinforced members have bars all round, which the caller draws."""
    b, h, plain = float(given["b"]), float(given["h"]), "b_f" in given
    title = "Сечение и усилия в нём: размеры в см" + ("" if plain else ", диаметры стержней в мм")
    bottom = flange(given) if plain else None
    canvas = section_canvas(b, h, layers, bottom=bottom, title=title, fit=(150, 200))
    draw_side_view(canvas, h, layers if layers or plain else perimeter_levels(given), actions)
    return canvas
