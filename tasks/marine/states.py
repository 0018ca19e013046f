"""Drawings for the solution: the student's own section with its stresses and inner forces."""

from collections.abc import Iterator, Sequence

from tasks.drawing.section import Layer
from tasks.drawing.stresses import Force, Stresses, block, stressed_section
from tasks.engine.material import Figure
from tasks.engine.sheet import Sheet
from tasks.marine import drawings
from tasks.marine.units import TF

_AT_FAILURE = "Сечение перед разрушением"
_AT_CRACKING = "Сечение перед образованием трещины"


def _size(s: Sheet, key: str) -> float:
    return float(s.inputs[key])


def _figure(
    s: Sheet,
    title: str,
    layers: Sequence[Layer],
    stresses: Stresses,
    forces: Sequence[Force],
    note: str = "",
) -> Figure:
    flange = drawings.flange(s.inputs) if "b_f" in s.inputs else None
    return stressed_section(
        _size(s, "b"), _size(s, "h"), layers, stresses, forces, bottom=flange, unit=TF,
        title=f"{title}, размеры в см", note=note,
    )  # fmt: skip


def reinforced(s: Sheet) -> Iterator[Figure]:
    """A beam or a column."""
    b, a_c, h0, x, sigma = _size(s, "b"), _size(s, "a_c"), s["h0"], s["x"], _size(s, "sigma_y")
    top = Force("N′_а", sigma * _size(s, "A_sc"), a_c)
    far, note = Force("N_а", -sigma * _size(s, "A_s"), h0), ""
    if "z" in s.steps:
        outer = s["N_ult"] if "N_ult" in s.steps else 0
        forces = [Force("N_{сж}", outer - far.value, h0 - s["z"]), far]
        note = "x < 2a′: всё сжатие — одна сила"
    elif "R_prism" in s.steps:
        # Formula (76) gives the concrete's moment, but neither its force nor the far steel's.
        forces = [Force("N_{разр}", s["N_ult"], h0 - s["e"])]
        note = "Показана равнодействующая"
    else:
        forces = [Force("N_б", s["R_bending"] * b * x, x / 2), top, far]
    layers = drawings.unnamed(drawings.two_rows(s.inputs, "A_s", "A_sc", "а"))
    yield _figure(s, _AT_FAILURE, layers, block(x), forces, note)


def pile(s: Sheet) -> Iterator[Figure]:
    h = _size(s, "h")
    steel = s["phi"] * _size(s, "sigma_y") * _size(s, "A_s")
    layers = drawings.perimeter_levels(s.inputs)
    forces = [Force("φN_а/2", steel / 2, h - layer.level(h)) for layer in layers]
    forces.append(Force("φN_б", s["N_ult"] - steel, h / 2))
    yield _figure(s, _AT_FAILURE, layers, block(h), forces)


def plain_tee(s: Sheet) -> Iterator[Figure]:
    b, h, b_f, h_f = (_size(s, key) for key in ("b", "h", "b_f", "h_f"))
    t, x = s["t"], s["x"]
    area = b * t + (b_f - b) * min(t, h_f)
    pull, depth = s["R_tension"] * area, x + s["S_t"] / area
    forces = Force("N_с", pull, depth - s["M_ult"] / pull), Force("N_р", -pull, depth)
    yield _figure(s, _AT_FAILURE, (), ((0, 2 * x / t), (x, 0), (x, -1), (h, -1)), forces)


def cracking(s: Sheet) -> Iterator[Figure]:
    h, y0 = _size(s, "h"), s["y0"]
    mean, slope = s["N0"] / s["A_red"], (s["M_crc"] - s["N0"] * s["e0"]) / s["I_red"]
    x, R = h - y0 + mean / slope, s["R_tension"]
    stresses = (0, slope * x), (x, 0), (x, -R), (h, -R)
    layers = drawings.unnamed(drawings.two_rows(s.inputs, "A_sp", "A_spc", "н"))
    force = Force("N_0", s["N0"], h - y0 + s["e0"])
    yield _figure(s, _AT_CRACKING, layers, stresses, [force], "Эпюра условная, по W_т")


def tie(s: Sheet) -> Iterator[Figure]:
    h, concrete = _size(s, "h"), s["R_tension"] * s["A"]
    layers = drawings.perimeter_levels(s.inputs)

    def shared(force: float) -> list[Force]:
        return [Force("N_а/2", -force / 2, h - layer.level(h)) for layer in layers]

    forces = [*shared(s["N_crc"] - concrete), Force("N_б", -concrete, h / 2)]
    yield _figure(s, _AT_CRACKING, layers, ((0, -1), (h, -1)), forces)
    yield _figure(s, _AT_FAILURE, layers, (), shared(s["N_ult"]), "Бетон пересечён трещинами")
