"""`tension-design`: the steel of a member in eccentric tension. The book leaves it out."""

from collections.abc import Iterator

from tasks.drawing.loads import Actions, loaded_section
from tasks.drawing.section import Layer
from tasks.engine.citation import EQUILIBRIUM
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import sqrt
from tasks.engine.inputs import Given, Number
from tasks.engine.material import Figure, Usage
from tasks.engine.quantity import Bars, Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import KN, KNM, MM, MM2
from tasks.sp52_101 import COURSE, drawings, inputs, materials, soundness, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.bending.members import beam_of, design_flaws
from tasks.sp52_101.columns import members
from tasks.sp52_101.columns.asymmetric import FORCE_OMITTED

A = Number(Quantity("a", "a", "Расстояние от более растянутой грани до центра арматуры", MM))
A_C = Number(Quantity("a_c", "a'", "То же у противоположной грани", MM))
N = Number(Quantity("N", "N", "Растягивающая сила", KN))
M = Number(q.M, low=0)
PLACED = Number(
    Quantity("A_sc0", "A'_{s,0}", "Конструктивная арматура у менее растянутой грани", MM2),
    low=0,
    default=0,
)

E0 = Quantity("e0", "e_0", "Эксцентриситет силы относительно середины сечения", MM)
E = Quantity("e", "e", "Расстояние от силы до более растянутой арматуры", MM)
E_C = Quantity("e_c", "e'", "Расстояние от силы до арматуры у противоположной грани", MM)
M_E = Quantity("M_e", "M_e", "Момент силы относительно растянутой арматуры", KNM)
M_SC = Quantity("M_sc", "M_{sc}", "Момент, который воспринимает конструктивная арматура", KNM)
A_SC = Quantity("A_sc", "A'_s", "Площадь арматуры у менее растянутой или сжатой грани", MM2)
A_S = Quantity("A_s", "A_s", "Площадь арматуры у более растянутой грани", MM2)

ARMS_SWAPPED = Slip(
    "arms-swapped",
    "Перепутаны плечи силы",
    "Площадь каждого слоя находят из моментов относительно другого слоя. Поэтому в $A_s$ входит "
    "расстояние от силы до $A'_s$, а в $A'_s$ — расстояние до $A_s$.",
)
MOMENT_ABOUT_AXIS = Slip(
    "moment-about-axis",
    "Момент взят относительно оси элемента",
    "В $\\alpha_m$ входит момент силы N относительно растянутой арматуры, то есть N·e, а не "
    "заданный момент M относительно середины сечения.",
)
FORCE_SUBTRACTED = Slip(
    "tension-as-compression",
    "Растягивающая сила учтена как сжимающая",
    "В колонне сила N разгружает растянутую арматуру, а здесь догружает её. В уравнении сил "
    "она складывается с усилием сжатой зоны.",
)


def _outside(s: Sheet, R_b: float, R_s: float, h0: float, e: float, e_c: float) -> None:
    b, force, placed = s.given(members.B), s.given(N), s.given(PLACED)
    lever, R_sc = h0 - s.given(A_C), steps.steel_in_compression(s)
    s.confused(M_E, MOMENT_ABOUT_AXIS, s.given(M))
    M_e = s.step(M_E, force * e, EQUILIBRIUM)
    M_sc = s.step(M_SC, R_sc * placed * lever, EQUILIBRIUM)
    alpha_m = s.step(q.ALPHA_M, (M_e - M_sc) / (R_b * b * h0**2), EQUILIBRIUM, dash=M_e <= M_sc)
    if not s.holds("compressed", "Нужна работа сжатого бетона?", M_e, ">", M_sc):
        s.step(q.XI, s.number(0), EQUILIBRIUM)
        s.step(A_SC, placed, EQUILIBRIUM)
        s.step(A_S, force * s.either(ARMS_SWAPPED, e_c, e) / (R_s * lever), EQUILIBRIUM)
        return
    alpha_R = steps.limiting_alpha(s)
    if s.holds("enough", "Конструктивной сжатой арматуры достаточно?", alpha_m, "<=", alpha_R):
        xi = s.step(q.XI, 1 - sqrt(1 - 2 * alpha_m), EQUILIBRIUM)
        A_sc = s.step(A_SC, placed, EQUILIBRIUM)
    else:
        xi = s.step(q.XI, steps.limiting_xi(s), EQUILIBRIUM, dash=True)
        A_sc = s.step(A_SC, (M_e - alpha_R * R_b * b * h0**2) / (R_sc * lever), EQUILIBRIUM)
    force = s.either(FORCE_SUBTRACTED, s.either(FORCE_OMITTED, force, 0), -force)
    s.step(A_S, (xi * R_b * b * h0 + force + R_sc * A_sc) / R_s, EQUILIBRIUM)


