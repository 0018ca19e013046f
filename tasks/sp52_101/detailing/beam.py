"""`beam-detailing`: the student chooses a beam's bars and counts its steel."""

from collections.abc import Iterator

from tasks.editions.reading import edition_of
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given, Number
from tasks.engine.quantity import Bars, Quantity, Slip, bars_field
from tasks.engine.sheet import Sheet
from tasks.engine.units import KG, METRE, MM, MM2, PERCENT, PIECES
from tasks.engine.ways import Reading
from tasks.sp52_101 import COURSE, inputs
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.detailing import beam_drawings, common
from tasks.sp52_101.detailing import beam_layout as layout
from tasks.sp52_101.sources import BOOK

LENGTH = Number(Quantity("l", "l", "Длина балки", METRE), low=1, high=24)
REQUIRED = Number(Quantity("A_s", "A_s", "Требуемая площадь растянутой арматуры", MM2))
SIDE_COVER = Number(Quantity("c_side", "c_b", "Защитный слой у боковых граней", MM), low=20)

BARS = bars_field("bars", "Рабочие стержни (на выбор)")
LOWER = Quantity("n_1", "n_1", "Число стержней в нижнем ряду (на выбор)", PIECES)
COUNT = Quantity("n", "n", "Число рабочих стержней", PIECES)
EXCESS = Quantity("excess", r"\Delta", "Избыток площади", PERCENT)
PITCH = Quantity("v", "v", "Расстояние между осями рядов", MM)
RISE = Quantity("y_s", "y_s", "Расстояние от оси нижнего ряда до центра всех стержней", MM)
N_T = Quantity("n_t", "n_t", "Число соединительных стержней вверху и внизу", PIECES)
M_TOP = Quantity("m_2", "m_2", "Масса верхнего стержня каркаса", KG)
M_STIRRUP = Quantity("m_3", "m_3", "Масса поперечного стержня", KG)
M_TIE = Quantity("m_4", "m_4", "Масса соединительного стержня", KG)
M_S = Quantity("m_s", "m_s", "Масса рабочих стержней", KG)
M_W = Quantity("m_w", "m_w", "Масса поперечных, верхних и соединительных стержней", KG)

SECOND_ROW_IGNORED = Slip(
    "second-row-ignored",
    "Не учтён второй ряд стержней",
    "Расстояние a задано до центра тяжести всех стержней. При двух рядах нижний ряд лежит ближе "
    "к грани, и защитный слой отсчитывают до него.",
)
ONE_CAGE = Slip(
    "one-cage",
    "Учтён только один каркас",
    "Плоских каркасов столько, сколько стержней в нижнем ряду, и в каждом есть свои поперечные "
    "стержни и верхний стержень.",
)
ONLY_STIRRUPS = Slip(
    "only-stirrups",
    "Учтены не все стержни",
    "Кроме поперечных стержней, в эту массу входят верхние стержни каркасов и соединительные "
    "стержни между каркасами.",
)

_AREA_RULE = "Площадь стержней — не меньше требуемой и не меньше 0,1 % от b·h₀."
_EXCESS_RULE = "Избыток площади — не больше 15 %."
_FIT_RULE = "Стержней не больше 12, и они размещаются в один или два ряда по правилам задания."
_ROWS_RULE = (
    "В нижнем ряду не меньше двух стержней; остальные стоят над ними вторым рядом, симметрично "
    "относительно оси балки."
)
_COVER_RULE = "Защитный слой снизу и сбоку — не меньше 20 мм и не меньше диаметра стержня."
_CLEAR_RULE = "Просвет между стержнями в ряду — не меньше 25 мм и не меньше диаметра стержня."
_STEP_RULE = "Шаг поперечных стержней — от 100 мм до меньшего из 0,5h₀ и 300 мм."
_ROW_PITCH = Reading(
    "Свариваемость",
    common.D,
    "между двумя рядами",
    "Будет принят и просвет между рядами 30 мм (для Ø32 — 32 мм).",
)
_TIE_STEP = 600
_WIDTH_PER_CAGE = 75
"""With 50 mm more for the outer ones: four cages in 250 or 300 mm, five in 350."""
_DETAILING = BOOK.example("2.1", 12)


def _web(s: Sheet) -> layout.Web:
    """Rows as the welding table asks, unless only the book's closer ones leave any choice."""
    welded = layout.Web.of(s.inputs)
    title = "между рядами просвет 30 мм, как в примерах пособия"
    if layout.permitted_bars(welded) and not s.route("rows-as-in-book", title):
        return welded
    return layout.Web.of(s.inputs, as_in_book=True)


