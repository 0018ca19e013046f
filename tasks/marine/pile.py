"""`marine-pile`: a slender pile under an axial force (7.33)."""

from collections.abc import Iterator, Sequence

from tasks.drawing.canvas import STEEL, Canvas
from tasks.drawing.loads import Actions
from tasks.drawing.section import sized
from tasks.engine.citation import GEOMETRY
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import largest, smallest
from tasks.engine.inputs import Given, Number
from tasks.engine.material import Figure
from tasks.engine.notation import number_text
from tasks.engine.quantity import Bars, Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import FACTOR, PERCENT
from tasks.engine.ways import Reading
from tasks.marine import COURSE, drawings, inputs, materials, members, states, steps
from tasks.marine import quantities as q
from tasks.marine.sources import MANUAL
from tasks.marine.units import CM, CM2, TF

L0 = Number(Quantity("l0", "l_0", "Расчётная длина сваи", CM))
A_S = Number(Quantity("A_s", r"F_{\text{а}}", "Площадь всей продольной арматуры", CM2))
N_LONG = Number(Quantity("N_l", r"N_{\text{дл}}", "Длительно действующая сила", TF))
N_SHORT = Number(Quantity("N_sh", r"N_{\text{к}}", "Кратковременная сила", TF), low=0)

SLENDERNESS = Quantity("slenderness", r"\lambda", "Гибкость по меньшей стороне сечения")
PHI = Quantity("phi", r"\varphi", "Коэффициент продольного изгиба", FACTOR)
M_LONG = Quantity("m_l", r"m_{\text{дл}}", "Коэффициент длительного действия нагрузки", FACTOR)
N_REDUCED = Quantity("N_red", r"N_{\text{п}}", "Приведённая продольная сила", TF)
MU = Quantity("mu", r"\mu", "Процент армирования", PERCENT)

LARGER_SIDE = Slip(
    "marine-larger-side",
    "Гибкость найдена по большей стороне",
    "Свая выпучивается в плоскости наименьшей жёсткости. Расчётную длину делят на меньшую "
    "сторону сечения.",
)
WRONG_CELL = Slip(
    "marine-wrong-buckling-cell",
    "Не та ячейка таблицы 10",
    "Значение взято для соседней гибкости или перепутаны два коэффициента таблицы. Для "
    "прямоугольного сечения входите в таблицу по отношению длины к меньшей стороне.",
)
LONG_TERM_MISAPPLIED = Slip(
    "marine-long-term-misapplied",
    "Длительность нагрузки учтена неверно",
    "На коэффициент длительного действия делят длительную часть силы, и только её. "
    "Кратковременную часть прибавляют без изменений; запас находят по этой приведённой силе.",
)
PHI_MISAPPLIED = Slip(
    "marine-phi-misapplied",
    "Продольный изгиб не учтён или учтён не полностью",
    "На коэффициент продольного изгиба умножают всю несущую способность сечения: сумму усилий "
    "в бетоне и в арматуре.",
)

_BARS = tuple(Bars(count, d) for count in (8, 4, 12) for d in members.DIAMETERS[3:-2])


def _column(s: Sheet) -> int:
    """The place in table 10. The manual gives no rule for reading between its columns."""
    ratio = float(s.inputs["l0"]) / min(float(s.inputs["b"]), float(s.inputs["h"]))
    nearest = min(materials.SLENDERNESS, key=lambda each: abs(each - ratio))
    s.require(
        ratio < materials.SLENDERNESS[0] or abs(nearest - ratio) < 1e-6,
        L0,
        f"гибкости {number_text(ratio, 6)} нет в табл. 10: нужна гибкость не больше 8 "
        "или чётная от 10 до 40",
    )
    return materials.SLENDERNESS.index(nearest)


def _from_table(s: Sheet, field: Quantity, row: Sequence[float], other: Sequence[float]) -> float:
    place = _column(s)
    for wrong in sorted({other[place], *row[max(place - 1, 0) : place + 2]} - {row[place]}):
        s.confused(field, WRONG_CELL, wrong)
    by = Reading("Таблица 10", SLENDERNESS, f"${field.symbol}$")
    return s.step(field, row[place], MANUAL.table(10), exact=True, by=by)


def _breaking_force(s: Sheet, phi: float) -> float:
    sigma, A_s = s.given(inputs.SIGMA_Y), s.given(A_S)
    R = steps.concrete_strength(s, q.R_PRISM)
    area = s.step(q.AREA, s.given(inputs.B) * s.given(inputs.H), GEOMETRY, exact=True)
    steps.limit(s, A_s < 0.1 * area, A_S, "должна быть меньше 10 % площади сечения")
    mu = s.step(MU, A_s / area, MANUAL.clause("7.3"))
    question = "Арматуры не больше 3 % площади сечения?"
    light = s.holds("light", question, mu, "<=", steps.MOST_COMPRESSION_STEEL)
    concrete, steel = R * (area if light else area - A_s), sigma * A_s
    s.confused(q.N_ULT, PHI_MISAPPLIED, concrete + steel)
    s.confused(q.N_ULT, PHI_MISAPPLIED, phi * concrete + steel)
    return s.step(
        q.N_ULT, phi * (concrete + steel), MANUAL.formula(60, clause="7.33", rebuilt=True)
    )


