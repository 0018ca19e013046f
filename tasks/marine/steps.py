"""Steps that the exercises share, each with the slips that go with it."""

from collections.abc import Iterator

from tasks.engine import slips as common
from tasks.engine.citation import GEOMETRY
from tasks.engine.expr import smallest
from tasks.engine.inputs import Input, neighbours
from tasks.engine.quantity import Quantity, Source
from tasks.engine.sheet import Sheet
from tasks.engine.ways import Reading
from tasks.marine import inputs, materials, slips
from tasks.marine import quantities as q
from tasks.marine.sources import MANUAL

MOST_COMPRESSION_STEEL = 0.03
"""Clause 7.3: above this share of the compressed area, the steel displaces concrete."""

BASIC_LOADS = (
    "Сочетание нагрузок основное; снижения коэффициентов запаса, которые допускают примечания "
    "к таблицам, не применяются. Усилия даны без коэффициентов перегрузки."
)
UNITS = "Считайте в кгс и см: 1 тс = 1000 кгс, 1 тс·м = 100 000 кгс·см."

_FACTOR_ROWS = (
    (materials.PLAIN_TENSION, "Таблица 9", "Растяжение"),
    (materials.AXIAL_COMPRESSION, "Таблица 12", "Осевое сжатие"),
    (materials.OTHER_MEMBERS, "Таблица 12", "Изгиб, растяжение, внецентренное сжатие"),
    (materials.CRACKS_IN_TENSION, "Таблица 18", "Осевое растяжение"),
    (materials.CRACKS_IN_BENDING, "Таблица 18", "Изгиб"),
)
_ZETA_TABLE = Reading("Таблица 11", inputs.CONCRETE, materials.ZETA.heading)
_STRENGTHS = {
    q.R_PRISM: (materials.R_PRISM, materials.R_BENDING),
    q.R_BENDING: (materials.R_BENDING, materials.R_PRISM),
    q.R_TENSION: (materials.R_TENSION, materials.R_CATEGORY_1),
}


def limit(s: Sheet, condition: bool, value: Input, cause: str) -> None:
    """A limit on a computed value.

    It judges the given values, so a rerun on a student's numbers goes on past it.
    """
    setup = s.setup
    if not (setup.pins or setup.carry or setup.switches or setup.forced):
        s.require(condition, value, cause)


def concrete_strength(s: Sheet, quantity: Quantity) -> float:
    grade = s.option(inputs.CONCRETE)
    row, other_row = _STRENGTHS[quantity]
    s.confused(quantity, slips.WRONG_STRENGTH, other_row[grade])
    for near in neighbours(materials.GRADES, grade):
        s.confused(quantity, slips.NEIGHBOUR_GRADE, row[near])
    return s.step(quantity, row[grade], row.source, exact=True, by=row.reading(inputs.CONCRETE))


def required_factor(
    s: Sheet,
    quantity: Quantity,
    row: materials.Factors,
    other_row: materials.Factors,
    source: Source,
) -> float:
    """The safety factor for the basic combination. `other_row` is the one taken by mistake."""
    name = s.option(inputs.STRUCTURE_CLASS)
    right = row[name][0]
    cells = {*row[name], other_row[name][0], *(each[0] for each in row.values())}
    for wrong in sorted(cells - {right}):
        s.confused(quantity, slips.WRONG_FACTOR, wrong)
    table, case = next((table, case) for each, table, case in _FACTOR_ROWS if each is row)
    by = Reading(table, (case, "основное сочетание"), inputs.STRUCTURE_CLASS)
    return s.step(quantity, right, source, exact=True, by=by)


def factor_of_other_members(s: Sheet) -> float:
    return required_factor(
        s, q.K, materials.OTHER_MEMBERS, materials.AXIAL_COMPRESSION, MANUAL.table(12, item="1б")
    )


