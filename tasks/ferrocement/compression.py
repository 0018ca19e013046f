"""`ferro-compression`: a rectangle under an eccentric compressive force, formulas (24) to (29)."""

from collections.abc import Iterator

from tasks.engine.citation import GEOMETRY
from tasks.engine.dice import Dice, three_digits
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import sqrt
from tasks.engine.inputs import Given, Number
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import FACTOR, KN, KNM, MM, MM2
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

ETA = Number(Quantity("eta", r"\eta", "Коэффициент влияния прогиба", FACTOR), 1, 2.5, default=1)

P = Quantity("p", "p", "Расстояние от сжатой грани до силы, внутрь сечения", MM)
K = Quantity("k", "k", "Свободный член уравнения для высоты сжатой зоны", MM2)
E_T = Quantity("e_t", "e_t", "Расстояние от силы до растянутой грани", MM)
N_C = Quantity("N_c", "N_c", "Несущая способность при центральном сжатии", KN)
N_IN = Quantity("N_in", "N_{in}", "Несущая способность при граничной высоте сжатой зоны", KN)
M_IN = Quantity("M_in", "M_{in}", "Момент внутренних усилий при граничной высоте", KNM)
E_IN = Quantity("e_in", "e_{in}", "Эксцентриситет при граничной высоте сжатой зоны", MM)

ETA_OMITTED = Slip(
    "ferro-eta-omitted",
    "Не учтён прогиб элемента",
    "Сжатый элемент изгибается, и плечо силы растёт. Умножьте эксцентриситет M/N на заданный "
    "коэффициент η.",
)
TENSION_ZONE_OMITTED = Slip(
    "ferro-tension-zone-omitted",
    "Не учтены сетки растянутой зоны",
    "Растянутый бетон не работает, но сетки в нём работают. Их усилие направлено против усилия "
    "сжатой зоны и входит в оба уравнения равновесия.",
)
E_C_FOR_E_T = Slip(
    "ferro-e-c-for-e-t",
    "Эксцентриситет отсчитан не от той оси",
    "Моменты внутренних усилий взяты относительно растянутой грани. От неё же, а не от центра "
    "тяжести, нужно отсчитывать и плечо внешней силы.",
)
DEPTH_FROM_FORCE = Slip(
    "ferro-depth-from-given-force",
    "Высота сжатой зоны найдена по заданной силе",
    "Заданная сила не предельная, поэтому сумма сил не даёт высоту сжатой зоны при разрушении. "
    "Найдите её из уравнения моментов относительно линии действия силы.",
)


def _depth(s: Sheet, e_c: float, R_c1: float, R_t1: float) -> float:
    """The root of (25): the internal forces have no moment about the line of N."""
    h, source = s.given(inputs.H), CODE.at("решение уравнения (25)", rebuilt=True)
    p = s.step(P, h / 2 - e_c, GEOMETRY)
    k = s.step(K, 2 * e_c * h * R_t1 / (R_c1 + R_t1), source)
    return s.step(q.X, p + sqrt(p**2 + k), source)


def _large_eccentricity(s: Sheet, e_c: float, x: float, R_c1: float, R_t1: float) -> float:
    b, h = s.given(inputs.B), s.given(inputs.H)
    if s.route("sum-of-forces", "Предельная сила найдена из суммы проекций"):
        return s.step(q.N_ULT, R_c1 * b * x - R_t1 * b * (h - x), CODE.formula(24, rebuilt=True))
    e_t = s.step(E_T, e_c + h / 2, GEOMETRY)
    moment = R_c1 * b * x * (h - x / 2) - R_t1 * b * (h - x) ** 2 / 2
    return s.step(q.N_ULT, moment / s.either(E_C_FOR_E_T, e_t, e_c), CODE.formula(24, rebuilt=True))


def _small_eccentricity(s: Sheet, e_c: float, R_c1: float, R_t1: float) -> float:
    b, h = s.given(inputs.B), s.given(inputs.H)
    x_R = s.step(q.X_R, s.given(inputs.XI_R) * h, CODE.formula(28))
    N_c = s.step(N_C, R_c1 * b * h, CODE.formula(27))
    N_in = s.step(N_IN, R_c1 * b * x_R - R_t1 * b * (h - x_R), CODE.formula(28))
    s.require(N_in > 0, inputs.XI_R, "при такой высоте сжатой зоны растяжение больше сжатия")
    M_in = s.step(M_IN, (R_c1 + R_t1) * b * x_R * (h - x_R) / 2, CODE.formula(29, rebuilt=True))
    e_in = s.step(E_IN, M_in / N_in, CODE.formula(29, rebuilt=True))
    source = CODE.formula(26, rebuilt=True).doubted(
        "Она составлена по перечню величин и даёт больше, чем расчёт по прямоугольным эпюрам."
    )
    return s.step(q.N_ULT, N_c - (N_c - N_in) * e_c / e_in, source)


