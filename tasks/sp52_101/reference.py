"""The course's reference page. Its numbers are those of `materials`."""

from collections.abc import Callable
from functools import partial

from tasks.drawing.plot import Curve, plot
from tasks.editions.changes import edition_with
from tasks.editions.edition import CONCRETE_COLUMNS, SP52_101, STEEL_COLUMNS, Edition
from tasks.engine.material import Figure, Reference, Table
from tasks.engine.notation import number_text
from tasks.engine.quantity import Bars, Source
from tasks.engine.tables import class_table, exhibit
from tasks.sp52_101 import bars
from tasks.sp52_101 import materials as m
from tasks.sp52_101.serviceability import span
from tasks.sp52_101.serviceability.lever_arm import CHART_OVERHANGS, CHART_STEEL, lever_ratio
from tasks.sp52_101.sources import BOOK


def concrete(edition: Edition) -> Table:
    columns = [edition.column(name) for name in CONCRETE_COLUMNS]
    return class_table("Тяжёлый бетон, МПа", m.CONCRETE_CLASSES, columns)


def working_factors(edition: Edition, source: Source) -> Table:
    gamma, upright = map(number_text, (m.REDUCED_GAMMA, edition.upright_gamma.value))
    rows = (
        (
            "Действуют только постоянные и длительные нагрузки",
            rf"$\gamma_{{b1}}$ = {gamma}",
            "$R_b$, $R_{bt}$",
        ),
        ("Бетонная (неармированная) конструкция", rf"$\gamma_{{b2}}$ = {gamma}", "$R_b$"),
        ("Бетонирование в вертикальном положении", rf"$\gamma_{{b3}}$ = {upright}", "$R_b$"),
        ("Остальные случаи", 1, None),
    )
    head = ("Условие", "Коэффициент", "К чему вводится")
    return exhibit("Коэффициенты условий работы бетона", head, rows, source)


def steel(edition: Edition) -> Table:
    columns = [*map(edition.column, STEEL_COLUMNS), edition.xi_R, edition.alpha_R]
    modulus = f"{m.E_S:_.0f}".replace("_", " ")
    title = f"Арматура: сопротивления в МПа (модуль упругости {modulus} МПа)"
    return class_table(title, edition.R_s, columns)


def bar_table(edition: Edition) -> Table:
    counts = range(1, 10)
    rows = (
        (
            d,
            *(number_text(Bars(n, d).area, 4 if n == 1 and d > 10 else 3) for n in counts),
            mass,
            ", ".join(each for each in edition.R_s if d in bars.diameters(each)),
        )
        for d, mass in m.MASS_PER_METRE.items()
    )
    head = ("Ø, мм", *counts, "Масса, кг/м", "Классы")
    source = BOOK.appendix(4, 1).repaired("площади вычислены по диаметру")
    return exhibit("Сортамент: площадь в мм² при числе стержней", head, rows, source)


def _welding() -> Table:
    head = (
        "Ø стержня, мм",
        "Наименьший Ø стержня другого направления, мм",
        "Наименьшее расстояние между осями стержней одного направления, мм",
        "То же между двумя рядами продольных стержней каркаса, мм",
    )
    rows = ((d, *row) for d, row in m.WELDING.items())
    return exhibit("Свариваемость стержней в сетках и каркасах", head, rows, BOOK.appendix(4, 2))


def _lever_chart(delta: float) -> Figure:
    steel = [CHART_STEEL * n / 40 for n in range(1, 41)]
    curves = [
        Curve(
            [(each, lever_ratio(each, gamma, delta)) for each in steel], f"γ = {number_text(gamma)}"
        )
        for gamma in (0, 0.1, 0.25, 0.5, CHART_OVERHANGS)
    ]
    title = f"Коэффициент ζ при δ = h′f/h₀ = {number_text(delta)}; для прямоугольника γ = 0"
    return plot(title, "μ_s·α_{s1}", "ζ", curves)


def _strains() -> Table:
    rows = [("Непродолжительное действие нагрузки", m.SHORT_STRAIN)]
    for band, strain in zip(m.HUMIDITY_BANDS, m.LONG_STRAINS, strict=True):
        rows.append((f"Продолжительное, влажность {band}", strain))
    head = ("Нагрузка", r"$\varepsilon_{b1,red}$")
    return exhibit("Приведённая деформация сжатого бетона", head, rows, BOOK.appendix(2))


def _creep() -> Table:
    title = "Коэффициент ползучести бетона в зависимости от влажности воздуха"
    return class_table(title, m.CREEP[0], m.CREEP)


def _schemes() -> Table:
    formulas = {name: f"{top}/{bottom}" for name, (top, bottom) in m.SCHEME_FRACTIONS.items()} | {
        "two-forces": r"$\frac{1}{8} - \frac{l_F^2}{6l^2}$",
        "cantilever-force": r"$\frac{l_F}{6l}\left(3 - \frac{l_F}{l}\right)$",
    }
    rows = ((label.capitalize(), formulas[name]) for name, label in span.SCHEME.labels.items())
    return exhibit("Коэффициент S в формуле прогиба", ("Схема", "$S$"), rows, BOOK.appendix(2, 7))


def changeable(order: int, table: Callable[[Edition], Table], edition: Edition) -> Reference:
    """A table in which a course may have values of its own."""
    return Reference(
        order, partial(table, edition), lambda own: table(edition_with(edition.id, own))
    )


CONCRETE = changeable(10, concrete, SP52_101)
WORKING_FACTORS = Reference(11, partial(working_factors, SP52_101, BOOK.appendix(1)))
STEEL = changeable(12, steel, SP52_101)
BAR_TABLE = Reference(13, partial(bar_table, SP52_101))
WELDING = Reference(14, _welding)
THIN_FLANGE_CHART = Reference(50, partial(_lever_chart, 0.1))
MEDIUM_FLANGE_CHART = Reference(51, partial(_lever_chart, 0.2))
THICK_FLANGE_CHART = Reference(52, partial(_lever_chart, 0.3))
STRAINS = Reference(60, _strains)
CREEP = Reference(61, _creep)
SCHEMES = Reference(62, _schemes)
PHI_1 = Reference(63, m.PHI_1.exhibit)
PHI_2_SHORT = Reference(64, m.PHI_2_SHORT.exhibit)
PHI_2_LONG = Reference(65, m.PHI_2_LONG.exhibit)
PHI_B = Reference(70, m.PHI_B.exhibit)
PHI_SB_STEEL_AT_FACES = Reference(71, m.PHI_SB_STEEL_AT_FACES.exhibit)
PHI_SB_STEEL_INSIDE = Reference(72, m.PHI_SB_STEEL_INSIDE.exhibit)
