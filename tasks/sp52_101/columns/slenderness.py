"""The eccentricity of a column's force, and the factor η for its deflection."""

from collections.abc import Iterator

from tasks.editions.reading import rules_for
from tasks.engine import slips
from tasks.engine.expr import largest, limited
from tasks.engine.inputs import Given
from tasks.engine.notation import number_text
from tasks.engine.quantity import Quantity, Slip, Source
from tasks.engine.sheet import Sheet, compare
from tasks.engine.units import FACTOR, KN, KN_M2, KNM, MM, MPA
from tasks.engine.ways import Formula
from tasks.sp52_101 import inputs, materials, steps
from tasks.sp52_101.columns import members
from tasks.sp52_101.sources import BOOK

L0 = Quantity("l0", "l_0", "Расчётная длина", MM)
E_A = Quantity("e_a", "e_a", "Случайный эксцентриситет", MM)
E0 = Quantity("e0", "e_0", "Начальный эксцентриситет", MM)
M1 = Quantity("M_1", "M_1", "Момент всех нагрузок относительно менее сжатой арматуры", KNM)
M1_L = Quantity("M_1l", "M_{1l}", "То же от постоянных и длительных нагрузок", KNM)
PHI_L = Quantity("phi_l", r"\varphi_l", "Коэффициент длительности нагрузки", FACTOR)
DELTA_E = Quantity("delta_e", r"\delta_e", "Относительный эксцентриситет")
E_B = Quantity("E_b", "E_b", "Начальный модуль упругости бетона", MPA)
E_S = Quantity("E_s", "E_s", "Модуль упругости арматуры", MPA)
MU_ALPHA = Quantity("mu_alpha", r"\mu\alpha", "Приведённый коэффициент армирования")
K_B = Quantity("k_b", "k_b", "Доля бетона в жёсткости")
K_S = Quantity("k_s", "k_s", "Доля арматуры в жёсткости")
D = Quantity("D", "D", "Жёсткость колонны", KN_M2)
N_CR = Quantity("N_cr", "N_{cr}", "Условная критическая сила", KN)
ETA = Quantity("eta", r"\eta", "Коэффициент, учитывающий прогиб", FACTOR)
E = Quantity("e", "e", "Расстояние от силы до менее сжатой арматуры", MM)
ALPHA_M1 = Quantity("alpha_m1", r"\alpha_{m1}", "Относительный момент силы N")

WRONG_L0_FACTOR = Slip(
    "wrong-l0-factor",
    "Расчётная длина не отвечает закреплению",
    "Расчётная длина зависит от закрепления концов: при двух шарнирах она равна длине колонны, "
    "при двух жёстких заделках — её половине. Сверьте закрепление с заданием и дальше "
    "подставляйте именно расчётную длину.",
)
ACCIDENTAL_ADDED = Slip(
    "accidental-eccentricity-added",
    "Случайный эксцентриситет прибавлен к расчётному",
    "Колонна входит в статически неопределимую раму, поэтому случайный эксцентриситет не "
    "прибавляют к M/N, а берут большее из этих двух значений.",
)
PHI_L_WITHOUT_FORCES = Slip(
    "phi-l-without-forces",
    "В коэффициенте длительности не учтены продольные силы",
    "Моменты для $\\varphi_l$ берут относительно менее сжатой арматуры. К каждому изгибающему "
    "моменту прибавьте момент своей продольной силы с плечом (h₀ − a′)/2.",
)
ETA_OMITTED = Slip(
    "eta-omitted",
    "Не учтён прогиб колонны",
    "Коэффициент η найден, но дальше не использован. Умножьте на него эксцентриситет e₀.",
)
ETA_ON_WHOLE_ARM = Slip(
    "eta-on-whole-arm",
    "На η умножено всё плечо силы",
    "Прогиб увеличивает только эксцентриситет e₀. Расстояние от оси колонны до арматуры "
    "прибавляют после умножения на η.",
)
LENGTHS_SWAPPED = Slip(
    "column-lengths-swapped",
    "Перепутаны длина колонны и расчётная длина",
    "Критическую силу находят по расчётной длине, а случайный эксцентриситет — по длине самой "
    "колонны.",
)

