"""`prestress-shear`: clause 3.1.5, at a free support under a uniform load."""

from collections.abc import Iterator

from tasks.engine import slips as common
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import largest, smallest, sqrt
from tasks.engine.inputs import Given, Number, class_option
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import KN, KN_PER_M, KNM, MM, MM2, MPA
from tasks.sp52_102 import COURSE, inputs, materials, members, soundness, states, steps
from tasks.sp52_102.bending import ultimate_moment
from tasks.sp52_102.drawings import draw_support
from tasks.sp52_102.quantities import STRONG_ENOUGH
from tasks.sp52_102.sources import CODE

STIRRUPS = class_option("stirrup_steel", "Класс поперечной арматуры", materials.PLAIN_CLASSES)
A_SW = Number(Quantity("A_sw", "A_{sw}", "Площадь ветвей хомутов в одном сечении", MM2))
S_W = Number(Quantity("s_w", "s_w", "Шаг хомутов", MM))
BEARING = Number(Quantity("l_sup", "l_{sup}", "Длина опирания, от торца до грани опоры", MM))
ANCHORAGE = Number(Quantity("l_0an", "l_{0,an}", "Базовая длина анкеровки арматуры", MM))
SHEAR = Number(Quantity("Q", "Q", "Опорная реакция", KN))
LOAD = Number(Quantity("q", "q", "Равномерная нагрузка", KN_PER_M))

Q_STRIP = Quantity("Q_strip", "Q_{strip}", "Предельная сила по бетонной полосе", KN)
S_MAX = Quantity("s_max", "s_{w,max}", "Наибольший шаг хомутов, учитываемых в расчёте", MM)
R_SW = Quantity("R_sw", "R_{sw}", "Расчётное сопротивление поперечной арматуры", MPA)
Q_SW = Quantity("q_sw", "q_{sw}", "Учитываемое усилие в хомутах на единицу длины", KN_PER_M)
M_B = Quantity("M_b", "M_b", "Числитель в формуле поперечной силы бетона", KNM)
C1 = Quantity("c1", "c_1", "Опасная проекция среди сечений не длиннее 2h₀", MM)
C2 = Quantity("c2", "c_2", "Опасная проекция среди сечений не короче 2h₀", MM)
Q1 = Quantity("Q1", "Q_1", "Предельная реакция по первому сечению", KN)
Q2 = Quantity("Q2", "Q_2", "Предельная реакция по второму сечению", KN)
Q_WEAK = Quantity("Q_w", "Q_w", "Предельная реакция с учётом слабых хомутов", KN)
M_PLAIN = Quantity("M_b0", "M_{b,0}", "Числитель в формуле поперечной силы без хомутов", KNM)
C_PLAIN = Quantity("c3", "c_b", "Опасная проекция без учёта хомутов", MM)
Q_PLAIN = Quantity("Q3", "Q_0", "Предельная реакция без учёта хомутов", KN)
Q_ULT = Quantity("Q_ult", "Q_{ult}", "Предельная реакция по наклонному сечению", KN)
N_S = Quantity("N_s", "N_s", "Усилие в продольной арматуре у грани опоры", KN)
C_M = Quantity("c_M", "c_M", "Опасная проекция при расчёте на момент", MM)
M_C = Quantity("M_c", "M_c", "Внешний момент в наклонном сечении", KNM)
M_S = Quantity("M_s", "M_s", "Момент, воспринимаемый продольной арматурой", KNM)
M_SW = Quantity("M_sw", "M_{sw}", "Момент, воспринимаемый хомутами", KNM)
M_ULT = Quantity("M_ult", "M_{ult}", "Предельный момент в наклонном сечении", KNM)

_USUAL_PRESTRESS = 0.6
"""Of R_s,n, after losses. The task does not give it, and the strength in the span needs it."""

