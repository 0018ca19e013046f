"""What a student who has read the lesson of topic 2 does with a question that has fresh numbers."""

# ruff: noqa: N803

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
