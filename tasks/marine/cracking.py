"""`marine-cracking`: the cracking moment of a prestressed rectangle of category 2 (5.2, 8.4)."""

from collections.abc import Iterator

from tasks.engine.citation import GEOMETRY
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given, Number
from tasks.engine.material import Figure
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.marine import COURSE, drawings, inputs, materials, members, slips, states, steps
from tasks.marine import quantities as q
from tasks.marine.sources import MANUAL
from tasks.marine.units import CM, CM2, CM4, KGF_CM2, TF, TF_M

E_B = Number(
    Quantity("E_b", r"E_{\text{б}}", "Начальный модуль упругости бетона", KGF_CM2), 1e5, 5e5
)
A_SP = Number(Quantity("A_sp", r"F_{\text{н}}", "Площадь нижней напрягаемой арматуры", CM2))
A_SPC = Number(Quantity("A_spc", r"F'_{\text{н}}", "Площадь верхней напрягаемой арматуры", CM2))
# Clause 5.4 allows no more than the yield stress, and category 2 has bars up to class A-IV.
SIGMA_0 = Number(
    Quantity("sigma_0", r"\sigma_0", "Напряжение нижней арматуры после всех потерь", KGF_CM2),
    high=7000,
)
SIGMA_0C = Number(
    Quantity("sigma_0c", r"\sigma'_0", "Напряжение верхней арматуры после всех потерь", KGF_CM2),
    high=7000,
)

RATIO = Quantity("n", "n", "Отношение модулей упругости арматуры и бетона")
A_RED = Quantity("A_red", r"F_{\text{п}}", "Площадь приведённого сечения", CM2)
I_RED = Quantity("I_red", r"J_{\text{п}}", "Момент инерции приведённого сечения", CM4)
CORE = Quantity("r", r"r_{\text{я}}", "Расстояние от центра тяжести до верхней ядровой точки", CM)
N0 = Quantity("N0", "N_0", "Усилие обжатия", TF)
E0 = Quantity("e0", "e_0", "Эксцентриситет усилия обжатия", CM)
M_CRC = Quantity("M_crc", r"M_{\text{т}}", "Момент образования трещин", TF_M)

STEEL_NOT_TRANSFORMED = Slip(
    "marine-steel-not-transformed",
    "Арматура не приведена к бетону",
    "В приведённое сечение входит площадь арматуры, умноженная на отношение модулей упругости "
    "стали и бетона.",
)
TOP_TENDONS = Slip(
    "marine-top-tendons",
    "Верхняя арматура учтена неверно",
    "Верхняя напрягаемая арматура тоже обжимает сечение, поэтому её усилие прибавляют к усилию "
    "нижней. Но лежит она по другую сторону от центра тяжести, и её момент вычитают.",
)
CORE_MISAPPLIED = Slip(
    "marine-core-distance",
    "Плечо усилия обжатия отсчитано не до ядровой точки",
    "Момент обжатия берут относительно ядровой точки, наиболее удалённой от растянутой грани. "
    "Она лежит выше центра тяжести, так что ядровое расстояние прибавляют к эксцентриситету.",
)
PLASTIC_CORE = Slip(
    "marine-plastic-core",
    "Ядровое расстояние найдено по упругопластическому моменту",
    "Ядро сечения — характеристика упругой работы. На приведённую площадь делят упругий момент "
    "сопротивления, без коэффициента γ.",
)

_LEAST_COUNTED_STEEL = 0.008
_GAMMA = 1.75
_SECTION = MANUAL.clause("5.2")


