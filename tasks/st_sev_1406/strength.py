"""`concrete-strength`: from the class of concrete to the values that a check uses."""

from tasks.drawing.canvas import COMPRESSION, STEEL, Canvas
from tasks.engine import slips
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given, Number, Option
from tasks.engine.material import Figure
from tasks.engine.notation import with_comma
from tasks.engine.quantity import Quantity, Slip, verdict_field
from tasks.engine.sheet import Sheet
from tasks.engine.units import FACTOR, MPA
from tasks.engine.ways import Formula
from tasks.sp52_101 import materials as later_code
from tasks.st_sev_1406 import COURSE, materials, members, steps
from tasks.st_sev_1406.inputs import CONCRETE, PARTIAL_FACTORS
from tasks.st_sev_1406.quantities import M_B, R_B, R_BT
from tasks.st_sev_1406.sources import STANDARD

CURING = Option("curing", "Условия твердения", materials.CURING_LABELS, default="natural")
SIGMA_C = Number(Quantity("sigma_c", r"\sigma_c", "Наибольшее сжимающее напряжение", MPA))
SIGMA_T = Number(Quantity("sigma_t", r"\sigma_t", "Наибольшее растягивающее напряжение", MPA))

GUARANTEED = Quantity("B", "B", "Гарантированная прочность кубов", MPA)
R_BN = Quantity("R_bn", "R_{bn}", "Нормативное сопротивление сжатию", MPA)
R_BTN = Quantity("R_btn", "R_{btn}", "Нормативное сопротивление растяжению", MPA)
GAMMA_BC = Quantity("gamma_bc", r"\gamma_{bc}", "Коэффициент надёжности при сжатии", FACTOR)
GAMMA_BT = Quantity("gamma_bt", r"\gamma_{bt}", "Коэффициент надёжности при растяжении", FACTOR)
R_B_M = Quantity("R_b_m", "R_{b,m}", "Сопротивление сжатию с учётом условий работы", MPA)
R_BT_M = Quantity("R_bt_m", "R_{bt,m}", "Сопротивление растяжению с учётом условий работы", MPA)
E_B_TABLE = Quantity("E_b_table", r"E_{b,\text{табл}}", "Модуль упругости по таблице", MPA)
K_E = Quantity("k_E", "k_E", "Поправка на условия твердения", FACTOR)
E_B = Quantity("E_b", "E_b", "Модуль упругости с учётом условий твердения", MPA)
OK = verdict_field("ok", "Прочность обеспечена и по сжатию, и по растяжению?")

TABLE_FOR_FORMULA = Slip(
    "sev-table-for-formula",
    "Табличное значение вместо вычисленного",
    "В таблицах стандарта сопротивления округлены. В этой задаче их нужно вычислить по формулам "
    "(4), (1) и (2); из таблиц берут только нормативное сопротивление растяжению и модуль.",
)
CUBE_FOR_PRISM = Slip(
    "sev-cube-for-prism",
    "Прочность куба вместо нормативного сопротивления",
    "Число в обозначении класса — это прочность кубов. К сопротивлению бетона осевому сжатию "
    "от него переходят по формуле (4).",
)
FACTORS_SWAPPED = Slip(
    "sev-safety-factors-swapped",
    "Перепутаны коэффициенты надёжности",
    "Коэффициенты надёжности по бетону при сжатии и при растяжении разные. Проверьте по "
    "справочной таблице, на какой из них вы делите.",
)
FACTOR_MULTIPLIED = Slip(
    "sev-safety-factor-multiplied",
    "Умножение на коэффициент надёжности вместо деления",
    "На коэффициент надёжности по материалу нормативное сопротивление делят. Умножают только "
    "на коэффициенты условий работы.",
)
CURING_IGNORED = Slip(
    "sev-curing-ignored",
    "Не учтены условия твердения",
    "Таблица модулей упругости составлена для естественного твердения. Для тепловой и для "
    "автоклавной обработки есть свои множители: сверьте их с заданием.",
)
OTHER_CODE = Slip(
    "sev-value-from-sp52-101",
    "Значение взято из СП 52-101",
    "Сопротивления бетона растяжению в этом стандарте другие, чем в СП 52-101. Пользуйтесь "
    "таблицами этого курса.",
)


def _safety_factor(s: Sheet, factor: Quantity, value: float) -> float:
    return s.step(factor, value, STANDARD.at("приложение, п. 4"), exact=True, by=Formula(value))


def _compression(s: Sheet, concrete: str) -> float:
    B = s.lookup(GUARANTEED, materials.GUARANTEED, concrete, by="Число в названии класса бетона.")
    s.confused(R_BN, TABLE_FOR_FORMULA, materials.R_BN[concrete])
    s.confused(R_BN, CUBE_FOR_PRISM, B)
    prism = STANDARD.formula(4, rebuilt=True)
    R_bn = s.step(R_BN, B * (0.77 - 0.001 * B), prism, at_least=0.72 * B)
    gamma = _safety_factor(s, GAMMA_BC, materials.GAMMA_COMPRESSION)
    s.confused(GAMMA_BC, FACTORS_SWAPPED, materials.GAMMA_TENSION)
    s.confused(R_B, TABLE_FOR_FORMULA, materials.R_B[concrete])
    return s.step(R_B, s.either(FACTOR_MULTIPLIED, R_bn / gamma, R_bn * gamma), STANDARD.formula(1))


