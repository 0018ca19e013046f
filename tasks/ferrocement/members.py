"""Round, realistic members for generated variants, and the notes that their sheets share."""

from collections.abc import Iterator

from tasks.engine.dice import Dice
from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given, read_inputs
from tasks.engine.sheet import Sheet
from tasks.ferrocement import materials
from tasks.st_sev_1406 import materials as concrete

_GROUP_A = ("B20", "B25", "B30", "B35", "B40")
_WOVEN = tuple(name for name, mesh in materials.MESHES.items() if not mesh.welded)
BAR_STRENGTHS = (225, 280, 355, 365, 410)

PERCENT_NOTE = (
    "Коэффициент армирования найдите по коэффициенту одной сетки из сортамента. В талон "
    "коэффициенты армирования вносите в процентах, с тремя значащими цифрами, "
    "а в формулы — в долях."
)
STRENGTH_NOTE = (
    "Сопротивление сеток $R_m$ = 245 МПа; при сжатии его умножают на $γ_{m2}$. Сопротивление "
    "бетона возьмите из справочника этого курса, без коэффициентов условий работы."
)


def probe(exercise: Exercise, given: Given) -> Sheet:
    """A run of a member whose load is yet to be chosen."""
    return exercise.run(read_inputs(exercise.inputs, given))


def random_materials(dice: Dice) -> Given:
    return {"concrete": dice.pick(_GROUP_A), "mesh": dice.pick(_WOVEN)}


def random_rectangle(dice: Dice, *, rib: bool) -> Given:
    t = dice.pick((20, 25, 30) if rib else (15, 20, 20, 25, 25, 30))
    sizes: Given = {"b": t, "h": dice.stepped(150, 400, 10)} if rib else {"b": 1000, "h": t}
    return sizes | random_materials(dice) | {"layers": dice.pick(range(2, t // 4 + 1))}


def random_rods(dice: Dice, member: Given) -> Given:
    """Rods at a spacing that divides the section evenly; none when no round spacing does."""
    h = float(member["h"])
    spacings = (50, 100, 125) if h < float(member["b"]) else [s for s in (40, 50, 60) if h % s == 0]
    if not spacings:
        return {}
    spacing = dice.pick(spacings)
    return {"d_s": dice.pick((3, 4, 5, 6)), "s": spacing, "R_s": dice.pick(BAR_STRENGTHS)}


def limiting_xi(member: Given) -> float:
    """A realistic ξ_R to give: the form that SNiP 2.03.01-84 uses, with ω of formula (3)."""
    omega = 0.7 - 0.008 * concrete.R_B[str(member["concrete"])]
    stress = max(materials.R_M, float(member.get("R_s", 0)))
    return round(omega / (1 + stress / 400 * (1 - omega / 1.1)), 2)


def typical_modulus(name: str, group: str) -> float:
    """Fine-grained concrete is a fifth to a third less stiff than the concrete of ST SEV 1406."""
    share = {"coarse": 0.8, "fine": 0.72, "autoclave": 0.65}[group]
    return 500 * round(concrete.E_B[name] * share / 500)


def strength_notes(given: Given) -> Iterator[str]:
    yield STRENGTH_NOTE
    yield PERCENT_NOTE
    if given.get("d_s"):
        yield "Распределённые стержни стоят в один ряд; приведите их к сеткам по шагу s."
    if given.get("d_s") or given.get("A_sc"):
        yield "Сопротивление стержней сжатию равно $R_s$, но не больше 390 МПа."
