"""`marine-plain-tee`: an unreinforced tee with its flange in tension (6.3)."""

from collections.abc import Iterator
from dataclasses import replace

from tasks.drawing.canvas import LOAD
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
from tasks.marine.units import CM, CM2, CM3, CM4, TF_M

B = replace(inputs.B, quantity=replace(q.B, title="Ширина ребра"))
B_F = Number(Quantity("b_f", r"b_{\text{п}}", "Ширина растянутой полки", CM))
H_F = Number(Quantity("h_f", r"h_{\text{п}}", "Толщина растянутой полки", CM))

A_OV = Quantity("A_ov", r"F_{\text{св}}", "Площадь свесов полки", CM2)
INERTIA = Quantity("I", "J", "Момент инерции сечения", CM4)
T = Quantity("t", "t", "Высота растянутой зоны перед разрушением", CM)
I_C = Quantity(
    "I_c", r"J_{\text{с}}", "Момент инерции сжатой части относительно нулевой линии", CM4
)
S_T = Quantity(
    "S_t", r"S_{\text{р}}", "Статический момент растянутой части относительно нулевой линии", CM3
)
GAMMA = Quantity("gamma", r"\gamma", "Отношение упругопластического момента к упругому")

TABLE_GAMMA = Slip(
    "marine-gamma-from-table",
    "Коэффициент γ взят из таблицы 22",
    "Таблица 22 даёт лишь грубую оценку. По условию упругопластический момент сопротивления "
    "нужно вычислить по формулам (8) и (9), а γ найти уже по нему.",
)
ELASTIC_AXIS = Slip(
    "marine-elastic-neutral-axis",
    "Нулевая линия взята как в упругом сечении",
    "Перед разрушением эпюра растяжения прямоугольная, и нулевая линия, пересекающая ребро, не "
    "проходит ни через центр тяжести, ни через середину высоты. Найдите её из условия (9).",
)
OVERHANGS_OMITTED = Slip(
    "marine-overhangs-omitted",
    "Свесы полки не вошли в статический момент",
    "Растянутая часть сечения состоит из ребра и свесов полки. В её статический момент "
    "относительно нулевой линии входят обе части.",
)
WHOLE_FLANGE = Slip(
    "marine-whole-flange",
    "Площадь всей полки вместо площади свесов",
    "Ребро уже учтено на всю высоту сечения, поэтому к нему добавляют только свесы: из ширины "
    "полки вычтите ширину ребра.",
)

_DEEPEST = 60
_AXIS, _MODULUS = (
    MANUAL.formula(9, clause="6.3", rebuilt=True),
    MANUAL.formula(8, clause="6.3", rebuilt=True),
)


def _elastic(s: Sheet, A_ov: float) -> tuple[float, float]:
    b, h, h_f = s.given(B), s.given(inputs.H), s.given(H_F)
    centroid = (b * h**2 / 2 + A_ov * h_f / 2) / (b * h + A_ov)
    s.confused(q.Y0, slips.WRONG_FACE, h - centroid)
    y0 = s.step(q.Y0, centroid, GEOMETRY)
    web, overhangs = b * h**3 / 12, A_ov * h_f**2 / 12
    s.confused(INERTIA, slips.TRANSFER_OMITTED, web + overhangs)
    moved = web + b * h * (h / 2 - y0) ** 2 + overhangs + A_ov * (y0 - h_f / 2) ** 2
    inertia = s.step(INERTIA, moved, GEOMETRY)
    s.confused(q.W0, slips.WRONG_FACE, inertia / (h - y0))
    return y0, s.step(q.W0, inertia / y0, GEOMETRY)


def _plastic_modulus(s: Sheet, A_ov: float, y0: float) -> float:
    b, h, b_f, h_f = (s.given(spec) for spec in (B, inputs.H, B_F, H_F))
    in_web = b * h**2 / (2 * b * h + A_ov)
    if s.holds("in_web", "Нулевая линия проходит в ребре?", in_web, ">", h_f):
        s.confused(T, ELASTIC_AXIS, y0)
        s.confused(T, ELASTIC_AXIS, h / 2)
        t = s.step(T, in_web, _AXIS)
        I_c = s.step(I_C, b * s.step(q.X, h - t, GEOMETRY) ** 3 / 3, GEOMETRY)
        s.confused(S_T, OVERHANGS_OMITTED, b * t**2 / 2)
        S_t = s.step(S_T, b * t**2 / 2 + A_ov * (t - h_f / 2), GEOMETRY)
    else:
        # With a rectangular tension zone, condition (9) is the one that defines the centroid.
        t = s.step(T, y0, _AXIS)
        x = s.step(q.X, h - t, GEOMETRY)
        I_c = s.step(I_C, b * x**3 / 3 + (b_f - b) * (h_f - t) ** 3 / 3, GEOMETRY)
        S_t = s.step(S_T, b_f * t**2 / 2, GEOMETRY)
    return 2 * I_c / t + S_t


