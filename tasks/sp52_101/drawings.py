"""What the drawings of the course's sections share."""

from collections.abc import Sequence

from tasks.drawing.section import Flange, Layer
from tasks.drawing.stresses import Force, block, stressed_section
from tasks.editions.reading import edition_of
from tasks.engine.inputs import Given
from tasks.engine.material import Figure
from tasks.engine.notation import number_text
from tasks.engine.quantity import Bars
from tasks.sp52_101 import soundness
from tasks.sp52_101.bars import LEAST_COVER, rows, sound_rows


def flange(beam: Given) -> Flange | None:
    return Flange(float(beam["b_f"]), float(beam["h_f"])) if beam.get("b_f") else None


def steel_layer(beam: Given, bars: Bars | None, *, top: bool = False, named: bool = False) -> Layer:
    """Bars in their rows, or a band where there are none. `named` adds the symbols."""
    b, distance = float(beam["b"]), float(beam["a_c" if top else "a"])
    symbol, mark = ("A′_s", "a′") if top else ("A_s", "a")
    label = ": ".join(str(part) for part in (named and symbol, bars) if part)
    mark = mark if named else ""
    if bars is None:
        return Layer(distance, label, mark, top)
    layout = sound_rows(bars, b, distance, top=top) or rows(bars, b, distance, LEAST_COVER, top=top)
    return Layer(distance, label, mark, top, *bars, sum(layout[1:]))


def given_layers(beam: Given, bars: Bars | None, *, named: bool = False) -> list[Layer]:
    layers = [steel_layer(beam, bars, named=named)]
    if beam["A_sc"]:
        layers.append(
            steel_layer(beam, soundness.named_bars(beam, top=True), top=True, named=named)
        )
    return layers


def compressed_part(beam: Given, x: float) -> tuple[float, float, float]:
    """The concrete above the depth x: its area, and its first and second moments about the top."""
    b, b_f, h_f = (float(beam.get(key, 0)) for key in ("b", "b_f", "h_f"))
    area, first, second = ((b * x**n + (b_f - b) * min(x, h_f) ** n) / n for n in (1, 2, 3))
    return area, first, second


def at_failure(
    beam: Given, layers: Sequence[Layer], x: float, top_force: float = 0, N: float = 0
) -> Figure:
    """The lower steel balances the concrete, the top steel and N. Compression is positive."""
    b, h, a = (float(beam[key]) for key in "bha")
    gamma = float(beam.get("gamma_b1", beam.get("gamma_b", 1)))
    area, first, _ = compressed_part(beam, x)
    concrete = gamma * edition_of(beam).R_b[str(beam["concrete"])] * area
    rest = N - concrete - top_force
    forces = (
        Force("N_b", concrete, first / area if area else 0),
        Force("N′_s", top_force, float(beam.get("a_c", a))),
        Force("N_s", rest if abs(rest) > 1e-3 * concrete else 0, h - a),
    )
    note = f"{'сжатие' if N > 0 else 'растяжение'} N = {number_text(abs(N) / 1e3)} кН" if N else ""
    return stressed_section(b, h, layers, block(x), forces, top=flange(beam), note=note)
