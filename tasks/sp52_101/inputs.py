"""Given values that several exercises of the course share."""

from tasks.engine.inputs import Number, class_option
from tasks.sp52_101 import materials
from tasks.sp52_101 import quantities as q

B = Number(q.B)
H = Number(q.H)
A = Number(q.A)
A_C = Number(q.A_C)
B_F = Number(q.B_F, low=0, hide_zero=True)
H_F = Number(q.H_F, low=0, hide_zero=True)
M = Number(q.M)
A_S = Number(q.A_S)
A_SC = Number(q.A_SC, low=0)

CONCRETE = class_option("concrete", "Класс бетона", materials.CONCRETE_CLASSES)
STEEL = class_option("steel", "Класс продольной арматуры", materials.STEEL_CLASSES)
STIRRUP_STEEL = class_option("stirrup_steel", "Класс поперечной арматуры", materials.STEEL_CLASSES)
GAMMA_B1 = Number(
    q.GAMMA_B1,
    low=0.5,
    high=1,
    words={
        materials.REDUCED_GAMMA: "действуют только постоянные и длительные",
        1: "действуют постоянные, длительные и кратковременные",
    },
    words_title="Нагрузки",
)
