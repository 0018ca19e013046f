"""From meshes and rods to the strengths of a homogeneous material, with the slips on the way."""

from collections.abc import Iterator

from tasks.engine import slips
from tasks.engine.citation import GEOMETRY
from tasks.engine.exercise import Harmless
from tasks.engine.expr import smallest
from tasks.engine.inputs import Number
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet, compare
from tasks.engine.ways import Formula, Reading
from tasks.ferrocement import inputs, materials
from tasks.ferrocement import quantities as q
from tasks.ferrocement.sources import CODE
from tasks.st_sev_1406 import materials as concrete

WITHIN_LIMIT = "Сжатая зона не выше граничной?"

THICKNESS_IGNORED = Slip(
    "ferro-thickness-ignored",
    "Коэффициент армирования не пересчитан на толщину",
    "В сортаменте коэффициент дан для одной сетки в слое толщиной 10 мм. Его нужно умножить "
    "на число сеток и разделить на толщину, выраженную в сантиметрах.",
)
LAYERS_IGNORED = Slip(
    "ferro-layers-ignored",
    "Учтена только одна сетка",
    "Работают все сетки, сколько их есть по толщине. Умножьте коэффициент из сортамента на их "
    "число.",
)
RODS_NOT_REDUCED = Slip(
    "ferro-rods-not-reduced",
    "Стержни не приведены к сеткам",
    "У стержней и у сеток разные сопротивления. Прежде чем складывать коэффициенты армирования, "
    "умножьте коэффициент стержней на отношение этих сопротивлений.",
)
COMPRESSED_MESH_OMITTED = Slip(
    "ferro-compressed-mesh-omitted",
    "Не учтена арматура сжатой зоны",
    "Сетки идут по всему сечению и в сжатой зоне работают вместе с бетоном. Здесь нужно "
    "приведённое сопротивление, а не сопротивление одного бетона.",
)
BAR_MODULUS = Slip(
    "ferro-bar-modulus",
    "Модуль упругости стержней вместо сеток",
    "Проволоки сетки изогнуты, поэтому сетка податливее стержня. Возьмите модуль упругости "
    "сеток из справочника курса.",
)


def concrete_strength(s: Sheet) -> float:
    name = s.option(inputs.CONCRETE)
    s.confused(q.R_B, slips.NORMATIVE_FOR_DESIGN, concrete.R_BN[name])
    s.confused(q.R_B, slips.R_BT_FOR_R_B, concrete.R_BT[name])
    return s.lookup(q.R_B, concrete.R_B, name)


def cracking_strength(s: Sheet) -> float:
    name = s.option(inputs.CONCRETE)
    s.confused(q.R_BT_SER, slips.DESIGN_FOR_NORMATIVE, concrete.R_BT[name])
    s.confused(q.R_BT_SER, slips.R_B_FOR_R_BT, concrete.R_BN[name])
    return s.lookup(q.R_BT_SER, materials.R_BT_SER, name)


def mesh_strength(s: Sheet) -> float:
    return s.step(
        q.R_M, materials.R_M, CODE.table(4, rebuilt=True), exact=True, by=Formula(materials.R_M)
    )


def mesh_modulus(s: Sheet) -> float:
    s.confused(q.E_M, BAR_MODULUS, 200_000)
    return s.step(q.E_M, materials.E_M, CODE.clause("2.22"), exact=True, by=Formula(materials.E_M))


def one_layer(s: Sheet) -> float:
    ratio = materials.MESHES[s.option(inputs.MESH)].ratio
    by = Reading("Сортамент", inputs.MESH, f"${q.MU_1.symbol}$")
    return s.step(q.MU_1, ratio, CODE.appendix(2), exact=True, by=by)


def mesh_ratio(
    s: Sheet, quantity: Quantity, mu_1: float, layers: Number, t: float, thickness: Number
) -> float:
    """The ratio of a wall whose thickness `t` is the given value `thickness`."""
    n = s.given(layers)
    s.require(t <= materials.THICKEST, thickness, "армоцемент не бывает толще 30 мм")
    crowded = "на 10 мм толщины допускается не больше четырёх сеток"
    s.require(compare(n, "<=", materials.MOST_LAYERS_PER_MM * t), layers, crowded)
    ratio = s.either(THICKNESS_IGNORED, 10 * s.either(LAYERS_IGNORED, n, 1) * mu_1 / t, n * mu_1)
    return s.step(quantity, ratio, CODE.at("п. 3.2 и прил. 2"))


