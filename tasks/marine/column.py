"""`marine-column`: a short rectangular column under an eccentric force (7.34, 7.35)."""

from collections.abc import Iterator
from contextlib import suppress

from tasks.drawing.loads import Actions
from tasks.engine.citation import GEOMETRY
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import sqrt
from tasks.engine.inputs import Given, Number
from tasks.engine.material import Figure
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.errors import InputError
from tasks.marine import COURSE, drawings, inputs, materials, members, slips, states, steps
from tasks.marine import quantities as q
from tasks.marine.sources import MANUAL
from tasks.marine.units import CM, CM2, TF, TF_M

A_SC = Number(q.A_SC)
N = Number(Quantity("N", "N", "Продольная сжимающая сила", TF))
M = Number(Quantity("M", "M", "Момент относительно середины высоты сечения", TF_M))

E0 = Quantity("e0", "e_0", "Эксцентриситет относительно середины высоты", CM)
E = Quantity("e", "e", "Расстояние от силы до растянутой арматуры", CM)
E_C = Quantity("e_c", "e'", "Расстояние от силы до сжатой арматуры", CM)
P = Quantity("p", "p", "Коэффициент уравнения x² − 2px − q = 0", CM)
Q = Quantity("q", "q", "Свободный член того же уравнения", CM2)
Q0 = Quantity("q0", "q_0", "Свободный член без учёта сжатой арматуры", CM2)
ROOT = Quantity("root", "r", "Корень из дискриминанта", CM)

X_FROM_FORCES = Slip(
    "marine-x-from-forces",
    "Высота сжатой зоны найдена из суммы сил",
    "Сумма сил даёт верную высоту, только если подставить в неё разрушающую силу, а она ещё "
    "неизвестна. Найдите x из уравнения моментов (74) относительно линии действия силы.",
)
WRONG_ARM = Slip(
    "marine-wrong-eccentricity",
    "Расстояние отсчитано не до оси арматуры",
    "Эксцентриситет дан от середины высоты сечения. Растянутая арматура лежит от середины по "
    "другую сторону, чем сила, сжатая — по ту же; обе отстоят от своих граней на a и a′.",
)
TENSION_STEEL_SIGN = Slip(
    "marine-tension-steel-sign",
    "Усилие растянутой арматуры взято не с тем знаком",
    "При большом эксцентриситете дальняя от силы арматура растянута. В сумме сил её усилие "
    "вычитают из усилий сжатого бетона и сжатой арматуры.",
)

_NEUTRAL_AXIS = MANUAL.formula(74, clause="7.35", rebuilt=True)
_HIGHEST_GRADE_OF_76 = 400


def _eccentricities(s: Sheet) -> tuple[float, float]:
    h, a, a_c = s.given(inputs.H), s.given(inputs.A), s.given(inputs.A_C)
    e0 = s.step(E0, s.given(M) / s.given(N), GEOMETRY)
    for wrong in (e0, e0 + h / 2, e0 + h / 2 + a, e0 + h - a):
        s.confused(E, WRONG_ARM, wrong)
    for wrong in (e0 - h / 2, e0 - h / 2 - a_c, e0 + h / 2 - a_c):
        s.confused(E_C, WRONG_ARM, wrong)
    return s.step(E, e0 + h / 2 - a, GEOMETRY), s.step(E_C, e0 - h / 2 + a_c, GEOMETRY)


def _depth(s: Sheet, R: float, p: float, e: float, e_c: float) -> float:
    b, sigma = s.given(inputs.B), s.given(inputs.SIGMA_Y)
    A_s, A_sc = s.given(inputs.A_S), s.given(A_SC)
    cause = "так велика по сравнению с растянутой, что уравнение (74) не даёт сжатой зоны"
    steps.limit(s, A_s * e > A_sc * e_c, A_SC, cause)
    s.confused(A_SC, slips.COMPRESSION_STEEL_OMITTED, 0)
    free = s.step(Q, 2 * sigma * (A_s * e - A_sc * e_c) / (R * b), _NEUTRAL_AXIS)
    root = s.step(ROOT, sqrt(p**2 + free), _NEUTRAL_AXIS)
    k = materials.OTHER_MEMBERS[s.option(inputs.STRUCTURE_CLASS)][0]
    from_forces = (k * s.given(N) + sigma * (A_s - A_sc)) / (R * b)
    return s.step(q.X, s.either(X_FROM_FORCES, p + root, from_forces), _NEUTRAL_AXIS)


