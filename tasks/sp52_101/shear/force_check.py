"""`shear-check`."""

from collections.abc import Iterator
from functools import lru_cache

from tasks.editions.reading import rules_for
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import largest, sqrt
from tasks.engine.inputs import Given
from tasks.engine.material import Usage
from tasks.engine.quantity import Bars, Quantity, Slip, Source
from tasks.engine.sheet import Setup, Sheet
from tasks.engine.units import KN, KN_PER_M, KNM, MM
from tasks.engine.ways import Formula
from tasks.sp52_101 import COURSE, inputs, materials, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.shear import common, drawings, members
from tasks.sp52_101.shear.common import LOAD, M_B, Q_SW, SHEAR, C
from tasks.sp52_101.shear.stirrup_design import STIRRUP_DESIGN
from tasks.sp52_101.shear.weakest_section import MISSED_SECTION, NOTICEABLE, SWEEP, UNSAFE, Web
from tasks.sp52_101.sources import BOOK
from tasks.sp52_102.sources import CODE as PRESTRESSED

U = Quantity("U", "U", "Учитываемое усилие в бетоне на единицу длины", KN_PER_M)
RATIO = Quantity("r_sw", "r", "Отношение усилий в хомутах и в бетоне")
C_LOAD = Quantity("c_q", "c_q", "Проекция опасного сечения без учёта хомутов", MM)
C0 = Quantity("c0", "c_0", "Длина проекции наклонной трещины", MM)
Q_STEEL = Quantity("Q_sw", "Q_{sw}", "Поперечная сила, которую воспринимают хомуты", KN)
Q_B = Quantity("Q_b", "Q_b", "Поперечная сила, которую воспринимает бетон", KN)
Q_C = Quantity("Q_c", "Q_c", "Поперечная сила в конце наклонного сечения", KN)
M_B_ALONE = Quantity("M_b0", "M_{b,0}", "Момент работы бетона без учёта хомутов", KNM)
C_ALONE = Quantity("c_b", "c_b", "Проекция опасного сечения балки без хомутов", MM)
Q_ALONE = Quantity("Q_0", "Q_0", "Сила на опоре, которую балка выдержит без хомутов", KN)

C0_FOR_C = Slip(
    "c0-for-c",
    "Перепутаны проекции сечения и трещины",
    "Проекция трещины c₀ входит только в усилие хомутов. Силу в бетоне и разгружающее действие "
    "нагрузки считают по проекции всего наклонного сечения c.",
)
UNEVEN_STIRRUPS_OMITTED = Slip(
    "stirrup-factor-omitted",
    "Пропущен коэффициент 0,75",
    "Не все хомуты в наклонной трещине достигают расчётного сопротивления, поэтому их усилие "
    "вводят с коэффициентом 0,75.",
)
SUPPORT_FORCE = Slip(
    "support-force-for-q-c",
    "Опорная сила вместо силы в конце сечения",
    "Нагрузка в пределах наклонного сечения уменьшает поперечную силу. Вычтите её из силы на "
    "опоре.",
)

_DERIVED = Source("условие прочности наклонного сечения", rebuilt=True)
_WEAK_STIRRUPS = PRESTRESSED.clause("3.1.5.3")
_CLOSED_FORM = "closed-form"

EXAMPLE: Given = {
    "b": 250, "h": 550, "a": 35, "concrete": "B20", "gamma_b1": 1, "stirrup_steel": "A240",
    "Q": 142, "q": 47.33, "A_sw": 151, "s_w": 250,
}  # fmt: skip


def _is_loaded(s: Sheet) -> bool:
    return s.asks("loaded", "Есть распределённая нагрузка?", s.given(LOAD), ">", 0)


def _closed_form_length(s: Sheet, h0: float, M_b: float, q_sw: float, force: float) -> float:
    load = s.given(LOAD)
    ratio = s.step(RATIO, q_sw / force, BOOK.example("4.2", 6))
    short = s.holds("strong", "Хомуты намного сильнее бетона?", ratio, ">=", 2)
    long = 3 * h0
    if not short and _is_loaded(s):
        long = s.step(C_LOAD, sqrt(M_b / load), BOOK.example("4.2", 5))
        question = "Опаснее короткое сечение?"
        short = s.holds("short", question, long, "<", 2 * h0 / (1 - 0.5 * ratio))
    if short:
        return s.step(C, sqrt(M_b / (0.75 * q_sw + load)), _DERIVED, at_most=3 * h0)
    by = None if C_LOAD.key in s.steps else Formula(long)
    return s.step(C, long, BOOK.example("4.2", 8), at_most=3 * h0, by=by)


