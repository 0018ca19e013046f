"""`column-axial`: a column under a force with no more than the accidental eccentricity."""

from collections.abc import Iterator

from tasks.engine import slips
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given, Number
from tasks.engine.quantity import Bars, Quantity, Slip
from tasks.engine.sheet import Sheet, compare
from tasks.engine.tables import Grid
from tasks.engine.units import KN, MM, MM2, PIECES
from tasks.sp52_101 import COURSE, inputs, materials, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.bars import diameters
from tasks.sp52_101.columns import drawings, members, slenderness
from tasks.sp52_101.sources import BOOK

COUNT = Number(Quantity("n", "n", "Число продольных стержней", PIECES), 4, 24, whole=True)
DIAMETER = Number(Quantity("d", "d", "Диаметр продольных стержней", MM), high=40, whole=True)
BETWEEN = Number(
    Quantity("n_mid", "n_{mid}", "Из них промежуточных, у боковых граней", PIECES),
    low=0,
    high=20,
    whole=True,
    default=0,
    hide_zero=True,
)

N_B = Quantity("N_b", "N_b", "Усилие, которое воспринимает бетон", KN)
N_REQ = Quantity("N_req", "N_{req}", "Требуемая прочность сечения при φ = 0,8", KN)
A_S_REQ = Quantity("A_s_req", "A_{s,req}", "Площадь всей арматуры в первом приближении", MM2)
A_S_TOT = Quantity("A_s_tot", "A_{s,tot}", "Площадь всех принятых стержней", MM2)
RATIO = Quantity("lambda", r"\lambda", "Гибкость колонны")
SHARE = Quantity("k_l", "k_l", "Доля длительной нагрузки")
PHI_B = Quantity("phi_b", r"\varphi_b", "Коэффициент продольного изгиба для бетона")
PHI_SB = Quantity("phi_sb", r"\varphi_{sb}", "Коэффициент продольного изгиба с учётом арматуры")
ALPHA_S = Quantity("alpha_s", r"\alpha_s", "Относительное усилие в арматуре")
PHI = Quantity("phi", r"\varphi", "Коэффициент продольного изгиба")
N_U = Quantity("N_u", "N_u", "Несущая способность колонны", KN)

FIRST_PHI_KEPT = Slip(
    "first-phi-kept",
    "Оставлено первое приближение φ",
    "Значение φ = 0,8 служит только для подбора стержней. Несущую способность находят с φ, "
    "уточнённым по таблицам и принятой арматуре.",
)
REQUIRED_FOR_PROVIDED = Slip(
    "required-for-provided",
    "Требуемая площадь вместо принятой",
    "В этот шаг входит площадь стержней, которые стоят в сечении, а не площадь, найденная "
    "расчётом до их подбора.",
)

_CONCRETES = ("B15", "B20", "B25", "B30", "B35")
_STEP_8 = BOOK.example("7.2", 8)


def _check_range(s: Sheet) -> None:
    members.check_layers(s)
    members.check_long_term_force(s)
    b, h, N, M, n, n_mid = (float(s.inputs[key]) for key in ("b", "h", "N", "M", "n", "n_mid"))
    known = s.option(inputs.CONCRETE) in _CONCRETES
    s.require(known, inputs.CONCRETE, "этот способ применим только к бетону от B15 до B35")
    s.require(h <= b, inputs.H, "должна быть меньшей стороной сечения: не больше b")
    e_a = max(float(s.inputs["l"]) * 1e3 / 600, h / 30, 10)
    cause = "эксцентриситет M/N больше случайного: нужен расчёт на внецентренное сжатие"
    s.require(compare(M / N * 1e3, "<=", e_a), members.M, cause)
    in_table = s.inputs["d"] in diameters(s.option(inputs.STEEL))
    s.require(in_table, DIAMETER, "такого диаметра нет в сортаменте этого класса арматуры")
    s.require(n % 2 == 0, COUNT, "должно быть чётным: арматура симметрична")
    cause = "должно быть чётным и оставлять не меньше четырёх стержней для углов"
    s.require(n_mid % 2 == 0 and n - n_mid >= 4, BETWEEN, cause)


