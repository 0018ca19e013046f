"""A beam of topics 5 and 6 for the task sheet, and its section in service for the solution."""

from collections.abc import Iterator
from dataclasses import replace

from tasks.drawing.canvas import Canvas
from tasks.drawing.loads import Actions, draw_side_view, loaded_section
from tasks.drawing.section import section_canvas, sized
from tasks.drawing.stresses import Force, stressed_section, triangle
from tasks.engine.inputs import Given
from tasks.engine.material import Figure
from tasks.engine.notation import number_text
from tasks.engine.sheet import Sheet
from tasks.sp52_101.drawings import compressed_part, flange, given_layers
from tasks.sp52_101.serviceability.lever_arm import depth_ratio
from tasks.sp52_101.serviceability.members import is_cantilever, tension_bars
from tasks.sp52_101.serviceability.section import MOMENT


def draw_beam(given: Given) -> Figure:
    layers = given_layers(given, tension_bars(given), named=True)
    return loaded_section(float(given["b"]), float(given["h"]), layers, top=flange(given))


def _draw_scheme(canvas: Canvas, given: Given) -> None:
    px, scheme, span = canvas.px, str(given["scheme"]), float(given["l"])
    right, y = canvas.right - px(14), canvas.bottom - px(46)
    left = right - px(240)
    canvas.rect(left, y - px(4), right - left, px(4), "shaded")
    if is_cantilever(given):
        canvas.rect(left - px(8), y - px(16), px(8), px(28), "shaded")
    else:
        for x in (left, right):
            canvas.support((x, y - px(4)))
    share = float(given["l_F"]) / span
    places: dict[str, list[float]] = {
        "midspan-force": [0.5],
        "two-forces": [share, 1 - share],
        "cantilever-end-force": [1],
        "cantilever-force": [share],
    }
    if scheme not in places:
        canvas.spread_load(left, right, y, "q")
    for place in places.get(scheme, ()):
        x = left + place * (right - left)
        canvas.arrow((x, y + px(30)), (x, y))
        canvas.text((x, y), "F", dx=10, dy=24)
    canvas.width_mark(left, right, y - px(16), -10, sized("l", span * 1e3))


def draw_span(given: Given) -> Figure:
    """A cantilever is stretched at the top, so its section is drawn the other way up."""
    layers, hogging = given_layers(given, tension_bars(given), named=True), is_cantilever(given)
    top, bottom = (None, flange(given)) if hogging else (flange(given), None)
    layers = [replace(layer, at_top=layer.at_top != hogging) for layer in layers]
    h, title = float(given["h"]), "Сечение и схема загружения, размеры в мм"
    canvas = section_canvas(
        float(given["b"]), h, layers, top=top, bottom=bottom, title=title, fit=(140, 160),
        shorten=True,
    )  # fmt: skip
    draw_side_view(canvas, h, layers, Actions(hogging=hogging))
    _draw_scheme(canvas, given)
    return canvas.figure()


def _elastic(beam: Given, M: float, x: float, ratios: tuple[float, float], cracked: bool) -> Figure:
    """Linear stresses about the axis x. `ratios` transform the lower and the top steel."""
    b, h, a, a_c = (float(beam[key]) for key in ("b", "h", "a", "a_c"))

    def resultant(start: float, end: float) -> tuple[float, float]:
        """The force of the concrete between two depths at a unit stress gradient, and its depth."""
        parts = zip(compressed_part(beam, end), compressed_part(beam, start), strict=True)
        area, first, second = (whole - above for whole, above in parts)
        return x * area - first, (x * first - second) / (x * area - first)

    forces = [
        Force("N_b", *resultant(0, x)),
        Force("N_s", ratios[0] * float(beam["A_s"]) * (x - h + a), h - a),
        Force("N′_s", ratios[1] * float(beam["A_sc"]) * (x - a_c), a_c),
    ]
    if not cracked:
        forces.append(Force("N_bt", *resultant(x, h)))
    gradient = M / sum(force.value * (x - force.depth) for force in forces)
    state = "с трещиной" if cracked else "без трещин"
    return stressed_section(
        b,
        h,
        given_layers(beam, tension_bars(beam)),
        triangle(x, None if cracked else h),
        [force._replace(value=force.value * gradient) for force in forces],
        top=flange(beam),
        title=f"Упругое сечение {state}: сжатая зона и внутренние усилия, размеры в мм",
        note=f"при M = {number_text(M / 1e6)} кН·м",
    )


def before_cracks(s: Sheet) -> Iterator[Figure]:
    M = min(s.given(MOMENT), s["M_crc"])
    yield _elastic(s.inputs, M, s["y_c"], (s["alpha"], s["alpha"]), cracked=False)


def in_service(s: Sheet) -> Iterator[Figure]:
    if s.given(MOMENT) <= s["M_crc"]:
        yield from before_cracks(s)
        return
    if "x" in s.steps:
        x, ratios = s["x"], (s["alpha_s2_1"], s["alpha_s1_1"])
    else:
        b, h0, h_f = float(s.inputs["b"]), s["h0"], float(s.inputs["h_f"])
        x = h0 * depth_ratio(s["mu_alpha"], s["A_ov"] / (b * h0), h_f / h0)
        ratios = s["alpha_s1"], 0
    yield _elastic(s.inputs, s.given(MOMENT), x, ratios, cracked=True)