def _judge(
    s: Sheet, fields: tuple[Quantity, Quantity], ratio: float, k: float, source: Source
) -> None:
    actual, verdict = fields
    ratio = s.either(slips.FACTOR_TWICE, ratio, ratio / k)
    ratio = s.either(slips.FACTOR_INVERTED, ratio, 1 / ratio)
    s.verdict(verdict, (s.step(actual, ratio, source), ">=", k), source=source)


def judge_strength(s: Sheet, ratio: float, k: float, source: Source) -> None:
    """The manual's k × load ≤ capacity, written as capacity / load ≥ k."""
    _judge(s, (q.K_ACTUAL, q.STRONG_ENOUGH), ratio, k, source)


def judge_cracking(s: Sheet, ratio: float, k: float, source: Source) -> None:
    _judge(s, (q.K_CRC_ACTUAL, q.CRACK_RESISTANT), ratio, k, source)


def check_layers(s: Sheet) -> None:
    half = float(s.inputs["h"]) / 2
    for spec in (inputs.A, inputs.A_C):
        s.require(float(s.inputs[spec.key]) < half, spec, "должно быть меньше половины высоты h")


def working_depth(s: Sheet) -> float:
    check_layers(s)
    h, a, a_c = s.given(inputs.H), s.given(inputs.A), s.given(inputs.A_C)
    s.confused(q.H0, common.H_FOR_H0, h)
    if a_c:
        s.confused(q.H0, common.A_C_FOR_A, h - a_c)
    return s.step(q.H0, h - a, GEOMETRY, exact=True)


def static_moments(
    s: Sheet, x: float, h0: float, *, in_column: bool = False
) -> tuple[float, float]:
    """Sб/S0 of a rectangle, and its limit ζ. Only a column may be compressed throughout."""
    grade = s.option(inputs.CONCRETE)
    s.require(
        grade in materials.ZETA, inputs.CONCRETE, f"для марки {grade} в табл. 11 нет значения ζ"
    )
    xi = s.step(q.XI, x / h0, GEOMETRY)
    s.confused(q.S_RATIO, slips.DEPTH_FOR_MOMENTS, xi)
    # Past ξ = 1 the parabola would fall again and hide a section that is compressed throughout.
    question = "Сжатая зона не выше рабочей высоты?"
    is_partial = s.asks("partial", question, xi, "<=", 1) if in_column else xi <= 1
    ratio = xi * (2 - xi) if is_partial else s.number(1)
    return (
        s.step(q.S_RATIO, ratio, MANUAL.formula(33, clause="7.14", rebuilt=True)),
        s.step(q.ZETA, materials.ZETA[grade], materials.ZETA.source, exact=True, by=_ZETA_TABLE),
    )


def compression_steel_yields(s: Sheet, x: float, a_c: float) -> bool:
    question = "Сжатая арматура достигает предела текучести?"
    return s.holds("steel_yields", question, x, ">=", 2 * a_c)


def limit_compression_steel(s: Sheet, spec: Input, x: float) -> None:
    zone = float(s.inputs["b"]) * min(x, float(s.inputs["h"]))
    cause = "больше 3 % площади сжатой зоны; поправка п. 7.3 в этой задаче не предусмотрена"
    limit(s, float(s.inputs[spec.key]) <= MOST_COMPRESSION_STEEL * zone, spec, cause)


def lever_of_shallow_zone(s: Sheet, h0: float, a_c: float, x0: float, source: Source) -> float:
    """Up to the compression steel, unless the section is stronger with that steel ignored."""
    return s.step(q.Z, h0 - smallest(a_c, 0.5 * x0), source)


def thin_cover(s: Sheet) -> Iterator[str]:
    a, a_c = float(s.inputs["a"]), float(s.inputs["a_c"])
    if a <= materials.SEA_COVER or 0 < a_c <= materials.DECK_COVER:
        yield "Арматура стоит так близко к грани, что защитный слой меньше требуемого п. 12.2."
