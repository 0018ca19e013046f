"""`sp63-column-axial`: the steel of a column under a nearly axial force, found twice."""

from collections.abc import Iterator
from dataclasses import replace

from tasks.drawing.stresses import Force, block, stressed_section
from tasks.engine import slips
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given
from tasks.engine.material import Figure, Usage
from tasks.engine.notation import number_text
from tasks.engine.quantity import Bars, Quantity, Slip
from tasks.engine.sheet import Sheet, compare
from tasks.engine.tables import interpolate
from tasks.engine.units import KN, MM2
from tasks.engine.ways import INTERPOLATED, Reading
from tasks.sp52_101 import inputs, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.columns import drawings, members, slenderness
from tasks.sp52_101.columns.axial import N_B, RATIO
from tasks.sp52_101.materials import R_B, REDUCED_GAMMA
from tasks.sp63 import COURSE
from tasks.sp63 import materials as m
from tasks.sp63.adapting import SHORT_TERM_NOTE, own_inputs, under_sp63
from tasks.sp63.sources import clause

PHI = Quantity("phi", r"\varphi", "Коэффициент продольного изгиба при всех нагрузках")
PHI_LONG = Quantity("phi_l", r"\varphi_{дл}", "Коэффициент продольного изгиба при длительных")
N_B_LONG = Quantity("N_b_l", "N_{b,l}", "Усилие в бетоне при длительных нагрузках", KN)
N_REQ = Quantity("N_req", "N_{req}", "Требуемая прочность сечения при всех нагрузках", KN)
N_REQ_LONG = Quantity("N_req_l", "N_{req,l}", "Требуемая прочность сечения при длительных", KN)
A_S_ALL = Quantity("A_s_all", "A_{s,1}", "Площадь всей арматуры по всем нагрузкам", MM2)
A_S_LONG = Quantity("A_s_long", "A_{s,2}", "Площадь всей арматуры по длительным нагрузкам", MM2)
A_S_TOT = Quantity("A_s_tot", "A_{s,tot}", "Требуемая площадь всей арматуры", MM2)

TITLE = "Коэффициент продольного изгиба"

ROWS_SWAPPED = Slip(
    "buckling-rows-swapped",
    "Коэффициент φ взят для другой длительности нагрузки",
    "Под длительной нагрузкой бетон ползёт и колонна выпучивается сильнее, поэтому у каждой из "
    "двух проверок своя строка таблицы.",
)
PHI_MULTIPLIES = Slip(
    "force-times-phi",
    "Сила умножена на φ",
    "Коэффициент φ снижает несущую способность. Чтобы найти требуемую прочность сечения, силу "
    "на него делят.",
)

_SOURCE = clause("8.1.16")
_MOST_SLENDER = 20
ROWS = {
    PHI: ("Все нагрузки", m.SHORT_TERM_SLENDERNESS, m.SHORT_TERM_PHI),
    PHI_LONG: ("Длительные", m.LONG_TERM_SLENDERNESS, m.LONG_TERM_PHI),
}


def read_phi(factor: Quantity, ratio: float) -> float:
    """A stockier column than the first in the table takes that one's value."""
    _, points, values = ROWS[factor]
    return interpolate(max(float(ratio), points[0]), points, values, members.L)


def _check_range(s: Sheet) -> None:
    members.check_layers(s)
    members.check_long_term_force(s)
    b, h, N, M = (float(s.inputs[key]) for key in ("b", "h", "N", "M"))
    known = s.option(inputs.CONCRETE) in m.AXIAL_CONCRETES
    s.require(known, inputs.CONCRETE, "таблица φ составлена для бетона от B20 до B55")
    s.require(h <= b, inputs.H, "должна быть меньшей стороной сечения: не больше b")
    cause = "эксцентриситет M/N больше h/30: нужен расчёт на внецентренное сжатие"
    s.require(compare(M / N * 1e3, "<=", h / 30), members.M, cause)


def _required_strength(
    s: Sheet, factor: Quantity, strength: Quantity, ratio: float, N: float
) -> float:
    other = PHI_LONG if factor is PHI else PHI
    s.confused(factor, ROWS_SWAPPED, read_phi(other, ratio))
    reading = Reading(TITLE, ROWS[factor][0], RATIO, INTERPOLATED)
    phi = s.step(factor, read_phi(factor, ratio), _SOURCE, by=reading)
    return s.step(strength, s.either(PHI_MULTIPLIES, N / phi, N * phi), _SOURCE)


def _calculate(s: Sheet) -> None:
    _check_range(s)
    R_b = steps.compressive_strength(s, steps.working_factor(s, members.GAMMA_B))
    h, N, N_l = s.given(inputs.H), s.given(members.N), s.given(members.N_L)
    s.confused(members.N, slips.LONG_TERM_FOR_TOTAL, N_l)
    s.confused(members.N_L, slips.TOTAL_FOR_LONG_TERM, N)
    l0 = slenderness.effective_length(s, _SOURCE)
    ratio = s.step(RATIO, l0 / h, _SOURCE, at_least=m.LONG_TERM_SLENDERNESS[0])
    s.require(compare(ratio, "<=", _MOST_SLENDER), members.L, "гибкость l₀/h больше 20")
    R_sc = steps.steel_in_compression(s)
    N_b = s.step(N_B, R_b * s.given(members.B) * h, _SOURCE)
    needed = _required_strength(s, PHI, N_REQ, ratio, N)
    by_all = s.step(A_S_ALL, (needed - N_b) / R_sc, _SOURCE, at_least=0)
    s.confused(N_B_LONG, slips.GAMMA_OMITTED, N_b)
    N_b = s.step(N_B_LONG, REDUCED_GAMMA * N_b, _SOURCE)
    needed = _required_strength(s, PHI_LONG, N_REQ_LONG, ratio, N_l)
    by_long = s.step(A_S_LONG, (needed - N_b) / R_sc, _SOURCE, at_least=0)
    long = s.holds("long_governs", "Длительные нагрузки опаснее?", by_long, ">", by_all)
    s.step(A_S_TOT, by_long if long else by_all, _SOURCE)


