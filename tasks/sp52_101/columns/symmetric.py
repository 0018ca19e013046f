"""`column-design`: equal steel at two faces of a column."""

from collections.abc import Iterator

from tasks.editions.reading import edition_of
from tasks.engine.dice import Dice
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given
from tasks.engine.quantity import Quantity, Slip, Source
from tasks.engine.sheet import Sheet
from tasks.engine.units import MM2
from tasks.sp52_101 import COURSE, inputs, materials, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.book import table_row
from tasks.sp52_101.columns import designed, drawings, members, slenderness
from tasks.sp52_101.sources import BOOK

ALPHA_N = Quantity("alpha_n", r"\alpha_n", "Относительная продольная сила")
DELTA = Quantity("delta", r"\delta", "Относительное расстояние до сжатой арматуры")
XI_1 = Quantity("xi_1", r"\xi_1", "Первое приближение высоты сжатой зоны")
ALPHA_S = Quantity("alpha_s", r"\alpha_s", "Относительное усилие в сжатой арматуре")
ALPHA_B = Quantity("alpha_b", r"\alpha_b", "Относительный момент, который воспринимает бетон")
A_S = Quantity("A_s", "A_s", "Площадь арматуры у одной грани", MM2)

XI_R_FOR_XI = Slip(
    "book-xi-r-for-xi",
    "Вместо высоты сжатой зоны взята граничная",
    "В примере 7.1 пособия при $\\alpha_n > \\xi_R$ в формулу площади подставлено $\\xi_R$. Такая "
    "сжатая зона не уравновешивает силу N, и площадь арматуры выходит неверной. Найдите ξ по "
    "формуле для малых эксцентриситетов, через $\\alpha_s$.",
    book_method=True,
)
FIRST_GUESS_FOR_XI = Slip(
    "xi-1-for-xi",
    "Первое приближение принято за высоту сжатой зоны",
    "Величина ξ₁ нужна только для того, чтобы найти $\\alpha_s$. По нему вычислите ξ.",
)
BOTH_FACES = Slip(
    "both-faces",
    "Площадь всей арматуры вместо площади у одной грани",
    "Формула сразу даёт площадь у одной грани, и в талон идёт именно она. Удваивать её не нужно.",
)

_SMALL_ECCENTRICITY = Source(
    "равновесие сечения при напряжении арматуры, линейном по ξ", rebuilt=True
)
_MOST_ROUNDS = 300


def _depth(alpha_n: float, alpha_s: float, xi_R: float) -> float:
    return (alpha_n * (1 - xi_R) + 2 * alpha_s * xi_R) / (1 - xi_R + 2 * alpha_s)


def _steel_force(alpha_m1: float, xi: float, delta: float) -> float:
    return (alpha_m1 - xi * (1 - 0.5 * xi)) / (1 - delta)


def _converged(xi: float, alpha_n: float, alpha_m1: float, xi_R: float, delta: float) -> float:
    """The α_s that the two formulas settle on."""
    for _ in range(_MOST_ROUNDS):
        alpha_s = _steel_force(alpha_m1, xi, delta)
        before, xi = xi, min(_depth(alpha_n, max(alpha_s, 0), xi_R), 1)
        if abs(xi - before) < 1e-8:
            break
    return alpha_s


def _small_eccentricity_depth(
    s: Sheet, alpha_n: float, alpha_m1: float, xi_R: float, delta: float
) -> float:
    if s.slip(XI_R_FOR_XI):
        return s.step(q.XI, xi_R, BOOK.example("7.1", 26))
    s.confused(q.XI, XI_R_FOR_XI, xi_R)
    xi_1 = s.step(XI_1, (alpha_n + xi_R) / 2, _SMALL_ECCENTRICITY, at_most=1)
    if s.slip(FIRST_GUESS_FOR_XI):
        return s.step(q.XI, xi_1, _SMALL_ECCENTRICITY)
    force, formula = _steel_force(alpha_m1, xi_1, delta), ""
    if s.route("iterated-alpha-s", "высота сжатой зоны уточнена до сходимости"):
        s.note("Значения $\\alpha_s$ и ξ уточняются по очереди, пока не перестанут меняться.")
        force = _converged(*map(float, (xi_1, alpha_n, alpha_m1, xi_R, delta)))
        formula = r"\alpha_s = (\alpha_{m1} - \xi(1 - 0{,}5\xi))/(1 - \delta) \ge 0"
    alpha_s = s.step(ALPHA_S, force, _SMALL_ECCENTRICITY, at_least=0, formula=formula)
    return s.step(q.XI, _depth(alpha_n, alpha_s, xi_R), _SMALL_ECCENTRICITY, at_most=1)


