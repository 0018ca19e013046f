"""LaTeX to MathML that is safe to put into a page, whoever wrote the formula."""

import re
from functools import lru_cache
from html import unescape
from xml.etree.ElementTree import Element, tostring

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from latex2mathml.converter import convert_to_element

MAX_LENGTH = 4000
TAGS = re.compile(
    "math|mrow|mi|mn|mo|mtext|mspace|msub|msup|msubsup|mfrac|msqrt|mroot|mover|munder|munderover|"
    "mtable|mtr|mtd|mstyle|mpadded|mphantom"
)
ATTRIBUTES = re.compile(
    "display|displaystyle|scriptlevel|mathvariant|stretchy|fence|separator|form|accent|"
    "accentunder|largeop|movablelimits|lspace|rspace|minsize|maxsize|width|height|depth|"
    "linethickness|columnalign|columnspan|rowspan"
)
INLINE_FORMULA = re.compile(r"(?!(?<=\d)\$[\s,.;)]|\$\d[^$]*\s\$\d)\$([^$]+)\$")
"""In plain text. The signs in «5$ или 7$» and «$5 или $7» are prices."""
_DECIMAL_COMMA = re.compile(r"(?<=\d)\{,\}(?=\d)")
_PLAIN_BRACKETS = frozenset("()[]|")
# Digits that stand in for a decimal comma, so that the converter keeps the number whole.
_COMMA = "00090807060500"


@lru_cache(maxsize=4096)
def to_mathml(latex: str, display: bool = False) -> SafeString:
    """A formula that cannot be read is shown as its source text."""
    if not latex.strip():
        return SafeString()
    if len(latex) <= MAX_LENGTH:
        try:
            root = convert_to_element(
                _DECIMAL_COMMA.sub(_COMMA, latex), display="block" if display else "inline"
            )
            _clean(root)
            return mark_safe(tostring(root, encoding="unicode", short_empty_elements=False))
        except Exception:  # The converter's errors share no base class.
            pass
    return format_html("<code>{}</code>", latex)


def _clean(element: Element) -> None:
    """Keep only layout: `\\href` and `\\style` would let a formula carry links and CSS."""
    if not TAGS.fullmatch(element.tag):
        element.tag = "mrow"
    element.attrib = {key: value for key, value in element.items() if ATTRIBUTES.fullmatch(key)}
    if element.text:
        element.text = unescape(element.text).replace(_COMMA, ",")
        if element.text in ("′", "″"):
            element.set("class", "prime")
        if element.tag == "mo" and element.text in _PLAIN_BRACKETS and not element.get("fence"):
            element.set("stretchy", "false")
    for child in element:
        _clean(child)


_CHAIN_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|[-+{}=<>()]")
_OPENING = frozenset(("{", "(", r"\left", r"\begin"))
_CLOSING = frozenset(("}", ")", r"\right", r"\end"))
_RELATIONS = frozenset(("=", "<", ">", r"\le", r"\leq", r"\ge", r"\geq", r"\approx"))
# Characters of LaTeX after which a sum no longer fits the width of a phone.
_LONG_PIECE = 35


def split_chain(latex: str) -> list[str]:
    """Cut a formula at top-level relations and in long sums: browsers never wrap MathML."""
    cuts, depth = [0], 0
    for token in _CHAIN_TOKEN.finditer(latex):
        depth += (token[0] in _OPENING) - (token[0] in _CLOSING)
        piece = latex[cuts[-1] : token.start()].rstrip()
        if depth or not piece:
            continue
        is_long_sum = token[0] in "+-" and len(piece) > _LONG_PIECE and piece[-1] not in "^_;,"
        if token[0] in _RELATIONS or is_long_sum:
            cuts.append(token.start())
        elif token[0] in (r"\quad", r"\qquad") and latex[token.end() :].strip():
            cuts.append(token.end())
    pieces = [latex[start:end] for start, end in zip(cuts, [*cuts[1:], len(latex)], strict=True)]
    # An empty operand keeps the spacing of a binary sign.
    return pieces[:1] + ["{}" + piece if piece[0] in "+-" else piece for piece in pieces[1:]]


# A command or a sign, with its primes and its subscript.
_ATOM = re.compile(r"(?:\\[a-zA-Z]+|\\.|\S)'*(?:_(?:\{(?:[^{}]|\{[^{}]*\})*\}|\\[a-zA-Z]+|\w))?")


def atoms(latex: str) -> list[str]:
    """A formula's signs and symbols, so that `R_{bt}` is neither `R`, `b` nor `R_b`."""
    return _ATOM.findall(latex)


@lru_cache(maxsize=4096)
def _spaced(latex: str) -> str:
    return f" {' '.join(atoms(latex))} "


def mentions(formula: str, symbol: str) -> bool:
    return bool(symbol.strip()) and _spaced(symbol) in _spaced(formula)