def _notes(_: Given) -> Iterator[str]:
    yield (
        "Среди нагрузок есть кратковременные. В талон внесите $R_b$ для расчёта на все нагрузки; "
        "в расчёте на длительные введите ещё $\\gamma_{b1}$."
    )
    yield (
        "Оба коэффициента φ найдите по таблице, интерполируя по l₀/h. Если площадь выходит "
        "отрицательной, запишите 0. Конструктивный минимум не учитывайте."
    )
    yield SHORT_TERM_NOTE


def _face_bars(s: Sheet) -> Bars | None:
    return members.face_bars(s, s[A_S_TOT.key] / 2)


def _weaknesses(s: Sheet) -> Iterator[str]:
    yield from members.steel_weaknesses(s, s[A_S_TOT.key])
    if compare(max(s.given(members.L) / 600, 10), ">", s.given(inputs.H) / 30):
        yield "Случайный эксцентриситет больше h/30, для которого составлена таблица."


def _flaws(s: Sheet) -> Iterator[str]:
    if not _face_bars(s):
        yield "no bars of that area fit along the faces"
    if min(s[A_S_ALL.key], s[A_S_LONG.key]) * s["R_sc"] < 0.2 * s[N_B.key]:
        yield "an area is a small difference of large forces"


def _generate(dice: Dice, case: Case) -> Given:
    h, ends = dice.stepped(300, 450, 50), dice.pick(("pinned", "pinned", "pinned", "fixed"))
    length = h * dice.between(7 if ends == "pinned" else 13, 19.8)
    b, gamma = h + dice.pick((0, 0, 50, 100)), dice.pick((m.UPRIGHT_GAMMA, 1))
    concrete, steel = dice.pick(m.AXIAL_CONCRETES[:4]), dice.pick(("A400", "A400", "A500"))
    squash = b * h * (gamma * R_B[concrete] + m.R_SC[steel] * dice.between(0.011, 0.028))
    N = round_to(0.87 * squash / 1e3, 10)
    lasting = dice.between(0.82, 0.96) if case["long_governs"] else dice.between(0.7, 0.9)
    return {
        "b": b, "h": h, "a": dice.stepped(45, 60, 5), "l": max(round_to(length / 1e3, 0.3), 2.7),
        "ends": ends, "concrete": concrete, "steel": steel, "gamma_b": gamma, "N": N,
        "M": round_to(N * h / 30e3 * dice.between(0.2, 0.85), 0.5),
        "N_l": round_to(N * lasting, 10),
    }  # fmt: skip


def _at_failure(s: Sheet) -> Iterator[Figure]:
    """In the check that governs."""
    b, h, a = (float(s.inputs[key]) for key in "bha")
    concrete, phi = (N_B_LONG, PHI_LONG) if s.branches["long_governs"].outcome else (N_B, PHI)
    layers = [drawings.face_layer(a, _face_bars(s), top=top) for top in (False, True)]
    half = s["R_sc"] * s[A_S_TOT.key] / 2
    forces = Force("N′_s", half, a), Force("N_b", s[concrete.key], h / 2), Force("N_s", half, h - a)
    note = f"их сумму умножают на φ = {number_text(s[phi.key], 3)}"
    yield stressed_section(b, h, layers, block(h), forces, note=note)


def _usage(s: Sheet) -> Iterator[Usage]:
    if face := _face_bars(s):
        bars = Bars(2 * face.number, face.diameter)
        yield Usage("A_s,tot", s[A_S_TOT.key], f"площадь {bars}", bars.area, MM2)


COLUMN_AXIAL = Exercise(
    id=f"{COURSE}-column-axial",
    course=COURSE,
    topic=7,
    order=2,
    title="Почти центрально сжатая колонна",
    statement="Эксцентриситет силы не больше h/30. Найдите площадь всей продольной арматуры "
    "дважды: по всем нагрузкам и по одним постоянным и длительным. Требуется большая из двух.",
    inputs=own_inputs(
        (*members.UNLOADED, members.GAMMA_B, members.N, replace(members.M, default=0), members.N_L)
    ),
    talon=(q.R_B, slenderness.L0, N_B, PHI, A_S_ALL, PHI_LONG, A_S_LONG, A_S_TOT),
    calculate=under_sp63(_calculate),
    example={
        "b": 400, "h": 400, "a": 50, "l": 6, "ends": "pinned", "concrete": "B25", "steel": "A400",
        "gamma_b": 1, "N": 2200, "M": 0, "N_l": 1980,
    },
    draw=drawings.draw_column,
    generate=_generate,
    cases=({"long_governs": True}, {"long_governs": False}),
    notes=_notes,
    weaknesses=_weaknesses,
    flaws=_flaws,
    extras=_at_failure,
    usage=_usage,
)  # fmt: skip