STIRRUP_FACTOR_OMITTED = Slip(
    "prestress-stirrup-factor-omitted",
    "Не учтён коэффициент 0,75 при хомутах",
    "Не все хомуты в наклонной трещине работают в полную силу. В расчёте на поперечную силу "
    "их усилие умножают на 0,75.",
)
WEAK_STIRRUPS_KEPT = Slip(
    "prestress-weak-stirrups-kept",
    "Не проверено сечение без слабых хомутов",
    "Слабые хомуты учитывать можно, но не обязательно, и ослабить балку они не могут. Найдите "
    "предельную реакцию ещё и без них, с полным сопротивлением бетона, и возьмите большую.",
)
LOAD_OMITTED = Slip(
    "prestress-load-on-section-omitted",
    "Не учтена нагрузка над наклонным сечением",
    "Нагрузка в пределах проекции сечения действует навстречу реакции. Учтите её и в поперечной "
    "силе, и в моменте.",
)
FULLY_ANCHORED = Slip(
    "prestress-fully-anchored",
    "Арматура принята полностью заанкеренной",
    "У грани опоры арматура заделана только на длину опирания. Её усилие уменьшают в отношении "
    "этой длины к базовой длине анкеровки.",
)
REACTION_AT_FACE = Slip(
    "prestress-reaction-at-face",
    "Плечо реакции отсчитано от грани опоры",
    "Реакция приложена посередине площадки опирания. К проекции наклонного сечения нужно "
    "добавить половину длины опирания.",
)
FACTOR_IN_MOMENT = Slip(
    "prestress-stirrup-factor-in-moment",
    "Коэффициент 0,75 введён в расчёт на момент",
    "Усилие в хомутах снижают только в расчёте на поперечную силу. В расчёте на момент они "
    "работают полностью.",
)
SHEAR_PROJECTION = Slip(
    "prestress-shear-projection-in-moment",
    "Проекция взята из расчёта на поперечную силу",
    "Для момента опасно другое наклонное сечение, чем для поперечной силы. Найдите его проекцию "
    "отдельно.",
)


def _stirrups_and_concrete(s: Sheet, R_bt: float, h0: float) -> tuple[float, float]:
    """q_sw and M_b."""
    b, s_w, steel = s.given(inputs.B), s.given(S_W), s.option(STIRRUPS)
    s_max = s.step(S_MAX, R_bt * b * h0**2 / s.given(SHEAR), CODE.clause("3.1.5.3"))
    if s.holds("counted", "Шаг позволяет учесть хомуты?", s_w, "<=", s_max):
        s.confused(R_SW, common.R_S_FOR_R_SW, materials.R_S[steel])
        R_sw = s.lookup(R_SW, materials.R_SW, steel)
        q_sw = s.step(Q_SW, R_sw * s.given(A_SW) / s_w, CODE.formula(68))
        question = "Хомутов не меньше минимума?"
        if not s.holds("dense", question, q_sw, ">=", 0.25 * R_bt * b):
            return q_sw, s.step(M_B, 6 * q_sw * h0**2, CODE.clause("3.1.5.3"))
    else:
        q_sw = s.step(Q_SW, s.number(0), CODE.clause("3.1.5.3"))
    return q_sw, s.step(M_B, 1.5 * R_bt * b * h0**2, CODE.formula(66))