def _calculate(s: Sheet) -> None:
    h, a, a_c, force, moment = map(s.given, (inputs.H, A, A_C, N, M))
    for spec, distance in ((A, a), (A_C, a_c)):
        s.require(distance < h / 2, spec, "должно быть меньше половины высоты h")
    R_b = steps.compressive_strength(s, steps.working_factor(s))
    R_s, h0 = steps.steel_in_tension(s), steps.working_depth(s, EQUILIBRIUM)
    e0 = s.step(E0, moment / force, EQUILIBRIUM)
    inside = s.holds("inside", "Сила приложена между слоями арматуры?", e0, "<=", 0.5 * h - a)
    e = s.step(E, 0.5 * h - a - e0 if inside else e0 - (0.5 * h - a), EQUILIBRIUM)
    e_c = s.step(E_C, e0 + 0.5 * h - a_c, EQUILIBRIUM)
    if not inside:
        _outside(s, R_b, R_s, h0, e, e_c)
        return
    if s.slip(ARMS_SWAPPED):
        e, e_c = e_c, e
    s.step(A_SC, force * e / (R_s * (h0 - a_c)), EQUILIBRIUM)
    s.step(A_S, force * e_c / (R_s * (h0 - a_c)), EQUILIBRIUM)


def _notes(_: Given) -> Iterator[str]:
    yield (
        "Момент задан относительно середины сечения. Случайный эксцентриситет и прогиб не "
        "учитывайте. Значения $R_b$, e и e′ нужны в любом случае; расстояния пишите без знака."
    )
    yield (
        "Если сила лежит между слоями арматуры, найдите обе площади по расчёту, не глядя на "
        "конструктивную арматуру; для $\\alpha_m$ и ξ поставьте прочерк."
    )
    yield (
        "Если сила лежит снаружи, вычислите $\\alpha_m$ с конструктивной арматурой и её же "
        "запишите как $A'_s$. При $\\alpha_m > \\alpha_R$ примите $\\xi = \\xi_R$ и запишите всю "
        "требуемую $A'_s$. При $\\alpha_m \\le 0$ примите ξ = 0 и найдите $A_s$ из моментов "
        "относительно $A'_s$."
    )


def _weaknesses(s: Sheet) -> Iterator[str]:
    b = s.given(members.B)
    if s["A_s"] < materials.LEAST_STEEL_RATIO * b * s["h0"]:
        yield "Арматуры по расчёту нужно меньше конструктивного минимума."
    if s["A_s"] + s["A_sc"] > 0.05 * b * s.given(inputs.H):
        yield "Арматуры больше 5 % площади сечения: её не удастся разместить."