def _strength_alone(s: Sheet, R_bt: float, h0: float) -> float:
    """Weak stirrups may be left out, and then they take nothing from the concrete's share."""
    load = s.given(LOAD)
    M_b = s.step(M_B_ALONE, 1.5 * R_bt * s.given(inputs.B) * h0**2, _WEAK_STIRRUPS)
    length, by = (sqrt(M_b / load), None) if _is_loaded(s) else (3 * h0, Formula(3 * h0))
    c = s.step(C_ALONE, length, _DERIVED, at_least=0.6 * h0, at_most=3 * h0, by=by)
    return s.step(Q_ALONE, M_b / c + load * c, _DERIVED)


def _calculate(s: Sheet) -> None:
    R_bt = steps.tensile_strength(s, steps.working_factor(s))
    h0 = steps.working_depth(s, BOOK.example("4.1", 2))
    b, load = s.given(inputs.B), s.given(LOAD)
    q_sw = common.stirrup_force(s, BOOK.example("4.2", 4))
    question = "Хомутов достаточно, чтобы бетон работал полностью?"
    counted = s.holds("counted", question, q_sw, ">=", 0.25 * R_bt * b)
    if counted:
        force = s.step(U, R_bt * b, BOOK.example("4.2", 3))
    else:
        force = s.step(U, 4 * q_sw, _DERIVED)
    M_b = s.step(M_B, 1.5 * force * h0**2, BOOK.example("4.2", 3))
    missed = 0.0 if _CLOSED_FORM in s.setup.switches else _overstatement(tuple(s.inputs.items()))
    if missed > UNSAFE and not s.route(_CLOSED_FORM, "Формулы пособия, как их излагает урок"):
        s.note(MISSED_SECTION + " Длина проекции найдена перебором сечений.")
    if missed > UNSAFE or (missed > 1e-9 and s.route("sweep", "Перебор наклонных сечений")):
        weakest = common.written_web(s, R_bt, h0).weakest(float(q_sw))
        c = s.step(C, weakest, SWEEP, formula=r"Q_b + Q_{sw} + q\,c \to \min")
    else:
        c = _closed_form_length(s, h0, M_b, q_sw, force)
    shortest = rules_for(s).shortest_crack
    c0 = s.step(C0, c, shortest.source, at_least=shortest.of(h0), at_most=2 * h0)
    share = s.either(UNEVEN_STIRRUPS_OMITTED, 0.75, 1)
    Q_sw = s.step(Q_STEEL, share * q_sw * c0, BOOK.example("4.2", 13))
    c = s.either(C0_FOR_C, c, c0)
    Q_b = s.step(
        Q_B, M_b / c, BOOK.example("4.2", 14), at_least=0.5 * force * h0, at_most=2.5 * force * h0
    )
    s.confused(Q_C, SUPPORT_FORCE, s.given(SHEAR))
    Q_c = s.step(Q_C, s.given(SHEAR) - load * c, BOOK.example("4.2", 15))
    question = "Прочность обеспечена с учётом слабых хомутов?"
    if counted or s.holds("enough", question, Q_c, "<=", Q_b + Q_sw):
        s.verdict(q.STRONG_ENOUGH, (Q_c, "<=", Q_b + Q_sw), source=BOOK.example("4.2", 16))
    else:
        larger = largest(Q_b + Q_sw, _strength_alone(s, R_bt, h0) - load * c)
        s.note(
            "Без хомутов нужно $Q \\le Q_0$. Чтобы сравнить обе проверки, из обеих частей этого "
            "условия вычтено $qc$."
        )
        s.verdict(q.STRONG_ENOUGH, (Q_c, "<=", larger), source=_WEAK_STIRRUPS)