def _shear_capacity(s: Sheet, R_bt: float, q_sw: float, M_b: float, h0: float) -> float:
    """Q_b + Q_sw + q·c has one minimum on each side of c = 2h0, where Q_sw stops growing."""
    q, source = s.given(LOAD), CODE.derived("3.1.5.3")
    stirrups = s.either(STIRRUP_FACTOR_OMITTED, 0.75 * q_sw, q_sw)
    relief = s.either(LOAD_OMITTED, q, 0)
    c1 = s.step(C1, sqrt(M_b / (stirrups + q)), source, at_least=0.6 * h0, at_most=2 * h0)
    short = s.step(Q1, M_b / c1 + stirrups * c1 + relief * c1, CODE.formula(65))
    c2 = s.step(C2, sqrt(M_b / q), source, at_least=2 * h0, at_most=3 * h0)
    long = s.step(Q2, M_b / c2 + stirrups * 2 * h0 + relief * c2, CODE.formula(65))
    clause = CODE.clause("3.1.5.3")
    if "dense" not in s.branches or s.branches["dense"].outcome:
        return s.step(Q_ULT, smallest(short, long), clause)
    weak = s.step(Q_WEAK, smallest(short, long), clause)
    M_b0 = s.step(M_PLAIN, 1.5 * R_bt * s.given(inputs.B) * h0**2, CODE.formula(66))
    c3 = s.step(C_PLAIN, sqrt(M_b0 / q), source, at_least=0.6 * h0, at_most=3 * h0)
    plain = s.step(Q_PLAIN, M_b0 / c3 + relief * c3, CODE.formula(65))
    return s.step(Q_ULT, s.either(WEAK_STIRRUPS_KEPT, largest(weak, plain), weak), clause)


def _moments(s: Sheet, q_sw: float, h0: float) -> tuple[float, float]:
    """The outer moment in the inclined section, and the moment that the steel resists."""
    Q, q, bearing = s.given(SHEAR), s.given(LOAD), s.given(BEARING)
    full = steps.tendon_strength(s) * s.given(inputs.A_SP)
    s.confused(N_S, FULLY_ANCHORED, full)
    N_s = s.step(N_S, full * smallest(bearing / s.given(ANCHORAGE), 1), CODE.derived("5.3.2"))
    s.confused(C_M, SHEAR_PROJECTION, s[C1.key if s[Q1.key] <= s[Q2.key] else C2.key])
    if s.branches["counted"].outcome:
        c = s.step(C_M, Q / (q_sw + q), CODE.derived("3.1.5.4"), at_least=h0, at_most=2 * h0)
    else:
        c = s.step(C_M, 2 * h0, CODE.clause("3.1.5.4"))
    lever = s.either(REACTION_AT_FACE, 0.5 * bearing + c, c)
    outer = s.either(LOAD_OMITTED, Q * lever - 0.5 * q * c**2, Q * lever)
    outer = s.step(M_C, outer, CODE.derived("3.1.5.4"))
    M_s = s.step(M_S, N_s * 0.9 * h0, CODE.formula(73))
    q_sw = s.either(FACTOR_IN_MOMENT, q_sw, 0.75 * q_sw)
    M_sw = s.step(M_SW, 0.5 * q_sw * c**2, CODE.formula(74))
    return outer, s.step(M_ULT, M_s + M_sw, CODE.formula(72))


def _calculate(s: Sheet) -> None:
    gamma = steps.working_factor(s)
    R_b, R_bt = steps.compressive_strength(s, gamma), steps.tensile_strength(s, gamma)
    h0, Q = steps.working_depth(s), s.given(SHEAR)
    cause = "так велика, что реакция гасится ближе 3h₀ от опоры: балка слишком короткая"
    s.require(3 * h0 * s.given(LOAD) < Q, LOAD, cause)
    strip = s.step(Q_STRIP, 0.3 * R_b * s.given(inputs.B) * h0, CODE.formula(64))
    q_sw, M_b = _stirrups_and_concrete(s, R_bt, h0)
    Q_ult = _shear_capacity(s, R_bt, q_sw, M_b, h0)
    outer, inner = _moments(s, q_sw, h0)
    source = CODE.clause("3.1.5.1")
    s.verdict(
        STRONG_ENOUGH, (Q, "<=", strip), (Q, "<=", Q_ult), (outer, "<=", inner), source=source
    )


