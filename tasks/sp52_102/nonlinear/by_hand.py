"""`nonlinear-section`: the failure state of a rectangle on two-line diagrams, in closed form.

Shortening and compression are positive here, as a student writes them.
"""

from collections.abc import Iterator
from typing import NamedTuple

from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import sqrt
from tasks.engine.inputs import Given
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import KN, MM, MPA, PER_MILLE, PER_MM
from tasks.sp52_102 import COURSE, inputs, materials, members, slips, soundness, steps
from tasks.sp52_102 import quantities as q
from tasks.sp52_102.drawings import draw_in_bending
from tasks.sp52_102.materials import EPS_B1_RED, EPS_B2, EPS_S2_TENDON
from tasks.sp52_102.nonlinear.plots import extras
from tasks.sp52_102.sources import CODE


def _strain(key: str, index: str, title: str) -> Quantity:
    return Quantity(key, rf"\varepsilon_{{{index}}}", title, PER_MILLE)


EPS_SP = _strain("eps_sp", "sp", "Предварительное удлинение арматуры")
EPS_S0 = _strain("eps_s0", "s0", "Удлинение арматуры в начале текучести")
EPS_LEFT = _strain("eps_left", "u", "Запас удлинения арматуры до разрыва")
EPS_B = _strain("eps_b", "b", "Укорочение бетона на сжатой грани")
EPS_S = _strain("eps_s", "s", "Полное удлинение арматуры")
OMEGA = Quantity("omega", r"\omega", "Полнота эпюры напряжений при раздроблении бетона")
N_Y = Quantity("N_y", "N_y", "Усилие в арматуре при текучести", KN)
X_TRIAL = Quantity("x_y", "x_y", "Пробная высота сжатой зоны", MM)
X_RUPTURE = Quantity("x_u", "x_u", "Высота, при которой бетон и арматура разрушаются разом", MM)
X_YIELD = Quantity("x_R", "x_R", "Наибольшая высота, при которой арматура течёт", MM)
X_BLOCK = Quantity("x_0", "x_0", "Высота равновеликой прямоугольной эпюры", MM)
X_KNEE = Quantity("x_1", "x_1", "Высота, при которой напряжение на грани становится предельным", MM)
K = Quantity("t", "t", "Вспомогательная длина", MM)
X_ELASTIC = Quantity("x_e", "x_e", "Высота треугольной части эпюры", MM)
SIGMA_S = Quantity("sigma_s", r"\sigma_s", "Напряжение в арматуре", MPA)
Y_C = Quantity("y_c", "y_c", "Расстояние от сжатой грани до равнодействующей в бетоне", MM)
CURVATURE = Quantity("k", "1/r", "Кривизна при разрушении", PER_MM)

RECTANGULAR_BLOCK = Slip(
    "prestress-rectangular-block",
    "Прямоугольная эпюра вместо диаграммы",
    "В деформационной модели напряжения у нейтральной оси падают до нуля. Эпюра в бетоне — "
    "трапеция или треугольник, и её площадь меньше R_b·x.",
)
PRESTRAIN_OMITTED = Slip(
    "prestress-prestrain-omitted",
    "Не прибавлено предварительное удлинение",
    "Гипотеза плоских сечений даёт только удлинение от нагрузки. Полное удлинение арматуры "
    "включает и предварительное.",
)
MIDDLE_OF_ZONE = Slip(
    "prestress-resultant-at-middle",
    "Равнодействующая взята посередине сжатой зоны",
    "Эпюра напряжений не прямоугольная, и её центр тяжести смещён к сжатой грани. Разбейте её "
    "на прямоугольник и треугольник.",
)
_SOURCE = CODE.derived("3.1.4.4")


class _Beam(NamedTuple):
    R_b: float
    b: float
    h0: float
    E_s: float
    eps_sp: float


class _Failure(NamedTuple):
    x: float
    eps_b: float
    eps_s: float
    plateau: bool
    """The concrete at the face has reached R_b."""


