"""Quantities, given values and steps of the exercises on inclined sections."""

from tasks.engine.inputs import Number
from tasks.engine.quantity import Bars, Quantity, Slip, Source
from tasks.engine.sheet import Sheet
from tasks.engine.units import KN, KN_PER_M, KNM, MM, MM2
from tasks.sp52_101 import inputs, materials, steps

A_SW = Quantity("A_sw", "A_{sw}", "Площадь поперечной арматуры в одном сечении", MM2)
S_W = Quantity("s_w", "s_w", "Шаг поперечной арматуры", MM)
Q_SW = Quantity("q_sw", "q_{sw}", "Усилие в поперечной арматуре на единицу длины", KN_PER_M)
M_B = Quantity("M_b", "M_b", "Момент, характеризующий работу бетона в наклонном сечении", KNM)
C = Quantity("c", "c", "Длина проекции наклонного сечения", MM)

SHEAR = Number(Quantity("Q", "Q", "Поперечная сила на опоре", KN))
LOAD = Number(Quantity("q", "q", "Равномерно распределённая нагрузка", KN_PER_M), low=0)
STIRRUP_AREA = Number(A_SW)
STIRRUP_SPACING = Number(S_W)

WEB = (inputs.B, inputs.H, inputs.A, inputs.CONCRETE, inputs.GAMMA_B1)
LOADED_WEB = (*WEB, inputs.STIRRUP_STEEL, SHEAR, LOAD)
WEB_WITH_STIRRUPS = (*LOADED_WEB, STIRRUP_AREA, STIRRUP_SPACING)

ONE_LEG = Slip(
    "one-stirrup-leg",
    "Учтена одна ветвь хомута",
    "Наклонную трещину пересекают все ветви хомута. Подставьте площадь всех поперечных стержней "
    "одного сечения.",
)


def stirrup_force(s: Sheet, source: Source) -> float:
    area = float(s.inputs[STIRRUP_AREA.key])
    for legs in (2, 3, 4):
        if any(abs(Bars(legs, d).area - area) <= 1 for d in materials.MASS_PER_METRE):
            s.confused(STIRRUP_AREA, ONE_LEG, area / legs)
    R_sw = steps.stirrup_strength(s)
    return s.step(Q_SW, R_sw * s.given(STIRRUP_AREA) / s.given(STIRRUP_SPACING), source)