def _calculate(s: Sheet) -> None:
    b, h, N_l, N_sh = (s.given(spec) for spec in (inputs.B, inputs.H, N_LONG, N_SHORT))
    side = s.either(LARGER_SIDE, smallest(b, h), largest(b, h))
    s.step(SLENDERNESS, s.given(L0) / side, MANUAL.table(10))
    phi = _from_table(s, PHI, materials.PHI, materials.M_LONG)
    m = _from_table(s, M_LONG, materials.M_LONG, materials.PHI)
    for wrong in (N_l + N_sh, N_l * m + N_sh, (N_l + N_sh) / m):
        s.confused(N_REDUCED, LONG_TERM_MISAPPLIED, wrong)
    N = s.step(N_REDUCED, N_l / m + N_sh, MANUAL.formula(61, clause="7.33", rebuilt=True))
    N_ult = _breaking_force(s, phi)
    k = steps.required_factor(
        s, q.K, materials.AXIAL_COMPRESSION, materials.OTHER_MEMBERS, MANUAL.table(12, item="1а")
    )
    steps.judge_strength(s, N_ult / N, k, MANUAL.clause("7.33"))


def _weaknesses(s: Sheet) -> Iterator[str]:
    if s["phi"] == 1:
        yield "Свая так коротка, что продольный изгиб на расчёт не влияет."


def _generate(dice: Dice, case: Case) -> Given:
    b = dice.stepped(35, 50, 5)
    h = b + dice.pick((0, 0, 5, 10))
    shares = (0.009, 0.026) if case["light"] else (0.033, 0.042)
    pile: Given = {
        "b": b, "h": h, "l0": b * dice.stepped(10, 30, 2),
        "concrete": dice.pick(("250", "300", "400")), "sigma_y": members.ordinary_yield(dice),
        "A_s": members.nearest_area(b * h * dice.between(*shares), _BARS),
        "structure_class": dice.pick(materials.CLASSES), "N_l": 1, "N_sh": 0,
    }  # fmt: skip
    sheet = members.solved(_calculate, pile)
    reduced = members.load_near(
        dice, sheet["N_ult"] / sheet["k"] / TF.scale, members.verdict(dice, case)
    )
    N_sh = round_to(reduced * dice.between(0.2, 0.5), 5)
    return pile | {"N_l": round_to((reduced - N_sh) * sheet["m_l"], 5), "N_sh": N_sh}


def _draw_length(canvas: Canvas, l0: float) -> None:
    """The pile laid on its side under the section, not to scale."""
    px = canvas.px
    left, right, level = -px(60), px(130), canvas.bottom - px(26)
    canvas.rect(left, level - px(5), right - left, px(10))
    bow = [(left + (right - left) * k / 12, level + px(k * (12 - k) / 2)) for k in range(13)]
    canvas.line(bow, "dashed")
    for end, way in ((left, -1), (right, 1)):
        canvas.arrow((end + way * px(30), level), (end, level))
        canvas.text((end, level), "N", dx=way * 22, dy=12)
    canvas.width_mark(left, right, level - px(5), -12, sized("l_0", l0))


def _draw(given: Given) -> Figure:
    b, h = float(given["b"]), float(given["h"])
    canvas = drawings.section(given, actions=Actions("", "N"))
    inset = drawings.bar_inset(given)
    left, width, height = inset - b / 2, b - 2 * inset, h - 2 * inset
    bars = members.bars_of(float(given["A_s"]), _BARS)
    if bars is None:
        corners = [(left, inset), (-left, inset), (-left, h - inset), (left, h - inset)]
        canvas.line([*corners, corners[0]], "steel")
    else:
        gaps = bars.number // 4
        for across in range(gaps + 1):
            for up in range(gaps + 1):
                if {across, up} & {0, gaps}:
                    at = left + width * across / gaps, inset + height * up / gaps
                    canvas.circle(at, bars.diameter / 10)
    canvas.text((0, h / 2), f"F_а: {bars}" if bars else "F_а", colour=STEEL)
    _draw_length(canvas, float(given["l0"]))
    return canvas.figure()


_EXAMPLE: Given = {
    "b": 40, "h": 40, "l0": 880, "concrete": "300", "sigma_y": 3650, "A_s": 25.13,
    "structure_class": "II", "N_l": 80, "N_sh": 45,
}  # fmt: skip

PILE = Exercise(
    id="marine-pile",
    course=COURSE,
    topic=3,
    order=1,
    title="Центрально сжатая свая",
    statement="Найдите разрушающую силу железобетонной сваи с учётом продольного изгиба и "
    "фактический коэффициент запаса — отношение разрушающей силы к приведённой. Сравните его "
    "с требуемым и сделайте вывод о прочности.",
    inputs=(
        inputs.B, inputs.H, L0, inputs.CONCRETE, inputs.SIGMA_Y, A_S, inputs.STRUCTURE_CLASS,
        N_LONG, N_SHORT,
    ),
    talon=(
        SLENDERNESS, PHI, M_LONG, N_REDUCED, q.R_PRISM, MU, q.N_ULT, q.K, q.K_ACTUAL,
        q.STRONG_ENOUGH,
    ),
    calculate=_calculate,
    example=_EXAMPLE,
    draw=_draw,
    generate=_generate,
    extras=states.pile,
    cases=(*({"light": True, "ok": ok} for ok in (True, False, True)), {"light": False}),
    rare=(_EXAMPLE | {"A_s": 64.34},),
    required=True,
    notes=lambda _: (
        "Сила приложена по оси; расчётная длина одинакова в обеих плоскостях. Считайте по "
        "формулам (60) и (61). Несущая способность по грунту в задачу не входит.",
        "Процент армирования впишите в процентах. Площадь арматуры вычитают из площади бетона, "
        "только если он больше 3 %.",
        steps.BASIC_LOADS,
        steps.UNITS,
    ),
    weaknesses=_weaknesses,
)  # fmt: skip