_STOCKY = 4
_MOST_SLENDER = 35
_NOTICEABLE = 0.01


def effective_length(s: Sheet, source: Source) -> float:
    length, fixed = s.given(members.L), s.option(members.ENDS) == "fixed"
    for factor in (1 if fixed else 0.5, 0.7, 2):
        s.confused(L0, WRONG_L0_FACTOR, factor * length)
    return s.select(L0, members.ENDS, {"fixed": 0.5 * length, "pinned": length}, source)


def accidental_eccentricity(s: Sheet) -> float:
    if L0.key in s.steps:
        s.confused(E_A, LENGTHS_SWAPPED, max(s[L0.key] / 600, s.given(inputs.H) / 30, 10))
    least = largest(s.given(members.L) / 600, s.given(inputs.H) / 30, 10)
    return s.step(E_A, least, BOOK.chapter(7))


def forces(s: Sheet) -> tuple[float, float]:
    N, M, N_l, M_l = map(s.given, (members.N, members.M, members.N_L, members.M_L))
    s.confused(members.N, slips.LONG_TERM_FOR_TOTAL, N_l)
    s.confused(members.M, slips.LONG_TERM_FOR_TOTAL, M_l)
    return (N_l, M_l) if s.slip(slips.LONG_TERM_FOR_TOTAL) else (N, M)


def _duration_factor(s: Sheet, h0: float, *, dash: bool) -> float:
    members.check_long_term_force(s)
    N, M, N_l, M_l = map(s.given, (members.N, members.M, members.N_L, members.M_L))
    s.confused(members.N_L, slips.TOTAL_FOR_LONG_TERM, N)
    s.confused(members.M_L, slips.TOTAL_FOR_LONG_TERM, M)
    if s.slip(slips.TOTAL_FOR_LONG_TERM):
        N_l, M_l = N, M
    if M > 0 and s.slip(PHI_L_WITHOUT_FORCES):
        N = N_l = 0
    between = h0 - s.given(members.A)
    M_1 = s.step(M1, M + 0.5 * N * between, BOOK.example("7.1", 5))
    M_1l = s.step(M1_L, M_l + 0.5 * N_l * between, BOOK.example("7.1", 5))
    # The limit can act only where short-term loads relieve the moment.
    limit = 2 if float(s.inputs["M_l"]) > float(s.inputs["M"]) else None
    factor, source = 1 + M_1l / M_1, BOOK.example("7.1", 14)
    in_general = Formula(limited(factor, at_most=2))
    return s.step(PHI_L, factor, source, at_most=limit, dash=dash, by=in_general)


def _stiffness(s: Sheet, h0: float, e0: float, phi_l: float) -> float:
    b, h, a = s.given(members.B), s.given(inputs.H), s.given(members.A)
    most, source = rules_for(s).most_delta_e
    delta_e = s.step(DELTA_E, e0 / h, source, at_least=0.15, at_most=most)
    E_b = s.lookup(E_B, steps.concrete_tables(s).E_b, s.option(inputs.CONCRETE))
    E_s = s.step(E_S, materials.E_S, BOOK.appendix(2), exact=True, by=Formula(materials.E_S))
    mu_alpha = s.step(MU_ALPHA, s.given(members.MU) * E_s / E_b, BOOK.example("7.1", 16))
    k_b = s.step(K_B, 0.0125 / (phi_l * (0.3 + delta_e)), BOOK.example("7.1", 17))
    k_s = s.step(K_S, 0.175 * mu_alpha * ((h0 - a) / h) ** 2, BOOK.example("7.1", 17))
    return s.step(D, E_b * b * h**3 * (k_b + k_s), BOOK.example("7.1", 17))