def _steel_table(s: Sheet) -> Grid:
    h, a, n, n_mid = map(s.given, (inputs.H, members.A, COUNT, BETWEEN))
    if s.holds("many_between", "Промежуточных стержней треть или больше? Тогда часть Б",
               n_mid, ">=", n / 3, exact=True):  # fmt: skip
        return materials.PHI_SB_STEEL_INSIDE
    s.require(a < 0.25 * h, members.A, "выходит за пределы таблицы φ_sb: нужно a < 0,25h")
    question = "Стержни близко к граням? Тогда часть А, иначе часть Б"
    near = s.holds("near_faces", question, a, "<", 0.15 * h, exact=True)
    return materials.PHI_SB_STEEL_AT_FACES if near else materials.PHI_SB_STEEL_INSIDE


def _table_factors(s: Sheet, l0: float) -> tuple[float, float]:
    ratio = s.step(RATIO, l0 / s.given(inputs.H), _STEP_8)
    inside = compare(ratio, ">=", 6) and compare(ratio, "<=", 20)
    s.require(inside, members.L, "гибкость l₀/h выходит за пределы таблиц (от 6 до 20)")
    share = s.step(SHARE, s.given(members.N_L) / s.given(members.N), _STEP_8)
    s.confused(SHARE, slips.TOTAL_FOR_LONG_TERM, 1)

    def read(factor: Quantity, table: Grid) -> float:
        value = table.read(share, ratio, (members.N_L, members.L))
        formula = rf"{factor.symbol} = f(\lambda;\ k_l)"
        return s.step(factor, value, table.source, formula=formula, by=table.reading(SHARE, RATIO))

    return read(PHI_B, materials.PHI_B), read(PHI_SB, _steel_table(s))


def _calculate(s: Sheet) -> None:
    _check_range(s)
    R_b = steps.compressive_strength(s, steps.working_factor(s, members.GAMMA_B))
    l0 = slenderness.effective_length(s, BOOK.example("7.2", 2))
    R_s, R_sc = steps.steel_in_tension(s), steps.steel_in_compression(s)
    N = s.given(members.N)
    s.confused(members.N, slips.LONG_TERM_FOR_TOTAL, s.given(members.N_L))
    N_b = s.step(N_B, R_b * s.given(members.B) * s.given(inputs.H), _STEP_8)
    N_req = s.step(N_REQ, N / 0.8, _STEP_8)
    required = s.step(A_S_REQ, (N_req - N_b) / R_sc, _STEP_8, at_least=0)
    area = s.step(A_S_TOT, s.given(COUNT) * s.pi * s.given(DIAMETER) ** 2 / 4, BOOK.appendix(4, 1))
    area = s.either(REQUIRED_FOR_PROVIDED, area, required)
    phi_b, phi_sb = _table_factors(s, l0)
    alpha_s = s.step(ALPHA_S, R_s * area / N_b, _STEP_8)
    phi = s.step(PHI, phi_b + 2 * (phi_sb - phi_b) * alpha_s, BOOK.chapter(7), at_most=phi_sb)
    N_u = s.step(N_U, s.either(FIRST_PHI_KEPT, phi, 0.8) * (N_b + R_sc * area), _STEP_8)
    s.verdict(q.STRONG_ENOUGH, (N, "<=", N_u), source=_STEP_8)


def _notes(_: Given) -> Iterator[str]:
    yield "Среди нагрузок есть кратковременные. Первое приближение площади найдите при φ = 0,8."
    yield (
        "Коэффициенты $\\varphi_b$ и $\\varphi_{sb}$ найдите по таблицам, интерполируя по l₀/h и "
        "по $N_l/N$. Часть таблицы $\\varphi_{sb}$ выберите по a/h и по доле промежуточных "
        "стержней. Значения $\\alpha_s$, φ и $N_u$ вычисляйте для стержней из задания."
    )