def _notes(_: Given) -> Iterator[str]:
    yield "Сечение прямоугольное. Влияние обжатия на Q_b не учитывайте."
    yield (
        "Наклонное сечение начинается у грани опоры, нагрузка — тоже; реакция приложена "
        "посередине площадки опирания. На поперечную силу проверьте проекции от 0,6h₀ до 3h₀. "
        "Q_ult — наименьшее значение суммы Q_b + Q_sw + q·c."
    )
    yield (
        "При s_w > s_w,max хомуты не учитывают: q_sw = 0, M_b — с полным R_bt·b. Если хомуты "
        "учтены, но слабы (q_sw < 0,25R_bt·b), Q_ult — большая из реакций с ними (4q_sw вместо "
        "R_bt·b) и без них; q_sw и M_b в талоне и расчёт на момент — тогда с хомутами."
    )
    yield "В расчёте на момент примите z_s = 0,9h₀ и самую опасную проекцию от h₀ до 2h₀."


def _weaknesses(s: Sheet) -> Iterator[str]:
    with_stirrups = min(s[Q1.key], s[Q2.key])
    if with_stirrups > s[M_B.key] / (0.6 * s["h0"]):
        yield "Хомутов так много, что опаснее сечения короче 0,6h₀, а задача их не проверяет."
    if s.given(SHEAR) > 2 * with_stirrups or s[M_C.key] > 2.5 * s[M_ULT.key]:
        yield "Прочность наклонного сечения в несколько раз меньше нужной."
    if s[Q_ULT.key] > with_stirrups:
        gap = (s.given(SHEAR) - with_stirrups) / max(s.given(SHEAR), with_stirrups)
        if abs(gap) < 0.04 or (gap > 0 and s.verdicts["ok"].outcome):
            yield "Проверка на поперечную силу зависит от того, учтены ли слабые хомуты."


def _flaws(s: Sheet) -> Iterator[str]:
    yield from soundness.crowded(s.inputs)
    Q, q, s_w, h0 = s.given(SHEAR), s.given(LOAD), s.given(S_W), s["h0"]
    if (
        q
        < soundness.LEAST_LOAD_FACTOR * soundness.UNIT_WEIGHT * soundness.Concrete.of(s.inputs).area
    ):
        yield "Нагрузка меньше собственного веса балки."
    prestress = _USUAL_PRESTRESS * materials.R_S_N[s.option(inputs.STEEL)]
    if Q**2 / (2 * q) > ultimate_moment(s.inputs | {"sigma_sp2": prestress}):
        yield "Под такой нагрузкой балка разрушится в середине пролёта."
    # The spacings of SP 52-101. The wider is left to a beam that fails, where its concrete alone
    # takes the shear or where sparse stirrups are the very fault to find.
    M_b = 1.5 * s["R_bt"] * s.given(inputs.B) * h0**2
    c = min(sqrt(M_b / q), 3 * h0)
    needed = s.branches["counted"].outcome and Q > M_b / c + q * c
    relied_on = needed or s.verdicts["ok"].outcome
    if s_w > (min(0.5 * h0, 300) if relied_on else min(0.75 * h0, 500)):
        yield "Шаг хомутов больше, чем допускают конструктивные требования."


def _base_length(member: Given, d: int) -> float:
    steel = str(member["steel"])
    bond = materials.bond_factor(steel, d) * materials.R_BT[str(member["concrete"])]
    return round_to(materials.R_S[steel] * d / (4 * bond), 10)


def _beam(dice: Dice, case: Case, tendons: tuple[str, ...], spans: tuple[float, float]) -> Given:
    """`spans` are in depths of the section."""
    member = members.random_rectangle(dice) | members.random_materials(dice, tendons)
    steel, concrete = str(member["steel"]), str(member["concrete"])
    b, h = float(member["b"]), float(member["h"])
    force = dice.between(0.15, 0.4) * materials.R_B[concrete] * b * h
    d, area, member["a"] = members.place_tendons(dice, member, force, materials.R_S[steel])
    span = h / 1000 * dice.between(*spans)
    moment = members.rough_moment(member | {"A_sp": area}, materials.R_S[steel])
    Q = round_to(4 * moment / span * dice.between(0.7, 1), 5)
    sparse = not case.get("dense", False)
    return member | {
        "gamma_b1": dice.pick((0.9, 1)),
        "A_sp": area,
        "l_0an": _base_length(member, d),
        "l_sup": dice.stepped(150, 300, 10),
        "stirrup_steel": dice.pick(("A240", "A400") if sparse else ("A400", "B500")),
        "A_sw": dice.pick((57, 85, 101) if sparse else (57, 85, 101, 151, 157)),
        "s_w": dice.stepped(150, 400, 50) if sparse else dice.stepped(100, 200, 25),
        "Q": Q,
        "q": round_to(2 * Q / span, 1),
    }