def _deflection_factor(s: Sheet, N: float, l0: float, h0: float, e0: float) -> float:
    h = s.given(inputs.H)
    stocky = compare(l0 / h, "<=", _STOCKY)
    stiffness = _stiffness(s, h0, e0, _duration_factor(s, h0, dash=stocky))
    length = s.either(LENGTHS_SWAPPED, l0, s.given(members.L))
    N_cr = s.step(N_CR, s.pi**2 * stiffness / length**2, BOOK.example("7.1", 18), dash=stocky)
    s.require(N < N_cr, members.N, "не меньше критической силы N_cr: колонна теряет устойчивость")
    if s.holds("slender", "Нужно учитывать прогиб?", l0 / h, ">", _STOCKY, exact=True):
        return s.step(ETA, 1 / (1 - N / N_cr), BOOK.example("7.1", 19))
    return s.step(ETA, s.number(1), BOOK.example("7.1", 8), exact=True)


def eccentric_force(s: Sheet) -> tuple[float, float, float, float]:
    """The opening steps of a column's design. Returns R_b, h0, N and its arm e."""
    members.check_layers(s)
    R_b = steps.compressive_strength(s, steps.working_factor(s, members.GAMMA_B))
    l0 = effective_length(s, BOOK.example("7.1", 2))
    h0 = steps.working_depth(s, BOOK.example("7.1", 3))
    N, M = forces(s)
    e_a = accidental_eccentricity(s)
    static = M / N + e_a if s.slip(ACCIDENTAL_ADDED) else M / N
    e0 = s.step(E0, static, BOOK.example("7.1", "4–6"), at_least=e_a)
    eta = _deflection_factor(s, N, l0, h0, e0)
    to_steel = 0.5 * (h0 - s.given(members.A))
    arm = s.either(ETA_OMITTED, e0 * eta, e0) + to_steel
    arm = s.either(ETA_ON_WHOLE_ARM, arm, (e0 + to_steel) * eta)
    return R_b, h0, N, s.step(E, arm, BOOK.example("7.1", "20–22"))


def critical_share(s: Sheet, found: float) -> float:
    """N/N_cr with the ratio of steel that was found, in place of the assumed μ."""
    h, a = float(s.inputs["h"]), float(s.inputs["a"])
    k_s = 0.175 * found * materials.E_S / s["E_b"] * ((h - 2 * a) / h) ** 2
    return float(s.given(members.N)) / (s["N_cr"] * (s["k_b"] + k_s) / (s["k_b"] + s["k_s"]))


def note_another_round(s: Sheet, total: float) -> None:
    """Say whether the steel found is far enough from the assumed μ to change η."""
    if not s.tracing or not s.branches["slender"].outcome:
        return
    found = float(total) / (float(s.inputs["b"]) * float(s.inputs["h"]))
    usage = critical_share(s, found)
    opening = (
        f"Найденной арматуре отвечает μ = {number_text(found, 2)}, а жёсткость вычислена при "
        f"μ = {number_text(float(s.inputs['mu']))}. "
    )
    again = "в проекте расчёт нужно повторить, уточнив μ. Для талона повтор не требуется."
    if usage >= 1:
        s.note(f"{opening}С такой арматурой колонна теряет устойчивость, поэтому {again}")
    elif abs(1 / (1 - usage) / s["eta"] - 1) > _NOTICEABLE:
        s.note(f"{opening}С ней η = {number_text(1 / (1 - usage))}, поэтому {again}")
    else:
        s.note(f"{opening}От этого η меняется не больше чем на 1 %: второе приближение не нужно.")


def notes(_: Given) -> Iterator[str]:
    yield (
        "Колонна входит в статически неопределимую раму: e₀ равен большему из M/N и случайного "
        "эксцентриситета. Момент действует в плоскости размера h. Среди нагрузок есть "
        "кратковременные."
    )
    yield (
        "Жёсткость вычисляйте один раз, с заданным μ; $\\varphi_l$ — по заданным усилиям. При "
        "l₀/h ≤ 4 примите η = 1; вместо величин, нужных только для η, можно поставить прочерк."
    )


def slenderness_weaknesses(s: Sheet) -> Iterator[str]:
    if s["l0"] > _MOST_SLENDER * s.given(inputs.H):
        yield "Колонна слишком гибкая: l₀/h больше 35."
    if s.given(members.M_L) > s.given(members.M):
        yield "Момент от длительных нагрузок больше момента от всех нагрузок."