def _choose_bars(s: Sheet, web: layout.Web) -> tuple[Bars, float]:
    permitted, best = layout.permitted_bars(web), layout.best_bars(web)
    cause = "при таких b, a и защитном слое нет стержней, отвечающих правилам конструирования"
    s.require(best is not None, REQUIRED, cause)
    bars = s.choose_bars(BARS, best or Bars(0, 0), BOOK.example("2.1", 11))
    common.check_diameter(s, BARS, bars)
    s.rule(BARS, web.is_enough(bars), _AREA_RULE)
    s.rule(BARS, web.is_thrifty(bars), _EXCESS_RULE)
    s.rule(BARS, bars in permitted, _FIT_RULE)
    lower = s.choose(LOWER, web.best_row(bars), _DETAILING)
    s.rule(LOWER, layout.is_symmetric(bars, float(lower)), _ROWS_RULE)
    s.rule(LOWER, web.is_covered(bars, float(lower)), _COVER_RULE)
    s.rule(LOWER, web.is_spaced(bars, float(lower)), _CLEAR_RULE)
    return bars, lower


def _area(s: Sheet, n: float, d: float) -> None:
    area, required = (
        s.step(common.A_S_EF, n * s.pi * d**2 / 4, BOOK.appendix(4, 1)),
        s.given(REQUIRED),
    )
    excess = (area - required) / required
    if s.route("excess-to-tenths", "избыток округлён до десятых долей процента, как в пособии"):
        excess = round(float(excess), 3)
    s.step(EXCESS, excess, BOOK.example("2.1", 11))


def _distances(s: Sheet, web: layout.Web, n: float, d: float, lower: float) -> None:
    a, b = s.given(inputs.A), s.given(inputs.B)
    if s.holds("one_row", "Все стержни стоят в одном ряду?", lower, ">=", n, exact=True):
        axis, source = a, _DETAILING
    else:
        source = BOOK.example("2.2", 12)
        table = source if web.as_in_book else BOOK.appendix(4, 2)
        pitch = s.step(PITCH, web.row_pitch(round(d)), table, exact=True, by=_ROW_PITCH)
        axis = a - s.step(RISE, (n - lower) * pitch / n, source)
        s.confused(common.COVER, SECOND_ROW_IGNORED, a - d / 2)
    for wrong in (axis, axis - d):
        s.confused(common.COVER, common.AXIS_FOR_COVER, wrong)
    s.step(common.COVER, axis - d / 2, source)
    clear = (b - 2 * s.given(SIDE_COVER) - lower * d) / (lower - 1)
    s.confused(common.CLEAR, common.PITCH_FOR_CLEAR, clear + d)
    s.step(common.CLEAR, clear, _DETAILING)


def _masses(s: Sheet, n: float, d: float, cages: float, d_w: float, n_w: float) -> None:
    b, h, length, source = s.given(inputs.B), s.given(inputs.H), s.given(LENGTH), common.TASK_RULES
    l_s = s.step(common.L_S, length - 20, source, exact=True)
    m_1 = s.step(common.M_1, common.mass_per_metre(s, common.G_S, d) * l_s, source)
    m_s = s.step(M_S, n * m_1, source)
    g_w = common.mass_per_metre(s, common.G_W, d_w)
    top = s.step(M_TOP, g_w * l_s, source)
    stirrup = s.step(M_STIRRUP, g_w * (h - 20), source)
    tie = s.step(M_TIE, g_w * (b - 20), source)
    formula = r"n_t = 2(\lceil (l - 100)/600 \rceil + 1)"
    ties = s.step(
        N_T, 2 * common.bars_along(length, _TIE_STEP), source, exact=True, formula=formula
    )
    if s.slip(ONLY_STIRRUPS):
        top = ties = 0
    m_w = s.step(M_W, s.either(ONE_CAGE, cages, 1) * (top + n_w * stirrup) + ties * tie, source)
    s.step(common.MASS, m_s + m_w, source)


def _calculate(s: Sheet) -> None:
    h, a = s.given(inputs.H), s.given(inputs.A)
    s.require(a < h / 2, inputs.A, "должно быть меньше половины высоты h")
    h0 = s.step(q.H0, h - a, BOOK.example("2.1", 5), exact=True)
    s.require(h0 >= 2 * common.LEAST_STEP, inputs.H, "рабочая высота должна быть от 200 мм")
    web = _web(s)
    bars, lower = _choose_bars(s, web)
    n, d = common.count_and_diameter(s, COUNT, bars, _DETAILING)
    _area(s, n, d)
    _distances(s, web, n, d, lower)
    d_w = common.choose_cross_bar(s, bars.diameter)
    s_w = common.choose_step(s, min(0.5 * h0, 300), _STEP_RULE, _DETAILING)
    _masses(s, n, d, lower, d_w, common.count_cross_bars(s, s.given(LENGTH), s_w))


