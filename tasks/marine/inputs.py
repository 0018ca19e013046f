"""Given values that several exercises of the course share."""

from tasks.engine.inputs import Number, Option
from tasks.marine import materials
from tasks.marine import quantities as q

# The bounds catch a value typed in mm or MPa, as the other courses would have it.
B = Number(q.B, low=5, high=300)
H = Number(q.H, low=5, high=300)
A = Number(q.A)
A_C = Number(q.A_C)
A_S = Number(q.A_S)
SIGMA_Y = Number(q.SIGMA_Y, low=2000, high=7000)
E_S = Number(q.E_S, low=1.8e6, high=2.1e6)
M = Number(q.M)

CONCRETE = Option(
    "concrete",
    "Проектная марка бетона",
    {grade: grade for grade in materials.GRADES},
    aliases={letter + grade: grade for grade in materials.GRADES for letter in ("M", "М")},
)
STRUCTURE_CLASS = Option(
    "structure_class",
    "Класс капитальности сооружения",
    {name: name for name in materials.CLASSES},
    aliases={"2": "II", "3": "III", "4": "IV"},
)