def _rupture(s: Sheet, beam: _Beam, N_y: float, left: float) -> _Failure:
    R_b, b, h0, _, _ = beam
    block = s.step(X_BLOCK, N_y / (R_b * b), _SOURCE)
    knee = s.step(X_KNEE, h0 * EPS_B1_RED / (EPS_B1_RED + left), _SOURCE)
    plateau = s.holds("plateau", "Напряжение на грани предельное?", 2 * block, ">=", knee)
    if plateau:
        x = (2 * left * block + EPS_B1_RED * h0) / (2 * left + EPS_B1_RED)
    else:
        t = s.step(K, block * EPS_B1_RED / left, _SOURCE)
        x = sqrt(t**2 + 2 * t * h0) - t
    s.confused(q.X, RECTANGULAR_BLOCK, block)
    x = s.step(q.X, x, _SOURCE)
    eps_b = s.step(EPS_B, left * x / (h0 - x), CODE.formula(52))
    eps_s = s.step(EPS_S, s.number(EPS_S2_TENDON), CODE.clause("3.1.4.6"), exact=True)
    return _Failure(x, eps_b, eps_s, plateau)


def _crushing(s: Sheet, beam: _Beam, omega: float, trial: float, R_sp: float) -> _Failure:
    R_b, b, h0, E_s, eps_sp = beam
    eps_s0 = s.step(EPS_S0, R_sp / E_s, CODE.formula(11))
    most = s.step(X_YIELD, h0 * EPS_B2 / (EPS_B2 + eps_s0 - eps_sp), _SOURCE)
    if s.holds("yields", "Арматура достигает текучести?", trial, "<=", most):
        x = s.step(q.X, trial, _SOURCE)
    else:
        t = s.step(K, E_s * s.given(inputs.A_SP) / (2 * omega * R_b * b), _SOURCE)
        shift = t * (EPS_B2 - eps_sp)
        x = s.step(q.X, sqrt(shift**2 + 2 * t * EPS_B2 * h0) - shift, _SOURCE)
    s.require(x < h0, inputs.A_SP, "так велика, что сжатая зона доходит до арматуры")
    eps_b = s.step(EPS_B, s.number(EPS_B2), CODE.clause("3.1.4.6"), exact=True)
    from_load = eps_b * (h0 - x) / x
    total = s.either(PRESTRAIN_OMITTED, eps_sp + from_load, from_load)
    eps_s = s.step(EPS_S, total, CODE.formula(56))
    return _Failure(x, eps_b, eps_s, plateau=True)


def _resultant_depth(s: Sheet, failure: _Failure) -> float:
    x, eps_b, _, plateau = failure
    s.confused(Y_C, MIDDLE_OF_ZONE, x / 2)
    if not plateau:
        return s.step(Y_C, x / 3, _SOURCE)
    x_e = s.step(X_ELASTIC, x * EPS_B1_RED / eps_b, _SOURCE)
    return s.step(Y_C, (x**2 - x * x_e + x_e**2 / 3) / (2 * x - x_e), _SOURCE)


def _calculate(s: Sheet) -> None:
    R_b, h0 = steps.compressive_strength(s), steps.working_depth(s)
    R_sp, E_s, A_sp = steps.tendon_strength(s), steps.tendon_modulus(s), s.given(inputs.A_SP)
    sigma = steps.prestress(s, inputs.SIGMA_FINAL)
    useful = s.either(slips.GAMMA_SP_OMITTED, 0.9 * sigma, sigma)
    useful = s.either(slips.GAMMA_SP_SWAPPED, useful, 1.1 * sigma)
    eps_sp = s.step(EPS_SP, useful / E_s, CODE.clause("3.1.4.4"))
    beam = _Beam(R_b, s.given(inputs.B), h0, E_s, eps_sp)
    N_y = s.step(N_Y, R_sp * A_sp, CODE.formula(14))
    s.confused(OMEGA, RECTANGULAR_BLOCK, 1)
    omega = s.step(OMEGA, 1 - s.number(EPS_B1_RED) / (2 * s.number(EPS_B2)), _SOURCE)
    trial = s.step(X_TRIAL, N_y / (omega * R_b * beam.b), _SOURCE)
    left = s.step(EPS_LEFT, EPS_S2_TENDON - eps_sp, CODE.clause("3.1.4.6"))
    least = s.step(X_RUPTURE, h0 * EPS_B2 / (EPS_B2 + left), _SOURCE)
    if s.holds("crushes", "Бетон дробится раньше, чем рвётся арматура?", trial, ">=", least):
        failure = _crushing(s, beam, omega, trial, R_sp)
    else:
        failure = _rupture(s, beam, N_y, left)
    sigma_s = s.step(SIGMA_S, E_s * failure.eps_s, CODE.clause("2.2.2.8"), at_most=R_sp)
    y_c = _resultant_depth(s, failure)
    M_ult = s.step(q.M_ULT, sigma_s * A_sp * (h0 - y_c), CODE.formula(49))
    s.step(CURVATURE, failure.eps_b / failure.x, CODE.formula(52))
    s.verdict(q.STRONG_ENOUGH, (s.given(inputs.M), "<=", M_ult), source=CODE.clause("3.1.4.5"))


