"""`tee-design` and `tee-check`."""

from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given
from tasks.engine.sheet import Sheet
from tasks.sp52_101 import COURSE, inputs, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.bending import capacity, design, drawings, members
from tasks.sp52_101.bending.rectangles import BEAM, CHECK_TALON
from tasks.sp52_101.sources import BOOK

_DEEP_FLANGE: Given = {
    "b": 200, "h": 400, "a": 50, "a_c": 30, "concrete": "B20", "steel": "A400", "gamma_b1": 1,
    "M": 260, "b_f": 450, "h_f": 240,
}  # fmt: skip


def _design(s: Sheet) -> None:
    R_b = steps.compressive_strength(s, steps.working_factor(s))
    h0 = steps.working_depth(s, BOOK.example("3.1", 5))
    if steps.has_flange(s):
        design.tee_steel(s, s.given(inputs.M), R_b, h0)
    else:
        s.step(design.M_F, 0, BOOK.example("3.1", 8))
        design.rectangle_steel(s, s.given(inputs.M), R_b, s.given(inputs.B), h0)


def _check(s: Sheet) -> None:
    R_b = steps.compressive_strength(s, steps.working_factor(s))
    h0 = steps.working_depth(s, BOOK.example("3.3", 2))
    R_s, R_sc = steps.steel_in_tension(s), steps.steel_in_compression(s)
    if steps.has_flange(s):
        M_ult = capacity.tee_capacity(s, R_b, h0, R_s, R_sc)
    else:
        M_ult = capacity.rectangle_capacity(s, R_b, s.given(inputs.B), h0, R_s, R_sc)
    s.verdict(q.STRONG_ENOUGH, (s.given(inputs.M), "<=", M_ult), source=BOOK.example("3.3", 18))


TEE_DESIGN = Exercise(
    id="tee-design",
    course=COURSE,
    topic=3,
    order=1,
    title="Подбор арматуры таврового сечения",
    statement="Выясните, где проходит граница сжатой зоны балки таврового сечения, и найдите "
    "площадь продольной арматуры. В талон внесите требуемые площади, до подбора стержней.",
    inputs=(*BEAM, inputs.B_F, inputs.H_F),
    talon=(q.GAMMA_B1, q.R_B, q.H0, design.M_F, q.ALPHA_M, q.XI, q.A_SC, q.A_S),
    calculate=_design,
    example={
        "b": 200, "h": 550, "a": 65, "a_c": 30, "concrete": "B40", "steel": "A400",
        "gamma_b1": 1, "M": 300, "b_f": 360, "h_f": 60,
    },
    draw=drawings.draw_beam,
    generate=lambda dice, _: members.with_moment(dice, members.random_beam(dice, tee=True)),
    cases=(*({"single": True}, {"single_web": True}) * 2, {"single_web": False}),
    rare=(_DEEP_FLANGE,),
    book=lambda number: members.book_design("3.8", number),
    required=True,
    weaknesses=design.design_weaknesses,
    flaws=members.design_flaws,
    extras=drawings.designed,
    usage=members.design_usage,
)  # fmt: skip

TEE_CHECK = Exercise(
    id="tee-check",
    course=COURSE,
    topic=3,
    order=2,
    title="Проверка прочности таврового сечения",
    statement="Найдите предельный момент балки таврового сечения с заданной арматурой и сделайте "
    "вывод о её прочности. Значения x и ξ внесите в талон такими, какими их даёт уравнение "
    "равновесия, не ограничивая.",
    inputs=(*BEAM, inputs.A_S, inputs.A_SC, inputs.B_F, inputs.H_F),
    talon=CHECK_TALON,
    calculate=_check,
    example={
        "b": 300, "h": 500, "a": 38, "a_c": 38, "concrete": "B25", "steel": "A400",
        "gamma_b1": 1, "M": 150, "A_s": 804, "A_sc": 251, "b_f": 600, "h_f": 100,
    },
    draw=drawings.draw_beam,
    generate=lambda dice, case: members.with_bars_and_moment(
        dice,
        members.random_beam(dice, tee=True),
        symmetric="compressed" in case,
    ),
    cases=(
        *({key: True, "ok": ok} for key in ("yields", "yields_web") * 2 for ok in (True, False)),
        {"yields_web": False, "ok": True},
        {"yields_web": False, "ok": False},
        {"compressed": False},
    ),
    rare=(_DEEP_FLANGE | {"A_s": 3217, "A_sc": 0},),
    book=lambda number: members.book_check(TEE_DESIGN, "3.8", number),
    required=True,
    after="tee-design",
    weaknesses=capacity.check_weaknesses,
    flaws=members.check_flaws,
    extras=drawings.checked,
)  # fmt: skip
