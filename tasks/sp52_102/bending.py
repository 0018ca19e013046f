"""`prestress-bending`: clause 3.1.2."""

from collections.abc import Iterator

from tasks.engine import slips as common
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given, Number
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import KN, MM, MM2, MPA, PER_MILLE
from tasks.engine.ways import Reading
from tasks.sp52_101 import materials as ordinary
from tasks.sp52_102 import COURSE, inputs, materials, members, slips, soundness, states, steps
from tasks.sp52_102 import quantities as q
from tasks.sp52_102.drawings import draw_in_bending
from tasks.sp52_102.sources import CODE


def _optional_area(key: str, symbol: str, title: str) -> Number:
    return Number(Quantity(key, symbol, title, MM2), low=0, hide_zero=True, default=0)


A_SPC = _optional_area("A_spc", "A'_{sp}", "Площадь напрягаемой арматуры в сжатой зоне")
A_S = _optional_area("A_s", "A_s", "Площадь ненапрягаемой растянутой арматуры")
A_SC = _optional_area("A_sc", "A'_s", "Площадь ненапрягаемой сжатой арматуры")

EPS_EL = Quantity(
    "eps_s_el", r"\varepsilon_{s,el}", "Удлинение арматуры от нагрузки до текучести", PER_MILLE
)
R_SPC = Quantity("R_spc", "R_{spc}", "Расчётное сопротивление напрягаемой арматуры сжатию", MPA)
SIGMA_SC = Quantity(
    "sigma_sc", r"\sigma_{sc}", "Напряжение в напрягаемой арматуре сжатой зоны", MPA
)
N_S = Quantity("N_s", "N_s", "Усилие во всей растянутой арматуре", KN)
N_SC = Quantity("N_sc", "N'_s", "Усилие во всей арматуре сжатой зоны", KN)
X_R = Quantity("x_R", "x_R", "Граничная высота сжатой зоны", MM)

PROOF_STRAIN_OMITTED = Slip(
    "prestress-400-omitted",
    "Не учтён условный предел текучести",
    "Высокопрочная арматура достигает расчётного сопротивления с остаточным удлинением 0,2 %. "
    "В формуле (33) ему отвечает слагаемое 400 МПа.",
)
TENDON_AS_PLAIN = Slip(
    "prestress-top-tendon-as-plain",
    "Напрягаемая арматура сжатой зоны принята за обычную",
    "Эта арматура заранее растянута, и укорочение бетона сначала лишь снимает её натяжение. "
    "Вычтите предварительное напряжение из предельного сжимающего.",
)
TOP_GAMMA = Slip(
    "prestress-top-tendon-gamma",
    "Для арматуры сжатой зоны взят γ_sp = 0,9",
    "Натяжение арматуры сжатой зоны снижает прочность сечения, поэтому его отклонение учитывают "
    "в большую сторону: γ_sp = 1,1.",
)
WRONG_DURATION = Slip(
    "prestress-shortening-duration",
    "Предельное сжатие арматуры взято для другой длительности",
    "При длительной нагрузке бетон успевает укоротиться сильнее, и арматура получает до 500 МПа, "
    "при кратковременной — до 400 МПа. Сверьте выбор с нагрузками в задании.",
)
PLAIN_OMITTED = Slip(
    "prestress-plain-steel-omitted",
    "Не учтена ненапрягаемая арматура",
    "В предельном состоянии работает вся продольная арматура. Добавьте усилие ненапрягаемых "
    "стержней с их собственным расчётным сопротивлением.",
)
PLAIN_XI_R = Slip(
    "prestress-xi-r-of-plain-steel",
    "Граничная высота взята как для обычной арматуры",
    "Табличные значения граничной высоты относятся к ненапрягаемой арматуре. Здесь её вычисляют "
    "по удлинению напрягаемой арматуры.",
)
SIGN_LOST = Slip(
    "prestress-top-tendon-sign",
    "Потерян знак напряжения в верхней арматуре",
    "Напрягаемая арматура сжатой зоны может остаться растянутой. Тогда её напряжение записывают "
    "и подставляют с минусом.",
)
PLAIN_AS_TENDON = Slip(
    "prestress-plain-steel-as-tendon",
    "Обычной арматуре приписано сопротивление напрягаемой",
    "У напрягаемой и ненапрягаемой арматуры разные классы. Площадь каждой умножают на её "
    "собственное сопротивление.",
)


