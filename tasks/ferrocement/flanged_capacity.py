"""The moment that a ferrocement tee or I-section carries, formulas (9) to (16).

The tension chord is the bars of a tee, or the bottom flange of an I-section with its bars
smeared over it. With the chord's force and depth known, one set of formulas serves both.
"""

from typing import NamedTuple

from tasks.engine import slips
from tasks.engine.citation import GEOMETRY
from tasks.engine.inputs import Number
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import FACTOR, KN, MM, MPA, PERCENT, PIECES
from tasks.ferrocement import inputs, steps
from tasks.ferrocement import quantities as q
from tasks.ferrocement.sources import CODE

T_W = Number(Quantity("t_w", "t_w", "Толщина стенки", MM))
B_FC = Number(Quantity("b_fc", "b'_f", "Ширина сжатой полки", MM))
T_FC = Number(Quantity("t_fc", "t'_f", "Толщина сжатой полки", MM))
B_FT = inputs.optional("b_ft", "b_f", "Ширина растянутой полки", MM)
T_FT = inputs.optional("t_ft", "t_f", "Толщина растянутой полки", MM)
LAYERS_FC = inputs.layer_count("layers_fc", "n'_f", "Число сеток в сжатой полке")
LAYERS_W = inputs.layer_count("layers_w", "n_w", "Число сеток в стенке")
LAYERS_FT = Number(
    Quantity("layers_ft", "n_f", "Число сеток в растянутой полке", PIECES),
    low=0, high=12, whole=True, default=0, hide_zero=True,
)  # fmt: skip

MU_FC = Quantity("mu_fc", r"\mu'_{mf}", "Коэффициент армирования сжатой полки", PERCENT)
MU_W = Quantity("mu_w", r"\mu_{mw}", "Коэффициент армирования стенки", PERCENT)
MU_FT = Quantity("mu_ft", r"\mu_{mf}", "Коэффициент сетчатого армирования нижней полки", PERCENT)
GAMMA_F = Quantity("gamma_m2_f", r"\gamma_{m2,f}", "Коэффициент для сжатых сеток полки", FACTOR)
GAMMA_W = Quantity("gamma_m2_w", r"\gamma_{m2,w}", "Коэффициент для сжатых сеток стенки", FACTOR)
R_CF1 = Quantity("R_cf1", "R_{cf1}", "Приведённое сопротивление сжатой полки", MPA)
R_CW1 = Quantity("R_cw1", "R_{cw1}", "Приведённое сопротивление стенки сжатию", MPA)
R_TF1 = Quantity("R_tf1", "R_{tf1}", "Приведённое сопротивление верхней полки растяжению", MPA)
R_TW1 = Quantity("R_tw1", "R_{tw1}", "Приведённое сопротивление стенки растяжению", MPA)
H_W = Quantity("h_w", "h_w", "Высота стенки", MM)
H0 = Quantity("h0", "h_0", "Расстояние от сжатой грани до растянутого пояса", MM)
N_FC = Quantity("N_fc", "N_{fc}", "Усилие полностью сжатой полки", KN)
N_S = Quantity("N_s", "N_s", "Усилие растянутого пояса: стержней и сеток нижней полки", KN)
N_W = Quantity("N_w", "N_w", "Усилие полностью растянутой стенки", KN)
N_FT = Quantity("N_ft", "N'_{ft}", "Усилие сеток верхней полки ниже сжатой зоны", KN)
N_WC = Quantity("N_wc", "N_{wc}", "Усилие сжатой части стенки", KN)
N_WT = Quantity("N_wt", "N_{wt}", "Усилие растянутой части стенки", KN)

_CONDITION = CODE.formula(9, 13)
_IN_FLANGE = CODE.formula(10, 14, rebuilt=True)
_WEB_DEPTH = CODE.formula(12, 16)
_IN_WEB = CODE.formula(11, 15, rebuilt=True)

