"""The given values of a column, generated columns, and their bars."""

from collections.abc import Iterator

from tasks.engine.dice import Dice, round_to
from tasks.engine.inputs import Given, Number, Option
from tasks.engine.quantity import Bars, Quantity
from tasks.engine.sheet import Sheet
from tasks.engine.units import FACTOR, KN, KNM, METRE, MM
from tasks.sp52_101 import inputs, materials
from tasks.sp52_101.bars import LEAST_COVER, LEAST_TOP_SPACING, MOST_PRACTICAL_BARS, cost, diameters

B = Number(Quantity("b", "b", "Ширина сечения", MM))
A = Number(Quantity("a", "a", "Расстояние от каждой грани до центра её арматуры", MM))
L = Number(Quantity("l", "l", "Длина колонны", METRE), high=100)
ENDS = Option(
    "ends",
    "Закрепление концов",
    {"fixed": "жёсткое на обоих концах", "pinned": "шарнирное на обоих концах"},
    aliases={
        "жест": "fixed", "жёст": "fixed", "жесткое": "fixed", "жёсткое": "fixed",
        "шарн": "pinned", "шарнирное": "pinned",
    },
)  # fmt: skip
GAMMA_B = Number(
    Quantity("gamma_b", r"\gamma_b", "Коэффициент условий работы бетона", FACTOR),
    low=0.5,
    high=1,
    words={0.9: "в вертикальном положении", 1: "в горизонтальном положении"},
    words_title="Колонну бетонируют",
)
N = Number(Quantity("N", "N", "Продольная сила от всех нагрузок", KN))
M = Number(Quantity("M", "M", "Изгибающий момент от всех нагрузок", KNM), low=0)
N_L = Number(Quantity("N_l", "N_l", "Продольная сила от длительных нагрузок", KN), low=0)
M_L = Number(Quantity("M_l", "M_l", "Изгибающий момент от длительных нагрузок", KNM), low=0)
MU = Number(Quantity("mu", r"\mu", "Коэффициент армирования для расчёта жёсткости"), 0, 0.1)

UNLOADED = (B, inputs.H, A, L, ENDS, inputs.CONCRETE, inputs.STEEL)
COLUMN = (*UNLOADED, GAMMA_B, N, M, N_L, M_L, MU)

TOO_MUCH_STEEL = "Арматуры больше 3 % площади сечения: сечение слишком мало."


def check_layers(s: Sheet) -> None:
    s.require(s.given(A) < s.given(inputs.H) / 2, A, "должно быть меньше половины высоты h")


def check_long_term_force(s: Sheet) -> None:
    s.require(s.given(N_L) <= s.given(N), N_L, "не может быть больше силы N от всех нагрузок")


def steel_weaknesses(s: Sheet, total: float) -> Iterator[str]:
    if total == 0:
        yield "Арматура по расчёту не нужна: всю нагрузку воспринимает бетон."
    if total > materials.MOST_STEEL_RATIO * s.given(B) * s.given(inputs.H):
        yield TOO_MUCH_STEEL


def random_column(dice: Dice, slenderness: float) -> Given:
    """A column with no loads, whose l0/h is near the one asked for."""
    b = dice.stepped(300, 500, 50)
    h = b + dice.stepped(0, 200, 50)
    ends = dice.pick(("fixed", "pinned")) if 3.3 < slenderness < 9 else "pinned"
    if slenderness * h < 2700:
        ends = "fixed"
    length = slenderness * h / 1e3 * (2 if ends == "fixed" else 1)
    return {
        "b": b,
        "h": h,
        "a": dice.stepped(35, 50, 5),
        "l": min(max(round_to(length, 0.3), 2.7), 9),
        "ends": ends,
        "concrete": dice.pick(("B15", "B20", "B25", "B30", "B35")),
        "steel": dice.pick(("A300", "A400", "A400")),
    }


def with_loads(dice: Dice, column: Given, alpha_n: float, alpha_m1: float) -> Given:
    """Round forces near the given relative force and moment, before any deflection."""
    gamma = dice.pick((0.9, 1))
    b, h, a = (float(column[key]) for key in "bha")
    force = gamma * materials.R_B[str(column["concrete"])] * b * (h - a)
    moment = force * (alpha_m1 * (h - a) - alpha_n * (h / 2 - a))
    total_force, total_moment = round_to(alpha_n * force / 1e3, 10), round_to(moment / 1e6, 1)
    return column | {
        "gamma_b": gamma,
        "N": total_force,
        "M": total_moment,
        "N_l": round_to(total_force * dice.between(0.55, 0.9), 10),
        "M_l": round_to(total_moment * dice.between(0.4, 0.85), 1),
        "mu": dice.pick((0.01, 0.015, 0.02)),
    }


def least_face_steel(l0: float, b: float, h: float, a: float) -> float:
    return min(max(0.001 + 0.0015 * (l0 / h - 5) / 20, 0.001), 0.0025) * b * (h - a)


def thinnest_bar(column: Given) -> int:
    """Thinner bars would not stand up in the cage of a large column."""
    return 16 if max(float(column["b"]), float(column["h"])) > 400 else 12


def is_sound_face(bars: Bars, width: float, column: Given) -> bool:
    """One row with its cover. A column that is cast upright needs more room between the bars."""
    a, d = float(column["a"]), bars.diameter
    clear = max(LEAST_TOP_SPACING, d) if column["gamma_b"] == 1 else 50
    pitch = (width - 2 * a) / (bars.number - 1)
    return a - d / 2 >= max(LEAST_COVER, d) and d + clear <= pitch <= 400


def face_bars(s: Sheet, area: float) -> Bars | None:
    """What an engineer would place at one face, with the least steel counted."""
    b, h, a = (float(s.inputs[key]) for key in "bha")
    area = max(area, least_face_steel(s["l0"], b, h, a))
    sizes = [d for d in diameters(s.option(inputs.STEEL)) if d >= thinnest_bar(s.inputs)]
    every = (Bars(n, d) for d in sizes for n in range(2, MOST_PRACTICAL_BARS + 1))
    enough = (bars for bars in every if bars.area >= area and is_sound_face(bars, b, s.inputs))
    return min(enough, key=cost, default=None)


def perimeter_bars(column: Given) -> tuple[Bars, Bars]:
    """Of the given bars, those along a face b and along a side h, each with its two corners."""
    n, between, d = (int(column[key]) for key in ("n", "n_mid", "d"))
    return Bars((n - between) // 2, d), Bars(between // 2 + 2, d)
