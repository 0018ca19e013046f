"""Given values that several exercises of the course share."""

from tasks.engine.inputs import Number, class_option
from tasks.engine.quantity import Quantity
from tasks.engine.units import FACTOR, MM
from tasks.st_sev_1406 import materials


def _partial_factor(number: int, cause: str) -> Number:
    title = f"Коэффициент условий работы: {cause}"
    quantity = Quantity(f"m_b{number}", f"m_{{b{number}}}", title, FACTOR)
    return Number(quantity, low=0.4, high=1, default=1)


CONCRETE = class_option("concrete", "Класс бетона", materials.CLASSES)
B = Number(Quantity("b", "b", "Ширина сечения (ребра)", MM))
H = Number(Quantity("h", "h", "Высота сечения", MM))
B_F = Number(Quantity("b_f", "b_f", "Ширина полки", MM), low=0, default=0, hide_zero=True)
H_F = Number(Quantity("h_f", "h_f", "Толщина полки", MM), low=0, default=0, hide_zero=True)
M_B2 = _partial_factor(2, "длительность нагрузки")
M_B8 = _partial_factor(8, "замораживание и оттаивание")
M_B12 = _partial_factor(12, "бетонная конструкция")
PARTIAL_FACTORS = (M_B2, M_B8, M_B12)