def _calculate(s: Sheet) -> None:
    b, h, b_f, h_f = (s.given(spec) for spec in (B, inputs.H, B_F, H_F))
    cause = "должна быть не больше 60 см: поправка на высоту сечения здесь не предусмотрена"
    s.require(h <= _DEEPEST, inputs.H, cause)
    s.require(b_f >= b, B_F, "должна быть не меньше ширины ребра b")
    s.require(h_f < h, H_F, "должна быть меньше высоты сечения h")
    s.confused(A_OV, WHOLE_FLANGE, b_f * h_f)
    A_ov = s.step(A_OV, (b_f - b) * h_f, GEOMETRY, exact=True)
    y0, W0 = _elastic(s, A_ov)
    by_table_22 = (1.5 if b_f > 2 * b and h_f < 0.2 * h else 1.75) * W0
    W_pl = s.step(
        q.W_PL, s.either(TABLE_GAMMA, _plastic_modulus(s, A_ov, y0), by_table_22), _MODULUS
    )
    s.step(GAMMA, W_pl / W0, MANUAL.clause("6.3"))
    R = steps.concrete_strength(s, q.R_TENSION)
    modulus = s.either(slips.ELASTIC_MODULUS, W_pl, W0)
    M_ult = s.step(q.M_ULT, R * modulus, MANUAL.clause("6.3", rebuilt=True))
    k = steps.required_factor(
        s, q.K, materials.PLAIN_TENSION, materials.PLAIN_COMPRESSION, MANUAL.table(9, item="2")
    )
    steps.judge_strength(s, M_ult / s.given(inputs.M), k, MANUAL.clause("6.3"))


def _weaknesses(s: Sheet) -> Iterator[str]:
    if s["A_ov"] < 0.1 * s.given(B) * s.given(inputs.H):
        yield "Свесы полки так малы, что сечение почти не отличается от прямоугольного."


def _generate(dice: Dice, case: Case) -> Given:
    b, h = dice.stepped(20, 40, 5), dice.stepped(40, _DEEPEST, 5)
    tee: Given = {
        "b": b, "h": h, "b_f": round_to(b * dice.between(2, 4), 10),
        "h_f": max(10, round_to(h * dice.between(0.15, 0.28), 1)),
        "concrete": dice.pick(("150", "200", "250", "300", "400")),
        "structure_class": dice.pick(materials.CLASSES), "M": 1,
    }  # fmt: skip
    sheet = members.solved(_calculate, tee)
    permitted = sheet["M_ult"] / sheet["k"] / TF_M.scale
    return tee | {"M": members.load_near(dice, permitted, case["ok"])}


def _draw(given: Given) -> Figure:
    canvas = drawings.section(given)
    canvas.text((0, 0), "полка растянута", dy=-46, colour=LOAD)
    return canvas.figure()


_EXAMPLE: Given = {
    "b": 30, "h": 60, "b_f": 90, "h_f": 12, "concrete": "200", "structure_class": "III", "M": 2.8,
}  # fmt: skip

PLAIN_TEE = Exercise(
    id="marine-plain-tee",
    required=True,
    course=COURSE,
    topic=4,
    order=1,
    title="Бетонный тавр с растянутой полкой",
    statement="Найдите разрушающий момент бетонного (неармированного) элемента таврового сечения "
    "и фактический коэффициент запаса — отношение разрушающего момента к заданному. Сравните "
    "его с требуемым и сделайте вывод о прочности.",
    inputs=(B, inputs.H, B_F, H_F, inputs.CONCRETE, inputs.STRUCTURE_CLASS, inputs.M),
    talon=(
        q.Y0, INERTIA, T, q.W_PL, GAMMA, q.R_TENSION, q.M_ULT, q.K, q.K_ACTUAL, q.STRONG_ENOUGH,
    ),
    calculate=_calculate,
    example=_EXAMPLE,
    draw=_draw,
    generate=_generate,
    extras=states.plain_tee,
    cases=({"in_web": True, "ok": True}, {"in_web": True, "ok": False}) * 2,
    rare=(_EXAMPLE | {"h_f": 24},),
    notes=lambda _: (
        "Упругопластический момент сопротивления вычислите по формулам (8) и (9). Таблицами 22 "
        "и 23 не пользуйтесь: коэффициент γ здесь — результат расчёта.",
        "Расстояния y₀ и t отсчитывайте от растянутой грани, то есть от низа полки. Полка "
        "работает всей шириной.",
        steps.BASIC_LOADS,
        steps.UNITS,
    ),
    weaknesses=_weaknesses,
)  # fmt: skip
