"""Given values that several exercises of the course share."""

from tasks.engine.inputs import Number, class_option
from tasks.engine.quantity import Quantity
from tasks.engine.units import KNM, METRE, MM, MM2, MPA, PERCENT
from tasks.sp52_102 import materials
from tasks.sp52_102 import quantities as q

B = Number(Quantity("b", "b", "Ширина сечения (ребра)", MM))
H = Number(Quantity("h", "h", "Высота сечения", MM))
A = Number(Quantity("a", "a", "Расстояние от растянутой грани до центра арматуры", MM))
A_C = Number(Quantity("a_c", "a'", "Расстояние от сжатой грани до центра арматуры у неё", MM))
B_F = Number(Quantity("b_f", "b'_f", "Ширина сжатой полки", MM), low=0, hide_zero=True)
H_F = Number(Quantity("h_f", "h'_f", "Толщина сжатой полки", MM), low=0, hide_zero=True)
SPAN = Number(Quantity("l", "l", "Расчётный пролёт", METRE))

CONCRETE = class_option("concrete", "Класс бетона", materials.CONCRETE_CLASSES)
STEEL = class_option("steel", "Класс напрягаемой арматуры", materials.TENDON_CLASSES)
PLAIN_STEEL = class_option("plain_steel", "Класс ненапрягаемой арматуры", materials.PLAIN_CLASSES)
R_BP = Number(Quantity("R_bp", "R_{bp}", "Передаточная прочность бетона", MPA), low=15, high=60)
HUMIDITY = Number(Quantity("humidity", "w", "Относительная влажность воздуха", PERCENT), high=100)
GAMMA_B1 = Number(
    q.GAMMA_B1,
    low=0.9,
    high=1,
    words={
        0.9: "действуют только постоянные и длительные",
        1: "действуют постоянные, длительные и кратковременные",
    },
    words_title="Нагрузки",
)

A_SP = Number(Quantity("A_sp", "A_{sp}", "Площадь напрягаемой арматуры", MM2))
D_S = Number(Quantity("d_s", "d_s", "Номинальный диаметр напрягаемой арматуры", MM))
SIGMA_FIRST = Number(
    Quantity("sigma_sp1", r"\sigma_{sp(1)}", "Предварительное напряжение после первых потерь", MPA)
)
SIGMA_FINAL = Number(
    Quantity("sigma_sp2", r"\sigma_{sp(2)}", "Предварительное напряжение после всех потерь", MPA),
    low=0,
)

M = Number(Quantity("M", "M", "Расчётный изгибающий момент", KNM))
M_TOTAL = Number(Quantity("M", "M", "Момент от всех нормативных нагрузок", KNM))
M_LONG = Number(Quantity("M_l", "M_l", "Момент от постоянных и длительных нагрузок", KNM))
M_OWN = Number(Quantity("M_w", "M_w", "Момент от собственного веса", KNM), low=0)
