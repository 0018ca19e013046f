"""`stirrup-design`."""

from collections.abc import Iterator
from functools import lru_cache

from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import largest, smallest, sqrt
from tasks.engine.inputs import Given
from tasks.engine.material import Usage
from tasks.engine.quantity import Bars, Quantity, Slip, Source
from tasks.engine.sheet import Setup, Sheet
from tasks.engine.units import KN, KN_PER_M, MM, MM2
from tasks.sp52_101 import COURSE, inputs, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.shear import drawings, members
from tasks.sp52_101.shear.common import A_SW, LOAD, LOADED_WEB, M_B, Q_SW, S_W, SHEAR, written_web
from tasks.sp52_101.shear.weakest_section import MISSED_SECTION, NOTICEABLE, SWEEP, UNSAFE, Web
from tasks.sp52_101.sources import BOOK

Q_FAR = Quantity("Q_far", "Q_3", "Поперечная сила на расстоянии 3h₀ от опоры", KN)
Q_B_MIN = Quantity("Q_b_min", r"Q_{b,\min}", "Наименьшая сила, которую воспринимает бетон", KN)
Q_B1 = Quantity("Q_b1", "Q_{b1}", "Доля бетона и нагрузки в пологом сечении", KN)
Q_SW1 = Quantity("q_sw1", "q_{sw,1}", "Усилие в хомутах, нужное короткому сечению", KN_PER_M)
Q_SW2 = Quantity("q_sw2", "q_{sw,2}", "Усилие в хомутах, нужное длинному сечению", KN_PER_M)
Q_SW0 = Quantity("q_sw0", "q_{sw,0}", "Усилие в хомутах при полной работе бетона", KN_PER_M)
T = Quantity("t", "t", "Вспомогательная величина", KN_PER_M)
S_MAX = Quantity("s_max", r"s_{w,\max}", "Наибольший допустимый шаг", MM)

SMALLER_Q_SW = Slip(
    "book-q-sw-replaced",
    "Проверено только длинное наклонное сечение",
    "При Q_b1 < R_bt·b·h₀ усилие в хомутах для сечения длиной 3h₀ не заменяет найденное ранее: "
    "опасным может остаться короткое сечение. Примите большее из двух значений.",
    book_method=True,
)

_DERIVED = Source("условие прочности наклонного сечения", rebuilt=True)
_SPACING_STEP = _LEAST_SPACING = 50
_THICKEST = 12
_CLOSED_FORM = "closed-form"


def _by_closed_form(s: Sheet, R_bt: float, h0: float, M_b: float, Q_b1: float) -> float:
    b, Q, load = s.given(inputs.B), s.given(SHEAR), s.given(LOAD)
    capped = s.holds("capped", "Опасное сечение упирается в предел 3h₀?", Q_b1, "<", R_bt * b * h0)
    if capped:
        long = s.step(Q_SW2, (Q - 0.5 * R_bt * b * h0 - 3 * h0 * load) / (1.5 * h0), _DERIVED)
    else:
        long = s.step(Q_SW2, (Q - Q_b1) / (1.5 * h0), _DERIVED)
    if s.holds(
        "short", "Опасным может быть короткое сечение?", Q + Q_b1, ">=", 2 * M_b / h0, unit=KN
    ):
        short = s.step(Q_SW1, (Q**2 - Q_b1**2) / (3 * M_b), BOOK.example("4.4", 8))
        needed = long if capped and s.slip(SMALLER_Q_SW) else largest(short, long)
    else:
        needed = long
    needed = s.step(Q_SW0, needed, _DERIVED)
    question = "Хомутов достаточно, чтобы бетон работал полностью?"
    if s.holds("counted", question, needed, ">=", 0.25 * R_bt * b):
        return s.step(Q_SW, needed, BOOK.example("4.4", 12))
    t = s.step(T, (Q / h0 + 8 * load) / 1.5, _DERIVED)
    interior = t - sqrt(t**2 - (Q / (1.5 * h0)) ** 2)
    return s.step(Q_SW, largest(interior, (Q / h0 - 3 * load) / 3.5), _DERIVED)


def _choose_spacing(s: Sheet, R_bt: float, h0: float, needed: bool) -> float:
    b, Q = s.given(inputs.B), s.given(SHEAR)
    limit = s.step(S_MAX, smallest(0.5 * h0, 300, R_bt * b * h0**2 / Q), BOOK.example("4.4", 16))
    s.require(0.5 * h0 >= _LEAST_SPACING, inputs.H, "мала: шаг хомутов выходит меньше 50 мм")
    s.require(limit >= _LEAST_SPACING, SHEAR, "велика: шаг хомутов выходит меньше 50 мм")
    largest_multiple = (float(limit) + 1e-9) // _SPACING_STEP * _SPACING_STEP
    s_w = s.choose(S_W, largest_multiple, BOOK.example("4.4", 16), dash=not needed)
    rule = "Шаг принимают не менее 50 мм и не более 0,5h₀, 300 мм и R_bt·b·h₀²/Q."
    s.rule(S_W, _LEAST_SPACING <= s_w <= limit + 1e-9, rule)
    return s_w


