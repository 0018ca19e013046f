"""The course's reference page. Its numbers are those of `materials`."""

from tasks.engine.material import Reference, Table
from tasks.engine.notation import number_text
from tasks.engine.quantity import Source
from tasks.engine.tables import class_table, exhibit
from tasks.ferrocement import materials as m
from tasks.ferrocement.sources import CODE
from tasks.st_sev_1406 import materials as concrete


def _concrete() -> Table:
    columns = (concrete.R_B, m.R_BT_SER)
    return class_table("Сопротивления бетона, МПа", m.CONCRETE_CLASSES, columns)


def _meshes() -> Table:
    rows = (
        (mesh.label.capitalize(), mesh.cell, mesh.wire, mesh.ratio) for mesh in m.MESHES.values()
    )
    head = ("Сетка", "Ячейка $S_m$, мм", "Проволока, мм", r"$\mu_1$")
    title = "Сортамент: коэффициент армирования одной сеткой на 10 мм толщины"
    return exhibit(title, head, rows, CODE.appendix(2))


def _mesh_properties() -> Table:
    dense, densest = number_text(100 * m.DENSE_MESH), number_text(100 * m.DENSEST_MESH)
    rows = (
        ("Сопротивление растяжению $R_m$", f"{number_text(m.R_M)} МПа"),
        ("Сопротивление сжатию $R_{mc}$", r"$\gamma_{m2} R_m$"),
        (rf"$\gamma_{{m2}}$ при $\mu_m$ меньше {dense} %", 1),
        (rf"$\gamma_{{m2}}$ при $\mu_m$ от {dense} до {densest} %", m.GAMMA_DENSE),
        ("Модуль упругости $E_m$", f"{number_text(m.E_M)} МПа"),
    )
    restored = CODE.table(4).repaired("значение из табл. 4 восстановлено по тексту")
    sources = (restored, CODE.table(5), CODE.clause("2.22"))
    return exhibit("Характеристики сеток", ("Величина", "Значение"), rows, *sources)


def _tension() -> Table:
    rows = (
        ("В центре тяжести: $e_c = 0$", 1),
        (r"В ядре сечения: $e_c \le h/6$", m.GAMMA_IN_CORE),
        (r"Между ядром и гранью: $h/6 < e_c \le h/2$", m.GAMMA_PAST_CORE),
    )
    title = "Снижение несущей способности при растяжении"
    return exhibit(title, ("Где приложена сила", r"$\gamma$"), rows, CODE.formula(40, 41))


def _crack_limits() -> Table:
    rows = []
    for key, label in m.EXPOSURES.items():
        limits = m.CRACK_LIMITS.get(key)
        cells = (2, *limits) if limits else (1, None, None)
        rows.append((label.capitalize(), *cells))
    head = ("Условия работы", "Категория", "$a_{ult1}$, мм", "$a_{ult2}$, мм")
    title = "Допустимое раскрытие трещин при сетчатом армировании (1-я категория — без трещин)"
    return exhibit(title, head, rows, CODE.table(1))


def _crack_factors() -> Table:
    rows = (
        (r"$\eta_m$", "Тканые сетки", m.ETA_WOVEN),
        (r"$\eta_m$", "Сварные сетки", m.ETA_WELDED),
        (r"$\varphi_l$", "Непродолжительное действие нагрузки", 1),
        *(
            (r"$\varphi_l$", f"Продолжительное, бетон группы {m.GROUPS[key][0]}", phi)
            for key, phi in m.PHI_L.items()
        ),
    )
    head = ("Коэффициент", "Условие", "Значение")
    return exhibit("Коэффициенты к ширине раскрытия трещин", head, rows, CODE.clause("4.3"))


def _creep() -> Table:
    rows = (
        (f"{m.DRY_AIR} % и выше", *m.PHI_B2_MOIST.values()),
        (f"Ниже {m.DRY_AIR} %", *m.PHI_B2_DRY.values()),
    )
    head = ("Влажность воздуха", "Без пропарки", "С пропаркой")
    return exhibit("Коэффициент влияния ползучести", head, rows, CODE.at("к формуле (66)"))


def _schemes() -> Table:
    rows = ((s.label.capitalize(), f"{s.numerator}/{s.denominator}") for s in m.SCHEMES.values())
    source = Source("вычислено по интегралу Мора")
    return exhibit("Коэффициент схемы в формуле прогиба", ("Схема", "$m$"), rows, source)


CONCRETE = Reference(10, _concrete)
MESHES = Reference(11, _meshes)
MESH_PROPERTIES = Reference(12, _mesh_properties)
TENSION = Reference(13, _tension)
CRACK_LIMITS = Reference(14, _crack_limits)
CRACK_FACTORS = Reference(15, _crack_factors)
CREEP = Reference(16, _creep)
SCHEMES = Reference(17, _schemes)
