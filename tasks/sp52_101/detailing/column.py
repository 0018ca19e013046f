"""`column-detailing`: the student chooses a column's bars and ties and counts its steel."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given, Number
from tasks.engine.quantity import Bars, Quantity, bars_field
from tasks.engine.sheet import Sheet, compare
from tasks.engine.units import KG, KG_PER_M, MM, MM2, PERCENT, PIECES
from tasks.sp52_101 import COURSE, inputs, materials, steps
from tasks.sp52_101.columns import drawings, members, slenderness
from tasks.sp52_101.columns.axial import RATIO
from tasks.sp52_101.detailing import column_drawings, common
from tasks.sp52_101.detailing.column_drawings import SIDE_BAR, TIE_SHORTFALL
from tasks.sp52_101.sources import BOOK

REQUIRED = Number(Quantity("A_s", "A_s", "Арматура у одной грани по расчёту", MM2), low=0)
STARTERS = Number(Quantity("l_out", "l_{out}", "Длина выпусков", MM), 0, 3000, default=0)

MU_MIN = Quantity("mu_min", r"\mu_{min}", "Наименьший процент армирования у одной грани", PERCENT)
A_S_MIN = Quantity("A_s_min", "A_{s,min}", "Наименьшая площадь арматуры у одной грани", MM2)
BARS = bars_field("bars", "Стержни у одной грани (на выбор)")
COUNT = Quantity("n", "n", "Число стержней у одной грани", PIECES)
MU_FACE = Quantity("mu_c", r"\mu'", "Процент армирования у одной грани", PERCENT)
S_MAX = Quantity("s_max", "s_{max}", "Наибольший шаг поперечных стержней", MM)
G_SIDE = Quantity("g_side", "g_{12}", "Масса метра бокового стержня Ø12", KG_PER_M)
M_S = Quantity("m_s", "m_s", "Масса всех продольных стержней", KG)
L_W = Quantity("l_w", "l_w", "Длина поперечных стержней одного яруса", MM)
M_LEVEL = Quantity("m_2", "m_2", "Масса поперечных стержней одного яруса", KG)
M_W = Quantity("m_w", "m_w", "Масса всех поперечных стержней", KG)

_COUNT_RULE = "У грани стоит от двух до четырёх стержней, между их осями не больше 400 мм."
_AREA_RULE = "Площадь стержней у грани — не меньше расчётной и не меньше $A_{s,min}$."
_COVER_RULE = "Защитный слой — не меньше 20 мм и не меньше диаметра стержня."
_CLEAR_RULE = "Просвет между стержнями — не меньше 50 мм."
_THRIFT_RULE = (
    "Лишней стали нет: не нарушив других правил, нельзя ни убрать один стержень, ни взять "
    "следующий меньший диаметр."
)
_STEP_RULE = (
    "Шаг поперечных стержней — от 100 мм до меньшего из 15d и 500 мм, а если стержни одной грани "
    "составляют больше 1,5 % от b·h₀ — до меньшего из 10d и 300 мм."
)
_MOST_BARS = 4
_DETAILING = BOOK.example("7.1", 28)


class _Face(NamedTuple):
    b: float
    a: float
    steel: str
    area: float

    def rules(self, bars: Bars) -> Iterator[tuple[bool, str]]:
        n, d = bars
        pitch = (self.b - 2 * self.a) / max(n - 1, 1)
        yield 2 <= n <= _MOST_BARS and compare(pitch, "<=", 400), _COUNT_RULE
        yield bars.area + common.TABLE_ROUNDING >= self.area, _AREA_RULE
        yield common.is_covered(self.a - d / 2, d), _COVER_RULE
        yield compare(pitch - d, ">=", 50), _CLEAR_RULE

    def takes(self, bars: Bars) -> bool:
        return all(kept for kept, _ in self.rules(bars))

    def is_thrifty(self, bars: Bars) -> bool:
        n, d = bars
        thinner = [each for each in common.working_diameters(self.steel) if each < d][-1:]
        lighter = [Bars(n - 1, d), *(Bars(n, each) for each in thinner)]
        # Bars that are enough only to within the bar table's rounding may be passed over.
        margin = self._replace(area=self.area + 2 * common.TABLE_ROUNDING)
        return not any(map(margin.takes, lighter))

    def faults(self, bars: Bars, thinnest: int) -> tuple[bool, ...]:
        """What the rules let pass and a reference should not have, the gravest first."""
        pitch = (self.b - 2 * self.a) / (bars.number - 1)
        unweldable = pitch < materials.LEAST_PITCH[bars.diameter]
        return bars.area < self.area, unweldable, bars.diameter < thinnest


@lru_cache(maxsize=1024)
def _best_bars(face: _Face, thinnest: int) -> Bars | None:
    """The lightest of those with the fewest faults."""
    permitted = filter(
        face.is_thrifty, filter(face.takes, common.candidates(face.steel, _MOST_BARS))
    )
    return min(permitted, key=lambda bars: face.faults(bars, thinnest), default=None)


def _face(s: Sheet, least: float) -> _Face:
    b, a = float(s.inputs["b"]), float(s.inputs["a"])
    return _Face(b, a, s.option(inputs.STEEL), float(max(s.given(REQUIRED), least)))


def _least_steel(s: Sheet, l0: float, h0: float) -> float:
    b, h, source = s.given(members.B), s.given(inputs.H), common.CODE_RULES
    ratio = s.step(RATIO, l0 / h, source)
    share = 0.001 + 0.0015 * (ratio - 5) / 20
    mu_min = s.step(MU_MIN, share, source, at_least=0.001, at_most=0.0025)
    return s.step(A_S_MIN, mu_min * b * h0, source)


def _choose_bars(s: Sheet, least: float) -> Bars:
    face = _face(s, least)
    best = _best_bars(face, members.thinnest_bar(s.inputs))
    cause = "при таких b и a нет стержней, отвечающих правилам конструирования"
    s.require(best is not None, REQUIRED, cause)
    bars = s.choose_bars(BARS, best or Bars(0, 0), _DETAILING)
    common.check_diameter(s, BARS, bars)
    for kept, rule in face.rules(bars):
        s.rule(BARS, kept, rule)
    s.rule(BARS, face.is_thrifty(bars), _THRIFT_RULE)
    return bars


def _tie_step(s: Sheet, n: float, d: float, h0: float) -> float:
    area = s.step(common.A_S_EF, n * s.pi * d**2 / 4, BOOK.appendix(4, 1))
    share = s.step(MU_FACE, area / (s.given(members.B) * h0), common.CODE_RULES)
    if s.holds("heavy", "Сжатой арматуры больше 1,5 %?", share, ">", 0.015):
        limit = s.step(S_MAX, 10 * d, common.CODE_RULES, exact=True, at_most=300)
    else:
        limit = s.step(S_MAX, 15 * d, BOOK.example("7.2", 28), exact=True)
    return common.choose_step(s, limit, _STEP_RULE, _DETAILING)


def _masses(s: Sheet, n: float, d: float, d_w: float, n_w: float) -> None:
    b, h, a, source = s.given(members.B), s.given(inputs.H), s.given(members.A), common.TASK_RULES
    l_s = s.step(common.L_S, s.given(members.L) + s.given(STARTERS), source, exact=True)
    m_1 = s.step(common.M_1, common.mass_per_metre(s, common.G_S, d) * l_s, source)
    g_w = common.mass_per_metre(s, common.G_W, d_w)
    question = "Нужны стержни у боковых граней?"
    if s.holds("side_bars", question, h - 2 * a, ">", 500, exact=True, unit=MM):
        side = common.mass_per_metre(s, G_SIDE, SIDE_BAR)
        m_s, across = s.step(M_S, 2 * n * m_1 + 2 * side * l_s, source), 3
    else:
        m_s, across = s.step(M_S, 2 * n * m_1, source), 2
    ties = across * (b - TIE_SHORTFALL) + 2 * (h - TIE_SHORTFALL)
    level = s.step(M_LEVEL, g_w * s.step(L_W, ties, source, exact=True), source)
    s.step(common.MASS, m_s + s.step(M_W, n_w * level, source), source)


def _calculate(s: Sheet) -> None:
    members.check_layers(s)
    b, h, a = s.given(members.B), s.given(inputs.H), s.given(members.A)
    s.require(b <= 500, members.B, "должна быть не больше 500 мм: широкой грани нужны шпильки")
    s.require(200 <= h <= 800, inputs.H, "должна быть от 200 до 800 мм")
    s.require(s.given(members.L) >= 1000, members.L, "должна быть не меньше 1 м")
    l0 = slenderness.effective_length(s, BOOK.example("7.1", 2))
    h0 = steps.working_depth(s, BOOK.example("7.1", 3))
    bars = _choose_bars(s, _least_steel(s, l0, h0))
    n, d = common.count_and_diameter(s, COUNT, bars, _DETAILING)
    for wrong in (a, a - d):
        s.confused(common.COVER, common.AXIS_FOR_COVER, wrong)
    s.step(common.COVER, a - d / 2, _DETAILING, exact=True)
    s.confused(common.CLEAR, common.PITCH_FOR_CLEAR, (b - 2 * a) / (n - 1))
    s.step(common.CLEAR, (b - 2 * a - (n - 1) * d) / (n - 1), _DETAILING)
    d_w = common.choose_cross_bar(s, bars.diameter)
    s_w = _tie_step(s, n, d, h0)
    _masses(s, n, d, d_w, common.count_cross_bars(s, s.given(members.L), s_w))


def _notes(_: Given) -> Iterator[str]:
    yield (
        "Наименьшая площадь арматуры у одной грани — 0,1 % от b·h₀ при l₀/h ≤ 5 и 0,25 % при "
        "l₀/h ≥ 25; между ними интерполируйте по прямой."
    )
    yield (
        "У двух граней шириной b стоят одинаковые стержни, с равным шагом; оси угловых стержней "
        f"удалены на a от обеих граней. {common.DIAMETER_RULE} {_COUNT_RULE} {_AREA_RULE}"
    )
    yield f"{_COVER_RULE} {_CLEAR_RULE} {_THRIFT_RULE}"
    yield f"{common.CROSS_BAR_RULE} {_STEP_RULE}"
    yield (
        "Каркас сварной: в каждом ярусе четыре поперечных стержня, каждый на 30 мм короче своей "
        "грани. Если h − 2a больше 500 мм, посередине боковых граней добавляют по стержню Ø12, "
        "а в каждый ярус — пятый стержень вдоль b. Все продольные стержни длиннее колонны на "
        "длину выпусков."
    )
    yield f"{common.COUNT_NOTE} Значение $n_w$ — это число ярусов."


def _weaknesses(s: Sheet) -> Iterator[str]:
    yield from members.steel_weaknesses(s, 2 * s["A_s_ef"])


def _flaws(s: Sheet) -> Iterator[str]:
    if any(_face(s, s[A_S_MIN.key]).faults(s.bars[BARS.key], members.thinnest_bar(s.inputs))):
        yield "no bars that an engineer would pick keep the rules"


def _generate(dice: Dice, case: Case) -> Given:
    thin = case.get("mu_min:max", False)
    column = members.random_column(dice, dice.between(3.5, 20))
    if thin:
        column |= {"b": 300, "h": 250, "l": dice.stepped(6.6, 7.8, 0.3), "ends": "pinned"}
    b, h0 = float(column["b"]), float(column["h"]) - float(column["a"])
    if case.get("heavy"):
        share = dice.between(0.014, 0.017)
    else:
        share = dice.pick((dice.between(0.0002, 0.001), *[dice.between(0.003, 0.012)] * 2))
    return column | {
        "stirrup_steel": dice.pick(("A240", "A240", "B500")),
        "A_s": round_to(share * b * h0, 10),
        "l_out": dice.stepped(500, 900, 100),
    }


COLUMN_DETAILING = Exercise(
    id="column-detailing",
    course=COURSE,
    topic=7,
    order=4,
    title="Конструирование колонны",
    statement="Найдите наименьшее армирование по гибкости, выберите продольные и поперечные "
    "стержни колонны и подсчитайте расход стали. Подойдёт любой выбор, отвечающий правилам "
    "задания. После зачёта откроются чертёж и спецификация для вашего решения.",
    inputs=(*members.UNLOADED, inputs.STIRRUP_STEEL, REQUIRED, STARTERS),
    talon=(
        slenderness.L0, MU_MIN, A_S_MIN, BARS, common.COVER, common.CLEAR, common.D_W, common.S_W,
        common.N_W, M_S, M_W, common.MASS,
    ),
    calculate=_calculate,
    example={
        "b": 300, "h": 300, "a": 40, "l": 3.3, "ends": "pinned", "concrete": "B30",
        "steel": "A400", "stirrup_steel": "A240", "A_s": 980, "l_out": 800,
    },
    draw=drawings.draw_column,
    generate=_generate,
    cases=(
        {"heavy": False, "side_bars": False, "mu_min:min": False},
        {"heavy": False, "side_bars": False, "mu_min:min": False},
        {"heavy": False, "side_bars": True},
        {"heavy": False, "mu_min:min": True},
        {"heavy": False, "mu_min:max": True},
        {"heavy": True},
    ),
    notes=_notes,
    weaknesses=_weaknesses,
    flaws=_flaws,
    extras=column_drawings.working_documents,
    usage=common.steel_usage,
    version=2,
)  # fmt: skip
