"""Quantities, given values and steps of the exercises on inclined sections."""

from dataclasses import replace

from tasks.engine.inputs import Number
from tasks.engine.quantity import Bars, Quantity, Slip, Source
from tasks.engine.sheet import Sheet
from tasks.engine.units import KN, KN_PER_M, KNM, MM, MM2
from tasks.sp52_101 import inputs, materials, steps
from tasks.sp52_101.shear.weakest_section import Web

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


def written_web(s: Sheet, R_bt: float, h0: float) -> Web:
    """With the run's own R_bt and h0, which may be a student's."""
    force = float(R_bt * s.given(inputs.B))
    return replace(Web.of(s.inputs), tensile_force=force, h0=float(h0), load=float(s.given(LOAD)))


def stirrup_force(s: Sheet, source: Source) -> float:
    area = float(s.inputs[STIRRUP_AREA.key])
    for legs in (2, 3, 4):
        if any(abs(Bars(legs, d).area - area) <= 1 for d in materials.MASS_PER_METRE):
            s.confused(STIRRUP_AREA, ONE_LEG, area / legs)
    R_sw = steps.stirrup_strength(s)
    return s.step(Q_SW, R_sw * s.given(STIRRUP_AREA) / s.given(STIRRUP_SPACING), source)