def _tension(s: Sheet, concrete: str) -> float:
    R_btn = s.lookup(R_BTN, materials.R_BTN, concrete)
    if concrete in later_code.R_BT_SER:
        s.confused(R_BTN, OTHER_CODE, later_code.R_BT_SER[concrete])
    s.confused(R_BTN, slips.DESIGN_FOR_NORMATIVE, materials.R_BT[concrete])
    gamma = _safety_factor(s, GAMMA_BT, materials.GAMMA_TENSION)
    s.confused(GAMMA_BT, FACTORS_SWAPPED, materials.GAMMA_COMPRESSION)
    s.confused(R_BT, TABLE_FOR_FORMULA, materials.R_BT[concrete])
    design = s.either(FACTOR_MULTIPLIED, R_btn / gamma, R_btn * gamma)
    return s.step(R_BT, design, STANDARD.formula(2))


def _modulus(s: Sheet, concrete: str) -> None:
    in_table = s.lookup(E_B_TABLE, materials.E_B, concrete)
    curing, source = s.option(CURING), STANDARD.at("приложение, п. 6")
    for other, wrong in materials.CURING_FACTOR.items():
        if other != curing:
            s.confused(K_E, CURING_IGNORED, wrong)
    factor = s.select(K_E, CURING, materials.CURING_FACTOR, source)
    s.step(E_B, factor * in_table, source, exact=True)


def _calculate(s: Sheet) -> None:
    concrete = s.option(CONCRETE)
    R_b, R_bt = _compression(s, concrete), _tension(s, concrete)
    m_b = steps.working_factor(s)
    R_b_m = s.step(R_B_M, m_b * R_b, STANDARD.clause("2.1.4"))
    R_bt_m = s.step(R_BT_M, m_b * R_bt, STANDARD.clause("2.1.4"))
    _modulus(s, concrete)
    sigma_c, sigma_t = s.given(SIGMA_C), s.given(SIGMA_T)
    s.verdict(OK, (sigma_c, "<=", R_b_m), (sigma_t, "<=", R_bt_m), source=STANDARD.clause("1.6.1"))


def _generate(dice: Dice, case: Case) -> Given:
    given: Given = {
        "concrete": dice.pick(materials.CLASSES[2:]),
        "curing": dice.pick(tuple(materials.CURING_FACTOR)),
        **members.random_factors(dice),
    }
    sheet = CONCRETE_STRENGTH.run(given | {"sigma_c": 1, "sigma_t": 1})
    enough = dice.shuffled((True, case["ok"]))
    compression, tension = (dice.demand_share(enough=each) for each in enough)
    return given | {
        "sigma_c": round_to(compression * sheet["R_b_m"], 0.1),
        "sigma_t": round_to(tension * sheet["R_bt_m"], 0.01),
    }


def _draw(given: Given) -> Figure:
    side, plate = 150, 10
    title = "Эталонный куб в прессе, размеры в мм, и напряжения в бетоне конструкции"
    canvas = Canvas(title, side, side, fit=(110, 110))
    canvas.rect(0, 0, side, side)
    for level in (-plate, side):
        canvas.rect(-plate, level, side + 2 * plate, plate, "shaded")
    canvas.arrow((side / 2, side + 55), (side / 2, side + plate))
    canvas.text((side / 2, side / 2), with_comma(str(given["concrete"])))
    canvas.width_mark(0, side, -plate, -14, str(side))
    canvas.height_mark(0, side, -plate, -14, str(side))
    x, y, half, length = 2.2 * side, side / 2, side / 5, side / 3
    canvas.rect(x - half, y - half, 2 * half, 2 * half)
    for way in (-1, 1):
        canvas.arrow((x, y + way * (half + length)), (x, y + way * half), COMPRESSION)
        canvas.arrow((x + way * half, y), (x + way * (half + length), y), STEEL)
    canvas.text((x, y + half + length), "σ_c", dx=16, dy=-6, colour=COMPRESSION)
    canvas.text((x + half + length, y), "σ_t", dx=-8, dy=14, colour=STEEL)
    return canvas.figure()


def _notes(_: Given) -> tuple[str, ...]:
    return (
        "Бетон плотной структуры на цементном вяжущем и плотных заполнителях; прочность "
        "контролируют на кубах.",
        "Сопротивления сжатию и расчётное сопротивление растяжению вычислите по формулам (4), (1) "
        "и (2), не заменяя их табличными. Из таблиц возьмите только нормативное сопротивление "
        "растяжению и модуль упругости.",
        "Все заданные коэффициенты условий работы относятся и к сжатию, и к растяжению. "
        "Напряжения найдены от крайних значений нагрузок.",
    )


CONCRETE_STRENGTH = Exercise(
    id="concrete-strength",
    course=COURSE,
    topic=1,
    order=1,
    title="Сопротивления бетона по его классу",
    statement="По классу бетона найдите его нормативные и расчётные сопротивления для первой "
    "группы предельных состояний и модуль упругости. Учтите условия работы и проверьте, "
    "допустимы ли заданные напряжения в массивной бетонной конструкции.",
    inputs=(CONCRETE, CURING, *PARTIAL_FACTORS, SIGMA_C, SIGMA_T),
    talon=(R_BN, R_B, R_BTN, R_BT, M_B, R_B_M, R_BT_M, E_B, OK),
    calculate=_calculate,
    example={
        "concrete": "B25", "curing": "heat", "m_b2": 0.9, "m_b8": 0.95, "m_b12": 0.9,
        "sigma_c": 9.5, "sigma_t": 0.7,
    },
    draw=_draw,
    generate=_generate,
    cases=tuple(
        {"R_bn:min": limited, "ok": ok}
        for ok in (True, False)
        for limited in (False, False, False, True)
    ),
    required=True,
    notes=_notes,
)  # fmt: skip