def _limiting_depth(s: Sheet, R_sp: float, sigma: float) -> float:
    E_s = steps.tendon_modulus(s)
    useful = s.either(slips.GAMMA_SP_OMITTED, 0.9 * sigma, sigma)
    useful = s.either(slips.GAMMA_SP_SWAPPED, useful, 1.1 * sigma)
    useful = s.either(slips.PRESTRESS_IGNORED, useful, 0)
    proof = s.either(PROOF_STRAIN_OMITTED, 400, 0)
    eps = s.step(EPS_EL, (R_sp + proof - useful) / E_s, CODE.formula(33))
    plain = s.option(inputs.PLAIN_STEEL)
    s.confused(q.XI_R, PLAIN_XI_R, ordinary.XI_R[plain])
    return s.step(q.XI_R, 0.8 / (1 + eps / materials.EPS_B2), CODE.formula(32))


def _compression_force(s: Sheet, sigma: float) -> float:
    long_term = s.inputs["gamma_b1"] != 1
    strengths = materials.R_SC_LONG if long_term else materials.R_SC_SHORT
    s.confused(A_SC, PLAIN_OMITTED, 0)
    column = ("$R_{sc}$", inputs.GAMMA_B1)
    by = Reading("Ненапрягаемая арматура", inputs.PLAIN_STEEL, column)
    plain = s.lookup(q.R_SC, strengths, s.option(inputs.PLAIN_STEEL), by=by) * s.given(A_SC)
    question = "В сжатой зоне есть напрягаемая арматура?"
    if not s.holds("top_tendons", question, s.given(A_SPC), ">", 0, exact=True):
        return s.step(N_SC, plain, CODE.clause("3.1.2.6"))
    by = Reading("Напрягаемая арматура", inputs.STEEL, column)
    R_spc = s.lookup(R_SPC, strengths, s.option(inputs.STEEL), by=by)
    s.confused(SIGMA_SC, TENDON_AS_PLAIN, R_spc)
    gamma = s.given(inputs.GAMMA_B1)
    long_term = s.holds("long_term", "Нагрузки только длительные?", gamma, "<", 1, exact=True)
    reach = s.either(WRONG_DURATION, *((500, 400) if long_term else (400, 500)))
    harmful = s.either(slips.GAMMA_SP_OMITTED, 1.1 * sigma, sigma)
    harmful = s.either(TOP_GAMMA, harmful, 0.9 * sigma)
    source = CODE.clause("3.1.2.4", rebuilt=True)
    sigma_sc = s.step(SIGMA_SC, reach - harmful, source, at_most=R_spc)
    s.confused(SIGMA_SC, SIGN_LOST, abs(s[SIGMA_SC.key]))
    return s.step(N_SC, sigma_sc * s.given(A_SPC) + plain, CODE.clause("3.1.2.6"))


