"""Quantities that several exercises of the course share."""

from tasks.engine.quantity import Quantity
from tasks.engine.units import FACTOR, MPA

M_B = Quantity("m_b", "m_b", "Коэффициент условий работы бетона", FACTOR)
R_B = Quantity("R_b", "R_b", "Расчётное сопротивление сжатию без учёта условий работы", MPA)
R_BT = Quantity(
    "R_bt", "R_{bt}", "Расчётное сопротивление растяжению без учёта условий работы", MPA
)
