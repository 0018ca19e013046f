"""Drawings for the solution: the student's own member with its stresses and inner forces."""

from collections.abc import Iterator, Sequence

from tasks.drawing.canvas import COMPRESSION, LOAD, STEEL, Canvas
from tasks.drawing.plot import Curve, plot
from tasks.drawing.section import sized
from tasks.drawing.stresses import Force, Stresses, block, stressed_section, triangle
from tasks.engine.material import Figure
from tasks.engine.notation import number_text
from tasks.engine.sheet import Sheet
from tasks.sp52_102.drawings import flanges, steel_levels
from tasks.sp52_102.soundness import sizes

_AT_FAILURE = "Сечение в предельном состоянии"


def _figure(
    s: Sheet, title: str, stresses: Stresses, forces: Sequence[Force], note: str = ""
) -> Figure:
    below = "stage" in s.inputs
    top, bottom = flanges(s.inputs, flange_below=below)
    b, h = sizes(s.inputs, "b h")
    layers, title = steel_levels(s.inputs, flange_below=below), f"{title}, размеры в мм"
    return stressed_section(
        b, h, layers, stresses, forces, top=top, bottom=bottom, title=title, note=note
    )


def _kn(symbol: str, force: float) -> str:
    return f"{symbol} = {number_text(force / 1e3, 3)} кН"


def _block_force(s: Sheet, x: float) -> tuple[float, float]:
    """The force in concrete compressed to the depth x, and its distance from that face."""
    b, b_f, h_f = sizes(s.inputs, "b b_f h_f")
    inside = min(x, h_f)
    web, overhangs = b * x, (b_f - b) * inside
    return s["R_b"] * (web + overhangs), (web * x + overhangs * inside) / (web + overhangs) / 2


def in_bending(s: Sheet) -> Iterator[Figure]:
    x = s["x_R" if "x_R" in s.steps else "x"]
    N_b, depth = _block_force(s, x)
    forces = (
        Force("N_b", N_b, depth),
        Force("N′_s", s["N_sc"], float(s.inputs["a_c"])),
        Force("N_s", -N_b - s["N_sc"], s["h0"]),
    )
    note = "x = x_R: арматура недогружена" if "x_R" in s.steps else ""
    yield _figure(s, _AT_FAILURE, block(x), forces, note)


def at_transfer(s: Sheet) -> Iterator[Figure]:
    h, a, a_c, A_sc = sizes(s.inputs, "h a a_c A_sc")
    (N_b, height), N_sc = _block_force(s, s["x"]), s["R_sc"] * A_sc
    forces = (
        Force("N_s", s["N_p"] - N_b - N_sc, a),
        Force("N_b", N_b, h - height),
        Force("N′_s", N_sc, h - a_c),
    )
    note = f"Их сумма: {_kn('N_p', s['N_p'])}"
    yield _figure(s, _AT_FAILURE, ((h - s["x"], 1), (h, 1)), forces, note)


def _uncracked(s: Sheet, title: str, symbol: str, P: float, M: float) -> Figure:
    h, a = sizes(s.inputs, "h a")
    area, inertia = (s["A_red"], s["I_red"]) if "I_red" in s.steps else (s["A"], s["I"])
    slope = (P * s["e_op"] - M) / inertia
    top, bottom = P / area - slope * (h - s["y_t"]), P / area + slope * s["y_t"]
    zero = [(h * top / (top - bottom), 0.0)] if top * bottom < 0 else []
    note = f"σ_b: верх {number_text(top, 3)}, низ {number_text(bottom, 3)} МПа"
    return _figure(s, title, [(0, top), *zero, (h, bottom)], [Force(symbol, P, h - a)], note)


def after_release(s: Sheet) -> Iterator[Figure]:
    title = "Напряжения у конца балки после отпуска арматуры (сжатие — с плюсом)"
    yield _uncracked(s, title, "P_{(1)}", s["P1"], 0)


def in_service(s: Sheet) -> Iterator[Figure]:
    M = float(s.inputs["M"]) * 1e6
    if "z" not in s.steps:
        yield _uncracked(s, "Напряжения от всех нагрузок (сжатие — с плюсом)", "P", s["P"], M)
        return
    if "x1" not in s.steps:
        title = "Напряжения перед образованием трещин (сжатие — с плюсом)"
        yield _uncracked(s, title, "P", s["P"], s["M_crc"])
    pair = Force("N_b", M / s["z"], s["h0"] - s["z"]), Force("P + N_s", -M / s["z"], s["h0"])
    stresses = triangle(s["x1"]) if "x1" in s.steps else ()
    note = "Плечо z = 0,7h_0 принято условно"
    yield _figure(s, "Сечение с трещиной под всеми нагрузками", stresses, pair, note)


def by_diagrams(s: Sheet) -> Figure:
    x, force = s["x"], s["sigma_s"] * float(s.inputs["A_sp"])
    stresses = ((0, 1), (x - s["x_e"], 1), (x, 0)) if "x_e" in s.steps else triangle(x)
    forces = Force("N_b", force, s["y_c"]), Force("N_s", -force, s["h0"])
    return _figure(s, _AT_FAILURE, stresses, forces)


def inclined_section(s: Sheet) -> Iterator[Figure]:
    h, a, bearing, Q = sizes(s.inputs, "h a l_sup Q")
    c, tip = s["c_M"], a + 0.9 * s["h0"]
    title = "Наклонное сечение, опасное по моменту, и усилия в нём, размеры в мм"
    canvas = Canvas(title, bearing + c, h, fit=(200, 130))
    px, end, crossing = canvas.px, bearing + c, bearing + c * a / tip
    canvas.polygon([(0, 0), (bearing, 0), (end, tip), (end, h), (0, h)])
    canvas.line([(0, a), (crossing, a)], "steel")
    canvas.arrow((crossing, a), (end, a), STEEL)
    canvas.text((end, a), _kn("N_s", s["N_s"]), dx=6, anchor="start", colour=STEEL)
    canvas.arrow((end + px(32), tip), (end, tip), COMPRESSION)
    canvas.text((end, tip), "N_b", dx=36, anchor="start", colour=COMPRESSION)
    if s["q_sw"]:
        for share in (0.4, 0.6, 0.8):
            x, y = bearing + share * c, share * tip
            canvas.arrow((x, y + px(14)), (x, y - px(14)), STEEL, weight=1)
        label = _kn("q_{sw}c", s["q_sw"] * c)
        canvas.text((end, 0.55 * tip), label, dx=-14, anchor="start", colour=STEEL)
    canvas.spread_load(bearing, end, h, "q")
    canvas.arrow((bearing / 2, -px(36)), (bearing / 2, 0))
    canvas.text((bearing / 2, -px(46)), _kn("Q", 1e3 * Q), colour=LOAD)
    canvas.width_mark(bearing, end, 0, -14, sized("c_M", round(c)))
    yield canvas.figure()


def along_the_tendon(s: Sheet) -> Iterator[Figure]:
    sigma, reach = sizes(s.inputs, "sigma_sp1 l_x")
    end = 1.1 * max(s["l_p"], s["l_0an"], reach)
    curves = (
        Curve([(0, 0), (s["l_p"], sigma), (end, sigma)], "σ_{sp(1)}"),
        Curve([(0, 0), (s["l_0an"], s["R_sp"]), (end, s["R_sp"])], "R_{sp}", "steel"),
        Curve([(reach, 0), (reach, 1.08 * s["R_sp"])], "l_x", "dashed"),
    )
    title = "Напряжение в арматуре у торца: после отпуска и наибольшее, которое держит сцепление"
    yield plot(title, "от торца, мм", "σ, МПа", curves)