WEB_TOO_TALL = Slip(
    "ferro-web-whole-depth",
    "Высота стенки принята равной высоте сечения",
    "Стенка — это часть сечения между полками. Вычтите толщину полок из полной высоты, иначе "
    "их сетки войдут в расчёт дважды.",
)
FLANGE_MESH_OMITTED = Slip(
    "ferro-flange-mesh-omitted",
    "Не учтены растянутые сетки полки",
    "Сетки полки, лежащие ниже границы сжатой зоны, растянуты. Это относится и к нижней полке, "
    "и к нижней части верхней, если сжатая зона тоньше её.",
)
WEB_MESH_KEPT = Slip(
    "ferro-web-mesh-kept",
    "Не до конца учтены сетки в сжатой части стенки",
    "Сетки стенки, попавшие в сжатую зону, перестают работать на растяжение и начинают работать "
    "на сжатие. В уравнении равновесия нужно учесть и то и другое.",
)
WEB_MESH_OMITTED = Slip(
    "ferro-web-mesh-omitted",
    "Не учтены сетки стенки",
    "В армоцементе растянутая стенка работает: её сетки воспринимают заметную часть усилия.",
)
SAME_RATIO = Slip(
    "ferro-same-mesh-ratio",
    "Один коэффициент армирования для полки и стенки",
    "У полки и у стенки свои толщина и число сеток. Коэффициент армирования находят для каждой "
    "отдельно.",
)


class _Section(NamedTuple):
    R_b: float
    R_m: float
    mu_fc: float
    mu_w: float
    R_cf1: float
    R_tw1: float
    h_w: float
    h0: float
    N_fc: float
    N_s: float
    N_w: float


def _bars(s: Sheet) -> float:
    A_s = s.given(inputs.A_S)
    return (steps.bar_strength(s) if A_s else s.given(inputs.R_S)) * A_s


def _chord(s: Sheet, R_m: float, mu_1: float) -> tuple[float, float, float]:
    """The height of the web, the depth of the tension chord and its force."""
    h, t_w, t_fc, b_ft, t_ft, a = map(s.given, (inputs.H, T_W, T_FC, B_FT, T_FT, inputs.A))
    room = (1 - s.given(inputs.XI_R)) * h
    s.confused(H_W, WEB_TOO_TALL, h)
    s.confused(H0, slips.H_FOR_H0, h)
    if not s.applies("bottom_flange", "Есть растянутая полка?", b_ft > 0):
        no_flange = t_ft == 0 and s.given(LAYERS_FT) == 0
        s.require(no_flange, B_FT, "нужно задать, если у растянутой полки есть толщина или сетки")
        inside = a < room and (a > 0 or not s.given(inputs.A_S))
        s.require(inside, inputs.A, "стержни должны лежать в растянутой зоне")
        h_w = s.step(H_W, h - t_fc, GEOMETRY, exact=True)
        h0 = s.step(H0, h - a, GEOMETRY, exact=True)
        return h_w, h0, s.step(N_S, _bars(s), CODE.formula(13))
    s.require(b_ft >= t_w, B_FT, "должна быть не меньше толщины стенки")
    s.require(0 < t_ft < room, T_FT, "полка должна целиком лежать в растянутой зоне")
    s.require(a in (0, t_ft / 2), inputs.A, "в двутавре стержни лежат посередине толщины полки")
    mu_ft = steps.mesh_ratio(s, MU_FT, mu_1, LAYERS_FT, t_ft, T_FT)
    h_w = s.step(H_W, h - t_fc - t_ft, GEOMETRY, exact=True)
    h0 = s.step(H0, h - t_ft / 2, GEOMETRY, exact=True)
    force = s.either(FLANGE_MESH_OMITTED, R_m * mu_ft * b_ft * t_ft + _bars(s), _bars(s))
    return h_w, h0, s.step(N_S, force, CODE.formula(9))


