"""`rect-size`: the student chooses a beam's section, and the steel follows from that choice."""

import math
from collections.abc import Iterator

from tasks.drawing.canvas import Canvas
from tasks.drawing.loads import BENDING, draw_side_view
from tasks.drawing.section import Layer, draw_layer
from tasks.engine import slips
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import sqrt
from tasks.engine.inputs import Given, Number
from tasks.engine.material import Figure
from tasks.engine.notation import number_text
from tasks.engine.quantity import Quantity, Source
from tasks.engine.sheet import Sheet, compare
from tasks.engine.units import MM
from tasks.sp52_101 import COURSE, inputs, materials, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.bars import select_bars
from tasks.sp52_101.bending import drawings, members
from tasks.sp52_101.sources import BOOK

BEARING = Number(Quantity("bearing", "l_{sup}", "Наименьшая длина опирания плиты", MM), high=500)
GAP = Number(Quantity("gap", "t", "Зазор между плитами", MM), low=0, high=500)
XI_0 = Number(Quantity("xi_0", r"\xi_0", "Начальная относительная высота сжатой зоны"), 0.1, 0.45)

WIDTH = Quantity("b", "b", "Ширина сечения или ребра (на выбор)", MM)
DEPTH = Quantity("h", "h", "Высота сечения (на выбор)", MM)
ALPHA_0 = Quantity("alpha_0", r"\alpha_0", "Относительный момент при начальном ξ")
H0_REQ = Quantity("h0_req", "h_{0,req}", "Требуемая рабочая высота", MM)

MODULE = 50
SPARE_DEPTH = 100
PROPORTION_RULE = "Отношение b/h — от 0,3 до 0,5."
FOLLOW_NOTE = "Подойдёт любой выбор, отвечающий этим правилам. Дальше считайте со своими размерами."

_WIDTH_RULE = "Ширина кратна 50 мм и вмещает опирание двух плит и зазор между ними."
_USABLE_RULE = "Для выбранной ширины должна найтись высота, отвечающая всем правилам."
_DEPTH_RULE = (
    "Высота кратна 50 мм, не меньше $h_{0,req} + a$ и превышает эту сумму не больше чем на 100 мм."
)
_WIDEST = 1500
_ROUNDING = 0.02
"""A width is not refused for want of a depth that an honestly rounded h0_req would permit."""


def is_multiple(size: float, module: int) -> bool:
    return size > 0 and abs(math.remainder(size, module)) < 1e-6


def is_between(low: float, size: float, high: float) -> bool:
    return compare(size, ">=", low) and compare(size, "<=", high)


def multiples(low: float, high: float, module: int) -> range:
    first, last = math.ceil(float(low) / module - 1e-9), math.floor(float(high) / module + 1e-9)
    return range(first * module, last * module + 1, module)


def is_proportioned(b: float, h: float) -> bool:
    return is_between(0.3 * h, b, 0.5 * h)


def chosen_working_depth(s: Sheet, h: float, source: Source) -> float:
    s.confused(q.H0, slips.H_FOR_H0, h)
    return s.step(q.H0, h - s.given(inputs.A), source, exact=True)


def size_weaknesses(s: Sheet) -> Iterator[str]:
    if s["A_s"] < materials.LEAST_STEEL_RATIO * s["b"] * s["h0"]:
        yield "Арматуры по расчёту нужно меньше конструктивного минимума."
    if select_bars(s["A_s"], s.option(inputs.STEEL), s["b"], s.given(inputs.A)) is None:
        yield "Требуемая растянутая арматура не размещается в сечении даже в два ряда."


def _depths(b: float, h0_req: float, a: float, slack: float = 0) -> range:
    low, high = h0_req * (1 - slack) + a, h0_req * (1 + slack) + a + SPARE_DEPTH
    return multiples(max(low, b / 0.5), min(high, b / 0.3), MODULE)


def _choose_width(s: Sheet, b_h0_squared: float) -> float:
    a, least = float(s.given(inputs.A)), float(2 * s.given(BEARING) + s.given(GAP))
    usable = (b for b in multiples(least, _WIDEST, MODULE) if _depths(b, sqrt(b_h0_squared / b), a))
    narrowest = next(usable, 0)
    cause = "при таком моменте и опирании плит нет сечения с b/h от 0,3 до 0,5"
    s.require(narrowest > 0, inputs.M, cause)
    b = s.choose(WIDTH, narrowest, BOOK.example("2.1", 3))
    s.rule(WIDTH, is_multiple(b, MODULE) and compare(b, ">=", least), _WIDTH_RULE)
    s.rule(WIDTH, bool(_depths(b, sqrt(b_h0_squared / b), a, _ROUNDING)), _USABLE_RULE)
    return b