def _steel_moment(s: Sheet, h0: float) -> float:
    return s.given(inputs.SIGMA_Y) * s.given(A_SC) * (h0 - s.given(inputs.A_C))


def _both_layers_yield(s: Sheet, R: float, h0: float, e: float, x: float) -> float:
    steps.limit_compression_steel(s, A_SC, x)
    concrete, sigma = R * s.given(inputs.B) * x, s.given(inputs.SIGMA_Y)
    if s.route("moments", "Разрушающая сила из уравнения моментов (73)"):
        moment = concrete * (h0 - 0.5 * x) + _steel_moment(s, h0)
        return s.step(q.N_ULT, moment / e, MANUAL.formula(73, clause="7.35"))
    A_s, A_sc = s.given(inputs.A_S), s.given(A_SC)
    s.confused(q.N_ULT, TENSION_STEEL_SIGN, concrete + sigma * (A_sc + A_s))
    return s.step(
        q.N_ULT, concrete + sigma * (A_sc - A_s), MANUAL.formula(72, clause="7.35", rebuilt=True)
    )


def _tension_steel_alone(s: Sheet, R: float, h0: float, e: float, p: float) -> float:
    sigma, A_s, source = (
        s.given(inputs.SIGMA_Y),
        s.given(inputs.A_S),
        MANUAL.clause("7.34", rebuilt=True),
    )
    free = s.step(Q0, 2 * sigma * A_s * e / (R * s.given(inputs.B)), source)
    x0 = s.step(q.X0, p + sqrt(p**2 + free), source)
    z = steps.lever_of_shallow_zone(s, h0, s.given(inputs.A_C), x0, source)
    return s.step(
        q.N_ULT, sigma * A_s * z / (e - z), MANUAL.formula(75, clause="7.35", rebuilt=True)
    )


def _concrete_crushes(s: Sheet, h0: float, e: float, x: float) -> float:
    cause = "при малом эксцентриситете расчёт предусмотрен только для марок до 400"
    steps.limit(s, int(s.option(inputs.CONCRETE)) <= _HIGHEST_GRADE_OF_76, inputs.CONCRETE, cause)
    steps.limit_compression_steel(s, A_SC, x)
    R, b, h = steps.concrete_strength(s, q.R_PRISM), s.given(inputs.B), s.given(inputs.H)
    # Formula (70): where the resultant of a uniformly compressed section lies.
    squash = R * b * h + s.given(inputs.SIGMA_Y) * (s.given(inputs.A_S) + s.given(A_SC))
    centre = (R * b * h * (h0 - h / 2) + _steel_moment(s, h0)) / squash
    cause = "так мал, что сильнее сжата противоположная грань (п. 7.34, примечание 3)"
    steps.limit(s, e > centre, M, cause)
    return s.step(
        q.N_ULT, (0.5 * R * b * h0**2 + _steel_moment(s, h0)) / e, MANUAL.formula(76, clause="7.35")
    )


def _calculate(s: Sheet) -> None:
    R = steps.concrete_strength(s, q.R_BENDING)
    h0 = steps.working_depth(s)
    e, e_c = _eccentricities(s)
    p = s.step(P, h0 - e, _NEUTRAL_AXIS)
    x = _depth(s, R, p, e, e_c)
    ratio, zeta = steps.static_moments(s, x, h0, in_column=True)
    if not s.holds("large", "Эксцентриситет большой (случай 1)?", ratio, "<=", zeta):
        N_ult = _concrete_crushes(s, h0, e, x)
    elif steps.compression_steel_yields(s, x, s.given(inputs.A_C)):
        N_ult = _both_layers_yield(s, R, h0, e, x)
    else:
        N_ult = _tension_steel_alone(s, R, h0, e, p)
    k = steps.factor_of_other_members(s)
    steps.judge_strength(s, N_ult / s.given(N), k, MANUAL.clause("7.35"))


def _weaknesses(s: Sheet) -> Iterator[str]:
    yield from steps.thin_cover(s)
    if abs(s["e_c"]) < 0.05 * s.given(inputs.H):
        yield "Сила проходит почти через сжатую арматуру: e′ — малая разность близких чисел."


