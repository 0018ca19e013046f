"""Units of talon fields, and the spellings that students use for them."""

import re
from dataclasses import dataclass

KGF_IN_NEWTONS = 9.80665

LABEL = "label"
"""The kind of a unit that the core does not know. It converts to nothing but itself."""


@dataclass(frozen=True, slots=True)
class Unit:
    label: str
    kind: str
    scale: float = 1.0
    """One of this unit in the units that the formulas work in: N and mm, or kgf and cm."""


NONE = Unit("", "ratio")
FACTOR = Unit("", "factor")
"""A multiplier, for which a dash means 1."""
PERCENT = Unit("%", "ratio", 0.01)
PER_MILLE = Unit("‰", "ratio", 0.001)
PIECES = Unit("шт.", "count")
DEGREES_C = Unit("°C", "temperature")
MM = Unit("мм", "length")
METRE = Unit("м", "length", 1e3)
MM2 = Unit("мм²", "area")
CM2 = Unit("см²", "area", 1e2)
MM3 = Unit("мм³", "volume")
CM3 = Unit("см³", "volume", 1e3)
M3 = Unit("м³", "volume", 1e9)
MM4 = Unit("мм⁴", "inertia")
CM4 = Unit("см⁴", "inertia", 1e4)
PER_MM = Unit("1/мм", "curvature")
MPA = Unit("МПа", "stress")
KN = Unit("кН", "force", 1e3)
KNM = Unit("кН·м", "moment", 1e6)
KN_PER_M = Unit("кН/м", "load")
N_MM2 = Unit("Н·мм²", "stiffness")
KN_M2 = Unit("кН·м²", "stiffness", 1e9)
KG = Unit("кг", "mass")
KG_PER_M = Unit("кг/м", "linear mass", 1e-3)

_G = KGF_IN_NEWTONS
_LENGTHS = {"мм": 1.0, "см": 10.0, "дм": 100.0, "м": 1000.0}
_FORCES = {"н": 1.0, "кн": 1e3, "мн": 1e6, "кгс": _G, "кг": _G, "тс": 1e3 * _G, "т": 1e3 * _G}


def _powers(power: int) -> dict[str, float]:
    return {f"{name}{power}": size**power for name, size in _LENGTHS.items()}


def _compound(joint: str, lengths: dict[str, float]) -> dict[str, float]:
    return {
        f"{force}{joint}{length}": newtons / size if joint else newtons * size
        for force, newtons in _FORCES.items()
        for length, size in lengths.items()
        if joint or not (force in ("кг", "т") and length.startswith("см"))
    }


_SPELLINGS: dict[str, dict[str, float]] = {
    "ratio": {"": 1.0, "%": 0.01, "‰": 0.001},
    "factor": {"": 1.0},
    "count": {"шт": 1.0},
    "temperature": {"°с": 1.0, "°": 1.0},
    "length": _LENGTHS,
    "area": _powers(2) | {f"кв{name}": size**2 for name, size in _LENGTHS.items()},
    "volume": _powers(3) | {f"куб{name}": size**3 for name, size in _LENGTHS.items()},
    "inertia": _powers(4),
    "curvature": {
        form.format(name): 1 / size
        for name, size in _LENGTHS.items()
        for form in ("1/{}", "/{}", "{}-1")
    },
    "stress": {"па": 1e-6, "кпа": 1e-3, "мпа": 1.0, "гпа": 1e3} | _compound("/", _powers(2)),
    "force": _FORCES,
    "moment": _compound("", _LENGTHS),
    "load": _compound("/", _LENGTHS),
    "stiffness": _compound("", _powers(2)),
    "mass": {"г": 1e-3, "кг": 1.0, "т": 1e3},
    "linear mass": {"кг/м": 1.0},
}

# Latin letters arrive as transliteration (kN, MPa) and as look-alikes in a Russian word (кH).
_TO_CYRILLIC = str.maketrans("mcknhpagftd²³⁴¹⁻−", "мскннпагстд2341--")
_SEPARATORS = re.compile(r"[\s·⋅•∙*×xх.^()]|-(?!1)")


def _spelling(text: str) -> str:
    text = text.lower().translate(_TO_CYRILLIC)
    # Without their separators т·см and тс·м would be one word, so т·см becomes тс·см first.
    return _SEPARATORS.sub("", re.sub(r"^(кг|т)[\s·⋅•∙*×xх.-]+(?=см)", r"\1с", text))


def conversion(typed: str, unit: Unit) -> float | None:
    """The factor from the typed unit to `unit`, or None when it is not a unit of that kind."""
    spelling = _spelling(typed)
    if not spelling:
        return 1.0 if typed == "." else None
    if unit.kind == LABEL:
        # A capital tells mega from milli.
        same_prefix = (typed[0] in "МM") == (unit.label[0] in "МM")
        return 1.0 if same_prefix and spelling == _spelling(unit.label) else None
    if typed.lower() == "кгсм":  # кгс·м to some, кг·см to others
        return None
    sizes = _SPELLINGS[unit.kind]
    size = sizes.get(spelling)
    return None if size is None else size / sizes[_spelling(unit.label)]