def _calculate(s: Sheet) -> None:
    R_b, h0, N, e = slenderness.eccentric_force(s)
    b = s.given(members.B)
    alpha_n = s.step(ALPHA_N, N / (R_b * b * h0), BOOK.example("7.1", 21))
    alpha_m1 = s.step(slenderness.ALPHA_M1, N * e / (R_b * b * h0**2), BOOK.example("7.1", 22))
    delta = s.step(DELTA, s.given(members.A) / h0, BOOK.example("7.1", 23))
    R_s, xi_R = steps.steel_in_tension(s), steps.limiting_xi(s)
    if s.holds("large", "Дальняя арматура растянута до предела?", alpha_n, "<=", xi_R):
        xi = s.step(q.XI, alpha_n, BOOK.chapter(7))
    else:
        xi = _small_eccentricity_depth(s, alpha_n, alpha_m1, xi_R, delta)
    alpha_b = s.step(ALPHA_B, xi * (1 - 0.5 * xi), BOOK.chapter(7))
    area = R_b * b * h0 / R_s * ((alpha_m1 - alpha_b) / (1 - delta))
    A_s = s.step(A_S, s.either(BOTH_FACES, area, 2 * area), BOOK.chapter(7), at_least=0)
    if A_s == 0:
        s.note("По расчёту арматура не нужна: её ставят по конструктивному минимуму.")
    elif edition_of(s.inputs).R_sc[s.option(inputs.STEEL)] < R_s:
        s.note(
            "Формула пособия считает сопротивления арматуры растяжению и сжатию равными. "
            "У этого класса $R_{sc}$ меньше $R_s$, поэтому в проекте сечение с принятыми стержнями "
            "нужно проверить по условию прочности с $R_{sc}$."
        )
    slenderness.note_another_round(s, 2 * A_s)


def _notes(given: Given) -> Iterator[str]:
    yield from slenderness.notes(given)
    yield (
        "При $\\alpha_n > \\xi_R$ найдите ξ через $\\alpha_s$, начав с "
        "$\\xi_1 = (\\alpha_n + \\xi_R)/2$: за один шаг или уточняя до тех пор, пока не "
        "перестанет меняться третий знак. Значения ξ₁ и ξ не больше 1, $\\alpha_s$ не меньше 0."
    )
    yield "Если площадь выходит отрицательной, запишите 0. Конструктивный минимум не учитывайте."


def _weaknesses(s: Sheet) -> Iterator[str]:
    yield from members.steel_weaknesses(s, 2 * s["A_s"])
    yield from slenderness.slenderness_weaknesses(s)


def _generate(dice: Dice, case: Case) -> Given:
    ratio = dice.between(5, 16) if case.get("slender", True) else dice.between(2.7, 3.9)
    column = members.random_column(dice, ratio)
    # The steel takes enough of the moment for A_s to survive hand rounding.
    steel = dice.between(0.14, 0.33)
    if case.get("e0:min"):
        return members.with_loads(dice, column, dice.between(1.55, 2), 0)
    if case["large"]:
        alpha_n = xi = dice.between(0.15, 0.5)
    else:
        xi = dice.between(0.62, 0.95)
        xi_R = materials.XI_R[str(column["steel"])]
        alpha_n = xi + 2 * steel * (xi - xi_R) / (1 - xi_R)
    return members.with_loads(dice, column, alpha_n, xi * (1 - xi / 2) + 0.88 * steel)


COLUMN_DESIGN = Exercise(
    id="column-design",
    course=COURSE,
    topic=7,
    order=1,
    title="Подбор симметричной арматуры колонны",
    statement="Найдите площадь симметричной арматуры внецентренно сжатой колонны с учётом её "
    "прогиба. В талон внесите требуемую площадь у одной грани, до подбора стержней.",
    inputs=members.COLUMN,
    talon=(
        q.R_B, slenderness.L0, q.H0, slenderness.E0, slenderness.PHI_L, slenderness.N_CR,
        slenderness.ETA, ALPHA_N, slenderness.ALPHA_M1, q.XI, A_S,
    ),
    calculate=_calculate,
    example={
        "b": 300, "h": 300, "a": 40, "l": 3, "ends": "fixed", "concrete": "B20", "steel": "A400",
        "gamma_b": 1, "N": 834.5, "M": 23.76, "N_l": 663.14, "M_l": 16.88, "mu": 0.02,
    },
    draw=drawings.draw_column,
    generate=_generate,
    cases=(
        {"large": True, "slender": True},
        {"large": True, "slender": True},
        {"large": True, "slender": False},
        {"large": False, "slender": True, "delta_e:min": False},
        {"large": False, "slender": True, "delta_e:min": True, "e0:min": False},
        {"large": False, "slender": False, "e0:min": False},
        {"large": False, "slender": True, "e0:min": True, "xi:max": True},
    ),
    book=lambda number: table_row("7.4", number) | {"gamma_b": 1, "mu": 0.02},
    required=True,
    notes=_notes,
    weaknesses=_weaknesses,
    flaws=designed.flaws,
    extras=drawings.at_failure,
    usage=designed.usage,
)  # fmt: skip
