"""Numbers and symbols as a Russian engineer writes them, in plain text and in LaTeX."""

import math
import re

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_GREEK = (
    "alpha α beta β gamma γ delta δ Delta Δ varepsilon ε epsilon ε zeta ζ eta η theta θ lambda λ "
    "mu μ nu ν xi ξ pi π rho ρ sigma σ Sigma Σ sum Σ tau τ varphi φ phi φ psi ψ omega ω kappa κ "
    "varnothing Ø cdot · le ≤ leq ≤ ge ≥ geq ≥ prime ′ sqrt √ min min max max lceil ⌈ rceil ⌉"
)
_COMMANDS = dict(zip(_GREEK.split()[::2], _GREEK.split()[1::2], strict=True))
_LETTERS = {letter: command for command, letter in reversed(_COMMANDS.items())}
# Converters to MathML honour no escape inside \text, so these become their full-width twins.
_NOT_MARKUP = str.maketrans("\\{}$&", "＼｛｝＄＆")
_HALF_UP = 1 + 1e-12
"""Lifts a half that binary floats hold just short of it: 170.85 is printed as 170,9."""


def _split(value: float, digits: int) -> tuple[str, int]:
    """The digits to print and their power of ten. Whole parts below 10⁷ are never rounded."""
    if value == 0:
        return "0", 0
    value *= _HALF_UP
    mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
    power = int(exponent)
    if -4 < power < 7:
        mantissa, power = f"{value:.{max(digits - 1 - power, 0)}f}", 0
    if "." in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(".")
    return mantissa, power


def with_comma(text: str) -> str:
    """A number, or a name that holds one, such as the class B7.5."""
    return text.replace(".", ",")


def number_text(value: float, digits: int = 4) -> str:
    mantissa, power = _split(value, digits)
    text = with_comma(mantissa).replace("-", "−")
    return f"{text}·10{str(power).translate(_SUPERSCRIPTS)}" if power else text


def decimal_text(value: float, spec: str = ".12g") -> str:
    """`format(value, spec)` with a decimal comma. The minus stays a hyphen, as people type it."""
    return with_comma(format(value, spec))


def number_latex(value: float, digits: int = 4) -> str:
    mantissa, power = _split(value, digits)
    text = mantissa.replace(".", "{,}")
    return rf"{text} \cdot 10^{{{power}}}" if power else text


def power_of_ten(scale: float) -> int:
    return round(math.log10(scale))


def superscript(number: int) -> str:
    return str(number).translate(_SUPERSCRIPTS)


def text_latex(text: str) -> str:
    """Anybody's text, which stays text inside a formula."""
    return rf"\text{{{text.translate(_NOT_MARKUP)}}}"


def letter_latex(letter: str) -> str:
    return f"\\{_LETTERS[letter]}" if letter in _LETTERS else letter


def plain(latex: str) -> str:
    """A symbol or a short formula in plain text: `\\alpha_m` gives `α_m`."""
    text = re.sub(r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", r"\1/\2", latex)
    text = re.sub(r"\\([A-Za-z]+)", lambda match: _COMMANDS.get(match[1], ""), text)
    return re.sub(r"\\[,; ]", " ", text).replace("{", "").replace("}", "").replace("'", "′")
