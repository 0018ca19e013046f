"""The course's reference page. Its numbers are those of `materials`."""

from collections.abc import Mapping

from tasks.engine.material import Reference, Table
from tasks.engine.quantity import Bars, Source
from tasks.engine.tables import class_table, exhibit
from tasks.marine import materials as m
from tasks.marine import members
from tasks.marine import quantities as q
from tasks.marine.sources import MANUAL


def _concrete() -> Table:
    columns = (m.R_PRISM, m.R_BENDING, m.R_TENSION, m.R_CATEGORY_1, m.E_B)
    title = "Таблицы 1 и 3. Пределы прочности и начальный модуль упругости бетона, кгс/см²"
    repair = "значение 19,5 восстановлено: в скане стоит 13,5"
    return class_table(title, m.GRADES, columns, corner="Марка", repair=repair)


def _steel() -> Table:
    return exhibit(
        "Таблицы 4 и 5. Стержневая арматура диаметром до 40 мм, кгс/см²",
        ("Класс", "Средний предел текучести", "Браковочный минимум", f"${q.E_S.symbol}$"),
        ((name, *steel) for name, steel in m.STEELS.items()),
        MANUAL.table(4, 5),
        Source("в расчёте берите предел текучести из своего задания"),
    )


def _losses() -> Table:
    rows = (
        ("Деформация анкеров", rf"$\lambda {q.E_S.symbol} / l$"),
        ("Температурный перепад", rf"${m.LOSS_PER_DEGREE}\,\Delta t$"),
        ("Релаксация сталей А-IIв и А-IIIв", "0"),
        ("Усадка бетона", m.SHRINKAGE_ON_BED),
        ("Ползучесть бетона", "по заданию"),
        ("Множитель к усадке и ползучести при повышенной влажности", m.KEPT_SHARE["wet"]),
        ("То же для элементов ростверков эстакад", m.KEPT_SHARE["deck"]),
        ("Наименьшая сумма потерь", m.LEAST_LOSS),
    )
    title = "Таблица 8. Потери напряжения при натяжении на упоры, кгс/см²"
    return exhibit(
        title, ("Причина", "Значение"), rows, MANUAL.table(8), MANUAL.clause("5.3", "5.10")
    )


def _factors(
    number: int, title: str, rows: Mapping[str, m.Factors], combinations: tuple[str, ...]
) -> Table:
    cells = (
        (f"{name}: {combination} сочетание", *(row[each][place] for each in m.CLASSES))
        for place, combination in enumerate(combinations)
        for name, row in rows.items()
    )
    head = ("Случай", *(f"Класс {name}" for name in m.CLASSES))
    return exhibit(f"Таблица {number}. {title}", head, cells, MANUAL.table(number))


def _plain_factors() -> Table:
    rows = {"1. Сжатие": m.PLAIN_COMPRESSION, "2. Растяжение": m.PLAIN_TENSION}
    title = "Коэффициенты запаса прочности бетонных элементов, по причине разрушения"
    return _factors(9, title, rows, ("основное", "особое"))


def _reinforced_factors() -> Table:
    rows = {
        "1а. Осевое сжатие": m.AXIAL_COMPRESSION,
        "1б. Изгиб, растяжение, внецентренное сжатие": m.OTHER_MEMBERS,
    }
    title = "Коэффициенты запаса прочности железобетонных элементов с мягкой сталью"
    return _factors(12, title, rows, ("основное", "особое", "монтажное"))


def _crack_factors() -> Table:
    rows = {"Осевое растяжение": m.CRACKS_IN_TENSION, "Изгиб": m.CRACKS_IN_BENDING}
    title = "Коэффициенты запаса по образованию трещин, 2-я категория"
    return _factors(18, title, rows, ("основное",))


def _buckling() -> Table:
    names = ("≤ 8", *m.SLENDERNESS[1:])
    return exhibit(
        "Таблица 10. Продольный изгиб и длительное действие нагрузки",
        ("$l_0/b$", r"$\varphi$", r"$m_{\text{дл}}$"),
        zip(names, m.PHI, m.M_LONG, strict=True),
        MANUAL.table(10).repaired("значение 0,49 восстановлено по соседним"),
    )


def _zeta() -> Table:
    rows = ("400 и ниже", m.ZETA["400"]), ("500", m.ZETA["500"])
    title = "Таблица 11. Наибольшее отношение статических моментов"
    return exhibit(title, ("Марка бетона", m.ZETA.heading), rows, m.ZETA.source)


def _cover() -> Table:
    rows = (
        ("Высокопрочная проволока в пучках и прядях", m.STRAND_COVER),
        ("Рабочие стержни у граней, обращённых к морю", m.SEA_COVER),
        ("Рабочие стержни со стороны грунта или покрытия", m.DECK_COVER),
        ("Хомуты и распределительная арматура", m.STIRRUP_COVER),
    )
    return exhibit("Защитный слой бетона в свету", ("Арматура", "см"), rows, MANUAL.clause("12.2"))


def _bars() -> Table:
    counts = range(1, 9)
    rows = ((d, *(members.area_of(Bars(n, d)) for n in counts)) for d in members.DIAMETERS)
    title = "Сортамент: площадь в см² при числе стержней"
    return exhibit(title, ("Ø, мм", *counts), rows, Source("вычислено по диаметру"))


CONCRETE = Reference(1, _concrete)
STEEL = Reference(4, _steel)
LOSSES = Reference(8, _losses)
PLAIN_FACTORS = Reference(9, _plain_factors)
BUCKLING = Reference(10, _buckling)
ZETA = Reference(11, _zeta)
REINFORCED_FACTORS = Reference(12, _reinforced_factors)
CRACK_FACTORS = Reference(18, _crack_factors)
COVER = Reference(30, _cover)
BARS = Reference(31, _bars)