_Shares = tuple[float, float]
# The eccentricity as a share of the depth, and the compression steel as one of the tension steel.
_USUAL = (0.55, 0.95), (0.3, 0.75)
_SMALL = (0.12, 0.28), (0.9, 1.3)
_SHALLOW = (0.9, 1.4), (0.7, 1)


def _loaded(dice: Dice, ok: bool, eccentricity: _Shares, top_steel: _Shares) -> Given:
    b, a = dice.stepped(40, 60, 5), dice.pick((6.5, 7))
    h = b + dice.stepped(10, 40, 5)
    rows = members.rows_that_fit(b, a)
    A_s = members.nearest_area(b * h * dice.between(0.006, 0.014), rows)
    e0 = h * dice.between(*eccentricity) / 100
    column: Given = {
        "b": b, "h": h, "a": a, "a_c": a, "concrete": dice.pick(("200", "250", "300", "400")),
        "sigma_y": members.ordinary_yield(dice), "A_s": A_s,
        "A_sc": members.nearest_area(A_s * dice.between(*top_steel), rows),
        "structure_class": dice.pick(materials.CLASSES), "N": 1, "M": e0,
    }  # fmt: skip
    sheet = members.solved(_calculate, column)
    force = members.load_near(dice, sheet["N_ult"] / sheet["k"] / TF.scale, ok)
    return column | {"N": force, "M": round_to(force * e0, 0.5)}


def _generate(dice: Dice, case: Case) -> Given:
    """The empty case stands for both less usual ones: a small eccentricity, and x < 2a′."""
    if case:
        return _loaded(dice, case["ok"], *_USUAL)
    shares, ok = dice.pick((_SMALL, _SHALLOW)), members.verdict(dice, case)
    while True:
        with suppress(InputError):
            column = _loaded(dice, ok, *shares)
            sheet = members.solved(_calculate, column)
            if sheet["xi"] < 0.96 and not all(test.outcome for test in sheet.branches.values()):
                return column


def _draw(given: Given) -> Figure:
    """The force stands on the axis beside its moment: its eccentricity is on the talon."""
    layers = drawings.two_rows(given, "A_s", "A_sc", "а")
    return drawings.section(given, layers, Actions("M", "N")).figure()


_YIELDING = {"large": True, "steel_yields": True}
_EXAMPLE: Given = {
    "b": 40, "h": 60, "a": 6.5, "a_c": 6.5, "concrete": "300", "sigma_y": 3650, "A_s": 19.63,
    "A_sc": 9.42, "structure_class": "III", "N": 75, "M": 33.75,
}  # fmt: skip

COLUMN = Exercise(
    id="marine-column",
    course=COURSE,
    topic=3,
    order=2,
    title="Внецентренно сжатая стойка",
    statement="Найдите силу, которая при заданном эксцентриситете разрушит короткую стойку, и "
    "фактический коэффициент запаса — отношение этой силы к заданной. Сравните его с требуемым "
    "и сделайте вывод о прочности.",
    inputs=(
        inputs.B, inputs.H, inputs.A, inputs.A_C, inputs.CONCRETE, inputs.SIGMA_Y, inputs.A_S,
        A_SC, inputs.STRUCTURE_CLASS, N, M,
    ),
    talon=(q.R_BENDING, E0, E, E_C, q.X, q.S_RATIO, q.N_ULT, q.K, q.K_ACTUAL, q.STRONG_ENOUGH),
    calculate=_calculate,
    example=_EXAMPLE,
    draw=_draw,
    generate=_generate,
    extras=states.reinforced,
    cases=(_YIELDING | {"ok": True}, {}, _YIELDING | {"ok": True}, _YIELDING | {"ok": False}),
    rare=(_EXAMPLE | {"N": 25, "M": 30}, _EXAMPLE | {"N": 180, "M": 27}),
    required=True,
    notes=lambda _: (
        "Стойка короткая: η = 1. Проверка из плоскости момента в задачу не входит.",
        "Высоту сжатой зоны найдите из уравнения (74), а не из суммы сил, и впишите без "
        "ограничений. Расстояние e′ положительно, если сила лежит снаружи от сжатой арматуры, "
        "и отрицательно, если между рядами арматуры.",
        steps.BASIC_LOADS,
        steps.UNITS,
    ),
    weaknesses=_weaknesses,
)  # fmt: skip
