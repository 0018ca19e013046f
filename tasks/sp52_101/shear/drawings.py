"""A beam's end for the task sheet, and its inclined section for the solution."""

from collections.abc import Iterator

from tasks.drawing.canvas import COMPRESSION, STEEL, Canvas
from tasks.drawing.section import Layer, section_canvas, sized
from tasks.engine.inputs import Given
from tasks.engine.material import Figure
from tasks.engine.notation import number_text
from tasks.engine.sheet import Sheet
from tasks.sp52_101.drawings import given_layers
from tasks.sp52_101.shear.members import is_stronger_alone, named_stirrups
from tasks.sp52_101.shear.weakest_section import Web
from tasks.sp52_101.soundness import named_bars

_MOST_STIRRUPS = 60
_TIP = 0.82
"""Where the crack is drawn to end, as a share of the depth."""


def _places(start: float, end: float, spacing: float) -> list[float]:
    count = min(int((end - start) / spacing) + 1, _MOST_STIRRUPS)
    return [start + spacing * n for n in range(count)]


def _force(symbol: str, value: float) -> str:
    return f"{symbol} = {number_text(value / 1e3)} кН"


def _draw_reaction(canvas: Canvas, x: float, label: str) -> None:
    canvas.arrow((x, -canvas.px(32)), (x, 0))
    canvas.text((x, 0), label, dx=7, dy=-24, anchor="start")


def draw_support(given: Given) -> Figure:
    """The section, and beside it the end of the beam to the same scale."""
    b, h, a = (float(given[key]) for key in "bha")
    layers = given_layers(given, named_bars(given)) if "A_s" in given else [Layer(a, count=2)]
    title = "Сечение и приопорный участок балки, размеры в мм"
    canvas = section_canvas(b, h, layers, title=title, fit=(90, 130))
    start = b / 2 + canvas.px(20)
    end, support = start + 1.2 * h, start + 0.12 * h
    canvas.rect(start, 0, end - start, h)
    for layer in layers:
        canvas.line([(start + a / 2, layer.level(h)), (end, layer.level(h))], "steel")
    canvas.height_mark(0, a, end, 8, sized("a", a))
    _draw_reaction(canvas, support, "Q")
    if "stirrup_steel" in given:
        is_given = "s_w" in given
        inset, spacing = min(a / 2, b / 8), float(given.get("s_w", h / 3))
        canvas.rect(inset - b / 2, inset, b - 2 * inset, h - 2 * inset, "stirrup")
        places = _places(support, end, spacing)
        for x in places:
            canvas.line([(x, inset), (x, h - inset)], "stirrup")
        if len(places) > 1:
            label = sized("s_w", spacing) if is_given else "s_w = ?"
            canvas.width_mark(places[-2], places[-1], 0, -14, label)
        label = str(named_stirrups(given) or "A_sw") if is_given else "A_sw = ?"
        canvas.text((end, 0.92 * h), label, dx=6, anchor="start", colour=STEEL)
    if given.get("q"):
        canvas.spread_load(start, end, h, "q")
    if "M" in given:
        canvas.moment((end - canvas.px(4), 0.48 * h), "M")
    return canvas.figure()


def _cut_off_end(s: Sheet, c: float, spacing: float, crossed: float) -> Canvas:
    """The part above a crack of projection c, with the stirrups in its last `crossed` length."""
    h, a, load = (float(s.inputs[key]) for key in ("h", "a", "q"))
    title = "Опасное наклонное сечение: сжатый бетон и усилия, размеры в мм"
    canvas = Canvas(title, c + 0.2 * h, h, fit=(215, 130))
    px, left, tip = canvas.px, -0.2 * h, _TIP * h
    canvas.polygon([(left, 0), (0, 0), (c, tip), (c, h), (left, h)])
    canvas.rect(c - px(12), tip, px(12), h - tip, "compressed")
    canvas.line([(left + a / 2, a), (c * a / tip, a)], "steel")
    for x in _places(c - crossed + spacing / 2, c, spacing) if crossed else ():
        canvas.arrow((x, h - px(3)), (x, tip * x / c - px(12)), STEEL, 1)
    if load:
        canvas.spread_load(left, c, h, f"q = {number_text(load)} кН/м")
    _draw_reaction(canvas, left / 2, _force("Q", float(s.inputs["Q"]) * 1e3))
    canvas.width_mark(0, c, -px(34), -10, f"c = {number_text(c)}")
    return canvas