def _notes(_: Given) -> Iterator[str]:
    yield (
        "Бетон: ε_b1,red = 1,5 ‰, ε_b2 = 3,5 ‰, γ_b1 = 1; растянутый бетон не работает. Арматура "
        "упруга до расчётного сопротивления, затем течёт; предел полного удлинения — 15 ‰."
    )
    yield "Предварительное напряжение умножьте на γ_sp = 0,9."
    yield (
        "Деформации запишите в промилле (0,002 = 2 ‰), без знака. Удлинение арматуры — полное, "
        "вместе с предварительным."
    )


def _weaknesses(s: Sheet) -> Iterator[str]:
    if s["x"] > 0.85 * s["h0"]:
        yield "Арматуры так много, что сжатая зона занимает почти всю рабочую высоту."
    if s.given(inputs.A_SP) < 0.001 * s.given(inputs.B) * s["h0"]:
        yield "Арматуры меньше 0,1 % рабочей площади сечения."


def _flaws(s: Sheet) -> Iterator[str]:
    yield from soundness.crowded(s.inputs)
    yield from soundness.crushed_at_transfer(s.inputs)
    yield from soundness.brittle(s.inputs, s[q.M_ULT.key])


def _generate(dice: Dice, case: Case) -> Given:
    member = members.random_rectangle(dice) | members.random_materials(dice)
    steel, h0 = str(member["steel"]), float(member["h"]) - float(member["a"])
    share = dice.between(0.03, 0.2 if case.get("plateau") else 0.06)
    if case["crushes"]:
        share = dice.between(0.15, 0.75)
    force = share * materials.R_B[str(member["concrete"])] * float(member["b"]) * h0
    _, area, member["a"] = members.place_tendons(dice, member, force, materials.R_S[steel])
    member |= {
        "A_sp": area,
        "sigma_sp2": members.random_prestress(dice, steel, 0.35, 0.65),
        "M": 1,
    }
    capacity = NONLINEAR_SECTION.run(member)[q.M_ULT.key] / 1e6
    return member | {"M": round_to(capacity * dice.between(0.8, 1.2), 5 if capacity > 300 else 1)}


_BRANCHES: tuple[Case, ...] = (
    {"crushes": True, "yields": True},
    {"crushes": True, "yields": True},
    {"crushes": True, "yields": False},
    {"crushes": False, "plateau": True},
    {"crushes": False, "plateau": False},
)

NONLINEAR_SECTION: Exercise = Exercise(
    id="nonlinear-section",
    required=True,
    course=COURSE,
    topic=8,
    order=1,
    title="Нелинейная деформационная модель",
    statement="Найдите, в каком состоянии разрушается прямоугольное сечение с напрягаемой "
    "арматурой, по деформационной модели с двухлинейными диаграммами бетона и арматуры. "
    "Вычислите предельный момент и кривизну и сделайте вывод о прочности.",
    inputs=(
        inputs.B, inputs.H, inputs.A, inputs.CONCRETE, inputs.STEEL, inputs.A_SP,
        inputs.SIGMA_FINAL, inputs.M,
    ),
    talon=(EPS_SP, q.X, EPS_B, EPS_S, SIGMA_S, Y_C, q.M_ULT, CURVATURE, q.STRONG_ENOUGH),
    calculate=_calculate,
    example={
        "b": 200, "h": 500, "a": 50, "concrete": "B30", "steel": "A800", "A_sp": 628,
        "sigma_sp2": 420, "M": 155,
    },
    draw=draw_in_bending,
    generate=_generate,
    flaws=_flaws,
    cases=tuple({**branch, "ok": ok} for ok in (True, False) for branch in _BRANCHES),
    notes=_notes,
    weaknesses=_weaknesses,
    extras=extras,
)  # fmt: skip