@lru_cache(maxsize=256)
def _overstatement(given: tuple[tuple[str, float | str], ...]) -> float:
    """By what share the closed form's section is stronger than the weakest one."""
    values = dict(given)
    sheet = SHEAR_CHECK.attempt(values, Setup(switches=frozenset({_CLOSED_FORM})))
    if C.key not in sheet.steps:
        return 0.0
    web, q_sw = Web.of(values), sheet[Q_SW.key]
    return web.strength(q_sw, sheet[C.key]) / web.least_strength(q_sw) - 1


def _weaknesses(s: Sheet) -> Iterator[str]:
    yield from members.crushed_strip(s.inputs)
    if s[Q_C.key] <= 0:
        yield "Опасное наклонное сечение заходит за середину пролёта."
    if _overstatement(tuple(s.inputs.items())) > NOTICEABLE:
        yield MISSED_SECTION


def book_check(number: int) -> Given:
    design = STIRRUP_DESIGN.run(members.book_loaded_web(number, "Q_max"))
    bars = members.select_stirrups(design["A_sw"], "A240")
    stirrups: Given = {"A_sw": round(bars.area if bars else design["A_sw"]), "s_w": design["s_w"]}
    return members.book_loaded_web(number, "Q1") | stirrups


def _usage(s: Sheet) -> Iterator[Usage]:
    """The stronger of the two ways, where weak stirrups leave a choice."""
    if members.is_stronger_alone(s):
        alone = Web.of(s.inputs).least_strength(0)
        yield Usage("Q", s.given(SHEAR), "без хомутов Q_0", alone, KN)
    else:
        yield Usage("Q_c", s[Q_C.key], "Q_b + Q_sw", s[Q_B.key] + s[Q_STEEL.key], KN)


def _generate(dice: Dice, _: Case) -> Given:
    return _near_its_strength(dice, members.with_stirrups(dice, members.random_loaded_web(dice)))


def _redraw(dice: Dice, case: Case) -> Given:
    web = members.redrawn_web(dice, *((0.5, 0.9) if "strong" in case else (0.07, 0.45)))
    beam = members.with_stirrups(dice, web)
    if case.get("enough") is False and case["ok"]:
        alone = Web.of(beam).least_strength(0) * dice.between(0.88, 0.96)
        lightest: Given = {"stirrup_steel": "A240", "A_sw": round(Bars(2, 6).area)}
        return beam | lightest | {"Q": round_to(alone / 1e3, 1)}
    return _near_its_strength(dice, beam)


def _near_its_strength(dice: Dice, beam: Given) -> Given:
    q_sw = materials.R_SW[str(beam["stirrup_steel"])] * float(beam["A_sw"]) / float(beam["s_w"])
    strength = Web.of(beam).least_strength(q_sw)
    return beam | {"Q": round_to(strength * dice.between(0.75, 1.2) / 1e3, 5)}


SHEAR_CHECK = Exercise(
    id="shear-check",
    course=COURSE,
    topic=4,
    order=3,
    title="Прочность наклонного сечения по поперечной силе",
    statement="Найдите самое опасное наклонное сечение балки с заданными хомутами и проверьте "
    "его прочность на действие поперечной силы. Слабые хомуты учитывайте в талоне вместе со "
    "сниженной долей бетона. Если с ними условие не выполнено, проверьте балку без хомутов: для "
    "вывода о прочности достаточно одной из двух проверок.",
    inputs=common.WEB_WITH_STIRRUPS,
    talon=(q.R_BT, q.H0, Q_SW, M_B, C, C0, Q_STEEL, Q_B, Q_C, q.STRONG_ENOUGH),
    calculate=_calculate,
    example=EXAMPLE,
    draw=drawings.draw_support,
    generate=_generate,
    cases=tuple(
        branch | {"ok": ok}
        for ok in (True, False)
        for branch in (
            {"counted": True, "short": True},
            {"counted": True, "short": False, "c:max": False},
            {"counted": True, "c:max": True},
            {"strong": True},
            {"counted": False, "enough": ok},
        )
    ),
    flaws=members.flaws,
    redraw=_redraw,
    added_cases=({"enough": False, "ok": True}, {"counted": True, "ok": False}),
    rare=(EXAMPLE | {"concrete": "B35", "Q": 150, "A_sw": 39},),
    book=book_check,
    version=2,
    required=True,
    after="stirrup-design",
    notes=members.stirrup_note,
    weaknesses=_weaknesses,
    extras=drawings.checked,
    usage=_usage,
)
