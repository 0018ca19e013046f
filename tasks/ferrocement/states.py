"""Drawings for the solution: the student's own section with its stresses and inner forces."""

from collections.abc import Iterator, Sequence

from tasks.drawing.section import Flange, Layer, sized
from tasks.drawing.stresses import Force, Stresses, stressed_section, triangle
from tasks.engine.material import Figure
from tasks.engine.notation import number_text
from tasks.engine.sheet import Sheet
from tasks.ferrocement.drawings import bar_levels

_AT_FAILURE = "Сечение в предельном состоянии"
_CAPPED = "x = x_R: сталь недогружена"


def _size(s: Sheet, key: str) -> float:
    return float(s.inputs[key])


def _rectangle(
    s: Sheet, title: str, stresses: Stresses, forces: Sequence[Force], note: str = ""
) -> Figure:
    """A plate is drawn narrower than it is, or its stresses could not be seen."""
    b, h = _size(s, "b"), _size(s, "h")
    width = min(b, h)
    title += ", размеры в мм" + ("; ширина не в масштабе" if width < b else "")
    figure = stressed_section(
        width, h, bar_levels(s.inputs), stresses, forces, title=title, note=note
    )
    return Figure(title, figure.svg.replace(f">{sized('b', width)}<", f">{sized('b', b)}<"))


def _blocks(x: float, h: float, pushed: float, pulled: float) -> Stresses:
    return (0, pushed), (x, pushed), (x, 0), (x, -pulled), (h, -pulled)


def _two_zones(s: Sheet, title: str, note: str = "") -> Figure:
    b, h, x = _size(s, "b"), _size(s, "h"), s["x_R" if "x_R" in s.steps else "x"]
    forces = [
        Force("N_c", s["R_c1"] * b * x, x / 2),
        Force("N_t", -s["R_t1"] * b * (h - x), (h + x) / 2),
    ]
    if "N_sc" in s.steps:
        forces.append(Force("N′_s", s["N_sc"], _size(s, "a_c")))
    if "N_s" in s.steps:
        forces.append(Force("N_s", -sum(force.value for force in forces), s["h0"]))
    return _rectangle(s, title, _blocks(x, h, s["R_c1"], s["R_t1"]), forces, note)


def in_bending(s: Sheet) -> Iterator[Figure]:
    yield _two_zones(s, _AT_FAILURE, _CAPPED if "x_R" in s.steps else "")


def in_compression(s: Sheet) -> Iterator[Figure]:
    if "N_in" in s.steps:
        title = "Граничное состояние, от которого ведут интерполяцию"
        yield _two_zones(s, title, f"x = x_R; N_{{in}} = {number_text(s['N_in'] / 1e3, 3)} кН")
    else:
        yield _two_zones(s, _AT_FAILURE)


def in_tension(s: Sheet) -> Iterator[Figure]:
    if "x" in s.steps:
        yield _two_zones(s, _AT_FAILURE, _CAPPED if "x_R" in s.steps else "")
        return
    h = _size(s, "h")
    force = Force("N_{ult}", -s["N_ult"], h / 2 + s["e_c"])
    stresses = () if s["e_c"] else ((0, -1), (h, -1))
    yield _rectangle(s, _AT_FAILURE, stresses, [force], "Растяжение несёт только сталь")


def flanged(s: Sheet) -> Iterator[Figure]:
    h, t_w, b_fc, t_fc, b_ft, t_ft = (
        _size(s, key) for key in ("h", "t_w", "b_fc", "t_fc", "b_ft", "t_ft")
    )
    x, foot = s["x_R" if "x_R" in s.steps else "x"], h - t_ft
    if "N_wc" in s.steps:
        forces = [
            Force("N_{fc}", s["N_fc"], t_fc / 2),
            Force("N_{wc}", s["N_wc"], (t_fc + x) / 2),
            Force("N_{wt}", -s["N_wt"], (x + foot) / 2),
        ]
    else:
        forces = [
            Force("N_c", s["R_cf1"] * b_fc * x, x / 2),
            Force("N′_{ft}", -s["R_tf1"] * b_fc * (t_fc - x), (x + t_fc) / 2),
            Force("N_w", -s["N_w"], (t_fc + foot) / 2),
        ]
    if s["N_s"]:
        forces.append(Force("N_s", -sum(force.value for force in forces), s["h0"]))
    yield stressed_section(
        t_w,
        h,
        [Layer(h - s["h0"])] if s.inputs["A_s"] else [],
        _blocks(x, h, s["R_cf1"], s["R_tw1"]),
        forces,
        top=Flange(b_fc, t_fc, "b′_f", "t′_f"),
        bottom=Flange(b_ft, t_ft, "b_f", "t_f") if b_ft else None,
        note=_CAPPED if "x_R" in s.steps else "",
    )


def in_a_crack(s: Sheet) -> Iterator[Figure]:
    h, N = _size(s, "h"), _size(s, "N") * 1e3
    if "sigma_m" in s.steps:
        note = f"В сетках σ_m = {number_text(s['sigma_m'], 3)} МПа"
        yield _rectangle(s, "Сечение с трещиной", (), [Force("N", -N, h / 2)], note)
    else:
        force = Force("N_{crc}", -s["N_crc"], h / 2)
        yield _rectangle(s, "Сечение перед образованием трещины", ((0, -1), (h, -1)), [force])


def uncracked(s: Sheet) -> Iterator[Figure]:
    h, M = _size(s, "h"), (_size(s, "M_sh") + _size(s, "M_l")) * 1e6
    pair = Force("N_c", 1.5 * M / h, h / 6), Force("N_t", -1.5 * M / h, 5 * h / 6)
    yield _rectangle(s, "Упругое сечение под всеми нагрузками", triangle(h / 2, h), pair)
