"""What the solver adds to the hand solution: the state over the depth, and the way to it."""

from collections.abc import Iterator
from functools import lru_cache

from tasks.drawing.plot import Curve, plot
from tasks.engine.inputs import Given
from tasks.engine.material import Figure, Table
from tasks.engine.notation import number_text
from tasks.engine.sheet import Sheet
from tasks.sp52_102 import materials, states
from tasks.sp52_102.nonlinear import diagrams
from tasks.sp52_102.nonlinear.solver import Section, State, Steel, Strip

_GAMMA_SP = 0.9


def rectangle(given: Given, *, three_line: bool = False) -> Section:
    concrete, steel = str(given["concrete"]), str(given["steel"])
    R_b, R_s, E_s = materials.R_B[concrete], materials.R_S[steel], materials.E_S[steel]
    if three_line:
        stone = diagrams.three_line_concrete(R_b, materials.E_B[concrete])
        metal = diagrams.three_line_steel(R_s, E_s)
    else:
        stone = diagrams.two_line_concrete(R_b)
        metal = diagrams.two_line_steel(R_s, E_s, materials.EPS_S2_TENDON)
    b, h, a, area, sigma = (float(given[key]) for key in ("b", "h", "a", "A_sp", "sigma_sp2"))
    return Section((Strip(0, h, b),), stone, (Steel(h - a, area, metal, _GAMMA_SP * sigma / E_s),))


def _strains(section: Section, state: State) -> Figure:
    h, (tendon,) = section.height, section.steel
    level, own = h - tendon.depth, 1e3 * state.strain(tendon.depth)
    curves = [
        Curve([(0, h), (1e3 * state.top_strain, h), (1e3 * state.strain(h), 0), (0, 0)]),
        Curve([(0, level), (own + 1e3 * tendon.prestrain, level)], "ε_s", "steel"),
    ]
    title = "Деформации при разрушении; у арматуры — вместе с предварительным удлинением"
    return plot(title, "ε, ‰", "высота, мм", curves)


def _stresses(section: Section, state: State) -> Figure:
    h = section.height
    points = [
        (section.concrete.stress(state.strain(depth)), h - depth)
        for depth in section.corners(state, 0, h)
    ]
    curves = [Curve([(0, h), *points], pen="diagram")]
    return plot("Напряжения в бетоне при разрушении", "σ_b, МПа", "высота, мм", curves)


def _row(name: str, section: Section, state: State) -> tuple[str, ...]:
    (tendon,) = section.steel
    strain = state.strain(tendon.depth) + tendon.prestrain
    values = (
        -state.top_strain / state.curvature,
        -1e3 * state.top_strain,
        1e3 * strain,
        tendon.diagram.stress(strain),
        section.moment(state) / 1e6,
    )
    return (name, *map(number_text, values))


@lru_cache(maxsize=64)
def _extras(items: tuple[tuple[str, float | str], ...]) -> tuple[Figure | Table, ...]:
    simple, refined = rectangle(dict(items)), rectangle(dict(items), three_line=True)
    states = simple.failure(), refined.failure()
    lines = [
        Curve([(1e6 * k, M / 1e6) for k, M in section.moment_curvature(state)], pen=pen)
        for section, state, pen in zip((simple, refined), states, ("load", "dashed"), strict=True)
    ]
    title = "Момент и кривизна: сплошная линия — двухлинейные диаграммы, штриховая — трёхлинейные"
    head = ("$x$, мм", r"$\varepsilon_b$, ‰", r"$\varepsilon_s$, ‰", r"$\sigma_s$, МПа")
    return (
        _strains(simple, states[0]),
        _stresses(simple, states[0]),
        plot(title, "1/r, 10⁻⁶ мм⁻¹", "M, кН·м", [*lines, Curve([(0, 0)])]),
        Table(
            "Состояние при разрушении по численному решению",
            ("Диаграммы", *head, "$M_{ult}$, кН·м"),
            (_row("Двухлинейные", simple, states[0]), _row("Трёхлинейные", refined, states[1])),
            "СП 52-102-2004, п. 3.1.4",
        ),
    )


def extras(s: Sheet) -> Iterator[Figure | Table]:
    yield states.by_diagrams(s)
    yield from _extras(tuple(s.inputs.items()))
