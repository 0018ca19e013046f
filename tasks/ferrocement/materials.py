"""Meshes and the code's coefficients. The concrete is that of ST SEV 1406."""

from typing import NamedTuple

from tasks.engine.notation import decimal_text, number_text
from tasks.st_sev_1406 import materials as concrete


class Mesh(NamedTuple):
    cell: float
    wire: float
    ratio: float
    """The ratio of reinforcement that one layer gives in 10 mm of thickness."""
    welded: bool = False

    @property
    def label(self) -> str:
        wire = decimal_text(self.wire, ".1f")
        return f"{'сварная' if self.welded else 'тканая'} № {number_text(self.cell)}-{wire}"


MESHES = {
    "6-0.7": Mesh(6, 0.7, 0.0058),
    "7-0.7": Mesh(7, 0.7, 0.0050),
    "8-0.7": Mesh(8, 0.7, 0.0044),
    "8-1.2": Mesh(8, 1.2, 0.0123),
    "9-1.0": Mesh(9, 1.0, 0.0078),
    "10-1.0": Mesh(10, 1.0, 0.0071),
    "12-1.2": Mesh(12, 1.2, 0.0086),
    "12.5-0.5": Mesh(12.5, 0.5, 0.0014, welded=True),
}
CONCRETE_CLASSES = ("B20", "B25", "B30", "B35", "B40", "B45", "B50", "B55", "B60")

R_M = 245.0
E_M = 150_000.0
R_SC_MOST = 390.0

DENSE_MESH = 0.015
DENSEST_MESH = 0.025
GAMMA_DENSE = 0.75

GAMMA_IN_CORE, GAMMA_PAST_CORE = 0.8, 0.6
"""What is left of the capacity in tension when the force is off the centre."""

THINNEST, THICKEST = 15, 30
MOST_LAYERS_PER_MM = 0.4
MESH_COVER = 4
BAR_COVER = 8

ETA_WOVEN, ETA_WELDED = 3.5, 3.0
PHI_L = {"coarse": 1.5, "fine": 1.7, "autoclave": 1.65}
# Named, not lettered: the Russian letter of the third group looks like the Latin B of the second.
GROUPS = {
    "coarse": "А (песок с модулем крупности свыше 2,0)",
    "fine": "Б (песок с модулем крупности 2,0 и менее)",
    "autoclave": "В (автоклавная обработка)",
}
STRONGEST_IN_GROUP = {"coarse": "B40", "fine": "B30", "autoclave": "B60"}

EXPOSURES = {
    "pressure": "под давлением жидкости или газа",
    "outdoors": "на открытом воздухе или при влажности в помещении выше 75 %",
    "humid": "в отапливаемом здании при влажности от 60 до 75 %",
    "dry": "в отапливаемом здании при влажности до 60 %, без конденсата",
}
CRACK_LIMITS = {"humid": (0.07, 0.05), "dry": (0.15, 0.1)}
"""Short-term and long-term widths for meshes alone. Elsewhere no cracks are allowed."""

DRY_AIR = 40
PHI_B2_MOIST = {"natural": 2.6, "steamed": 3.0}
PHI_B2_DRY = {"natural": 3.9, "steamed": 4.5}


class Scheme(NamedTuple):
    label: str
    numerator: int
    denominator: int
    cantilever: bool
    uniform: bool


SCHEMES = {
    "span-uniform": Scheme("на двух опорах, равномерная нагрузка", 5, 48, False, True),
    "span-point": Scheme("на двух опорах, сила в середине пролёта", 1, 12, False, False),
    "cantilever-uniform": Scheme("консоль, равномерная нагрузка", 1, 4, True, True),
    "cantilever-point": Scheme("консоль, сила на конце", 1, 3, True, False),
}

R_BT_SER = concrete.R_BTN.headed("$R_{bt,ser}$")