def _calculate(s: Sheet) -> None:
    R_b = steps.compressive_strength(s, steps.working_factor(s))
    h0 = steps.working_depth(s)
    b, b_f, h_f = s.given(inputs.B), s.given(inputs.B_F), s.given(inputs.H_F)
    sigma, R_sp = steps.prestress(s, inputs.SIGMA_FINAL), steps.tendon_strength(s)
    xi_R = _limiting_depth(s, R_sp, sigma)
    s.confused(A_S, PLAIN_OMITTED, 0)
    s.confused(q.R_S, PLAIN_AS_TENDON, R_sp)
    tension = R_sp * s.given(inputs.A_SP) + steps.plain_strength(s) * s.given(A_S)
    N_s = s.step(N_S, tension, CODE.clause("3.1.2.6"))
    N_sc = _compression_force(s, sigma)
    cause = "арматура сжатой зоны сильнее растянутой: формулы п. 3.1.2 неприменимы"
    s.require(N_sc < N_s, A_SC if s.inputs["A_sc"] else A_SPC, cause)

    width, A_ov = b, None
    if steps.has_flange(s):
        question = "Граница сжатой зоны проходит в полке?"
        if s.holds("in_flange", question, N_s, "<=", R_b * b_f * h_f + N_sc):
            width = s.either(common.WEB_FOR_FLANGE, b_f, b)
        else:
            width, A_ov = s.either(common.FLANGE_FOR_WEB, b, b_f), steps.overhang_area(s)
    if A_ov is None:
        x = s.step(q.X, (N_s - N_sc) / (R_b * width), CODE.formula(36))
    else:
        x = s.step(q.X, (N_s - N_sc - R_b * A_ov) / (R_b * width), CODE.formula(39))
    xi = s.step(q.XI, x / h0, CODE.clause("3.1.2.2"))
    if not s.holds("yields", "Арматура достигает расчётного сопротивления?", xi, "<=", xi_R):
        x = s.step(X_R, xi_R * h0, CODE.clause("3.1.2.9"))
        question = "Граничная сжатая зона не выходит из полки?"
        if A_ov is not None and s.asks("limit_in_flange", question, x, "<", h_f):
            s.note("Граничная сжатая зона не выходит из полки: сечение прямоугольное.")
            width, A_ov = b_f, None
    moment = R_b * width * x * (h0 - 0.5 * x)
    if A_ov is not None:
        moment = moment + R_b * A_ov * (h0 - 0.5 * h_f)
    moment = moment + N_sc * (h0 - s.given(inputs.A_C))
    M_ult = s.step(q.M_ULT, moment, CODE.formula(35 if A_ov is None else 38))
    s.verdict(q.STRONG_ENOUGH, (s.given(inputs.M), "<=", M_ult), source=CODE.formula(34))


def _notes(given: Given) -> Iterator[str]:
    yield (
        "Напряжение в растянутой арматуре примите равным расчётному сопротивлению, без повышения "
        "до 1,1R_s. Граничную высоту ξ_R найдите по напрягаемой арматуре; удлинение запишите в "
        "промилле (0,002 = 2 ‰)."
    )
    if given["A_spc"]:
        yield (
            "Вверху и внизу класс напрягаемой арматуры и её натяжение одинаковы. Сжимающее "
            "напряжение σ_sc считайте положительным, растягивающее пишите с минусом."
        )
    else:
        yield "Напрягаемой арматуры в сжатой зоне нет: вместо σ_sc поставьте прочерк."
    yield "Значения x и ξ внесите такими, какими их даёт уравнение равновесия, не ограничивая."


def _weaknesses(s: Sheet) -> Iterator[str]:
    if s["xi"] > 0.85:
        yield "Арматуры так много, что сжатая зона занимает почти всю рабочую высоту."
    if s["xi"] < 0.05:
        yield "Сжатая зона очень тонкая: бетон почти не используется."
    if SIGMA_SC.key in s.steps and abs(s[SIGMA_SC.key]) < 60:
        yield "Напряжение в верхней напрягаемой арматуре — малая разность близких чисел."


def _flaws(s: Sheet) -> Iterator[str]:
    yield from soundness.crowded(s.inputs)
    yield from soundness.crowded(s.inputs, A_SPC.key, inputs.A_C.key)
    yield from soundness.crushed_at_transfer(s.inputs)
    yield from soundness.brittle(s.inputs, s[q.M_ULT.key])
    if s.given(A_SC) and s["x"] < s.given(inputs.A_C):
        yield "Верхние стержни считаются сжатыми, но лежат ниже сжатой зоны."


