"""Realistic pretensioned members for the generators."""

import math

from tasks.engine.dice import Dice, round_to
from tasks.engine.inputs import Given
from tasks.sp52_102 import materials

COMMON_TENDONS = ("A600", "A800", "A800", "A1000", "Bp1200", "Bp1400", "K1400", "K1500")

_STRAND_AREAS = {6: 22.7, 9: 51.0, 12: 90.6, 14: 128.7, 15: 141.6}
"""Only to make a generated area look like whole strands: the task sheet states the area."""
_LEAST_GRADE = {"A600": 20, "A800": 25}


def random_materials(dice: Dice, tendons: tuple[str, ...] = COMMON_TENDONS) -> Given:
    steel = dice.pick(tendons)
    least = _LEAST_GRADE.get(steel, 30)
    return {"concrete": f"B{dice.stepped(least, least + 20, 5):g}", "steel": steel}


def random_rectangle(dice: Dice) -> Given:
    h = dice.stepped(400, 800, 50)
    b = max(160, round_to(h * dice.between(0.3, 0.45), 20))
    return {"b": b, "h": h, "a": dice.stepped(40, 70, 5)}


def random_section(dice: Dice, *, tee: bool) -> Given:
    section = random_rectangle(dice)
    if not tee:
        return section | {"b_f": 0, "h_f": 0}
    h = float(section["h"])
    b = max(120, round_to(h * dice.between(0.2, 0.3), 20))
    h_f = round_to(h * dice.between(0.11, 0.2), 10)
    return section | {"b": b, "b_f": round_to(b + h_f * dice.between(2, 7), 20), "h_f": h_f}


def unit_area(steel: str, d: int) -> float:
    return _STRAND_AREAS[d] if materials.is_strand(steel) else math.pi * d**2 / 4


def tendons_near(dice: Dice, steel: str, area: float) -> tuple[int, int]:
    """The diameter and the area of whole tendons that come near the area."""
    made = materials.DIAMETERS[steel]
    most = 6 if steel in materials.BAR_CLASSES else 16
    fitting = [d for d in made if 2 <= area / unit_area(steel, d) <= most]
    d = dice.pick(fitting or [made[0] if area < 2 * unit_area(steel, made[0]) else made[-1]])
    return d, round(max(2, round(area / unit_area(steel, d))) * unit_area(steel, d))


def tendon_pitch(steel: str, d: int) -> int:
    return d + (max(25, d) if steel in materials.BAR_CLASSES else 15)


def place_tendons(dice: Dice, member: Given, force: float, stress: float) -> tuple[int, int, float]:
    """Tendons for the force: their diameter, their area, and a depth at which their rows fit."""
    steel = str(member["steel"])
    d, area = tendons_near(dice, steel, force / stress)
    cover, pitch = max(25, d), tendon_pitch(steel, d)
    in_row = (float(member["b"]) - 2 * cover - d) // pitch + 1
    rows = math.ceil(round(area / unit_area(steel, d)) / in_row)
    least = 5 * math.ceil((cover + d / 2 + (rows - 1) * pitch / 2) / 5)
    return d, area, max(least, float(member["a"]))


def plain_area(dice: Dice, diameters: tuple[int, ...]) -> int:
    return round(dice.pick((2, 2, 3, 4)) * math.pi * dice.pick(diameters) ** 2 / 4)


def random_prestress(dice: Dice, steel: str, low: float, high: float) -> float:
    """A round stress between these shares of R_s,n."""
    return round_to(materials.R_S_N[steel] * dice.between(low, high), 10)


def random_transfer_strength(dice: Dice, concrete: str) -> float:
    return max(15, round_to(materials.GRADE[concrete] * dice.between(0.7, 0.85), 1))


def rough_moment(member: Given, stress: float) -> float:
    """In kN·m, with the tendons at this stress."""
    h0 = float(member["h"]) - float(member["a"])
    return stress * float(member["A_sp"]) * 0.85 * h0 / 1e6


def loaded_in_service(dice: Dice, *, tee: bool, cracked: bool) -> Given:
    """A member with its prestress after losses and its service moments."""
    member = random_section(dice, tee=tee) | random_materials(dice)
    steel, b, h = str(member["steel"]), float(member["b"]), float(member["h"])
    force = dice.between(0.12, 0.45) * materials.R_B[str(member["concrete"])] * b * h
    d, area, member["a"] = place_tendons(dice, member, force, materials.R_S[steel])
    sigma = random_prestress(dice, steel, 0.25, 0.55)
    member |= {"d_s": d, "A_sp": area, "sigma_sp2": sigma}
    stress = materials.R_S[steel] * dice.between(0.6, 0.92)
    M = round_to(rough_moment(member, stress if cracked else sigma * dice.between(0.6, 1.1)), 1)
    return member | {"M": M, "M_l": round_to(M * dice.between(0.55, 0.92), 1)}
