"""`column-asymmetric`: the least total steel of a column whose moment keeps its sign."""

from collections.abc import Iterator

from tasks.engine.citation import EQUILIBRIUM
from tasks.engine.dice import Dice
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import sqrt
from tasks.engine.inputs import Given
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import KN, KNM, MM, MM2
from tasks.sp52_101 import COURSE, inputs, materials, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.columns import designed, drawings, members, slenderness
from tasks.sp52_101.sources import BOOK

A_SC_TRIAL = Quantity("A_sc_trial", "A'_{s,1}", "Сжатая арматура в первом приближении", MM2)
N_C = Quantity("N_c", "N_c", "Усилие в сжатой зоне: в бетоне и сжатой арматуре", KN)
N_B = Quantity("N_b", "N_b", "Усилие в сжатом бетоне", KN)
E_C = Quantity("e_c", "e'", "Расстояние от силы до более сжатой арматуры", MM)
M_B = Quantity("M_b", "M_b", "Момент всего сжатого бетона относительно арматуры", KNM)
A_SC = Quantity("A_sc", "A'_s", "Площадь арматуры у более сжатой грани", MM2)
A_S = Quantity("A_s", "A_s", "Площадь арматуры у растянутой или менее сжатой грани", MM2)

FORCE_OMITTED = Slip(
    "axial-force-omitted",
    "В уравнении сил нет продольной силы",
    "Площадь найдена как в балке. В уравнение сил входит ещё и N: сжимающая сила разгружает "
    "растянутую арматуру, а растягивающая — догружает.",
)


def _far_steel_not_stretched(
    s: Sheet, R_b: float, h0: float, N: float, e: float, R_sc: float
) -> None:
    """The least-steel formulas ask for a negative A_s: the compressed zone has to grow."""
    b, h, a = s.given(members.B), s.given(inputs.H), s.given(members.A)
    e_c = s.step(E_C, h0 - a - e, EQUILIBRIUM)
    M_b = s.step(M_B, R_b * b * h * (0.5 * h - a), EQUILIBRIUM)
    if s.holds("partly_compressed", "Можно обойтись без дальней арматуры?", N * e_c, "<=", M_b):
        x = s.step(q.X, a + sqrt(a**2 + 2 * N * e_c / (R_b * b)), EQUILIBRIUM)
        N_b = s.step(N_B, R_b * b * x, EQUILIBRIUM)
        s.step(A_SC, (N - N_b) / R_sc, EQUILIBRIUM, at_least=0)
        s.step(A_S, s.number(0), EQUILIBRIUM)
        return
    s.step(q.X, h, EQUILIBRIUM)
    s.step(A_SC, (N * e - M_b) / (R_sc * (h0 - a)), EQUILIBRIUM)
    s.step(A_S, (N * e_c - M_b) / (R_sc * (h0 - a)), EQUILIBRIUM)


def _calculate(s: Sheet) -> None:
    R_b, h0, N, e = slenderness.eccentric_force(s)
    b, a = s.given(members.B), s.given(members.A)
    alpha_m1 = s.step(slenderness.ALPHA_M1, N * e / (R_b * b * h0**2), BOOK.chapter(7))
    R_s, R_sc = steps.steel_in_tension(s), steps.steel_in_compression(s)
    alpha_R = steps.limiting_alpha(s)
    if s.holds("single", "Бетон справляется без сжатой арматуры?", alpha_m1, "<=", alpha_R):
        xi = s.step(q.XI, 1 - sqrt(1 - 2 * alpha_m1), EQUILIBRIUM)
        trial = s.step(A_SC_TRIAL, s.number(0), EQUILIBRIUM)
    else:
        xi = s.step(q.XI, steps.limiting_xi(s), BOOK.chapter(7))
        excess = (alpha_m1 - alpha_R) * R_b * b * h0**2
        trial = s.step(A_SC_TRIAL, excess / (R_sc * (h0 - a)), BOOK.chapter(7))
    N_c = s.step(N_C, xi * R_b * b * h0 + R_sc * trial, BOOK.chapter(7))
    if s.holds("stretched", "Дальняя арматура нужна для растяжения?", N_c, ">=", N):
        s.step(q.X, xi * h0, BOOK.chapter(7))
        s.step(A_SC, trial, BOOK.chapter(7))
        s.step(A_S, s.either(FORCE_OMITTED, N_c - N, N_c) / R_s, BOOK.chapter(7))
    else:
        _far_steel_not_stretched(s, R_b, h0, N, e, R_sc)
    slenderness.note_another_round(s, s["A_sc"] + s["A_s"])


