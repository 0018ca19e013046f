"""`ferro-tension`: a rectangle in axial or eccentric tension, formulas (40) to (43)."""

from collections.abc import Iterator

from tasks.engine.citation import GEOMETRY
from tasks.engine.dice import Dice, three_digits
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import sqrt
from tasks.engine.inputs import Given
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import FACTOR, KN, MM, MM2
from tasks.ferrocement import (
    COURSE,
    drawings,
    inputs,
    materials,
    members,
    plasticity,
    soundness,
    states,
    steps,
)
from tasks.ferrocement import quantities as q
from tasks.ferrocement.sources import CODE
from tasks.st_sev_1406 import materials as concrete

N_AXIAL = Quantity("N_0", "N_0", "Несущая способность при центральном растяжении", KN)
GAMMA = Quantity("gamma", r"\gamma", "Коэффициент снижения несущей способности", FACTOR)
P = Quantity("p", "p", "Расстояние от силы до сжатой грани", MM)
K = Quantity("k", "k", "Свободный член уравнения для высоты сжатой зоны", MM2)

RODS_OMITTED = Slip(
    "ferro-rods-omitted",
    "Не учтены стержни",
    "Растяжение воспринимает вся арматура. Подставьте приведённый коэффициент армирования, "
    "а не коэффициент одних сеток.",
)
CONCRETE_COUNTED = Slip(
    "ferro-concrete-in-tension",
    "Учтён растянутый бетон",
    "К моменту разрушения растянутый бетон пересечён трещинами. В расчёт на прочность входит "
    "только арматура.",
)
LEVER_FROM_CENTRE = Slip(
    "ferro-lever-from-centre",
    "Плечо силы отсчитано от центра сечения",
    "Момент растянутых сеток взят относительно середины сжатой зоны. Плечо внешней силы нужно "
    "отсчитывать от той же точки.",
)
DENSE_FACTOR_IN_TENSION = Slip(
    "ferro-gamma-m2-in-tension",
    "Коэффициент γ_m2 применён к растянутым сеткам",
    "Этот коэффициент снижает сопротивление только сжатых сеток. Растянутые работают с полным "
    "сопротивлением.",
)


def _outside(s: Sheet, section: steps.Rectangle, R_t1: float, e_c: float) -> float:
    b, h = s.given(inputs.B), s.given(inputs.H)
    R_c1 = section.in_compression(steps.concrete_strength(s))
    source = CODE.at("решение уравнения (43)", rebuilt=True)
    p = s.step(P, e_c + h / 2, GEOMETRY)
    k = s.step(K, 2 * e_c * h * R_t1 / (R_c1 + R_t1), source)
    # The usual p − √(p² − k) loses all its digits by hand. x stays off the talon for that reason.
    x = s.step(q.X, k / (p + sqrt(p**2 - k)), source)
    x_R = s.given(inputs.XI_R) * h
    if s.holds("yields", steps.WITHIN_LIMIT, x, "<=", x_R):
        lever = s.either(LEVER_FROM_CENTRE, p - x / 2, e_c)
        return s.step(q.N_ULT, R_t1 * b * (h - x) * h / (2 * lever), CODE.formula(42, rebuilt=True))
    x_R = s.step(q.X_R, x_R, CODE.formula(43))
    return s.step(q.N_ULT, R_c1 * b * x_R * h / (2 * e_c - x_R), CODE.formula(42, rebuilt=True))


def _capacity(s: Sheet) -> float:
    b, h = s.given(inputs.B), s.given(inputs.H)
    section = steps.Rectangle(s)
    R_t1 = section.in_tension()
    R_t1 = s.either(RODS_OMITTED, R_t1, section.R_m * section.mu_m)
    R_t1 = s.either(CONCRETE_COUNTED, R_t1, R_t1 + concrete.R_BT[s.option(inputs.CONCRETE)])
    if section.mu_m >= materials.DENSE_MESH and s.slip(DENSE_FACTOR_IN_TENSION):
        R_t1 -= (1 - materials.GAMMA_DENSE) * section.R_m * section.mu_m
    N_0 = s.step(N_AXIAL, R_t1 * b * h, CODE.formula(40))
    M = s.given(inputs.M_OR_NONE)
    e_c = s.step(q.E_C, M / s.given(inputs.N), CODE.chapter(3))
    if not s.applies("eccentric", "Сила приложена с эксцентриситетом?", M > 0):
        gamma = s.step(GAMMA, s.number(1), CODE.formula(40), exact=True)
    elif s.holds("in_core", "Сила приложена в ядре сечения?", e_c, "<=", h / 6):
        gamma = s.step(GAMMA, s.number(materials.GAMMA_IN_CORE), CODE.formula(41), exact=True)
    elif s.holds("inside", "Сила приложена в пределах сечения?", e_c, "<=", h / 2):
        gamma = s.step(GAMMA, s.number(materials.GAMMA_PAST_CORE), CODE.formula(41), exact=True)
    else:
        return _outside(s, section, R_t1, e_c)
    return s.step(q.N_ULT, gamma * N_0, CODE.formula(40, 41))


