"""`crack-moment`."""

from tasks.engine.exercise import Exercise
from tasks.engine.quantity import verdict_field
from tasks.engine.sheet import Sheet
from tasks.sp52_101 import COURSE
from tasks.sp52_101.serviceability import drawings, members, section
from tasks.sp52_101.serviceability.crack_width import flaws_with_cracks
from tasks.sp52_101.sources import BOOK

CRACKS = verdict_field("cracks", "Трещины образуются?")


def _calculate(s: Sheet) -> None:
    M_crc = section.uncracked_section(s).M_crc
    s.verdict(CRACKS, (s.given(section.MOMENT), ">", M_crc), source=BOOK.example("5.1", 13))


CRACK_MOMENT = Exercise(
    id="crack-moment",
    course=COURSE,
    topic=5,
    order=1,
    title="Момент образования трещин",
    statement="Найдите характеристики приведённого сечения и момент образования нормальных трещин "
    "с учётом неупругих деформаций бетона. Выясните, появятся ли трещины от заданного момента.",
    inputs=section.SECTION,
    talon=(
        section.R_BT_SER, section.A_RED, section.S_RED, section.Y_T, section.I_RED, section.W_PL,
        section.M_CRC, CRACKS,
    ),
    calculate=_calculate,
    example=members.EXAMPLE,
    draw=drawings.draw_beam,
    generate=lambda dice, _: members.random_beam(dice, cracked=False),
    cases=tuple(
        {"flanged": tee, "cracks": cracks} for tee in (True, False) for cracks in (True, False)
    ),
    book=members.book_beam,
    required=True,
    notes=members.bars_note,
    weaknesses=members.weaknesses,
    flaws=flaws_with_cracks,
    oddities=members.oddities,
    extras=drawings.before_cracks,
)  # fmt: skip
