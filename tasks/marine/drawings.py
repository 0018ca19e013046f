"""Cross-sections for the task sheets, with their bars."""

from collections.abc import Iterable

from tasks.drawing.canvas import Canvas
from tasks.drawing.section import Flange, Layer, section_canvas
from tasks.engine.inputs import Given
from tasks.marine import materials
from tasks.marine.members import bars_of, rows_that_fit


def layer(given: Given, key: str, label: str, *, top: bool = False) -> Layer:
    """The bars that the area stands for, or a band when it stands for none."""
    a = float(given["a_c" if top else "a"])
    options = rows_that_fit(
        float(given["b"]), a, materials.DECK_COVER if top else materials.SEA_COVER
    )
    bars, symbol = bars_of(float(given[key]), options), "a′" if top else "a"
    if bars is None:
        return Layer(a, label, symbol, top)
    return Layer(a, f"{label}: {bars}", symbol, top, bars.number, bars.diameter / 10)


def section(
    given: Given, layers: Iterable[Layer] = (), flange: Flange | None = None, height: float = 240
) -> Canvas:
    return section_canvas(
        float(given["b"]),
        float(given["h"]),
        tuple(layers),
        bottom=flange,
        title="Поперечное сечение: размеры в см" + ("" if flange else ", диаметры стержней в мм"),
        fit=(190, height),
    )
