"""The steps and rules that the detailing of a beam and of a column share."""

import math
from collections.abc import Iterator

from tasks.engine.material import Usage
from tasks.engine.quantity import Bars, Quantity, Slip, Source
from tasks.engine.sheet import Sheet, compare
from tasks.engine.units import KG, KG_PER_M, MM, MM2, PIECES
from tasks.engine.ways import Reading
from tasks.sp52_101 import inputs
from tasks.sp52_101.bars import LEAST_COVER, LEAST_WORKING_DIAMETER, diameters
from tasks.sp52_101.materials import MASS_PER_METRE, THINNEST_CROSS_BAR
from tasks.sp52_101.sources import BOOK, CODE

D = Quantity("d", "d", "Диаметр рабочих стержней", MM)
A_S_EF = Quantity("A_s_ef", "A_{s,ef}", "Площадь принятых стержней", MM2)
COVER = Quantity("cover", "c", "Защитный слой рабочих стержней", MM)
CLEAR = Quantity("clear", "s_{cl}", "Просвет между стержнями в ряду", MM)
D_W = Quantity("d_w", "d_w", "Диаметр поперечных стержней (на выбор)", MM)
S_W = Quantity("s_w", "s_w", "Шаг поперечных стержней (на выбор)", MM)
N_W = Quantity("n_w", "n_w", "Число поперечных стержней по длине элемента", PIECES)
L_S = Quantity("l_s", "l_s", "Длина продольного стержня", MM)
G_S = Quantity("g_s", "g_s", "Масса метра рабочего стержня", KG_PER_M)
G_W = Quantity("g_w", "g_w", "Масса метра поперечного стержня", KG_PER_M)
M_1 = Quantity("m_1", "m_1", "Масса одного рабочего стержня", KG)
MASS = Quantity("m", "m", "Общий расход стали", KG)

CODE_RULES = CODE.at("конструктивные требования")
TASK_RULES = Source("условия задания")

AXIS_FOR_COVER = Slip(
    "axis-for-cover",
    "Защитный слой отсчитан не до поверхности стержня",
    "Защитный слой — это бетон между гранью и поверхностью ближайшего стержня. Из расстояния до "
    "оси стержня вычтите его радиус.",
)
PITCH_FOR_CLEAR = Slip(
    "pitch-for-clear",
    "Расстояние между осями вместо просвета",
    "Просвет измеряют между поверхностями соседних стержней, а не между их осями.",
)
STEPS_FOR_BARS = Slip(
    "steps-for-bars",
    "Число шагов принято за число стержней",
    "Поперечные стержни стоят на обоих концах участка, поэтому их на один больше, чем шагов.",
)

END_DISTANCE = 50
LEAST_STEP = 100
TABLE_ROUNDING = 1
"""In mm²: an area read from the bar table may be this much more than the true one."""

_THICKEST_CROSS_BAR = 12
_USUAL_CROSS_BAR = 5
"""The reference takes nothing thinner, though the welding table may permit it."""

DIAMETER_RULE = "Рабочие стержни берут одного диаметра по сортаменту, от 12 до 32 мм."
CROSS_BAR_RULE = (
    "Диаметр поперечных стержней должен быть в сортаменте их класса, не меньше, чем требует "
    "таблица свариваемости, и не больше 12 мм."
)
COUNT_NOTE = (
    "Крайние поперечные стержни стоят в 50 мм от торцов; число шагов между ними округляют вверх. "
    "Массу метра берите из сортамента."
)


def working_diameters(steel: str) -> list[int]:
    return [d for d in diameters(steel) if d >= LEAST_WORKING_DIAMETER and d in THINNEST_CROSS_BAR]


def candidates(steel: str, most: int) -> Iterator[Bars]:
    """Every set of working bars, from the least area up; of equal areas, the fewer bars first."""
    sets = (Bars(n, d) for d in working_diameters(steel) for n in range(2, most + 1))
    return iter(sorted(sets, key=lambda bars: (bars.number * bars.diameter**2, bars)))


def is_covered(cover: float, d: float) -> bool:
    return compare(cover, ">=", max(LEAST_COVER, d))


def check_diameter(s: Sheet, field: Quantity, bars: Bars) -> None:
    """Nothing further can be computed for a diameter that the tables lack."""
    known = bars.diameter in working_diameters(s.option(inputs.STEEL))
    s.rule(field, known, DIAMETER_RULE)
    s.require(known, field, DIAMETER_RULE)


def count_and_diameter(
    s: Sheet, count: Quantity, bars: Bars, source: Source
) -> tuple[float, float]:
    return (
        s.step(count, bars.number, source, exact=True, by="Число выбранных стержней."),
        s.step(D, bars.diameter, source, exact=True, by="Диаметр выбранных стержней."),
    )


def choose_cross_bar(s: Sheet, d: int) -> float:
    thinnest = THINNEST_CROSS_BAR[d]
    in_class = diameters(s.option(inputs.STIRRUP_STEEL))
    allowed = [each for each in in_class if thinnest <= each <= _THICKEST_CROSS_BAR]
    usual = next(each for each in allowed if each >= _USUAL_CROSS_BAR)
    d_w = s.choose(D_W, usual, BOOK.appendix(4, 2))
    s.rule(D_W, any(math.isclose(d_w, each) for each in allowed), CROSS_BAR_RULE)
    return d_w


def choose_step(s: Sheet, limit: float, rule: str, source: Source) -> float:
    s_w = s.choose(S_W, 50 * math.floor(float(limit) / 50 + 1e-9), source)
    s.rule(S_W, compare(s_w, ">=", LEAST_STEP) and compare(s_w, "<=", limit), rule)
    return s_w


def bars_along(length: float, step: float) -> int:
    return math.ceil((float(length) - 2 * END_DISTANCE) / float(step) - 1e-9) + 1


def count_cross_bars(s: Sheet, length: float, s_w: float) -> float:
    count = bars_along(length, s_w)
    s.confused(N_W, STEPS_FOR_BARS, count - 1)
    formula = r"n_w = \lceil (l - 100)/s_w \rceil + 1"
    return s.step(N_W, count, TASK_RULES, exact=True, formula=formula)


def mass_per_metre(s: Sheet, quantity: Quantity, diameter: float) -> float:
    known = round(diameter) in MASS_PER_METRE
    s.require(known, quantity, "такого диаметра нет в сортаменте")
    mass = MASS_PER_METRE[round(diameter)] * KG_PER_M.scale
    row = {G_S: D, G_W: D_W}.get(quantity, str(round(diameter)))
    return s.step(quantity, mass, BOOK.appendix(4, 1), by=Reading("Сортамент", row, "Масса, кг/м"))


def steel_usage(s: Sheet) -> Iterator[Usage]:
    least = s["A_s_min"] if "A_s_min" in s.steps else 0
    name, area = max(("A_s", float(s.inputs["A_s"])), ("A_s,min", least), key=lambda each: each[1])
    yield Usage(name, area, f"площадь {s.bars['bars']}", s[A_S_EF.key], MM2)