def rectangle_meshes(s: Sheet) -> tuple[float, float]:
    """The thickness of a plate or of a rib set on edge, and its ratio of meshes."""
    thickness = min(inputs.H, inputs.B, key=lambda size: float(s.inputs[size.key]))
    by = Formula(smallest(s.given(inputs.B), s.given(inputs.H)))
    t = s.step(q.T, float(s.given(thickness)), GEOMETRY, exact=True, by=by)
    return t, mesh_ratio(s, q.MU_M, one_layer(s), inputs.LAYERS, t, thickness)


def bar_strength(s: Sheet) -> float:
    R_s = s.given(inputs.R_S)
    s.require(R_s > 0, inputs.R_S, "нужно задать, если в сечении есть стержни")
    return R_s


def bars_in_compression(s: Sheet) -> float:
    return s.step(q.R_SC, bar_strength(s), CODE.chapter(2), exact=True, at_most=materials.R_SC_MOST)


def dense_mesh_factor(s: Sheet, factor: Quantity, mu: float, layers: Number) -> float:
    """γ_m2 of table 5."""
    too_dense = "сетчатое армирование сжатой зоны выше 2,5 %, вне табл. 5"
    s.require(compare(mu, "<=", materials.DENSEST_MESH), layers, too_dense)
    question = "Сетчатое армирование меньше 1,5\u00a0%?"
    sparse = s.holds(f"sparse_{layers.key}", question, mu, "<", materials.DENSE_MESH)
    return s.step(
        factor, s.number(1 if sparse else materials.GAMMA_DENSE), CODE.table(5), exact=True
    )


class Rectangle:
    """Writes the steps that smear a rectangle's meshes and evenly spaced rods over its area."""

    def __init__(self, s: Sheet) -> None:
        self._s = s
        t, self.mu_m = rectangle_meshes(s)
        self.R_m = mesh_strength(s)
        self.R_sc: float | None = None
        self._mu_s: float | None = None
        d, spacing = s.given(inputs.ROD_DIAMETER), s.given(inputs.ROD_SPACING)
        s.require(d > 0 or spacing == 0, inputs.ROD_DIAMETER, "нужно задать вместе с шагом s")
        if not s.applies("rods", "Есть стержни, распределённые по сечению?", d > 0):
            self.mu_m1 = s.step(q.MU_M1, self.mu_m, CODE.clause("3.2"))
            return
        s.require(d < t, inputs.ROD_DIAMETER, "должен быть меньше толщины элемента")
        spread = "должен быть больше диаметра и не больше десяти толщин элемента (п. 3.2)"
        s.require(d < spacing <= 10 * t, inputs.ROD_SPACING, spread)
        mu_s = self._mu_s = s.step(
            q.MU_S, s.pi * d**2 / (4 * spacing * t), CODE.formula(1, rebuilt=True)
        )
        rods = s.either(RODS_NOT_REDUCED, mu_s * bar_strength(s) / self.R_m, mu_s)
        self.mu_m1 = s.step(q.MU_M1, self.mu_m + rods, CODE.formula(1, rebuilt=True))

    def in_tension(self) -> float:
        return self._s.step(q.R_T1, self.R_m * self.mu_m1, CODE.clause("3.2"))

    def in_compression(self, R_b: float) -> float:
        s = self._s
        gamma = dense_mesh_factor(s, q.GAMMA_M2, self.mu_m, inputs.LAYERS)
        R_mc = s.step(q.R_MC, gamma * self.R_m, CODE.table(4, 5), exact=True)
        ratio = self.mu_m
        if self._mu_s is not None:
            self.R_sc = bars_in_compression(s)
            rods = s.either(RODS_NOT_REDUCED, self._mu_s * self.R_sc / R_mc, self._mu_s)
            ratio = s.step(q.MU_M1_C, self.mu_m + rods, CODE.formula(1, rebuilt=True))
        strength = s.either(COMPRESSED_MESH_OMITTED, R_b + ratio * R_mc, R_b)
        return s.step(q.R_C1, strength, CODE.formula(6))


def wall_weaknesses(t: float, layers: float, mesh: str) -> Iterator[str]:
    if t < materials.THINNEST:
        yield "Толщина меньше 15 мм: для несущих элементов нормы этого не допускают."
    if layers < 2:
        yield "По толщине только одна сетка: её нельзя считать распределённой по сечению."
    # Crossing wires make a mesh two diameters thick.
    if 2 * layers * materials.MESHES[mesh].wire > t - 2 * materials.MESH_COVER:
        yield "Сетки не помещаются по толщине с защитным слоем 4 мм."


def rectangle_weaknesses(s: Sheet) -> Iterator[str]:
    yield from wall_weaknesses(s["t"], s.given(inputs.LAYERS), s.option(inputs.MESH))
    if s["t"] < float(s.inputs.get("d_s", 0)) + 2 * materials.BAR_COVER and s.inputs.get("d_s"):
        yield Harmless("Защитный слой стержней меньше 8 мм.")