def _calculate(s: Sheet) -> None:
    R_b = steps.concrete_strength(s)
    section = steps.Rectangle(s)
    R_t1, R_c1 = section.in_tension(), section.in_compression(R_b)
    s.confused(q.R_T1, TENSION_ZONE_OMITTED, 0)
    s.confused(ETA, ETA_OMITTED, 1)
    N = s.given(inputs.N)
    e_c = s.step(q.E_C, s.given(ETA) * s.given(inputs.M_OR_NONE) / N, CODE.chapter(3))
    b, h = s.given(inputs.B), s.given(inputs.H)
    s.confused(q.X, DEPTH_FROM_FORCE, (N + R_t1 * b * h) / ((R_c1 + R_t1) * b))
    x = _depth(s, e_c, R_c1, R_t1)
    xi = s.step(q.XI, x / s.given(inputs.H), CODE.chapter(3))
    if s.holds("large", steps.WITHIN_LIMIT, xi, "<=", s.given(inputs.XI_R)):
        N_ult = _large_eccentricity(s, e_c, x, R_c1, R_t1)
    else:
        N_ult = _small_eccentricity(s, e_c, R_c1, R_t1)
    s.verdict(q.STRONG_ENOUGH, (N, "<=", N_ult), source=CODE.chapter(3))


def _weaknesses(s: Sheet) -> Iterator[str]:
    yield from steps.rectangle_weaknesses(s)
    yield from plasticity.overpromises(s, s["R_c1"], s["R_t1"], tension=False)
    if s["e_c"] < s.given(inputs.H) / 30:
        yield "Эксцентриситет меньше случайного."
    if s["e_c"] > 1.5 * s.given(inputs.H):
        yield "Эксцентриситет так велик, что x — малая разность больших чисел."


def _flaws(s: Sheet) -> Iterator[str]:
    yield from soundness.rectangle_flaws(s)
    if s["mu_m"] > materials.DENSE_MESH:
        yield "В сжатом элементе сеток, как правило, ставят не больше 1,5 %."
    if s.given(inputs.ROD_DIAMETER) > min(s["t"] / 2, 8):
        yield "Стержни сжатого элемента толще 8 мм или половины его толщины."


def _generate(dice: Dice, case: Case) -> Given:
    given = members.random_rectangle(dice, rib=True)
    if case["rods"]:
        given |= members.random_rods(dice, given)
    eta = dice.stepped(1.05, 1.4, 0.05)
    share = dice.between(0.38, 0.8) if case["large"] else dice.between(0.08, 0.3)
    arm = share * float(given["h"]) / eta / 1000
    given |= {"xi_R": members.limiting_xi(given), "eta": eta}
    N_ult = members.probe(FERRO_COMPRESSION, given | {"N": 1, "M": arm})["N_ult"] / KN.scale
    N = dice.demand(N_ult, enough=case["ok"])
    return given | {"N": N, "M": three_digits(N * arm)}


def _notes(given: Given) -> Iterator[str]:
    yield from members.strength_notes(given)
    yield "Момент действует в плоскости размера h и уже включает случайный эксцентриситет."
    yield "Эксцентриситет $e_c$ запишите с учётом η, а x — по уравнению моментов, не ограничивая."
    yield (
        "Если $x > ξ_R h$, предельную силу найдите линейной интерполяцией по эксцентриситету между "
        "$N_c$ и $N_{in}$. Иначе вместо $N_c$, $N_{in}$ и $e_{in}$ поставьте прочерки."
    )


_SECTIONS: tuple[Case, ...] = (
    {"rods": False, "sparse_layers": True},
    {"rods": True, "sparse_layers": True},
    {"rods": True, "sparse_layers": True},
)
_EXAMPLE: Given = {
    "b": 30, "h": 300, "concrete": "B30", "mesh": "10-1.0", "layers": 4, "xi_R": 0.45, "N": 95,
    "M": 4, "eta": 1.2,
}  # fmt: skip
_DENSE: Given = _EXAMPLE | {"layers": 7}

FERRO_COMPRESSION = Exercise(
    id="ferro-compression",
    course=COURSE,
    topic=3,
    order=1,
    title="Внецентренное сжатие армоцементного элемента",
    statement="Найдите высоту сжатой зоны, определите расчётный случай и вычислите силу, которую "
    "сечение выдержит при заданном эксцентриситете. Сделайте вывод о прочности.",
    inputs=(*inputs.MESHED_RECTANGLE, *inputs.RODS, inputs.XI_R, inputs.N, inputs.M_OR_NONE, ETA),
    talon=(q.R_B, q.MU_M1, q.R_C1, q.E_C, q.X, N_C, N_IN, E_IN, q.N_ULT, q.STRONG_ENOUGH),
    calculate=_calculate,
    example=_EXAMPLE,
    draw=lambda given: drawings.draw_under_force(given, tension=False),
    generate=_generate,
    flaws=_flaws,
    extras=states.in_compression,
    cases=tuple(
        {**section, "large": large, "ok": ok}
        for ok in (True, False)
        for large in (True, False)
        for section in _SECTIONS
    ),
    rare=(_DENSE, _DENSE | {"d_s": 4, "s": 50, "R_s": 365}),
    required=True,
    notes=_notes,
    weaknesses=_weaknesses,
)  # fmt: skip
