"""What an element's tag, attributes and CSS do to the meaning of its text."""

import re
from dataclasses import dataclass, field

# Adobe's Symbol encoding, from the space and from 0xA1. Pieces of tall brackets are left out.
_SYMBOL_LOW = (
    " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_"
    "‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼"
)
_SYMBOL_HIGH = "ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑"
SYMBOL = dict(enumerate(_SYMBOL_LOW, 0x20)) | dict(enumerate(_SYMBOL_HIGH, 0xA1))
SYMBOL |= {0xF1: "⟩", 0xF2: "∫"}
# Word also writes them as private-use characters, with or without the font's name.
PRIVATE_SYMBOL = {0xF000 + code: sign for code, sign in SYMBOL.items()}

_HIDING_CLASSES = {"accesshide", "d-none", "hidden", "hide", "invisible", "sr-only"}
_HIDING_CLASSES |= {"visually-hidden"}
_ZERO = re.compile(r"(?:0++\.?0*+|\.0+)(?:[a-z]*|%)")
_WHITE = re.compile(r"white|#fff|#ffffff|rgba?\(255, ?255, ?255[^)]*\)")
_CLEAR = re.compile(r"transparent|rgba\(.*, ?0(?:\.0+)?\)")
_SHIFT = re.compile(r"(-?)(?=[0-9.]{0,9}[1-9])[0-9.]+(?:pt|px|r?em|ex|%)")


def declarations(css: str) -> dict[str, str]:
    pairs = (part.partition(":") for part in css.lower().replace("!important", "").split(";"))
    return {name.strip(): value.strip()[:200] for name, _, value in pairs if value}


@dataclass
class Element:
    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    css: dict[str, str] = field(default_factory=dict)
    children: list["Element | str"] = field(default_factory=list)
    has_blocks: bool = False

    @property
    def text(self) -> str:
        return "".join(child if isinstance(child, str) else child.text for child in self.children)

    @property
    def classes(self) -> list[str]:
        return self.attributes.get("class", "").lower().split()

    @property
    def font(self) -> str:
        named = self.css.get("font-family") or self.attributes.get("face", "").lower()
        return (named or self.css.get("font", "")).split(",")[0].strip("\"' ")

    @property
    def colour(self) -> str:
        return self.css.get("color") or self.attributes.get("color", "").lower()

    @property
    def background(self) -> str:
        colour = self.css.get("background-color") or self.css.get("background")
        colour = colour or self.attributes.get("bgcolor", "").lower()
        return "" if _CLEAR.fullmatch(colour) else colour

    @property
    def takes_no_room(self) -> bool:
        return "hidden" in self.attributes or self.css.get("display") == "none"

    @property
    def is_hidden(self) -> bool:
        css = self.css
        sizes = ["font-size", "opacity"]
        if css.get("overflow") == "hidden":
            sizes += ["width", "height", "max-width", "max-height"]
        offsets = (css.get(name, "") for name in ("left", "top", "text-indent", "margin-left"))
        return (
            self.takes_no_room
            or self.tag == "dialog"
            or css.get("visibility") in ("hidden", "collapse")
            or css.get("mso-hide") in ("all", "screen")
            or not _HIDING_CLASSES.isdisjoint(self.classes)
            or any(_ZERO.fullmatch(css.get(name, "")) for name in sizes)
            or any(re.match(r"-[0-9]{3,}(?:px|em)", offset) for offset in offsets)
        )

    @property
    def language(self) -> str:
        """Of one version of a text that Moodle shows in the reader's language only."""
        is_version = self.tag == "lang" or "multilang" in self.classes
        return self.attributes.get("lang", "").lower() if is_version else ""

    @property
    def index(self) -> str:
        """The tag that it amounts to, if it is an index."""
        align = self.css.get("vertical-align") or self.css.get("font-variant-position", "")
        if self.tag in ("sub", "sup"):
            return self.tag
        if align in ("sub", "super"):
            return align[:3]
        if "font-size" in self.css and align in ("top", "text-top", "bottom", "text-bottom"):
            return "sup" if align.endswith("top") else "sub"
        if self.css.get("position") == "relative":
            if lowered := _SHIFT.fullmatch(self.css.get("top", "")):
                return "sup" if lowered[1] else "sub"
            align = self.css.get("bottom", align)
        raised = _SHIFT.fullmatch(self.css.get("mso-text-raise", align))
        return "" if not raised else "sub" if raised[1] else "sup"

    @property
    def is_bold(self) -> bool:
        if weight := self.css.get("font-weight"):
            return weight in ("bold", "bolder", "600", "700", "800", "900")
        return self.tag in ("b", "strong")

    @property
    def is_italic(self) -> bool:
        if style := self.css.get("font-style"):
            return style in ("italic", "oblique")
        return self.tag in ("i", "em")

    def has_line(self, line: str) -> bool:
        tags = {"underline": ("u",), "line-through": ("s", "strike", "del")}.get(line, ())
        drawn = self.css.get("text-decoration", "") + self.css.get("text-decoration-line", "")
        return self.tag in tags or line in drawn


def is_invisible(colour: str, background: str) -> bool:
    both_white = _WHITE.fullmatch(colour) and _WHITE.fullmatch(background or "white")
    return bool(colour and (both_white or colour == background or _CLEAR.fullmatch(colour)))
