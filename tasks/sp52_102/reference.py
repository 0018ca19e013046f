"""The course's reference page. Its numbers are those of `materials`."""

from tasks.drawing.plot import Curve, plot
from tasks.engine.material import Figure, Reference, Table
from tasks.engine.tables import class_table, exhibit
from tasks.sp52_102 import materials as m
from tasks.sp52_102.nonlinear import diagrams
from tasks.sp52_102.sources import CODE

_STEEL_COLUMNS = (m.R_S_N, m.R_S, m.R_SC_LONG, m.R_SC_SHORT, m.E_S)


def _concrete() -> Table:
    return class_table("Тяжёлый бетон, МПа", m.GRADE, (m.R_B, m.R_BT, m.R_B_SER, m.R_BT_SER, m.E_B))


def _creep_and_shrinkage() -> Table:
    title = "Ползучесть бетона при разной влажности воздуха и его усадка"
    return class_table(title, m.CONCRETE_CLASSES, (*m.CREEP.values(), m.SHRINKAGE))


def _reduced_strains() -> Table:
    rows = [("Непродолжительное", "любая", m.EPS_B1_RED)]
    rows += [("Продолжительное", row, eps) for row, eps in m.EPS_B1_RED_LONG.items()]
    head = ("Действие нагрузки", "Влажность, %", r"$\varepsilon_{b1,red}$")
    title = "Деформация для приведённого модуля бетона"
    return exhibit(title, head, rows, CODE.table(6), CODE.clause("2.1.2.12"))


def _tendons() -> Table:
    return class_table("Напрягаемая арматура, МПа", m.TENDON_CLASSES, _STEEL_COLUMNS)


def _plain_steel() -> Table:
    return class_table("Ненапрягаемая арматура, МПа", m.PLAIN_CLASSES, (*_STEEL_COLUMNS, m.R_SW))


def _bond_and_cracks() -> Table:
    groups: dict[tuple[str, tuple[float, ...]], list[int]] = {}
    for steel, made in m.DIAMETERS.items():
        for d in made:
            values = (m.bond_factor(steel, d), *m.crack_limits(steel, d))
            groups.setdefault((steel, values), []).append(d)
    rows = (
        (steel, f"{made[0]}–{made[-1]}" if made[1:] else str(made[0]), *values)
        for (steel, values), made in groups.items()
    )
    head = ("Класс", "Ø, мм", r"$\eta$", "Продолжительное, мм", "Непродолжительное, мм")
    title = "Коэффициент сцепления и предельное раскрытие трещин"
    return exhibit(title, head, rows, CODE.clause("5.3.2", "4.2.1.3"))


def _line(diagram: diagrams.Diagram, sign: int, pen: str) -> Curve:
    strains = sorted({0.0, diagram.limit, *(abs(each) for each in diagram.strains)})
    return Curve([(1e3 * each, sign * diagram.stress(sign * each)) for each in strains], pen=pen)


def _concrete_diagrams() -> Figure:
    R_b, E_b = m.R_B["B30"], m.E_B["B30"]
    two, three = diagrams.two_line_concrete(R_b), diagrams.three_line_concrete(R_b, E_b)
    title = "Сжатый бетон B30: двухлинейная диаграмма и трёхлинейная (штриховая)"
    return plot(title, "ε_b, ‰", "σ_b, МПа", [_line(two, -1, "load"), _line(three, -1, "dashed")])


def _steel_diagrams() -> Figure:
    R_s, E_s = m.R_S["A800"], m.E_S["A800"]
    two = diagrams.two_line_steel(R_s, E_s, m.EPS_S2_TENDON)
    lines = [_line(two, 1, "load"), _line(diagrams.three_line_steel(R_s, E_s), 1, "dashed")]
    title = "Арматура A800: двухлинейная диаграмма и трёхлинейная (штриховая)"
    return plot(title, "ε_s, ‰", "σ_s, МПа", lines)


CONCRETE = Reference(10, _concrete)
TENDONS = Reference(11, _tendons)
PLAIN_STEEL = Reference(12, _plain_steel)
CREEP_AND_SHRINKAGE = Reference(13, _creep_and_shrinkage)
REDUCED_STRAINS = Reference(14, _reduced_strains)
BOND_AND_CRACKS = Reference(15, _bond_and_cracks)
CONCRETE_DIAGRAMS = Reference(16, _concrete_diagrams)
STEEL_DIAGRAMS = Reference(17, _steel_diagrams)
