"""`punching-edge`: a column at a free edge, where the contour may run out to the edge."""

from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given, Number
from tasks.engine.quantity import Quantity, Slip, Source
from tasks.engine.sheet import Sheet
from tasks.engine.units import KNM, MM, MM3
from tasks.sp52_101 import COURSE, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.punching import contour, interior
from tasks.sp52_101.punching.drawings import draw_slab, punched
from tasks.sp52_101.sources import BOOK

EDGE = Number(Quantity("edge", "c", "Расстояние от грани колонны до свободного края", MM), low=0)

L_X = Quantity("L_x", "L_x", "Сторона незамкнутого контура, идущая к краю", MM)
L_Y = Quantity("L_y", "L_y", "Сторона незамкнутого контура вдоль края", MM)
X_C = Quantity("x_c", "x_c", "Расстояние от внутренней стороны контура до его центра тяжести", MM)
E0 = Quantity("e0", "e_0", "Смещение центра тяжести контура от оси колонны внутрь плиты", MM)
INERTIA = Quantity("I_b", "I", "Момент инерции незамкнутого контура", MM3)
M_C = Quantity("M_c", "M_c", "Момент относительно центра тяжести контура, по модулю", KNM)
USAGE = Quantity("usage", "k", "Коэффициент использования прочности по опасному контуру")

ECCENTRICITY_OMITTED = Slip(
    "contour-eccentricity-omitted",
    "Не учтено смещение силы от центра контура",
    "Центр тяжести незамкнутого контура не лежит на оси колонны, поэтому сила F создаёт "
    "относительно него собственный момент.",
)
ECCENTRICITY_SIGN = Slip(
    "contour-eccentricity-sign",
    "Момент от силы взят с обратным знаком",
    "Заданный момент догружает внутреннюю сторону контура, а сила, смещённая от его центра к краю "
    "плиты, эту сторону разгружает.",
)

_CLOSED = contour.Contour("_closed", r"^{\text{з}}", ", замкнутый контур")
_OPEN = contour.Contour("_open", r"^{\text{н}}", ", незамкнутый контур")
_GEOMETRY = Source("геометрия контура и равновесие касательных усилий", rebuilt=True)


def _closed_usage(s: Sheet, R_bt: float, q_sw: float) -> float:
    u = _CLOSED.closed_perimeter(s)
    F_b = _CLOSED.concrete_force(s, R_bt, u)
    F_ult = F_b + _CLOSED.steel_force(s, q_sw, u, F_b)
    M_ult = _CLOSED.moments(s, R_bt, q_sw, _CLOSED.closed_modulus(s))
    return _CLOSED.used_share(s, s.given(contour.MOMENT), F_ult, M_ult)


def _open_usage(s: Sheet, R_bt: float, q_sw: float) -> float:
    a, h0 = s.given(contour.COL_A), s.given(contour.DEPTH)
    F, M = s.given(contour.FORCE), s.given(contour.MOMENT)
    L_x = s.step(L_X, s.given(EDGE) + a + 0.5 * h0, _GEOMETRY, exact=True)
    L_y = s.step(L_Y, s.given(contour.COL_B) + h0, _GEOMETRY, exact=True)
    u = s.step(_OPEN.u, 2 * L_x + L_y, _GEOMETRY, exact=True)
    F_b = _OPEN.concrete_force(s, R_bt, u)
    F_ult = F_b + _OPEN.steel_force(s, q_sw, u, F_b)
    x_c = s.step(X_C, L_x**2 / u, _GEOMETRY)
    e0 = s.step(E0, 0.5 * (a + h0) - x_c, _GEOMETRY)
    s.confused(E0, ECCENTRICITY_OMITTED, 0)
    s.confused(E0, ECCENTRICITY_SIGN, -e0)
    inertia = s.step(INERTIA, 2 * L_x**3 / 3 - u * x_c**2, _GEOMETRY)
    M_c = s.step(M_C, abs(M - F * e0), _GEOMETRY)
    if s.holds("inner", "Сильнее нагружена внутренняя сторона контура?", M, ">=", F * e0):
        W_b = s.step(_OPEN.W_b, inertia / x_c, _GEOMETRY)
    else:
        W_b = s.step(_OPEN.W_b, inertia / (L_x - x_c), _GEOMETRY)
    return _OPEN.used_share(s, M_c, F_ult, _OPEN.moments(s, R_bt, q_sw, W_b))


def _calculate(s: Sheet) -> None:
    R_bt = steps.tensile_strength(s, steps.working_factor(s))
    q_sw = contour.stirrup_force(s)
    usage = _open_usage(s, R_bt, q_sw)
    question = "Замкнутый контур помещается в плите?"
    if s.holds("fits", question, s.given(EDGE), ">=", 0.5 * s.given(contour.DEPTH), exact=True):
        closed = _closed_usage(s, R_bt, q_sw)
        if s.holds("closed_governs", "Замкнутый контур опаснее?", closed, ">", usage):
            usage = closed
    usage = s.step(USAGE, usage, BOOK.chapter(8))
    s.verdict(q.STRONG_ENOUGH, (usage, "<=", 1), source=BOOK.chapter(8))


def _generate(dice: Dice, _: Case) -> Given:
    slab = contour.random_slab(dice)
    edge = dice.pick((0, 0, 50, 150, 200, 300, 400, 500, 600))
    return slab | {"edge": edge, "F": round_to(0.8 * float(slab["F"]), 5)}


PUNCHING_EDGE = Exercise(
    id="punching-edge",
    course=COURSE,
    topic=8,
    order=2,
    title="Продавливание плиты крайней колонной",
    statement="Проверьте плиту на продавливание по незамкнутому контуру, выходящему на свободный "
    "край, и по замкнутому, если он помещается в плите (иначе поставьте прочерк). Момент действует "
    "поперёк края и догружает сторону контура, обращённую внутрь плиты.",
    inputs=(*contour.SLAB, EDGE),
    talon=(
        q.R_BT, _OPEN.u, _OPEN.F_b, _OPEN.F_sw, X_C, M_C, _OPEN.W_b, _OPEN.usage, _CLOSED.usage,
        USAGE, q.STRONG_ENOUGH,
    ),
    calculate=_calculate,
    example=interior.EXAMPLE | {"edge": 150, "M": 45},
    draw=draw_slab,
    generate=_generate,
    cases=tuple(
        branch | {"ok": ok}
        for ok in (True, False)
        for branch in (
            {"fits": False, "inner": True},
            {"fits": False, "inner": False},
            {"closed_governs": True, "counted_open": True},
            {"closed_governs": False},
            {"fits": True, "counted_open": False},
        )
    ),
    flaws=contour.flaws,
    redraw=lambda dice, case: contour.respaced(dice, case, _generate(dice, case)),
    extras=punched,
)  # fmt: skip
