"""Steps that the exercises share, each with the slips that go with it."""

from tasks.engine import slips
from tasks.engine.quantity import Slip
from tasks.engine.sheet import Sheet
from tasks.st_sev_1406.inputs import B_F, H_F, PARTIAL_FACTORS, B, H
from tasks.st_sev_1406.quantities import M_B
from tasks.st_sev_1406.sources import STANDARD

ONE_FACTOR = Slip(
    "sev-least-factor",
    "Учтён только один частный коэффициент",
    "Частные коэффициенты условий работы отражают разные причины и действуют вместе. "
    "Перемножьте все заданные коэффициенты, а не выбирайте из них наименьший.",
)


def working_factor(s: Sheet) -> float:
    m_b2, m_b8, m_b12 = (s.given(each) for each in PARTIAL_FACTORS)
    s.confused(M_B, ONE_FACTOR, min(m_b2, m_b8, m_b12))
    s.confused(M_B, slips.GAMMA_OMITTED, 1)
    return s.step(M_B, m_b2 * m_b8 * m_b12, STANDARD.clause("2.1.4.1"))


def has_flange(s: Sheet) -> bool:
    b, h, b_f, h_f = (s.given(each) for each in (B, H, B_F, H_F))
    if b_f or h_f:
        s.require(b_f > b, B_F, "должна быть больше ширины ребра b")
        s.require(0 < h_f < h, H_F, "должна быть больше нуля и меньше высоты сечения h")
    return s.applies("tee", "У сечения есть полка?", b_f > 0)