def _generate(dice: Dice, case: Case) -> Given:
    h, b, a = dice.stepped(300, 600, 50), dice.stepped(250, 400, 50), dice.stepped(40, 60, 5)
    a_c, gamma = dice.stepped(30, 40, 5), dice.pick((0.9, 1))
    concrete, steel = dice.pick(("B15", "B20", "B25", "B30")), dice.pick(("A300", "A400", "A500"))
    placed = round(Bars(dice.pick((2, 3)), dice.pick((10, 12, 14, 16))).area)
    force, to_steel = materials.R_S[steel] * b * h * dice.between(0.003, 0.01), h / 2 - a
    by_steel = materials.R_SC[steel] * placed * (h - a - a_c)
    if case["inside"]:
        force *= 2
        moment = force * to_steel * dice.between(0.15, 0.7)
    elif case["compressed"]:
        alpha_m = dice.between(0.08, 0.36) if case["enough"] else dice.between(0.45, 0.55)
        by_concrete = alpha_m * gamma * materials.R_B[concrete] * b * (h - a) ** 2
        moment = force * to_steel + by_steel + by_concrete
    else:
        moment = max(force * to_steel + by_steel * dice.between(0.3, 0.6), 1.3 * force * to_steel)
    return {
        "b": b, "h": h, "a": a, "a_c": a_c, "concrete": concrete, "steel": steel,
        "gamma_b1": gamma, "N": round_to(force / 1e3, 10), "M": round_to(moment / 1e6, 1),
        "A_sc0": placed,
    }  # fmt: skip


def _draw(given: Given) -> Figure:
    # The force is shown on the axis, with its moment: its true place is the first answer.
    layers = (
        Layer(float(given["a"]), "A_s = ?", "a", sought=True),
        Layer(float(given["a_c"]), "A′_s = ?", "a′", at_top=True, sought=True),
    )
    actions = Actions(force="N", pulls=True)
    return loaded_section(float(given["b"]), float(given["h"]), layers, actions)


def _keeps_placed_steel(s: Sheet) -> bool:
    return s[A_SC.key] == s.given(PLACED)


def _at_failure(s: Sheet) -> Iterator[Figure]:
    beam, force = beam_of(s), s.given(N)
    x = s[q.XI.key] * s["h0"] if q.XI.key in s.steps else 0
    if x:
        top = s["R_sc"] * s["A_sc"]
    else:
        top = force * s[E.key] / (s["h0"] - s.given(A_C))
        top = -top if s.branches["inside"].outcome else top
    layers = [drawings.steel_layer(beam, soundness.bars_for(beam))]
    if s[A_SC.key]:
        pick = soundness.named_bars if _keeps_placed_steel(s) else soundness.bars_for
        layers.append(drawings.steel_layer(beam, pick(beam, top=True), top=True))
    yield drawings.at_failure(beam, layers, x, top, -force)


def _usage(s: Sheet) -> Iterator[Usage]:
    for area, top in ((A_S, False), (A_SC, True)):
        bars = soundness.bars_for(beam_of(s), top=top)
        if bars and not (top and _keeps_placed_steel(s)):
            yield Usage(area.plain, s[area.key], f"площадь {bars}", bars.area, MM2)


TENSION_DESIGN = Exercise(
    id="tension-design",
    course=COURSE,
    topic=7,
    order=5,
    title="Подбор арматуры внецентренно растянутого элемента",
    statement="Выясните, лежит ли растягивающая сила между слоями арматуры, и найдите площадь "
    "арматуры у обеих граней. В талон внесите площади до подбора стержней.",
    inputs=(
        members.B, inputs.H, A, A_C, inputs.CONCRETE, inputs.STEEL, inputs.GAMMA_B1, N, M, PLACED,
    ),
    talon=(q.R_B, q.H0, E0, E, E_C, q.ALPHA_M, q.XI, A_SC, A_S),
    calculate=_calculate,
    example={
        "b": 300, "h": 400, "a": 45, "a_c": 35, "concrete": "B25", "steel": "A400",
        "gamma_b1": 1, "N": 250, "M": 160, "A_sc0": 226,
    },
    draw=_draw,
    generate=_generate,
    cases=(
        *({"inside": True}, {"inside": False, "compressed": True, "enough": True}) * 2,
        {"inside": False, "compressed": True, "enough": False},
        {"inside": False, "compressed": False},
    ),
    notes=_notes,
    weaknesses=_weaknesses,
    flaws=design_flaws,
    extras=_at_failure,
    usage=_usage,
)  # fmt: skip