def _notes(_: Given) -> Iterator[str]:
    yield f"{common.DIAMETER_RULE} {_AREA_RULE} {_EXCESS_RULE} {_FIT_RULE}"
    yield "Избыток считайте в процентах от требуемой площади, до десятых долей или точнее."
    yield (
        f"{_ROWS_RULE} Расстояние между осями рядов берите из таблицы свариваемости; будет принят "
        "и просвет 30 мм (для Ø32 — 32 мм), как в примерах пособия. Центр тяжести всех стержней "
        "лежит на расстоянии a от нижней грани."
    )
    yield (
        f"{_COVER_RULE} {_CLEAR_RULE} Стержни нижнего ряда расставляют поровну между боковыми "
        "защитными слоями. В талон внесите нижний защитный слой и просвет в нижнем ряду."
    )
    yield f"{common.CROSS_BAR_RULE} {_STEP_RULE}"
    yield (
        "На каждый стержень нижнего ряда приходится один плоский сварной каркас с поперечными "
        "стержнями и одним верхним. Каркасы связаны соединительными стержнями вверху и внизу "
        "с шагом 600 мм. Верхние и соединительные стержни — того же класса и диаметра, что "
        "поперечные. Каждый стержень на 20 мм короче размера балки (l, h или b), вдоль которого "
        "он идёт."
    )
    yield (
        f"{common.COUNT_NOTE} Число соединительных стержней находят так же, как поперечных. "
        "Значение $n_w$ запишите для одного каркаса."
    )


def _weaknesses(s: Sheet) -> Iterator[str]:
    if s.given(REQUIRED) > 0.03 * s.given(inputs.B) * s["h0"]:
        yield "Арматуры больше 3 % от b·h₀: такое сечение переармировано."


def _flaws(s: Sheet) -> Iterator[str]:
    web, bars, steel = layout.Web.of(s.inputs), s.bars[BARS.key], s.option(inputs.STEEL)
    keeps_rules = bars in layout.permitted_bars(web) and web.is_exact(bars)
    if not (keeps_rules and web.is_practical(bars, s[LOWER.key])):
        yield "no bars that an engineer would pick keep the rules"
    if s[LOWER.key] > max(3, (web.b + 50) / _WIDTH_PER_CAGE):
        yield "more cages than an engineer would weld for this width"
    tables = edition_of(s.inputs)
    concrete = tables.R_b[s.option(inputs.CONCRETE)] * web.b * s["h0"]
    if tables.R_s[steel] * web.required > tables.xi_R[steel] * concrete:
        yield "so much steel needs compression steel too"


def _generate(dice: Dice, case: Case) -> Given:
    """A beam whose lightest bars, laid as in the book, take the case's number of rows."""
    while True:
        beam = _random_beam(dice, case)
        web = layout.Web.of(beam, as_in_book=True)
        for bars in layout.permitted_bars(web)[:1]:
            if (web.lower_rows(bars)[0] == bars.number) == case["one_row"]:
                return beam


def _random_beam(dice: Dice, case: Case) -> Given:
    h = dice.stepped(400, 750, 50)
    b = max(200, round_to(h * dice.between(0.35, 0.5), 50))
    a = dice.stepped(35, 45, 5) if case["one_row"] else dice.stepped(55, 70, 5)
    return {
        "b": b,
        "h": h,
        "a": a,
        "c_side": dice.pick((25, 25, 30)),
        "l": round_to(h * dice.between(9, 12) / 1e3, 0.3),
        "concrete": dice.pick(("B20", "B25", "B30")),
        "steel": dice.pick(("A300", "A400", "A400", "A500")),
        "stirrup_steel": dice.pick(("A240", "A240", "B500")),
        "A_s": round_to(b * (h - a) * dice.between(0.006, 0.02), 10),
    }


BEAM_DETAILING = Exercise(
    id="beam-detailing",
    course=COURSE,
    topic=2,
    order=4,
    title="Конструирование балки",
    statement="Выберите рабочие и поперечные стержни балки, разместите их в сечении и подсчитайте "
    "расход стали. Подойдёт любой выбор, отвечающий правилам задания; дальше считайте со своими "
    "стержнями. После зачёта откроются чертёж и спецификации для вашего решения.",
    inputs=(
        inputs.B, inputs.H, inputs.A, SIDE_COVER, LENGTH, inputs.CONCRETE, inputs.STEEL,
        inputs.STIRRUP_STEEL, REQUIRED,
    ),
    talon=(
        BARS, LOWER, common.A_S_EF, EXCESS, common.COVER, common.CLEAR, common.D_W, common.S_W,
        common.N_W, M_S, M_W, common.MASS,
    ),
    calculate=_calculate,
    example={
        "b": 250, "h": 600, "a": 40, "c_side": 30, "l": 6, "concrete": "B20", "steel": "A400",
        "stirrup_steel": "B500", "A_s": 1265,
    },
    draw=beam_drawings.draw_task,
    generate=_generate,
    cases=({"one_row": True}, {"one_row": False}),
    notes=_notes,
    weaknesses=_weaknesses,
    flaws=_flaws,
    redraw=_random_beam,
    extras=beam_drawings.working_documents,
    usage=common.steel_usage,
    version=2,
)  # fmt: skip