def _weaknesses(s: Sheet) -> Iterator[str]:
    if s["A_s_req"] == 0:
        yield "В первом приближении арматура не нужна: всю нагрузку воспринимает бетон."
    yield from members.steel_weaknesses(s, s["A_s_tot"])
    h = s.given(inputs.H)
    if compare(max(s.given(members.L) / 600, 10), ">", h / 30):
        yield "Случайный эксцентриситет больше h/30, для которого составлены таблицы."


def _generate(dice: Dice, case: Case) -> Given:
    h = dice.stepped(300, 450, 50)
    ends = dice.pick(("pinned", "pinned", "pinned", "fixed"))
    length = h * (dice.between(6.2, 19.8) if ends == "pinned" else dice.between(12.5, 19.8))
    n, n_mid = dice.pick(((6, 2), (12, 4)) if case["many_between"] else ((4, 0), (4, 0), (8, 2)))
    bars = Bars(n, dice.pick((16, 18, 20, 22, 25, 28)))
    b, gamma = h + dice.pick((0, 0, 50, 100)), dice.pick((0.9, 1))
    concrete, steel = dice.pick(_CONCRETES), dice.pick(("A300", "A400", "A400", "A500"))
    N_b = gamma * materials.R_B[concrete] * b * h
    load = (N_b + materials.R_SC[steel] * bars.area) * dice.between(0.72, 1.02)
    N = round_to(max(load, 0.8 * 1.25 * N_b) / 1e3, 10)
    return {
        "b": b, "h": h, "a": dice.stepped(45, 60, 5), "l": max(round_to(length / 1e3, 0.3), 2.7),
        "ends": ends, "concrete": concrete, "steel": steel, "gamma_b": gamma, "N": N,
        "M": round_to(N * h / 30e3 * dice.between(0.2, 0.85), 0.5),
        "N_l": round_to(N * dice.between(0.55, 0.95), 10), "n": n, "d": bars.diameter,
        "n_mid": n_mid,
    }  # fmt: skip


def _flaws(s: Sheet) -> Iterator[str]:
    b, h, a = (float(s.inputs[key]) for key in "bha")
    face, side = members.perimeter_bars(s.inputs)
    if not (members.is_sound_face(face, b, s.inputs) and members.is_sound_face(side, h, s.inputs)):
        yield "the bars are too close, too far apart or too thinly covered"
    if face.area < members.least_face_steel(s["l0"], b, h, a):
        yield "less than the least steel"


COLUMN_AXIAL = Exercise(
    id="column-axial",
    course=COURSE,
    topic=7,
    order=2,
    title="Колонна со случайным эксцентриситетом",
    statement="Эксцентриситет силы не больше случайного. Оцените в первом приближении площадь "
    "всей продольной арматуры, а затем найдите несущую способность колонны со стержнями из "
    "задания и сделайте вывод о её прочности.",
    inputs=(
        *members.UNLOADED, members.GAMMA_B, members.N, members.M, members.N_L, COUNT, DIAMETER,
        BETWEEN,
    ),
    talon=(q.R_B, slenderness.L0, A_S_REQ, PHI_B, PHI_SB, ALPHA_S, PHI, N_U, q.STRONG_ENOUGH),
    calculate=_calculate,
    example={
        "b": 300, "h": 300, "a": 40, "l": 3.3, "ends": "pinned", "concrete": "B30",
        "steel": "A400", "gamma_b": 0.9, "N": 1670, "M": 7.5, "N_l": 1252.5, "n": 4, "d": 25,
    },
    draw=drawings.draw_reinforced,
    generate=_generate,
    cases=tuple(
        table | {"ok": ok}
        for ok in (True, False)
        for table in (
            {"many_between": False, "near_faces": True, "phi:max": False},
            {"many_between": False, "near_faces": True, "phi:max": True},
            {"many_between": False, "near_faces": False},
            {"many_between": True},
        )
    ),
    notes=_notes,
    weaknesses=_weaknesses,
    flaws=_flaws,
    extras=drawings.under_axial_force,
)  # fmt: skip
