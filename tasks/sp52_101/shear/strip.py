"""`shear-strip`."""

from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given
from tasks.engine.quantity import Quantity
from tasks.engine.sheet import Sheet
from tasks.engine.units import KN
from tasks.sp52_101 import COURSE, inputs, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.shear import drawings, members
from tasks.sp52_101.shear.common import SHEAR, WEB
from tasks.sp52_101.sources import BOOK

Q_ULT = Quantity("Q_ult", "Q_{ult}", "Предельная сила для полосы между наклонными сечениями", KN)


def _calculate(s: Sheet) -> None:
    R_b = steps.compressive_strength(s, steps.working_factor(s))
    h0 = steps.working_depth(s, BOOK.example("4.1", 2))
    Q_ult = s.step(Q_ULT, 0.3 * R_b * s.given(inputs.B) * h0, BOOK.example("4.1", 3))
    s.verdict(q.STRONG_ENOUGH, (s.given(SHEAR), "<=", Q_ult), source=BOOK.example("4.1", 4))


def _generate(dice: Dice, _: Case) -> Given:
    # So few values decide this talon that only finer sizes keep a large course's variants apart.
    web = members.random_web(dice) | {"a": dice.stepped(30, 70, 5), "h": dice.stepped(400, 800, 20)}
    web["b"] = round_to(float(web["h"]) * dice.between(0.35, 0.55), 20)
    return web | {"Q": round_to(members.strip_strength(web) * dice.between(0.7, 1.2) / 1e3, 5)}


SHEAR_STRIP = Exercise(
    id="shear-strip",
    course=COURSE,
    topic=4,
    order=2,
    title="Прочность полосы между наклонными сечениями",
    statement="Проверьте, не будет ли раздавлен бетон стенки между наклонными трещинами.",
    inputs=(*WEB, SHEAR),
    talon=(q.R_B, q.H0, Q_ULT, q.STRONG_ENOUGH),
    calculate=_calculate,
    example={"b": 250, "h": 550, "a": 35, "concrete": "B20", "gamma_b1": 1, "Q": 142},
    draw=drawings.draw_support,
    generate=_generate,
    cases=({"ok": True}, {"ok": False}) * 3,
    book=lambda number: members.book_web(number, "Q1"),
    required=True,
    after="stirrup-design",
    extras=drawings.strip,
)
