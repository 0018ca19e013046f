"""The strength of one contour of a slab around a column."""

from collections.abc import Iterator
from dataclasses import replace

from tasks.editions.reading import rules_for
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case
from tasks.engine.inputs import Given, Number
from tasks.engine.quantity import Bars, Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import KN, KNM, MM, MM2, NONE, Unit
from tasks.sp52_101 import inputs, materials, steps
from tasks.sp52_101 import quantities as q
from tasks.sp52_101.shear.common import A_SW, Q_SW, S_W
from tasks.sp52_101.sources import BOOK

COL_A = Number(Quantity("col_a", "a", "Сторона колонны в плоскости момента", MM))
COL_B = Number(Quantity("col_b", "b", "Другая сторона колонны", MM))
DEPTH = Number(replace(q.H0, title="Рабочая высота плиты"))
FORCE = Number(Quantity("F", "F", "Продавливающая сила", KN))
MOMENT = Number(replace(q.M, title="Сосредоточенный момент"), low=0)
STEEL_AREA = Number(replace(A_SW, title="Площадь поперечной арматуры на один шаг"), low=0)
SPACING = Number(replace(S_W, title="Шаг поперечной арматуры вдоль контура"), low=0)
SLAB = (
    inputs.CONCRETE, inputs.GAMMA_B1, inputs.STIRRUP_STEEL, STEEL_AREA, SPACING, COL_A, COL_B,
    DEPTH, FORCE, MOMENT,
)  # fmt: skip

H0_OMITTED = Slip(
    "book-h0-omitted",
    "В предельном моменте пропущена рабочая высота",
    "В примере 8.1 пособия момент M_b считают как R_bt·W_b. Но W_b относится к линии контура и "
    "измеряется в мм², так что произведение выходит силой, а не моментом. Его нужно умножить "
    "ещё на рабочую высоту плиты.",
    book_method=True,
)
CONTOUR_MISPLACED = Slip(
    "contour-misplaced",
    "Контур построен не на том расстоянии от колонны",
    "Расчётный контур отстоит от каждой грани колонны на половину рабочей высоты плиты.",
)
SIDES_SWAPPED = Slip(
    "column-sides-swapped",
    "Перепутаны стороны колонны",
    "Момент сопротивления контура зависит от направления изгиба: сторона a лежит в плоскости "
    "момента.",
)
STEEL_FACTOR_OMITTED = Slip(
    "punching-steel-factor-omitted",
    "Пропущен коэффициент 0,8",
    "Усилие в поперечной арматуре при продавливании вводят с коэффициентом 0,8.",
)

_CORRECTED = BOOK.example("8.1", 11, rebuilt=True).repaired("добавлен пропущенный там множитель h₀")


def stirrup_force(s: Sheet) -> float:
    area, spacing = s.given(STEEL_AREA), s.given(SPACING)
    s.require(spacing > 0 or not area, SPACING, "должен быть больше нуля, если есть арматура")
    force = steps.stirrup_strength(s) * area / spacing if spacing else s.number(0)
    return s.step(Q_SW, force, BOOK.example("8.1", 6))