def _in_shear(s: Sheet, c: float, spacing: float, Q_b: float, Q_sw: float) -> Figure:
    h = float(s.inputs["h"])
    canvas = _cut_off_end(s, c, spacing, min(c, 2 * s["h0"]) if Q_sw else 0)
    x = c + canvas.px(8)
    canvas.arrow((x, h), (x, h - canvas.px(30)), COMPRESSION)
    canvas.text((x, h), _force("Q_b", Q_b), dx=7, dy=-10, anchor="start", colour=COMPRESSION)
    if Q_sw:
        canvas.text((c, 0), _force("Q_sw", Q_sw), dx=4, dy=14, anchor="start", colour=STEEL)
    return canvas.figure()


def _weakest(s: Sheet, q_sw: float, spacing: float) -> Figure:
    web = Web.of(s.inputs)
    c = web.weakest(q_sw)
    Q_sw = 0.75 * q_sw * web.crack(c)
    return _in_shear(s, c, spacing, web.strength(q_sw, c) - Q_sw - web.load * c, Q_sw)


def checked(s: Sheet) -> Iterator[Figure]:
    spacing = float(s.inputs["s_w"])
    if is_stronger_alone(s):
        yield _weakest(s, 0, spacing)
    else:
        yield _in_shear(s, s["c"], spacing, s["Q_b"], s["Q_sw"])


def designed(s: Sheet) -> Iterator[Figure]:
    yield _weakest(s, s["q_sw"], s["s_w"])


def under_moment(s: Sheet) -> Iterator[Figure]:
    c, h, a = s["c"], float(s.inputs["h"]), float(s.inputs["a"])
    canvas = _cut_off_end(s, c, float(s.inputs["s_w"]), c)
    end, level = c + canvas.px(34), a + s["z_s"]
    canvas.arrow((end, level), (c, level), COMPRESSION)
    canvas.arrow((c * a / (_TIP * h), a), (end, a), STEEL)
    for y, label, colour in (
        (level, "N_b", COMPRESSION),
        (a, _force("N_s", s["N_s"]), STEEL),
    ):
        canvas.text((end, y), label, dx=4, anchor="start", colour=colour)
    canvas.height_mark(a, level, end, -12, "")
    canvas.text((end, (a + level) / 2), f"z_s = {number_text(s['z_s'])}", dx=-4, anchor="start")
    yield canvas.figure()


def strip(s: Sheet) -> Iterator[Figure]:
    h, a = float(s.inputs["h"]), float(s.inputs["a"])
    canvas = Canvas("Сжатая полоса между наклонными трещинами", 2 * h, h, fit=(260, 130))
    canvas.rect(0, 0, 2 * h, h)
    band = [(0.25, 0), (0.75, 0), (1.6, 0.85), (1.1, 0.85)]
    canvas.polygon([(x * h, y * h) for x, y in band], "compressed")
    canvas.line([(a / 2, a), (2 * h, a)], "steel")
    for tail, tip in ((0.15, 0.4), (0.78, 0.53)):
        canvas.arrow(((0.5 + tail) * h, tail * h), ((0.5 + tip) * h, tip * h), COMPRESSION)
    canvas.text((h, h), _force("Q_ult", s["Q_ult"]), dy=13, colour=COMPRESSION)
    canvas.height_mark(a, h, 2 * h, 12, sized("h_0", s["h0"]))
    _draw_reaction(canvas, 0.15 * h, _force("Q", float(s.inputs["Q"]) * 1e3))
    yield canvas.figure()
