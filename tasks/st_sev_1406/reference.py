"""The course's reference page. Its numbers are those of `materials`."""

from tasks.engine.material import Reference, Table
from tasks.engine.notation import with_comma
from tasks.engine.quantity import Source
from tasks.engine.tables import class_table, exhibit
from tasks.st_sev_1406 import materials as m
from tasks.st_sev_1406.sources import STANDARD


def _concrete() -> Table:
    columns = (m.R_BN, m.R_BTN, m.R_B, m.R_BT, m.E_B)
    title = "Бетон: нормативные и расчётные сопротивления, МПа"
    repair = "исправлена опечатка в модуле упругости B35"
    return class_table(title, m.CLASSES, columns, repair=repair)


def _safety_factors() -> Table:
    rows = (("Первая", m.GAMMA_COMPRESSION, m.GAMMA_TENSION), ("Вторая", 1, 1))
    head = ("Группа предельных состояний", r"Сжатие, $\gamma_{bc}$", r"Растяжение, $\gamma_{bt}$")
    sources = (STANDARD.clause("2.1.3"), STANDARD.at("приложение, п. 4"))
    return exhibit("Коэффициенты надёжности по бетону", head, rows, *sources)


def _curing() -> Table:
    rows = ((label.capitalize(), m.CURING_FACTOR[key]) for key, label in m.CURING_LABELS.items())
    head = ("Условия твердения", "$k_E$")
    return exhibit("Множитель к модулю упругости", head, rows, STANDARD.at("приложение, п. 6"))


def _least_steel() -> Table:
    stocky, slender = 100 * m.STOCKY_RATIO, 100 * m.SLENDER_RATIO
    rows = (
        ("Изгибаемый: в растянутой зоне", stocky, stocky),
        ("Сжатый: у каждой из двух граней", stocky, slender),
        ("Сжатый: вся арматура по контуру", 2 * stocky, 2 * slender),
    )
    head = ("Элемент и арматура", rf"$l/i \le {m.STOCKY}$", rf"$l/i \ge {m.SLENDER}$")
    sources = (STANDARD.clause("5.4"), Source("между графами — линейная интерполяция"))
    return exhibit("Наименьшее армирование, % полной площади бетона", head, rows, *sources)


def _cylinders() -> Table:
    rows = ((with_comma(name), f"C{strength}") for name, strength in m.CYLINDER.items())
    head = ("Куб 150 мм", m.CYLINDER.heading)
    return exhibit("Классы бетона по кубам и цилиндрам", head, rows, m.CYLINDER.source)


CONCRETE = Reference(10, _concrete)
SAFETY_FACTORS = Reference(11, _safety_factors)
CURING = Reference(12, _curing)
LEAST_STEEL = Reference(13, _least_steel)
CYLINDERS = Reference(14, _cylinders)