def _section(s: Sheet) -> _Section:
    h, t_w, b_fc, t_fc = map(s.given, (inputs.H, T_W, B_FC, T_FC))
    s.require(b_fc >= t_w, B_FC, "должна быть не меньше толщины стенки")
    s.require(
        t_fc < s.given(inputs.XI_R) * h, T_FC, "должна быть меньше граничной высоты сжатой зоны"
    )
    R_b, R_m, mu_1 = steps.concrete_strength(s), steps.mesh_strength(s), steps.one_layer(s)
    mu_fc = steps.mesh_ratio(s, MU_FC, mu_1, LAYERS_FC, t_fc, T_FC)
    s.confused(MU_W, SAME_RATIO, s[MU_FC.key])
    mu_w = steps.mesh_ratio(s, MU_W, mu_1, LAYERS_W, t_w, T_W)
    gamma = steps.dense_mesh_factor(s, GAMMA_F, mu_fc, LAYERS_FC)
    strength = s.either(steps.COMPRESSED_MESH_OMITTED, R_b + gamma * R_m * mu_fc, R_b)
    R_cf1 = s.step(R_CF1, strength, CODE.clause("3.9"))
    N_fc = s.step(N_FC, R_cf1 * b_fc * t_fc, _CONDITION)
    h_w, h0, N_s = _chord(s, R_m, mu_1)
    s.confused(R_TW1, WEB_MESH_OMITTED, 0)
    R_tw1 = s.step(R_TW1, R_m * mu_w, CODE.clause("3.2"))
    N_w = s.step(N_W, R_tw1 * t_w * h_w, _CONDITION)
    return _Section(R_b, R_m, mu_fc, mu_w, R_cf1, R_tw1, h_w, h0, N_fc, N_s, N_w)


def _axis_in_flange(s: Sheet, c: _Section) -> float:
    b_fc, t_fc = s.given(B_FC), s.given(T_FC)
    # The code finds no x for this case, which suggests that its lost formulas used mid-flange.
    simplified = s.route("mid-flange", "Равнодействующая сжатия принята посередине полки")
    R_tf1 = s.step(R_TF1, c.R_m * c.mu_fc, CODE.clause("3.2"))
    depth = (c.N_s + c.N_w + R_tf1 * b_fc * t_fc) / ((c.R_cf1 + R_tf1) * b_fc)
    depth = s.either(FLANGE_MESH_OMITTED, depth, (c.N_s + c.N_w) / (c.R_cf1 * b_fc))
    x = s.step(q.X, depth, _IN_FLANGE, dash=simplified)
    if simplified:
        return s.step(q.M_ULT, c.N_s * (c.h0 - t_fc / 2) + c.N_w * (t_fc + c.h_w) / 2, _IN_FLANGE)
    N_ft = s.step(N_FT, R_tf1 * b_fc * (t_fc - x), _IN_FLANGE)
    moment = c.N_s * (c.h0 - x / 2) + c.N_w * (t_fc + (c.h_w - x) / 2) + N_ft * t_fc / 2
    return s.step(q.M_ULT, moment, _IN_FLANGE)


def _axis_in_web(s: Sheet, c: _Section) -> float:
    h, t_w, t_fc, xi_R = map(s.given, (inputs.H, T_W, T_FC, inputs.XI_R))
    gamma = steps.dense_mesh_factor(s, GAMMA_W, c.mu_w, LAYERS_W)
    R_cw1 = s.step(R_CW1, c.R_b + gamma * c.R_m * c.mu_w, CODE.clause("3.9"))
    turning = s.either(WEB_MESH_KEPT, R_cw1 + c.R_tw1, R_cw1)
    x = s.step(q.X, t_fc + (c.N_s + c.N_w - c.N_fc) / (turning * t_w), _WEB_DEPTH)
    xi = s.step(q.XI, x / h, CODE.chapter(3))
    if not s.holds("yields", steps.WITHIN_LIMIT, xi, "<=", xi_R):
        x = s.step(q.X_R, xi_R * h, CODE.chapter(3))
    N_wc = s.step(N_WC, R_cw1 * t_w * (x - t_fc), _WEB_DEPTH)
    N_wt = s.step(N_WT, c.R_tw1 * t_w * (t_fc + c.h_w - x), _WEB_DEPTH)
    compression = c.N_fc * (c.h0 - t_fc / 2) + N_wc * (c.h0 - (t_fc + x) / 2)
    return s.step(q.M_ULT, compression - N_wt * (c.h0 - (t_fc + c.h_w + x) / 2), _IN_WEB)


def check_flanged(s: Sheet) -> None:
    c = _section(s)
    in_flange = s.holds("in_flange", "Сжатая зона умещается в полке?", c.N_fc, ">=", c.N_s + c.N_w)
    M_ult = _axis_in_flange(s, c) if in_flange else _axis_in_web(s, c)
    s.verdict(q.STRONG_ENOUGH, (s.given(inputs.M), "<=", M_ult), source=CODE.clause("3.9", "3.10"))