def _notes(given: Given) -> Iterator[str]:
    yield from slenderness.notes(given)
    yield (
        "Начните с формул для наименьшей суммы площадей ($\\xi = \\xi_R$). Если отрицательной "
        "выходит $A'_s$, примите её равной нулю и найдите ξ по $\\alpha_{m1}$, как в балке. Если "
        "отрицательной выходит $A_s$, примите нулём её и найдите x из равновесия моментов "
        "относительно $A'_s$; если при этом x > h, примите x = h и найдите обе площади из "
        "равновесия с напряжением $R_{sc}$."
    )
    yield "В талон внесите окончательные x и площади. Конструктивный минимум не учитывайте."


def _weaknesses(s: Sheet) -> Iterator[str]:
    yield from members.steel_weaknesses(s, s["A_sc"] + s["A_s"])
    yield from slenderness.slenderness_weaknesses(s)


def _generate(dice: Dice, case: Case) -> Given:
    ratio = dice.between(5, 14) if case.get("slender", True) else dice.between(2.7, 3.9)
    column = members.random_column(dice, ratio)
    steel, h, a = str(column["steel"]), float(column["h"]), float(column["a"])
    # Relative forces in the concrete and in the near and far steel, each clearly not zero.
    near, far = dice.between(0.12, 0.35), dice.between(0.12, 0.3)
    if case.get("single"):
        xi, near, far = dice.between(0.3, 0.46), 0, -0.7 * far
    elif case["stretched"]:
        xi, far = materials.XI_R[steel], -far
    elif case["partly_compressed"]:
        xi, far = dice.between(0.7, 0.95), 0
    else:
        xi, near = h / (h - a), far + dice.between(0.15, 0.3)
    alpha_m1 = xi * (1 - xi / 2) + near * (h - 2 * a) / (h - a)
    return members.with_loads(dice, column, xi + near + far, alpha_m1)


COLUMN_ASYMMETRIC = Exercise(
    id="column-asymmetric",
    course=COURSE,
    topic=7,
    order=3,
    title="Подбор несимметричной арматуры колонны",
    statement="Момент в колонне не меняет знака. Найдите площади арматуры у двух граней так, "
    "чтобы их сумма была наименьшей. В талон внесите требуемые площади, до подбора стержней.",
    inputs=members.COLUMN,
    talon=(
        q.R_B, slenderness.L0, slenderness.E0, slenderness.N_CR, slenderness.ETA, slenderness.E,
        slenderness.ALPHA_M1, q.X, A_SC, A_S,
    ),
    calculate=_calculate,
    example={
        "b": 400, "h": 500, "a": 40, "l": 4.8, "ends": "pinned", "concrete": "B25",
        "steel": "A400", "gamma_b": 1, "N": 1000, "M": 380, "N_l": 750, "M_l": 230, "mu": 0.015,
    },
    draw=drawings.draw_column,
    generate=_generate,
    cases=(
        {"single": False, "stretched": True, "slender": True},
        {"single": False, "stretched": True, "slender": True},
        {"single": False, "stretched": True, "slender": False},
        {"single": True, "stretched": True},
        {"stretched": False, "partly_compressed": True},
        {"stretched": False, "partly_compressed": False},
    ),
    notes=_notes,
    weaknesses=_weaknesses,
    flaws=designed.flaws,
    extras=drawings.at_failure,
    usage=designed.usage,
)  # fmt: skip