def _calculate(s: Sheet) -> None:
    R_bt = steps.tensile_strength(s, steps.working_factor(s))
    h0 = steps.working_depth(s, BOOK.example("4.4", 2))
    b, Q, load = s.given(inputs.B), s.given(SHEAR), s.given(LOAD)
    Q_far = s.step(Q_FAR, Q - 3 * h0 * load, BOOK.example("4.4", 3))
    Q_b_min = s.step(Q_B_MIN, 0.5 * R_bt * b * h0, BOOK.example("4.4", 4))
    needed = s.holds("needed", "Поперечная арматура нужна по расчёту?", Q_far, ">", Q_b_min)
    M_b = s.step(M_B, 1.5 * R_bt * b * h0**2, BOOK.example("4.4", 5), dash=not needed)
    Q_b1 = s.step(Q_B1, 2 * sqrt(M_b * load), BOOK.example("4.4", 6), dash=not needed)
    unsafe = _CLOSED_FORM not in s.setup.switches and _shortfall(tuple(s.inputs.items())) > UNSAFE
    if unsafe and not s.route(_CLOSED_FORM, "Формулы пособия, как их излагает урок"):
        s.note(MISSED_SECTION + " Усилие в хомутах найдено перебором сечений.")
    if unsafe or s.route("sweep", "Наименьшее усилие в хомутах, найденное перебором сечений"):
        least = written_web(s, R_bt, h0).least_stirrups(float(Q))
        q_sw = s.step(Q_SW, least, SWEEP, formula=r"\min_c\,(Q_b + Q_{sw} + q\,c) = Q")
    elif needed:
        q_sw = _by_closed_form(s, R_bt, h0, M_b, Q_b1)
    else:
        q_sw = s.step(Q_SW, s.number(0), BOOK.example("4.4", 4))
    s_w = _choose_spacing(s, R_bt, h0, bool(q_sw))
    s.step(A_SW, q_sw * s_w / steps.stirrup_strength(s), BOOK.example("4.4", 17))


@lru_cache(maxsize=256)
def _shortfall(given: tuple[tuple[str, float | str], ...]) -> float:
    """The share of Q that the closed form's stirrups leave uncarried."""
    values = dict(given)
    sheet = STIRRUP_DESIGN.attempt(values, Setup(switches=frozenset({_CLOSED_FORM})))
    if Q_SW.key not in sheet.steps:
        return 0.0
    return 1 - Web.of(values).least_strength(sheet[Q_SW.key]) / sheet.given(SHEAR)


def _weaknesses(s: Sheet) -> Iterator[str]:
    yield from members.crushed_strip(s.inputs)
    if not s[Q_SW.key]:
        yield "Поперечная арматура по расчёту не нужна."
    if _shortfall(tuple(s.inputs.items())) > NOTICEABLE:
        yield MISSED_SECTION


def _flaws(s: Sheet) -> Iterator[str]:
    yield from members.span_flaws(s.inputs)
    legs = 3 if s.given(inputs.B) < 250 else 4
    if s[S_W.key] < 100 or s[A_SW.key] > Bars(legs, _THICKEST).area:
        yield "the stirrups are too dense to place"


def _redraw(dice: Dice, case: Case) -> Given:
    """The load as a share of R_bt·b, and the force of R_bt·b·h0, aimed at the case."""
    if case.get("capped"):
        loads, forces = (
            ((0.13, 0.155), (2.1, 2.4)) if case.get("short") else ((0.07, 0.155), (0.8, 2))
        )
    else:
        loads, forces = (0.18, 0.5), ((1.6, 3.2) if case.get("short") else (0.8, 2))
    beam = members.redrawn_web(dice, *loads)
    web = Web.of(beam)
    return beam | {"Q": round_to(web.tensile_force * web.h0 * dice.between(*forces) / 1e3, 5)}


def _usage(s: Sheet) -> Iterator[Usage]:
    bars = members.select_stirrups(s[A_SW.key], s.option(inputs.STIRRUP_STEEL), _THICKEST)
    if bars and s[A_SW.key]:
        yield Usage("A_sw", s[A_SW.key], f"площадь {bars}", bars.area, MM2)
    yield Usage("s_w", s[S_W.key], "s_w,max", s[S_MAX.key], MM)
    yield Usage("Q", s.given(SHEAR), "по полосе Q_ult", members.strip_strength(s.inputs), KN)


STIRRUP_DESIGN = Exercise(
    id="stirrup-design",
    course=COURSE,
    topic=4,
    order=1,
    title="Подбор поперечной арматуры",
    statement="Найдите, какое усилие на единицу длины должны воспринять хомуты, назначьте их шаг "
    "и определите требуемую площадь хомутов в одном сечении. Шаг выберите сами: не менее 50 мм "
    "и не более 0,5h₀, 300 мм и R_bt·b·h₀²/Q.",
    inputs=LOADED_WEB,
    talon=(q.R_BT, q.H0, M_B, Q_B1, Q_SW, S_W, A_SW),
    calculate=_calculate,
    example={
        "b": 200, "h": 450, "a": 35, "concrete": "B25", "gamma_b1": 1, "stirrup_steel": "B500",
        "Q": 170, "q": 39,
    },
    draw=drawings.draw_support,
    generate=lambda dice, _: members.random_loaded_web(dice),
    cases=(
        *({"capped": False, "short": short, "counted": True} for short in (True, False) * 2),
        *({"capped": True, "short": short, "counted": True} for short in (True, False) * 2),
        {"capped": True, "counted": False},
        {"capped": False, "counted": False},
        {"needed": False, "weak": True},
    ),
    book=lambda number: members.book_loaded_web(number, "Q_max"),
    required=True,
    weaknesses=_weaknesses,
    flaws=_flaws,
    redraw=_redraw,
    extras=drawings.designed,
    usage=_usage,
)  # fmt: skip
