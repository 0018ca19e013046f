"""A column's drawings and schedules for the chosen bars."""

from collections.abc import Iterator

from tasks.drawing.canvas import Canvas
from tasks.drawing.section import section_canvas, sized
from tasks.engine.material import Figure, Table
from tasks.engine.notation import number_text
from tasks.engine.quantity import Bars
from tasks.engine.sheet import Sheet
from tasks.sp52_101.detailing.drawings import leader, stations, steps_label
from tasks.sp52_101.detailing.schedule import Part, schedules

SIDE_BAR = 12
TIE_SHORTFALL = 30
"""How much shorter a tie is than its face, as in table 7.2 of the book."""


def _parts(s: Sheet) -> dict[str, Part]:
    b, h = float(s.inputs["b"]), float(s.inputs["h"])
    steel, thin = str(s.inputs["steel"]), str(s.inputs["stirrup_steel"])
    bars, d_w, levels = s.bars["bars"], round(s["d_w"]), round(s["n_w"])
    has_side_bars = s.branches["side_bars"].outcome
    along_b = 2 + has_side_bars + (2 if b == h else 0)
    parts = {
        "main": Part(1, bars.diameter, steel, s["l_s"], 2 * bars.number),
        "along_b": Part(2, d_w, thin, b - TIE_SHORTFALL, along_b * levels),
    }
    if b != h:
        parts["along_h"] = Part(3, d_w, thin, h - TIE_SHORTFALL, 2 * levels)
    if has_side_bars:
        parts["side"] = Part(len(parts) + 1, SIDE_BAR, steel, s["l_s"], 2)
    return parts


def _section(s: Sheet, parts: dict[str, Part]) -> Figure:
    b, h, a = (float(s.inputs[key]) for key in "bha")
    (n, d), d_w, end = s.bars["bars"], s["d_w"], TIE_SHORTFALL / 2
    canvas = section_canvas(b, h, title="Армирование сечения, размеры в мм")
    reach, tie, px = b / 2 - a, a - (d + d_w) / 2, canvas.px
    levels = [tie, h - tie] + ([h / 2 + (SIDE_BAR + d_w) / 2] if "side" in parts else [])
    for y in levels:
        canvas.line([(end - b / 2, y), (b / 2 - end, y)], "stirrup")
    for way, y in ((-1, a), (1, h - a)):
        canvas.line([(way * (b / 2 - tie), end), (way * (b / 2 - tie), h - end)], "stirrup")
        for place in range(n):
            canvas.circle((reach * (2 * place / (n - 1) - 1), y), d)
        if "side" in parts:
            canvas.circle((way * (reach + (d - SIDE_BAR) / 2), h / 2), SIDE_BAR)
    labels = {
        "main": ((reach, h - a), h - a - px(20), f"{Bars(2 * n, d)} {s.inputs['steel']}"),
        "along_b": ((b / 2 - end, h - tie), h, f"Ø{d_w:g}, шаг {number_text(s['s_w'])}"),
        "along_h": ((b / 2 - tie, h / 3), h / 3, f"Ø{d_w:g}"),
        "side": ((reach, h / 2), h / 2, str(Bars(2, SIDE_BAR))),
    }
    for name, part in parts.items():
        target, level, text = labels[name]
        leader(canvas, target, b / 2, level, f"{part.position}: {text}")
    canvas.height_mark(0, s["cover"], b / 2, 14, f"c = {number_text(s['cover'], 3)}")
    canvas.text((0, 0), f"просвет {number_text(s['clear'], 3)}", dy=-44)
    return canvas.figure()


def _elevation(s: Sheet, parts: dict[str, Part]) -> Figure:
    length, h, a = float(s.inputs["l"]) * 1e3, float(s.inputs["h"]), float(s.inputs["a"])
    canvas = Canvas("Каркас в колонне, вид сбоку, размеры в мм", h, s["l_s"], fit=(90, 320))
    canvas.rect(0, 0, h, length)
    count, end = round(s["n_w"]), TIE_SHORTFALL / 2
    for y in stations(length, s["s_w"], count):
        canvas.line([(end, y), (h - end, y)], "stirrup")
    for x in [a, h - a] + ([h / 2] if "side" in parts else []):
        canvas.line([(x, 0), (x, s["l_s"])], "stirrup")
    canvas.height_mark(50, length - 50, h, 14, steps_label(length, s["s_w"], count))
    canvas.height_mark(0, length, 0, -14, sized("l", length))
    if s["l_s"] > length:
        canvas.height_mark(length, s["l_s"], 0, -14, number_text(s["l_s"] - length))
    return canvas.figure()


def working_documents(s: Sheet) -> Iterator[Figure | Table]:
    b, h, length = (float(s.inputs[key]) for key in "bhl")
    parts = _parts(s)
    yield _section(s, parts)
    yield _elevation(s, parts)
    concrete = str(s.inputs["concrete"])
    yield from schedules("К-1", [], list(parts.values()), concrete, b * h * length / 1e6)
