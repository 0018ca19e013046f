"""`tee-size`: the student chooses the web and the flange of a tee."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from tasks.drawing.canvas import Canvas
from tasks.drawing.loads import BENDING, draw_side_view
from tasks.drawing.section import Layer, draw_layer
from tasks.editions.reading import edition_of
from tasks.engine import slips
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import sqrt
from tasks.engine.inputs import Given, Number
from tasks.engine.material import Figure
from tasks.engine.notation import number_text
from tasks.engine.quantity import Quantity
from tasks.engine.sheet import Sheet, compare
from tasks.engine.units import KNM, METRE, MM
from tasks.sp52_101 import COURSE, inputs, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.bending import drawings, members, sizing
from tasks.sp52_101.bending.design import A_OV, M_F
from tasks.sp52_101.bending.sizing import DEPTH, MODULE, WIDTH, is_between, is_multiple, multiples
from tasks.sp52_101.soundness import longest_overhang
from tasks.sp52_101.sources import BOOK

SPAN = Number(Quantity("l", "l", "Пролёт", METRE), high=24)
MOMENT = Number(q.M, high=3000)
WIDEST = Number(Quantity("b_f_max", "b'_{f,max}", "Наибольшая ширина полки по габариту", MM))

H_REQ = Quantity("h_req", "h_{req}", "Ориентировочная высота", MM)
H_F = Quantity("h_f", "h'_f", "Толщина полки (на выбор)", MM)
B_F = Quantity("b_f", "b'_f", "Ширина полки (на выбор)", MM)
M_OV = Quantity("M_ov", "M_{ov}", "Момент, который воспринимают свесы", KNM)

_DEPTH_RULE = "Высота кратна 50 мм, не меньше $h_{req}$ и превышает её не больше чем на 100 мм."
_WEB_RULE = "Ширина ребра кратна 50 мм и меньше наибольшей ширины полки."
_THICKNESS_RULE = "Толщина полки кратна 10 мм и составляет от 0,05h до 0,2h."
_FLANGE_RULE = "Ширина полки кратна 10 мм, больше ширины ребра и не больше заданной наибольшей."
_OVERHANG_RULE = (
    "Свес в каждую сторону не больше 1/6 пролёта и не больше $6h'_f$, а при $h'_f < 0{,}1h$ — "
    "$3h'_f$."
)
_SINGLE_RULE = (
    "Сечение должно обходиться без сжатой арматуры ($\\alpha_m \\le \\alpha_R$); иначе увеличьте "
    "полку или ребро."
)
_FLANGE_MODULE = 10


@dataclass(frozen=True)
class _Brief:
    M: float
    a: float
    span: float
    widest: float
    R_b: float
    alpha_R: float

    def flange_width(self, h: float, b: float, h_f: float) -> float:
        limit = min(self.widest, b + 2 * longest_overhang(h, h_f, self.span))
        return _FLANGE_MODULE * math.floor(limit / _FLANGE_MODULE + 1e-9)

    def carries(self, h: float, b: float, h_f: float) -> bool:
        h0, overhangs = h - self.a, (self.flange_width(h, b, h_f) - b) * h_f
        limit = self.R_b * (self.alpha_R * b * h0**2 + overhangs * (h0 - h_f / 2))
        return overhangs > 0 and self.M <= limit


@lru_cache(maxsize=1024)
def _first_section(brief: _Brief, h_req: float) -> tuple[int, int, int] | None:
    """The h, b and h′f nearest to the book's habit that need no compression steel."""
    for h in multiples(h_req, h_req + sizing.SPARE_DEPTH, MODULE):
        widths = multiples(0.3 * h, 0.5 * h, MODULE)
        for _, b in sorted((abs(b - 0.4 * h), b) for b in widths):
            for h_f in multiples(0.1 * h, 0.2 * h, _FLANGE_MODULE):
                if brief.carries(h, b, h_f):
                    return h, b, h_f
    return None


def _choose_section(s: Sheet, R_b: float) -> tuple[float, float, float, float]:
    M, a, span, widest = (float(s.given(spec)) for spec in (MOMENT, inputs.A, SPAN, WIDEST))
    formula = r"h_{req} = 30\sqrt{M/(1\ \text{кН·м})}"
    estimate = 30 * math.sqrt(M / KNM.scale)
    h_req = s.step(H_REQ, estimate, BOOK.example("3.1", 3), formula=formula)
    s.require(a < 0.3 * estimate, inputs.A, "слишком велико для сечения под такой момент")
    alpha_R = edition_of(s.inputs).alpha_R[s.option(inputs.STEEL)]
    brief = _Brief(M, a, span, widest, float(R_b), alpha_R)
    # Never from h_req: a student may type any number there, and the search grows with it.
    first = _first_section(brief, estimate)
    cause = "при таком бетоне и габарите полки нет сечения без сжатой арматуры"
    s.require(first is not None, MOMENT, cause)
    h, b, h_f = (
        s.choose(size, default, BOOK.example("3.1", step))
        for size, default, step in zip((DEPTH, WIDTH, H_F), first or (), (5, 5, 7), strict=True)
    )
    deep_enough = is_between(h_req, h, h_req + sizing.SPARE_DEPTH)
    s.rule(DEPTH, is_multiple(h, MODULE) and deep_enough, _DEPTH_RULE)
    s.rule(WIDTH, is_multiple(b, MODULE) and b < widest, _WEB_RULE)
    s.rule(WIDTH, sizing.is_proportioned(b, h), sizing.PROPORTION_RULE)
    thick_enough = is_between(0.05 * h, h_f, 0.2 * h)
    s.rule(H_F, is_multiple(h_f, _FLANGE_MODULE) and thick_enough, _THICKNESS_RULE)
    b_f = s.choose(B_F, brief.flange_width(h, b, h_f), BOOK.example("3.1", 7))
    wide_enough = b_f > b and compare(b_f, "<=", widest)
    s.rule(B_F, is_multiple(b_f, _FLANGE_MODULE) and wide_enough, _FLANGE_RULE)
    s.rule(B_F, compare((b_f - b) / 2, "<=", longest_overhang(h, h_f, span)), _OVERHANG_RULE)
    return h, b, h_f, b_f