class Contour:
    """The quantities and steps of a contour. `suffix` and `index` tell two contours apart."""

    def __init__(self, suffix: str = "", index: str = "", name: str = "") -> None:
        def named(key: str, symbol: str, title: str, unit: Unit = NONE) -> Quantity:
            return Quantity(key + suffix, symbol + index, title + name, unit)

        self.suffix = suffix
        self.u = named("u", "u", "Периметр контура", MM)
        self.F_b = named("F_b", "F_b", "Сила, которую воспринимает бетон", KN)
        self.F_sw = named("F_sw", "F_{sw}", "Сила, которую воспринимает арматура", KN)
        self.W_b = named("W_b", "W_b", "Момент сопротивления контура", MM2)
        self.M_b = named("M_b", "M_b", "Момент, который воспринимает бетон", KNM)
        self.M_sw = named("M_sw", "M_{sw}", "Момент, который воспринимает арматура", KNM)
        self.k_F = named("k_F", "k_F", "Доля прочности, которую занимает сила")
        self.k_M = named("k_M", "k_M", "Доля прочности, которую занимает момент")
        self.usage = named("usage", "k", "Коэффициент использования прочности")

    def closed_perimeter(self, s: Sheet) -> float:
        a, b, h0 = s.given(COL_A), s.given(COL_B), s.given(DEPTH)
        s.confused(self.u, CONTOUR_MISPLACED, 2 * (a + b + 4 * h0))
        s.confused(self.u, CONTOUR_MISPLACED, 2 * (a + b + h0))
        return s.step(self.u, 2 * (a + b + 2 * h0), BOOK.example("8.1", 3), exact=True)

    def closed_modulus(self, s: Sheet) -> float:
        a, b, h0 = s.given(COL_A), s.given(COL_B), s.given(DEPTH)
        if s.slip(SIDES_SWAPPED):
            a, b = b, a
        return s.step(self.W_b, (a + h0) * ((a + h0) / 3 + b + h0), BOOK.example("8.1", 10))

    def concrete_force(self, s: Sheet, R_bt: float, u: float) -> float:
        return s.step(self.F_b, R_bt * u * s.given(DEPTH), BOOK.example("8.1", 5))

    def steel_force(self, s: Sheet, q_sw: float, u: float, F_b: float) -> float:
        force = s.either(STEEL_FACTOR_OMITTED, 0.8, 1) * q_sw * u
        question = "Арматуры достаточно, чтобы её учитывать?"
        if s.holds("counted" + self.suffix, question, force, ">=", 0.25 * F_b, unit=KN):
            return s.step(self.F_sw, force, BOOK.example("8.1", "7–9"), at_most=F_b)
        return s.step(self.F_sw, s.number(0), BOOK.example("8.1", 7))

    def moments(self, s: Sheet, R_bt: float, q_sw: float, W_b: float) -> float:
        """M_b + M_sw. The steel counts when it did for the force."""
        moment = R_bt * W_b if s.slip(H0_OMITTED) else R_bt * W_b * s.given(DEPTH)
        M_b = s.step(self.M_b, moment, _CORRECTED)
        if not s.branches["counted" + self.suffix].outcome:
            return M_b + s.step(self.M_sw, s.number(0), BOOK.example("8.1", 13))
        steel = s.either(STEEL_FACTOR_OMITTED, 0.8, 1) * q_sw * W_b
        return M_b + s.step(self.M_sw, steel, BOOK.example("8.1", "13–15"), at_most=M_b)

    def used_share(self, s: Sheet, M: float, F_ult: float, M_ult: float) -> float:
        k_F = s.step(self.k_F, s.given(FORCE) / F_ult, BOOK.example("8.1", 16))
        rule = rules_for(s).moment_share
        k_M = s.step(self.k_M, M / M_ult, rule.source, at_most=rule.of(k_F))
        return s.step(self.usage, k_F + k_M, BOOK.example("8.1", 18))


def random_slab(dice: Dice) -> Given:
    a, b = dice.stepped(250, 500, 50), dice.stepped(250, 500, 50)
    h0, concrete = dice.stepped(150, 260, 10), dice.pick(("B15", "B20", "B25", "B30", "B35"))
    F = materials.R_BT[concrete] * 2 * (a + b + 2 * h0) * h0 * dice.between(0.4, 1.6)
    return {
        "concrete": concrete,
        "gamma_b1": dice.pick((0.9, 1)),
        "stirrup_steel": dice.pick(("A240", "A240", "A400")),
        "A_sw": round(Bars(2, dice.pick((6, 8, 10, 12))).area),
        "s_w": dice.pick((50, 75, 100, 150, 200)),
        "col_a": a,
        "col_b": b,
        "h0": h0,
        "F": round_to(F / 1e3, 5),
        "M": round_to(F * dice.between(30, 260) / 1e6, 1),
    }


def _widest_spacing(slab: Given) -> float:
    """A quarter of the contour's shorter side."""
    return (min(float(slab["col_a"]), float(slab["col_b"])) + float(slab["h0"])) / 4


def flaws(s: Sheet) -> Iterator[str]:
    if s.given(SPACING) > min(_widest_spacing(s.inputs), s.given(DEPTH)):
        yield "the stirrups stand too far apart along the contour"


def respaced(dice: Dice, case: Case, slab: Given) -> Given:
    """The slab with a permitted spacing, and light stirrups where they must not count."""
    widest = _widest_spacing(slab) // 10 * 10
    if case.get("counted", True) and case.get("counted_open", True):
        return slab | {"s_w": dice.stepped(50, widest, 10)}
    # Stronger concrete lets a small column have such stirrups too.
    lightest: Given = {"s_w": widest, "stirrup_steel": "A240", "A_sw": round(Bars(2, 6).area)}
    return slab | lightest | {"concrete": dice.pick(("B30", "B35", "B40", "B45"))}