def _calculate(s: Sheet) -> None:
    R_b = steps.compressive_strength(s, steps.working_factor(s))
    M, a, xi_0 = s.given(inputs.M), s.given(inputs.A), s.given(XI_0)
    alpha_0 = s.step(ALPHA_0, xi_0 * (1 - 0.5 * xi_0), BOOK.example("2.1", 4))
    b = _choose_width(s, float(M / (alpha_0 * R_b)))
    h0_req = s.step(H0_REQ, sqrt(M / (alpha_0 * R_b * b)), BOOK.example("2.1", 4))
    least = h0_req + a
    lowest = next(iter(_depths(b, h0_req, a)), MODULE * math.ceil(least / MODULE))
    h = s.choose(DEPTH, lowest, BOOK.example("2.1", 5))
    s.rule(DEPTH, is_multiple(h, MODULE) and is_between(least, h, least + SPARE_DEPTH), _DEPTH_RULE)
    s.rule(DEPTH, is_proportioned(b, h), PROPORTION_RULE)
    h0 = chosen_working_depth(s, h, BOOK.example("2.1", 5))
    alpha_m = s.step(q.ALPHA_M, M / (R_b * b * h0**2), BOOK.example("2.1", 6))
    s.note(
        "Высота принята не меньше требуемой, поэтому $\\alpha_m < \\alpha_R$ и сжатая арматура не "
        "нужна."
    )
    xi = s.step(q.XI, 1 - sqrt(1 - 2 * alpha_m), BOOK.example("2.1", 10))
    s.step(q.A_S, xi * R_b * b * h0 / steps.steel_in_tension(s), BOOK.example("2.1", 11))


def _notes(_: Given) -> Iterator[str]:
    yield f"{_WIDTH_RULE} {_USABLE_RULE}"
    yield (
        f"Требуемую рабочую высоту $h_{{0,req}}$ найдите при ξ = ξ₀. {_DEPTH_RULE} "
        f"{PROPORTION_RULE}"
    )
    yield FOLLOW_NOTE


def _generate(dice: Dice, _: Case) -> Given:
    bearing, gap = dice.stepped(80, 130, 10), dice.pick((20, 30, 40))
    b, xi = MODULE * math.ceil((2 * bearing + gap) / MODULE), dice.pick((0.3, 0.35, 0.35, 0.4))
    concrete, gamma = dice.pick(("B15", "B20", "B25", "B30")), dice.pick((0.9, 1))
    moment = (
        xi * (1 - xi / 2) * gamma * materials.R_B[concrete] * b * (b * dice.between(1.8, 3)) ** 2
    )
    return {
        "bearing": bearing,
        "gap": gap,
        "a": dice.stepped(40, 65, 5),
        "concrete": concrete,
        "steel": dice.pick(("A300", "A400", "A400", "A500")),
        "gamma_b1": gamma,
        "M": round_to(moment / 1e6, 1),
        "xi_0": xi,
    }


def _draw(given: Given) -> Figure:
    """The slabs' bearing is to scale; the beam is only a sketch, as its sizes are the answer."""
    bearing, gap, a = (float(given[key]) for key in ("bearing", "gap", "a"))
    half = bearing + gap / 2
    h, slab = 3 * half + a, 0.7 * half
    canvas = Canvas("Опирание плит на ригель, мм; сечение ригеля условно", 4 * half, h + slab)
    canvas.rect(-half, 0, 2 * half, h)
    for left in (-2 * half, gap / 2):
        canvas.rect(left, h, 2 * half - gap / 2, slab, "shaded")
    steel = Layer(a, "A_s = ?", sought=True)
    draw_layer(canvas, steel, 2 * half, h)
    canvas.width_mark(-gap / 2, gap / 2, h + slab, 12, f"t = {number_text(gap)}")
    for left in (-half, gap / 2):
        canvas.width_mark(left, left + bearing, h, -12, f"≥ {number_text(bearing)}")
    canvas.width_mark(-half, half, 0, -14, "b = ?")
    canvas.height_mark(0, h, -half, -16, "h = ?")
    canvas.height_mark(0, a, half, 14, f"a = {number_text(a)}")
    draw_side_view(canvas, h, [steel], BENDING)
    return canvas.figure()


RECT_SIZE = Exercise(
    id="rect-size",
    course=COURSE,
    topic=2,
    order=3,
    title="Выбор размеров прямоугольного сечения",
    statement="На ригель с двух сторон опираются плиты. Назначьте ширину и высоту ригеля по "
    "правилам задания и найдите для своего сечения требуемую площадь растянутой арматуры.",
    inputs=(
        BEARING, GAP, inputs.A, inputs.CONCRETE, inputs.STEEL, inputs.GAMMA_B1, inputs.M, XI_0,
    ),
    talon=(q.GAMMA_B1, q.R_B, WIDTH, H0_REQ, DEPTH, q.H0, q.ALPHA_M, q.XI, q.A_S),
    calculate=_calculate,
    example={
        "bearing": 100, "gap": 20, "a": 40, "concrete": "B20", "steel": "A400", "gamma_b1": 0.9,
        "M": 213, "xi_0": 0.35,
    },
    draw=_draw,
    generate=_generate,
    cases=({},),
    notes=_notes,
    weaknesses=size_weaknesses,
    flaws=members.design_flaws,
    extras=drawings.designed,
    usage=members.design_usage,
)  # fmt: skip
