"""A beam's section for the task sheet, and its drawings and schedules for the chosen bars."""

from collections.abc import Iterator

from tasks.drawing.canvas import Canvas
from tasks.drawing.loads import BENDING, draw_side_view
from tasks.drawing.section import Layer, section_canvas, sized
from tasks.editions.reading import edition_of
from tasks.engine.inputs import Given
from tasks.engine.material import Figure, Table
from tasks.engine.notation import number_text
from tasks.engine.sheet import Sheet
from tasks.sp52_101.detailing.drawings import leader, stations, steps_label
from tasks.sp52_101.detailing.schedule import Cage, Part, schedules
from tasks.sp52_101.drawings import at_failure

_END_COVER = 10
_TOP_AXIS = 25


def draw_task(given: Given) -> Figure:
    b, h, side = float(given["b"]), float(given["h"]), float(given["c_side"])
    layers = [Layer(float(given["a"]), "A_s", "a", sought=True)]
    canvas = section_canvas(b, h, layers, fit=(140, 200))
    for x in (side - b / 2, b / 2 - side):
        canvas.line([(x, 0), (x, h)], "dashed")
    canvas.width_mark(b / 2 - side, b / 2, h, 12, sized("c_b", side))
    draw_side_view(canvas, h, layers, BENDING)
    return canvas.figure()


def _doubled(lower: int, upper: int) -> set[int]:
    """The cages that carry a second bar: the outer ones first, and the middle one if it is odd."""
    outer = {place for k in range(upper // 2) for place in (k, lower - 1 - k)}
    return outer | ({lower // 2} if upper % 2 else set())


def _section(s: Sheet) -> Figure:
    b, h, side = (float(s.inputs[key]) for key in ("b", "h", "c_side"))
    bars, lower, d_w = s.bars["bars"], round(s["n_1"]), s["d_w"]
    d, level = bars.diameter, s["cover"] + bars.diameter / 2
    canvas = section_canvas(b, h, title="Армирование сечения, размеры в мм")
    xs = [side + d / 2 - b / 2 + place * (s["clear"] + d) for place in range(lower)]
    # Each cage has its cross bars on the side that faces the axis of the beam.
    legs = [x + (d + d_w) / 2 * (-1 if x > 1e-6 else 1) for x in xs]
    doubled = _doubled(lower, bars.number - lower)
    for place, (x, leg) in enumerate(zip(xs, legs, strict=True)):
        canvas.line([(leg, _END_COVER), (leg, h - _END_COVER)], "stirrup")
        canvas.circle((x, level), d)
        canvas.circle((leg + (d_w if leg < x else -d_w), h - _TOP_AXIS), d_w)
        if place in doubled:
            canvas.circle((x, level + s["v"]), d)
    top_tie = h - _TOP_AXIS - d_w
    for y in (level + (d + d_w) / 2, top_tie):
        canvas.line([(_END_COVER - b / 2, y), (b / 2 - _END_COVER, y)], "stirrup")
    thin, px = f"Ø{d_w:g}", canvas.px
    leader(canvas, (xs[-1], level), b / 2, level + px(40), f"1: {bars} {s.inputs['steel']}")
    leader(canvas, (legs[-1] + d_w, h - _TOP_AXIS), b / 2, h, f"2: {lower}{thin}")
    leader(canvas, (legs[-1], h / 2), b / 2, h / 2, f"3: {thin}, шаг {number_text(s['s_w'])}")
    leader(canvas, (b / 2 - _END_COVER, top_tie), b / 2, top_tie - px(22), f"4: {thin}, шаг 600")
    canvas.height_mark(0, s["cover"], b / 2, 14, f"c = {number_text(s['cover'], 3)}")
    canvas.text((0, 0), f"просвет {number_text(s['clear'], 3)}", dy=-44)
    return canvas.figure()


def _elevation(s: Sheet) -> Figure:
    length, h = float(s.inputs["l"]) * 1e3, float(s.inputs["h"])
    canvas = Canvas("Каркас в балке, вид сбоку, размеры в мм", length, h, fit=(300, 120))
    canvas.rect(0, 0, length, h)
    level, count = s["cover"] + s["d"] / 2, round(s["n_w"])
    for x in stations(length, s["s_w"], count):
        canvas.line([(x, _END_COVER), (x, h - _END_COVER)], "stirrup")
    for y in [level, h - _TOP_AXIS] + ([level + s["v"]] if "v" in s.steps else []):
        canvas.line([(_END_COVER, y), (length - _END_COVER, y)], "stirrup")
    canvas.width_mark(50, length - 50, h, 12, steps_label(length, s["s_w"], count))
    canvas.width_mark(0, length, 0, -12, sized("l", length))
    return canvas.figure()


def _at_failure(s: Sheet) -> Figure:
    beam, bars, steel = s.inputs, s.bars["bars"], str(s.inputs["steel"])
    tables = edition_of(s.inputs)
    x = tables.R_s[steel] * bars.area / (tables.R_b[str(beam["concrete"])] * float(beam["b"]))
    layer = Layer(float(beam["a"]), str(bars), "", False, *bars, bars.number - round(s["n_1"]))
    return at_failure(beam, [layer], min(x, tables.xi_R[steel] * s["h0"]))


def _cages(s: Sheet) -> Iterator[Cage]:
    bars, lower = s.bars["bars"], round(s["n_1"])
    steel, thin, d_w = str(s.inputs["steel"]), str(s.inputs["stirrup_steel"]), round(s["d_w"])
    rest = (
        Part(2, d_w, thin, s["l_s"], 1),
        Part(3, d_w, thin, float(s.inputs["h"]) - 2 * _END_COVER, round(s["n_w"])),
    )
    upper = bars.number - lower
    kinds = [(rows, count) for rows, count in ((2, upper), (1, lower - upper)) if count]
    for number, (rows, count) in enumerate(kinds, 1):
        yield Cage(f"КР-{number}", count, (Part(1, bars.diameter, steel, s["l_s"], rows), *rest))


def working_documents(s: Sheet) -> Iterator[Figure | Table]:
    b, h, length = (float(s.inputs[key]) for key in "bhl")
    yield _section(s)
    yield _elevation(s)
    yield _at_failure(s)
    thin = str(s.inputs["stirrup_steel"])
    ties = Part(4, round(s["d_w"]), thin, b - 2 * _END_COVER, round(s["n_t"]))
    yield from schedules(
        "Р-1", list(_cages(s)), [ties], str(s.inputs["concrete"]), b * h * length / 1e6
    )