def _calculate(s: Sheet) -> None:
    N_ult = _capacity(s)
    s.verdict(q.STRONG_ENOUGH, (s.given(inputs.N), "<=", N_ult), source=CODE.chapter(3))


def _weaknesses(s: Sheet) -> Iterator[str]:
    yield from steps.rectangle_weaknesses(s)
    if s["e_c"] and "gamma" in s.steps:
        R_c1 = concrete.R_B[s.option(inputs.CONCRETE)] + s["R_t1"]
        yield from plasticity.overpromises(s, R_c1, s["R_t1"], tension=True)


def _eccentricity(dice: Dice, case: Case) -> float:
    """As a share of the depth."""
    if not case.get("eccentric", True):
        return 0
    if case.get("in_core"):
        return dice.between(0.05, 0.15)
    return dice.between(0.19, 0.45) if case["inside"] else dice.between(0.6, 1.6)


def _generate(dice: Dice, case: Case) -> Given:
    given = members.random_rectangle(dice, rib=dice.pick((True, False)))
    if dice.pick((True, True, False)):
        given |= members.random_rods(dice, given)
    arm = _eccentricity(dice, case) * float(given["h"]) / 1000
    given["xi_R"] = members.limiting_xi(given)
    N_ult = members.probe(FERRO_TENSION, given | {"N": 1, "M": arm})["N_ult"] / KN.scale
    N = dice.demand(N_ult, enough=case["ok"])
    return given | {"N": N, "M": three_digits(N * arm)}


def _notes(given: Given) -> Iterator[str]:
    yield from members.strength_notes(given)
    yield "Момент действует в плоскости размера h. При центральном растяжении γ = 1."
    yield (
        "Если сила приложена за пределами сечения, найдите $R_{c1}$, а вместо γ поставьте прочерк. "
        "В остальных случаях прочерк ставят вместо $R_{c1}$."
    )


_POSITIONS: tuple[Case, ...] = (
    {"eccentric": False},
    {"in_core": True},
    {"inside": True},
    {"inside": False, "sparse_layers": True},
    {"inside": False, "sparse_layers": False},
)

FERRO_TENSION = Exercise(
    id="ferro-tension",
    course=COURSE,
    topic=4,
    order=1,
    title="Растяжение армоцементного элемента",
    statement="Определите, где приложена растягивающая сила, и найдите силу, которую сечение "
    "выдержит при таком эксцентриситете. Сделайте вывод о прочности.",
    inputs=(*inputs.MESHED_RECTANGLE, *inputs.RODS, inputs.XI_R, inputs.N, inputs.M_OR_NONE),
    talon=(q.MU_M, q.MU_M1, N_AXIAL, q.E_C, GAMMA, q.R_C1, q.N_ULT, q.STRONG_ENOUGH),
    calculate=_calculate,
    example={
        "b": 1000, "h": 25, "concrete": "B30", "mesh": "10-1.0", "layers": 4, "d_s": 5, "s": 100,
        "R_s": 360, "xi_R": 0.4, "N": 100, "M": 0.25,
    },
    draw=lambda given: drawings.draw_under_force(given, tension=True),
    generate=_generate,
    flaws=soundness.rectangle_flaws,
    extras=states.in_tension,
    cases=tuple({**position, "ok": ok} for ok in (True, False) for position in _POSITIONS),
    rare=(
        {
            "b": 30, "h": 200, "concrete": "B20", "mesh": "10-1.0", "layers": 2, "d_s": 8,
            "s": 20, "R_s": 365, "xi_R": 0.3, "N": 5, "M": 8,
        },
    ),
    required=True,
    notes=_notes,
    weaknesses=_weaknesses,
)  # fmt: skip
