"""`punching`: a column inside the slab."""

from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given
from tasks.engine.sheet import Sheet
from tasks.sp52_101 import COURSE, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.book import table_row
from tasks.sp52_101.punching import contour
from tasks.sp52_101.punching.drawings import draw_slab, punched
from tasks.sp52_101.shear.common import Q_SW
from tasks.sp52_101.sources import BOOK

_CLOSED = contour.Contour()

EXAMPLE: Given = {
    "concrete": "B25", "gamma_b1": 1, "stirrup_steel": "A240", "A_sw": 283, "s_w": 150,
    "col_a": 300, "col_b": 300, "h0": 180, "F": 361.2, "M": 23.76,
}  # fmt: skip


def _calculate(s: Sheet) -> None:
    R_bt = steps.tensile_strength(s, steps.working_factor(s))
    u = _CLOSED.closed_perimeter(s)
    F_b = _CLOSED.concrete_force(s, R_bt, u)
    q_sw = contour.stirrup_force(s)
    F_ult = F_b + _CLOSED.steel_force(s, q_sw, u, F_b)
    M_ult = _CLOSED.moments(s, R_bt, q_sw, _CLOSED.closed_modulus(s))
    usage = _CLOSED.used_share(s, s.given(contour.MOMENT), F_ult, M_ult)
    s.verdict(q.STRONG_ENOUGH, (usage, "<=", 1), source=BOOK.example("8.1", 18))


PUNCHING = Exercise(
    id="punching",
    course=COURSE,
    topic=8,
    order=1,
    title="Продавливание плиты средней колонной",
    statement="Проверьте плиту на продавливание сосредоточенной силой и моментом. Усилия в "
    "поперечной арматуре внесите в талон уже с учётом ограничений.",
    inputs=contour.SLAB,
    talon=(
        q.R_BT, _CLOSED.u, _CLOSED.F_b, Q_SW, _CLOSED.F_sw, _CLOSED.W_b, _CLOSED.M_b, _CLOSED.M_sw,
        _CLOSED.usage, q.STRONG_ENOUGH,
    ),
    calculate=_calculate,
    example=EXAMPLE,
    draw=draw_slab,
    generate=lambda dice, _: contour.random_slab(dice),
    cases=tuple(
        branch | {"ok": ok}
        for ok in (True, False)
        for branch in (
            {"F_sw:max": True},
            {"F_sw:max": False, "k_M:max": False},
            {"counted": True, "k_M:max": True},
            {"counted": False},
        )
    ),
    book=lambda number: table_row("8.2", number) | {"gamma_b1": 1},
    required=True,
    flaws=contour.flaws,
    redraw=lambda dice, case: contour.respaced(dice, case, contour.random_slab(dice)),
    extras=punched,
)  # fmt: skip
