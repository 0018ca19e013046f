"""`rect-design` and `rect-check`."""

from tasks.engine.exercise import Exercise
from tasks.engine.sheet import Sheet
from tasks.sp52_101 import COURSE, inputs, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.bending import drawings, members
from tasks.sp52_101.bending.capacity import M_ULT, check_weaknesses, rectangle_capacity
from tasks.sp52_101.bending.design import design_weaknesses, rectangle_steel
from tasks.sp52_101.sources import BOOK

BEAM = (
    inputs.B, inputs.H, inputs.A, inputs.A_C, inputs.CONCRETE, inputs.STEEL, inputs.GAMMA_B1,
    inputs.M,
)  # fmt: skip
CHECK_TALON = (q.GAMMA_B1, q.R_B, q.H0, q.X, q.XI, M_ULT, q.STRONG_ENOUGH)


def _design(s: Sheet) -> None:
    R_b = steps.compressive_strength(s, steps.working_factor(s))
    h0 = steps.working_depth(s, BOOK.example("2.1", 5))
    rectangle_steel(s, s.given(inputs.M), R_b, s.given(inputs.B), h0)


def _check(s: Sheet) -> None:
    R_b = steps.compressive_strength(s, steps.working_factor(s))
    h0 = steps.working_depth(s, BOOK.example("2.3", 2))
    R_s, R_sc = steps.steel_in_tension(s), steps.steel_in_compression(s)
    M_ult = rectangle_capacity(s, R_b, s.given(inputs.B), h0, R_s, R_sc)
    s.verdict(q.STRONG_ENOUGH, (s.given(inputs.M), "<=", M_ult), source=BOOK.example("2.3", 14))


RECT_DESIGN = Exercise(
    id="rect-design",
    course=COURSE,
    topic=2,
    order=1,
    title="Подбор арматуры прямоугольного сечения",
    statement="Найдите площадь продольной арматуры, которая нужна балке прямоугольного сечения "
    "по расчёту на изгиб. В талон внесите требуемые площади, до подбора стержней по сортаменту.",
    inputs=BEAM,
    talon=(q.GAMMA_B1, q.R_B, q.H0, q.ALPHA_M, q.XI, q.A_SC, q.A_S),
    calculate=_design,
    example={
        "b": 250, "h": 600, "a": 40, "a_c": 30, "concrete": "B20", "steel": "A400",
        "gamma_b1": 0.9, "M": 213,
    },
    draw=drawings.draw_beam,
    generate=lambda dice, _: members.with_moment(dice, members.random_beam(dice)),
    cases=({"single": True}, {"single": True}, {"single": False}),
    book=lambda number: members.book_design("2.10", number),
    required=True,
    weaknesses=design_weaknesses,
    flaws=members.design_flaws,
    redraw=lambda dice, _: members.with_moment(dice, members.roomy_beam(dice)),
    extras=drawings.designed,
    usage=members.design_usage,
)  # fmt: skip

RECT_CHECK = Exercise(
    id="rect-check",
    course=COURSE,
    topic=2,
    order=2,
    title="Проверка прочности прямоугольного сечения",
    statement="Найдите предельный момент балки прямоугольного сечения с заданной арматурой "
    "и сделайте вывод о её прочности. Значения x и ξ внесите в талон такими, какими их даёт "
    "уравнение равновесия, не ограничивая.",
    inputs=(*BEAM, inputs.A_S, inputs.A_SC),
    talon=CHECK_TALON,
    calculate=_check,
    example={
        "b": 250, "h": 550, "a": 35, "a_c": 30, "concrete": "B20", "steel": "A400",
        "gamma_b1": 1, "M": 218, "A_s": 1473, "A_sc": 151,
    },
    draw=drawings.draw_beam,
    generate=lambda dice, case: members.with_bars_and_moment(
        dice, members.random_beam(dice), symmetric="compressed" in case
    ),
    cases=tuple(
        branch | {"ok": ok}
        for ok in (True, False)
        for branch in ({"yields": True}, {"yields": True}, {"yields": False}, {"compressed": False})
    ),
    book=lambda number: members.book_check(RECT_DESIGN, "2.10", number),
    required=True,
    after="rect-design",
    weaknesses=check_weaknesses,
    flaws=members.check_flaws,
    extras=drawings.checked,
)  # fmt: skip