def _transformed(s: Sheet) -> tuple[float, float, float]:
    """The area, the height of the centroid and the moment of inertia."""
    b, h, a, a_c = (s.given(spec) for spec in (inputs.B, inputs.H, inputs.A, inputs.A_C))
    bottom, top = s.given(A_SP), s.given(A_SPC)
    counted = s.holds(
        "steel_counts", "Арматуры больше 0,8 % площади сечения?",
        bottom + top, ">", _LEAST_COUNTED_STEEL * b * h, unit=CM2,
    )  # fmt: skip
    if not counted:
        area, y0 = s.step(A_RED, b * h, _SECTION), s.step(q.Y0, h / 2, _SECTION)
        return area, y0, s.step(I_RED, b * h**3 / 12, _SECTION)
    s.confused(RATIO, STEEL_NOT_TRANSFORMED, 1)
    n = s.step(RATIO, s.given(inputs.E_S) / s.given(E_B), _SECTION)
    area = s.step(A_RED, b * h + n * (bottom + top), _SECTION)
    y0 = s.step(q.Y0, (b * h**2 / 2 + n * bottom * a + n * top * (h - a_c)) / area, _SECTION)
    s.confused(I_RED, slips.TRANSFER_OMITTED, b * h**3 / 12)
    concrete = b * h**3 / 12 + b * h * (h / 2 - y0) ** 2
    inertia = concrete + n * bottom * (y0 - a) ** 2 + n * top * (h - a_c - y0) ** 2
    return area, y0, s.step(I_RED, inertia, _SECTION)


def _prestress(s: Sheet, y0: float) -> tuple[float, float]:
    bottom, top = s.given(SIGMA_0) * s.given(A_SP), s.given(SIGMA_0C) * s.given(A_SPC)
    s.confused(N0, TOP_TENDONS, bottom)
    s.confused(N0, TOP_TENDONS, bottom - top)
    force = s.step(N0, bottom + top, MANUAL.formula(2, clause="5.2"))
    below = bottom * (y0 - s.given(inputs.A))
    above = top * (s.given(inputs.H) - s.given(inputs.A_C) - y0)
    s.confused(E0, TOP_TENDONS, below / force)
    s.confused(E0, TOP_TENDONS, (below + above) / force)
    # Symmetric steel must give a true zero, not float noise that no student could type.
    arm = s.number(0) if abs(below - above) < 1e-9 * below else (below - above) / force
    return force, s.step(E0, arm, MANUAL.formula(3, clause="5.2", rebuilt=True))


def _lower_core(s: Sheet) -> float:
    return s["I_red"] / ((float(s.inputs["h"]) - s["y0"]) * s["A_red"])


def _calculate(s: Sheet) -> None:
    steps.check_layers(s)
    area, y0, inertia = _transformed(s)
    W0 = s.step(q.W0, inertia / y0, GEOMETRY)
    s.confused(CORE, PLASTIC_CORE, _GAMMA * W0 / area)
    r = s.step(CORE, W0 / area, MANUAL.formula(142, clause="8.4", rebuilt=True))
    force, e0 = _prestress(s, y0)
    outside = "усилие обжатия выходит за ядро сечения; проверка по п. 8.5 в задачу не входит"
    steps.limit(s, e0 <= _lower_core(s), A_SP, outside)
    steps.limit(s, e0 >= -r, A_SPC, outside)
    s.confused(q.W_PL, slips.ELASTIC_MODULUS, W0)
    W_pl = s.step(q.W_PL, _GAMMA * W0, MANUAL.table(22, item="1"))
    R = steps.concrete_strength(s, q.R_TENSION)
    for arm in (e0, e0 - r):
        s.confused(M_CRC, CORE_MISAPPLIED, R * W_pl + force * arm)
    M_crc = s.step(
        M_CRC, R * W_pl + force * (e0 + r), MANUAL.formula(135, 141, clause="8.4", rebuilt=True)
    )
    k = steps.required_factor(
        s, q.K_CRC, materials.CRACKS_IN_BENDING, materials.CRACKS_IN_TENSION, MANUAL.table(18)
    )
    steps.judge_cracking(s, M_crc / s.given(inputs.M), k, MANUAL.formula(135, clause="8.4"))


def _weaknesses(s: Sheet) -> Iterator[str]:
    yield from steps.thin_cover(s)
    if s["e0"] > 0.96 * _lower_core(s):
        yield "Усилие обжатия лежит у самой границы ядра сечения."
    if 0 < abs(s["e0"]) < 0.2 * s["r"]:
        yield "Обжатие почти центральное: эксцентриситет — малая разность близких чисел."
    # 0.7 of the strength at transfer, which is itself at least 0.7 of the grade.
    if s["N0"] * (1 / s["A_red"] + s["e0"] / s["W0"]) > 0.49 * int(s.option(inputs.CONCRETE)):
        yield "Бетон обжат сильнее, чем рекомендует примечание к п. 5.4."