def _relative_depth(s: Sheet, alpha_m: float) -> float:
    s.rule(B_F, compare(alpha_m, "<=", steps.limiting_alpha(s)), _SINGLE_RULE)
    return s.step(q.XI, 1 - sqrt(1 - 2 * alpha_m), BOOK.example("3.1", 12))


def _calculate(s: Sheet) -> None:
    R_b = steps.compressive_strength(s, steps.working_factor(s))
    h, b, h_f, b_f = _choose_section(s, R_b)
    h0 = sizing.chosen_working_depth(s, h, BOOK.example("3.1", 5))
    M, R_s = s.given(MOMENT), steps.steel_in_tension(s)
    M_f = s.step(M_F, R_b * b_f * h_f * (h0 - 0.5 * h_f), BOOK.example("3.1", 8))
    if s.holds("in_flange", "Граница сжатой зоны проходит в полке?", M, "<=", M_f):
        width = s.either(slips.WEB_FOR_FLANGE, b_f, b)
        xi = _relative_depth(
            s, s.step(q.ALPHA_M, M / (R_b * width * h0**2), BOOK.example("2.1", 6))
        )
        s.step(q.A_S, xi * R_b * width * h0 / R_s, BOOK.example("2.1", 11))
        return
    A_ov = s.step(A_OV, (b_f - b) * h_f, BOOK.example("3.1", 9), exact=True)
    M_ov = s.step(M_OV, R_b * A_ov * (h0 - 0.5 * h_f), BOOK.example("3.1", 9))
    width = s.either(slips.FLANGE_FOR_WEB, b, b_f)
    alpha_m = s.step(q.ALPHA_M, (M - M_ov) / (R_b * width * h0**2), BOOK.example("3.1", 9))
    xi = _relative_depth(s, alpha_m)
    s.step(q.A_S, R_b * (xi * width * h0 + A_ov) / R_s, BOOK.example("3.1", 12))


def _notes(_: Given) -> Iterator[str]:
    yield (
        "Ориентировочная высота в мм равна $h_{req} = 30\\sqrt{M}$, где M — в кН·м. "
        f"{_DEPTH_RULE}"
    )
    yield f"{_WEB_RULE} {sizing.PROPORTION_RULE}"
    yield f"{_THICKNESS_RULE} {_FLANGE_RULE} {_OVERHANG_RULE}"
    yield f"{_SINGLE_RULE} {sizing.FOLLOW_NOTE}"


def _generate(dice: Dice, case: Case) -> Given:
    moment = dice.stepped(180, 560, 5)
    widest = dice.stepped(700, 1200, 50) if case["in_flange"] else dice.stepped(360, 600, 20)
    return {
        "l": round_to(30 * math.sqrt(moment) * dice.between(9, 13) / 1e3, 0.3),
        "a": dice.stepped(55, 75, 5),
        "b_f_max": widest,
        "concrete": dice.pick(("B20", "B25", "B30", "B35", "B40")),
        "steel": dice.pick(("A400", "A400", "A500")),
        "gamma_b1": dice.pick((0.9, 1)),
        "M": moment,
    }


def _draw(given: Given) -> Figure:
    """Only a sketch, as the sizes are the answer."""
    canvas = Canvas("Сечение показано условно, размеры в мм", 160, 190, fit=(160, 190))
    side = [(35.0, 0.0), (35, 160), (80, 160), (80, 190)]
    canvas.polygon(side + [(-x, y) for x, y in reversed(side)])
    steel = Layer(20, "A_s = ?", sought=True)
    draw_layer(canvas, steel, 70, 190)
    canvas.width_mark(-80, 80, 190, 14, f"b′_f ≤ {number_text(float(given['b_f_max']))}")
    canvas.width_mark(-35, 35, 0, -14, "b = ?")
    canvas.height_mark(0, 190, -80, -16, "h = ?")
    canvas.height_mark(160, 190, 80, 14, "h′_f = ?")
    canvas.height_mark(0, 20, 35, 14, f"a = {number_text(float(given['a']))}")
    draw_side_view(canvas, 190, [steel], BENDING)
    return canvas.figure()


TEE_SIZE = Exercise(
    id="tee-size",
    course=COURSE,
    topic=3,
    order=3,
    title="Выбор размеров таврового сечения",
    statement="Назначьте размеры ребра и сжатой полки балки по правилам задания, выясните, где "
    "проходит граница сжатой зоны, и найдите требуемую площадь растянутой арматуры.",
    inputs=(SPAN, inputs.A, WIDEST, inputs.CONCRETE, inputs.STEEL, inputs.GAMMA_B1, MOMENT),
    talon=(q.R_B, H_REQ, DEPTH, WIDTH, H_F, B_F, q.H0, M_F, q.ALPHA_M, q.XI, q.A_S),
    calculate=_calculate,
    example={
        "l": 5.1, "a": 65, "b_f_max": 360, "concrete": "B40", "steel": "A400", "gamma_b1": 1,
        "M": 300,
    },
    draw=_draw,
    generate=_generate,
    cases=({"in_flange": True}, {"in_flange": False}),
    notes=_notes,
    weaknesses=sizing.size_weaknesses,
    flaws=members.design_flaws,
    extras=drawings.designed,
    usage=members.design_usage,
)  # fmt: skip