def ultimate_moment(given: Given) -> float:
    """In N·mm, for the beam of another exercise, which has one group of tendons."""
    bare: Given = {"a_c": 1, "b_f": 0, "h_f": 0, "gamma_b1": 1, "plain_steel": "A400", "M": 1}
    return PRESTRESS_BENDING.run(bare | given | {"A_spc": 0, "A_s": 0, "A_sc": 0})[q.M_ULT.key]


def _generate(dice: Dice, case: Case) -> Given:
    member = members.random_section(dice, tee=case["flanged"]) | members.random_materials(dice)
    steel, gamma = str(member["steel"]), dice.pick((0.9, 1))
    b, h_f = float(member["b"]), float(member["h_f"])
    h0, R_b = float(member["h"]) - float(member["a"]), materials.R_B[str(member["concrete"])]
    x = dice.between(0.08, 0.62) * h0
    force = gamma * R_b * (b * x + (float(member["b_f"]) - b) * min(x, h_f))
    _, area, member["a"] = members.place_tendons(dice, member, force, materials.R_S[steel])
    member |= {
        "a_c": dice.stepped(30, 40, 5),
        "gamma_b1": gamma,
        "A_sp": area,
        "A_spc": members.tendons_near(dice, steel, 0.2 * area)[1] if case["top_tendons"] else 0,
        "sigma_sp2": members.random_prestress(dice, steel, 0.4, 0.65),
        "plain_steel": dice.pick(("A400", "A500")),
        "A_s": members.plain_area(dice, (10, 12)) * dice.pick((0, 1)),
        "A_sc": members.plain_area(dice, (10, 12)),
        "M": 1,
    }
    capacity = PRESTRESS_BENDING.run(member)[q.M_ULT.key] / 1e6
    return member | {"M": round_to(capacity * dice.between(0.8, 1.2), 5 if capacity > 300 else 1)}


_BRANCHES: tuple[Case, ...] = (
    {"flanged": False, "top_tendons": False, "yields": True},
    {"flanged": False, "top_tendons": True, "long_term": True, "yields": False},
    {"flanged": True, "top_tendons": False, "in_flange": True, "yields": True},
    {"flanged": True, "top_tendons": True, "long_term": False, "in_flange": False, "yields": True},
    {"flanged": True, "top_tendons": False, "in_flange": False, "yields": False},
)

PRESTRESS_BENDING: Exercise = Exercise(
    id="prestress-bending",
    course=COURSE,
    topic=2,
    order=1,
    title="Прочность нормального сечения при эксплуатации",
    statement="Найдите предельный момент предварительно напряжённой балки по предельным усилиям "
    "и сделайте вывод о её прочности.",
    inputs=(
        inputs.B, inputs.H, inputs.A, inputs.A_C, inputs.B_F, inputs.H_F, inputs.CONCRETE,
        inputs.GAMMA_B1, inputs.STEEL, inputs.A_SP, A_SPC, inputs.SIGMA_FINAL, inputs.PLAIN_STEEL,
        A_S, A_SC, inputs.M,
    ),
    talon=(q.R_B, q.H0, EPS_EL, q.XI_R, N_S, SIGMA_SC, q.X, q.XI, q.M_ULT, q.STRONG_ENOUGH),
    calculate=_calculate,
    example={
        "b": 250, "h": 600, "a": 50, "a_c": 35, "b_f": 0, "h_f": 0, "concrete": "B30",
        "gamma_b1": 1, "steel": "A800", "A_sp": 1140, "A_spc": 226, "sigma_sp2": 480,
        "plain_steel": "A400", "A_s": 157, "A_sc": 157, "M": 360,
    },
    draw=draw_in_bending,
    generate=_generate,
    flaws=_flaws,
    extras=states.in_bending,
    cases=tuple({**branch, "ok": ok} for ok in (True, False) for branch in _BRANCHES),
    required=True,
    notes=_notes,
    weaknesses=_weaknesses,
)  # fmt: skip
