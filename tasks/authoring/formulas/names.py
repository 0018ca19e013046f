"""Names of values: which are allowed, the symbols they stand for, and which look alike."""

import re
import unicodedata

from tasks.engine.notation import letter_latex

_LETTERS = "A-Za-zΑ-ΡΣ-Ωα-ωϑϕϵµА-яЁё"
NAME = rf"_*+[{_LETTERS}][{_LETTERS}0-9₀-₉_′'’]*+"
MAX_NAME = 40

_SAME_SIGN = str.maketrans("'’₀₁₂₃₄₅₆₇₈₉", "′′0123456789")
_CAPITALS = str.maketrans("АВЕЁКМНОРСТХ,", "ABEEKMHOPCTX.")
_LOOK_ALIKES = str.maketrans(
    "АВЕКМНОРСТХаеорсухкΑΒΕΖΗΙΚΜΝΟΡΤΥΧοκνρχµϕϑϵфФГПД",
    "ABEKMHOPCTXaeopcyxkABEZHIKMNOPTYXokvpxμφθεφΦΓΠΔ",
)
_SPELLED = (
    "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν xi ξ "
    "rho ρ sigma σ tau τ phi φ chi χ psi ψ omega ω Delta Δ Sigma Σ Phi Φ Omega Ω"
)
_GREEK = dict(zip(_SPELLED.split()[::2], _SPELLED.split()[1::2], strict=True))
_ALPHABETS = {"LATIN": "латинская", "CYRILLIC": "русская", "GREEK": "греческая"}


def is_name(text: str) -> bool:
    return len(text) <= MAX_NAME and re.fullmatch(NAME, text) is not None


def canonical(name: str) -> str:
    """A keyboard has no prime and no subscripts, so `A's` is `A′s`, and `h0` is `h₀`."""
    return name.translate(_SAME_SIGN)


def folded(text: str) -> str:
    """Equal for texts that differ in case or in look-alike letters, as «в25» and «B25» do."""
    return " ".join(text.upper().translate(_CAPITALS).split())


def outline(name: str) -> str:
    """Equal for names that cannot be told apart on a page."""
    return canonical(name).translate(_LOOK_ALIKES)


def loosely(name: str) -> str:
    return outline(name).lower().replace("_", "")


def other_alphabet(typed: str, defined: str) -> str:
    """In words, the first letter by which two names of one outline differ."""

    def alphabet(letter: str) -> str:
        return _ALPHABETS.get(unicodedata.name(letter).split()[0], "другая")

    pairs = zip(canonical(typed), canonical(defined), strict=True)
    one, other = next(pair for pair in pairs if pair[0] != pair[1])
    return f"здесь буква «{one}» {alphabet(one)}, а в имени «{defined}» — {alphabet(other)}"


def symbol_of(name: str) -> str:
    """LaTeX. What follows `_`, and digits after the letters, are the subscript."""
    name = canonical(name)
    primes = "'" * name.count("′")
    head, *tail = filter(None, re.split("[_,]", name.replace("′", "")))
    base, index = re.split(r"(?=\d)|$", head, maxsplit=1)
    base = _GREEK.get(base, base)
    symbol = (letter_latex(base) if len(base) == 1 else rf"\mathit{{{base}}}") + primes
    subscript = ",".join(filter(None, (index, *tail)))
    if re.search("[А-яЁё]", subscript):
        subscript = rf"\text{{{subscript}}}"
    return f"{symbol}_{{{subscript}}}" if subscript else symbol