def _generate(dice: Dice, case: Case) -> Given:
    return _beam(dice, case, members.COMMON_TENDONS, spans=(8, 15))


def _well_anchored(dice: Dice, case: Case) -> Given:
    """Thin wires on a long bearing, loaded to just under or over the capacity in shear."""
    beam, d = _beam(dice, case, ("Bp1400",), spans=(7, 10)), dice.pick((4, 5))
    wire, share = members.unit_area("Bp1400", d), dice.demand_share(enough=case["ok"])
    beam |= {
        "a": round_to(0.16 * float(beam["h"]), 5),
        "A_sp": round(round(float(beam["A_sp"]) / wire) * wire),
        "l_0an": _base_length(beam, d),
        "l_sup": dice.stepped(300, 400, 10),
    }
    span = 2 * float(beam["Q"]) / float(beam["q"])
    # The capacity grows with the load on the section, so it takes a few rounds to settle.
    for _ in range(4):
        Q = round_to(share * PRESTRESS_SHEAR.run(beam)[Q_ULT.key] / KN.scale, 5)
        beam |= {"Q": Q, "q": round_to(2 * Q / span, 1)}
    return beam


def _redraw(dice: Dice, case: Case) -> Given:
    """In a usual beam the moment fails first. With weak stirrups, these fail in shear alone."""
    if case.get("dense", True):
        return _generate(dice, case)
    while True:
        beam = _well_anchored(dice, case)
        *_, moment = PRESTRESS_SHEAR.run(beam).verdicts["ok"].tests
        if moment.outcome:
            return beam


PRESTRESS_SHEAR: Exercise = Exercise(
    id="prestress-shear",
    course=COURSE,
    topic=5,
    order=1,
    title="Прочность наклонных сечений у опоры",
    statement="Свободно опёртая балка несёт равномерную нагрузку; её напрягаемая арматура не "
    "имеет анкеров. Проверьте бетонную полосу между трещинами и наклонные сечения на поперечную "
    "силу и на момент. Прочность обеспечена, если выполнены все три условия.",
    inputs=(
        inputs.B, inputs.H, inputs.A, inputs.CONCRETE, inputs.GAMMA_B1, inputs.STEEL, inputs.A_SP,
        ANCHORAGE, BEARING, STIRRUPS, A_SW, S_W, SHEAR, LOAD,
    ),
    talon=(Q_STRIP, S_MAX, Q_SW, M_B, Q_ULT, N_S, C_M, M_C, M_ULT, STRONG_ENOUGH),
    calculate=_calculate,
    example={
        "b": 200, "h": 500, "a": 50, "concrete": "B30", "gamma_b1": 1, "steel": "A800",
        "A_sp": 603, "l_0an": 970, "l_sup": 250, "stirrup_steel": "A400", "A_sw": 57, "s_w": 150,
        "Q": 110, "q": 40,
    },
    draw=draw_support,
    generate=_generate,
    flaws=_flaws,
    redraw=_redraw,
    added_cases=tuple({"dense": False, "ok": ok} for ok in (False, True, False)),
    extras=states.inclined_section,
    cases=(
        *({"dense": True, "ok": ok} for ok in (True, True, False)),
        *({"dense": False, "ok": ok} for ok in (True, False)),
        {"counted": False},
    ),
    required=True,
    version=2,
    notes=_notes,
    weaknesses=_weaknesses,
)  # fmt: skip