def _generate(dice: Dice, case: Case) -> Given:
    h, a = dice.stepped(50, 90, 5), dice.pick((6.5, 7))
    b = max(35, round_to(h * dice.between(0.5, 0.7), 5))
    grade, rows = dice.pick(("300", "400")), members.rows_that_fit(b, a)
    bottom = members.nearest_area(b * h * dice.between(0.006, 0.011), rows)
    stress = dice.stepped(3000, 4400, 100)
    beam: Given = {
        "b": b, "h": h, "a": a, "a_c": a, "concrete": grade, "E_b": materials.E_B[grade],
        "E_s": materials.STEELS["А-IV"].modulus, "A_sp": bottom,
        "A_spc": members.nearest_area(bottom * dice.between(0.4, 0.6), rows),
        "sigma_0": stress, "sigma_0c": stress + dice.stepped(0, 300, 100),
        "structure_class": dice.pick(materials.CLASSES), "M": 1,
    }  # fmt: skip
    sheet = members.solved(_calculate, beam)
    permitted = sheet["M_crc"] / sheet["k_crc"] / TF_M.scale
    return beam | {"M": members.load_near(dice, permitted, case["crack_ok"])}


def _draw(given: Given) -> Figure:
    """The prestress is not drawn: where it acts is on the talon."""
    return drawings.section(given, drawings.two_rows(given, "A_sp", "A_spc", "н")).figure()


_EXAMPLE: Given = {
    "b": 40, "h": 60, "a": 6.5, "a_c": 6.5, "concrete": "400", "E_b": 380_000, "E_s": 2_000_000,
    "A_sp": 19.01, "A_spc": 7.6, "sigma_0": 4000, "sigma_0c": 4000, "structure_class": "II",
    "M": 24,
}  # fmt: skip

CRACKING = Exercise(
    id="marine-cracking",
    course=COURSE,
    topic=5,
    order=1,
    title="Трещиностойкость предварительно напряжённой балки",
    statement="Найдите момент образования трещин в предварительно напряжённой балке 2-й категории "
    "трещиностойкости и фактический коэффициент запаса — отношение этого момента к заданному. "
    "Сравните его с требуемым и сделайте вывод.",
    inputs=(
        inputs.B, inputs.H, inputs.A, inputs.A_C, inputs.CONCRETE, E_B, inputs.E_S, A_SP, A_SPC,
        SIGMA_0, SIGMA_0C, inputs.STRUCTURE_CLASS, inputs.M,
    ),
    talon=(
        A_RED, I_RED, CORE, N0, E0, q.W_PL, M_CRC, q.K_CRC, q.K_CRC_ACTUAL, q.CRACK_RESISTANT,
    ),
    calculate=_calculate,
    example=_EXAMPLE,
    draw=_draw,
    generate=_generate,
    extras=states.cracking,
    cases=tuple({"steel_counts": True, "crack_ok": ok} for ok in (True, False) * 2),
    rare=(_EXAMPLE | {"A_sp": 10.18, "A_spc": 5.09, "M": 16},),
    required=True,
    notes=lambda _: (
        "Момент растягивает нижнюю грань. Ненапрягаемой арматуры нет; трещин от обжатия нет.",
        "Арматуру включайте в приведённое сечение, если её больше 0,8 % площади бетона; место, "
        "которое она занимает, из бетона не вычитайте.",
        "Примите γ = 1,75 по табл. 22; формулой (149) не пользуйтесь. Эксцентриситет e₀ "
        "отсчитывайте от центра тяжести приведённого сечения, вниз — со знаком плюс.",
        steps.BASIC_LOADS,
        steps.UNITS,
    ),
    weaknesses=_weaknesses,
)  # fmt: skip
