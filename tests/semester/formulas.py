"""What a student who has read the lessons does with a question or a task that has fresh numbers."""

# ruff: noqa: N803, N806

import re
from inspect import signature
from math import sqrt

IN_NEWTONS_AND_MM = {"кН·м": 1e6}
# By the symbol asked for. Of several formulas, the stated values fit one. `c` stands for a prime.
FORMULAS = {
    "αm": [lambda M, Rb, b, h0: M / (Rb * b * h0**2)],
    "ξ": [lambda αm: 1 - sqrt(1 - 2 * αm)],
    "As": [
        lambda ξ, Rb, b, h0, Rs: ξ * Rb * b * h0 / Rs,
        lambda ξ, Rb, b, h0, Rs, Rsc, Asc: (ξ * Rb * b * h0 + Rsc * Asc) / Rs,
    ],
    "Asc": [lambda M, αR, Rb, b, h0, Rsc, ac: (M - αR * Rb * b * h0**2) / (Rsc * (h0 - ac))],
    "x": [lambda Rs, As, Rsc, Asc, Rb, b: (Rs * As - Rsc * Asc) / (Rb * b)],
    "Mult": [
        lambda Rb, b, x, h0, Rsc, Asc, ac: (
            (Rb * b * x * (h0 - x / 2) + Rsc * Asc * (h0 - ac)) / 1e6
        ),
        lambda αR, Rb, b, h0, Rsc, Asc, ac: (αR * Rb * b * h0**2 + Rsc * Asc * (h0 - ac)) / 1e6,
        lambda Rs, As, h0, ac, x0: Rs * As * (h0 - min(ac, x0 / 2)) / 1e6,
    ],
}


def _name(symbol):
    return symbol.replace("′", "") + "c" * ("′" in symbol)


def work_out(asked, stated):
    """The answer to three digits, from the question's line and the lines of its lists."""
    values = {}
    for line in stated:
        if found := re.match(r"(\S+?)=([\d,]+) ?(\S*) —", line):
            symbol, number, unit = found.groups()
            values[_name(symbol)] = float(number.replace(",", ".")) * IN_NEWTONS_AND_MM.get(unit, 1)
    formulas = FORMULAS[_name(re.search(r"величина (\S+) —", asked)[1])]
    (formula,) = (each for each in formulas if set(signature(each).parameters) == set(values))
    return f"{float(f'{formula(**values):.3g}'):g}".replace(".", ",")


# SP 52-101-2003, table 5.2, in MPa.
R_B = {"B10": 6.0, "B15": 8.5, "B20": 11.5, "B25": 14.5, "B30": 17.0, "B35": 19.5, "B40": 22.0}
R_B |= {"B45": 25.0, "B50": 27.5, "B55": 30.0, "B60": 33.0}


def check_strip(sheet):
    """The talon for the strip between inclined sections, Q ≤ 0.3 Rb b h0, from the task's text."""
    b, h, a, Q = (
        float(re.search(rf"{symbol} ?= ?([\d,]+) ?(?:мм|кН)", sheet)[1].replace(",", "."))
        for symbol in "bhaQ"
    )
    Rb = R_B[re.search(r"B\d+", sheet)[0]] * (0.9 if "только постоянные" in sheet else 1)
    Q_ult = 0.3 * Rb * b * (h - a) / 1000
    numbers = {"R_b": Rb, "h0": h - a, "Q_ult": Q_ult}
    talon = {key: f"{value:.5g}".replace(".", ",") for key, value in numbers.items()}
    return talon | {"ok": "да" if Q_ult >= Q else "нет"}
