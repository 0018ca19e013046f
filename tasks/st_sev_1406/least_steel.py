"""`least-steel`: whether a member has enough steel to be designed as reinforced (clause 5.4)."""

import math
from collections.abc import Iterator

from tasks.drawing.canvas import STEEL
from tasks.drawing.loads import Actions
from tasks.drawing.section import Layer
from tasks.engine.citation import GEOMETRY
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.expr import sqrt
from tasks.engine.inputs import Given, Number, Option
from tasks.engine.material import Figure
from tasks.engine.quantity import Bars, Quantity, Slip, verdict_field
from tasks.engine.sheet import Sheet
from tasks.engine.units import CM2, METRE, MM, MM2, PERCENT, PIECES
from tasks.st_sev_1406 import COURSE, drawings, steps
from tasks.st_sev_1406.inputs import B_F, H_F, B, H
from tasks.st_sev_1406.materials import SLENDER, SLENDER_RATIO, STOCKY, STOCKY_RATIO
from tasks.st_sev_1406.sources import STANDARD

_DIAMETERS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25)
_TOO_SLENDER = 200
_THINNEST_IN_COLUMN = 12
_WIDEST_SPACING = 400
_BAR_AXIS = 45

MEMBER = Option(
    "member",
    "Элемент",
    {
        "beam": "изгибаемый, арматура у растянутой грани",
        "column": "сжатый, арматура у двух противоположных граней",
        "contour": "сжатый, арматура равномерно по контуру",
    },
)
LENGTH = Number(Quantity("l", "l", "Расчётная длина", METRE), low=0, default=0, hide_zero=True)
COUNT = Number(Quantity("n", "n", "Число стержней", PIECES), low=1, high=60, whole=True)
DIAMETER = Number(Quantity("d", "d", "Диаметр стержней", MM), low=3, high=40)

AREA = Quantity("A", "A", "Полная площадь сечения бетона", CM2)
RADIUS = Quantity("i", "i", "Радиус инерции сечения", MM)
SLENDERNESS = Quantity("slenderness", r"\lambda", "Гибкость")
MU_FACE = Quantity("mu_face", r"\mu_1", "Наименьший процент армирования у одной грани", PERCENT)
MU_MIN = Quantity("mu_min", r"\mu_{min}", "Наименьший процент для заданных стержней", PERCENT)
A_S_MIN = Quantity("A_s_min", "A_{s,min}", "Наименьшая площадь арматуры", MM2)
A_S = Quantity("A_s", "A_s", "Площадь заданных стержней", MM2)
OK = verdict_field("ok", "Элемент можно рассчитывать как железобетонный?")


FLANGE_OMITTED = Slip(
    "sev-flange-omitted",
    "Не учтены свесы полки",
    "Стандарт относит наименьшее армирование к полной площади бетона. У тавра в неё входят "
    "и ребро, и свесы полки.",
)
WRONG_PLANE = Slip(
    "sev-wrong-plane",
    "Радиус инерции взят для другой плоскости",
    "Гибкость находят в плоскости изгиба. В радиус инерции входит тот размер сечения, который "
    "лежит в этой плоскости.",
)
DEPTH_FOR_RADIUS = Slip(
    "sev-depth-for-radius",
    "Гибкость найдена по высоте сечения",
    "Границы 17 и 104 относятся к отношению расчётной длины к радиусу инерции, а вы разделили "
    "длину на высоту сечения.",
)
OFFSET_OMITTED = Slip(
    "sev-interpolation-start",
    "Интерполяция начата не с той точки",
    "Прямая идёт от 0,05 % при гибкости 17 до 0,25 % при гибкости 104. Вычтите из гибкости её "
    "начальное значение, а к приращению прибавьте начальный процент.",
)
BOTH_FACES = Slip(
    "sev-both-faces",
    "Сложены стержни обеих граней",
    "Наименьшее армирование задано для одной грани. Сравнивайте с ним площадь стержней только у "
    "этой грани.",
)


def _area(s: Sheet) -> float:
    b, h = s.given(B), s.given(H)
    if not steps.has_flange(s):
        return s.step(AREA, b * h, GEOMETRY, exact=True)
    s.require(s.option(MEMBER) == "beam", B_F, "сжатый элемент здесь только прямоугольный")
    s.confused(AREA, FLANGE_OMITTED, b * h)
    return s.step(AREA, b * h + (s.given(B_F) - b) * s.given(H_F), GEOMETRY, exact=True)


def _ratio_at_a_face(s: Sheet) -> float:
    length, h, source = s.given(LENGTH), s.given(H), STANDARD.clause("5.4.2")
    s.require(length > 0, LENGTH, "для сжатого элемента должна быть больше нуля")
    i = s.step(RADIUS, s.either(WRONG_PLANE, h, s.given(B)) / sqrt(s.number(12)), GEOMETRY)
    slenderness = s.step(SLENDERNESS, length / s.either(DEPTH_FOR_RADIUS, i, h), source)
    if s.holds("stocky", "Гибкость не больше 17?", slenderness, "<=", STOCKY):
        return s.step(MU_FACE, s.number(STOCKY_RATIO), source)
    if s.holds("slender", "Гибкость не меньше 104?", slenderness, ">=", SLENDER):
        return s.step(MU_FACE, s.number(SLENDER_RATIO), source)
    rise = 0.002 * s.either(OFFSET_OMITTED, slenderness - STOCKY, slenderness)
    return s.step(MU_FACE, STOCKY_RATIO + rise / (s.number(SLENDER) - STOCKY), source)


def _least_ratio(s: Sheet) -> float:
    member = s.option(MEMBER)
    if not s.applies("compressed", "Элемент сжат?", member != "beam"):
        return s.step(MU_MIN, s.number(STOCKY_RATIO), STANDARD.clause("5.4.1"))
    at_a_face = _ratio_at_a_face(s)
    if s.applies("contour", "Стержни стоят по всему контуру?", member == "contour"):
        return s.step(MU_MIN, 2 * at_a_face, STANDARD.clause("5.4.3"))
    return s.step(MU_MIN, at_a_face, STANDARD.clause("5.4.2"))


def _calculate(s: Sheet) -> None:
    n, d = s.given(COUNT), s.given(DIAMETER)
    s.require(s.option(MEMBER) != "contour" or n >= 4, COUNT, "по контуру нужно не меньше четырёх")
    area = _area(s)
    least = s.step(A_S_MIN, _least_ratio(s) * area, STANDARD.clause("5.4"))
    A_s = s.step(A_S, n * s.pi * d**2 / 4, GEOMETRY)
    if s.option(MEMBER) == "column":
        s.confused(A_S, BOTH_FACES, 2 * A_s)
    s.verdict(OK, (A_s, ">=", least), source=STANDARD.clause("5.4.4"))


def _weaknesses(s: Sheet) -> Iterator[str]:
    if "slenderness" in s.steps and s["slenderness"] > _TOO_SLENDER:
        yield f"Гибкость больше {_TOO_SLENDER}: таких сжатых элементов не делают."


def _flaws(s: Sheet) -> Iterator[str]:
    """The standard sets no such limits: they are those of usual practice."""
    member, n, b, h = s.option(MEMBER), s.given(COUNT), s.given(B), s.given(H)
    if member != "beam" and s.given(DIAMETER) < _THINNEST_IN_COLUMN:
        yield f"В сжатых элементах не ставят стержней тоньше {_THINNEST_IN_COLUMN} мм."
    if member == "contour":
        spacing = (max(b, h) - 2 * _BAR_AXIS) / (n // 4)
    else:
        spacing = (b - 2 * _BAR_AXIS) / max(n - 1, 1)
    if spacing > _WIDEST_SPACING:
        yield f"Стержни стоят реже чем через {_WIDEST_SPACING} мм."


def _random_member(dice: Dice, case: Case) -> Given:
    given: Given = {"b_f": 0, "h_f": 0, "l": 0}
    if not case["compressed"]:
        b, h = dice.stepped(250, 600, 50), dice.stepped(600, 1200, 50)
        if case["tee"]:
            given |= {"b_f": b + dice.stepped(300, 900, 50), "h_f": dice.stepped(120, 250, 10)}
        return given | {"member": "beam", "b": b, "h": h}
    low, high = (9, 16) if case.get("stocky") else (109, 125) if case.get("slender") else (22, 98)
    h = dice.stepped(300, 450 if case.get("slender") else 800, 50)
    return given | {
        "member": "contour" if case["contour"] else "column",
        "b": h + dice.pick((-100, -50, 50, 100, 200)),
        "h": h,
        "l": round_to(dice.between(low, high) * h / math.sqrt(12) / 1000, 0.1),
    }


def _with_bars(dice: Dice, case: Case, given: Given) -> Given:
    n = dice.pick((8, 8, 12) if given["member"] == "contour" else (2, 3, 4))
    least = LEAST_STEEL.run(given | {"n": n, "d": 10})["A_s_min"]
    # A percentage cut to two decimals can lose a tenth of its value: keep the verdict clear of it.
    enough = [d for d in _DIAMETERS if Bars(n, d).area > 1.12 * least]
    short = [d for d in _DIAMETERS if Bars(n, d).area < 0.88 * least]
    fitting = enough[:1] if case["ok"] else short[-1:]
    if not fitting:
        return _generate(dice, case)
    return given | {"n": n, "d": fitting[0]}


def _generate(dice: Dice, case: Case) -> Given:
    return _with_bars(dice, case, _random_member(dice, case))


def _redraw(dice: Dice, case: Case) -> Given:
    """Only in a massive pier are the thinnest usual bars less than 0.05% at a face."""
    if not case.get("stocky"):
        return _generate(dice, case)
    b, h = dice.stepped(450, 900, 50), dice.stepped(900, 1500, 50)
    length = round_to(dice.between(9, 16) * h / math.sqrt(12) / 1000, 0.1)
    pier: Given = {"member": "column", "b": b, "h": h, "b_f": 0, "h_f": 0, "l": length}
    return _with_bars(dice, case, pier)


def _row(count: int, reach: float) -> list[float]:
    return [reach * (2 * k / (count - 1) - 1) for k in range(count)] if count > 1 else [0.0]


def _bar_centres(member: str, n: int, b: float, h: float) -> list[tuple[float, float]]:
    a = min(_BAR_AXIS, b / 5, h / 5)
    if member != "contour":
        levels = (a,) if member == "beam" else (a, h - a)
        return [(x, y) for y in levels for x in _row(n, b / 2 - a)]
    at_sides = max(n - 4, 0) // 4
    at_bottom = (n - 2 * at_sides + 1) // 2
    heights = [h / 2 + y for y in _row(at_sides + 2, h / 2 - a)[1:-1]]
    return [
        *((x, a) for x in _row(at_bottom, b / 2 - a)),
        *((x, h - a) for x in _row(n - 2 * at_sides - at_bottom, b / 2 - a)),
        *((x, y) for y in heights for x in (a - b / 2, b / 2 - a)),
    ]


def _draw(given: Given) -> Figure:
    member, n, b, h = str(given["member"]), int(given["n"]), float(given["b"]), float(given["h"])
    centres, d = _bar_centres(member, n, b, h), float(given["d"])
    levels = [Layer(y) for y in sorted({y for _, y in centres})]
    canvas = drawings.outline(given, levels, Actions("M", "" if member == "beam" else "N"))
    for centre in centres:
        canvas.circle(centre, max(d, canvas.px(5)))
    label = ("по " if member == "column" else "") + f"{n}Ø{d:g}"
    canvas.text((0, levels[0].distance), label, dy=16, colour=STEEL, halo=True)
    return canvas.figure()


def _notes(given: Given) -> Iterator[str]:
    yield {
        "beam": "Задано число стержней у растянутой грани.",
        "column": "Задано число стержней у каждой из двух граней. Процент армирования и обе "
        "площади в талоне относятся к одной грани.",
        "contour": "Задано число всех стержней сечения. Процент армирования и обе площади в "
        "талоне относятся ко всей арматуре.",
    }[str(given["member"])]
    yield "Арматура ненапрягаемая. Размер h лежит в плоскости изгиба."
    yield "Величины, которые для вашего элемента не нужны, отметьте прочерком."


_COLUMNS: tuple[Case, ...] = (
    {"stocky": True, "contour": False},
    {"slender": False, "contour": False},
    {"slender": False, "contour": True},
    {"slender": True, "contour": True},
)
_MEMBERS: tuple[Case, ...] = (
    {"compressed": False, "tee": True},
    {"compressed": False, "tee": False},
    *({"compressed": True, **column} for column in _COLUMNS),
)

LEAST_STEEL = Exercise(
    id="least-steel",
    course=COURSE,
    topic=2,
    order=1,
    title="Минимальное армирование",
    statement="Найдите наименьшую площадь продольной арматуры, которую стандарт требует для "
    "этого элемента, и сравните её с площадью заданных стержней. Решите, можно ли рассчитывать "
    "элемент как железобетонный.",
    inputs=(MEMBER, B, H, B_F, H_F, LENGTH, COUNT, DIAMETER),
    talon=(AREA, RADIUS, SLENDERNESS, MU_MIN, A_S_MIN, A_S, OK),
    calculate=_calculate,
    example={"member": "column", "b": 400, "h": 500, "l": 7.25, "n": 3, "d": 12},
    draw=_draw,
    generate=_generate,
    flaws=_flaws,
    redraw=_redraw,
    cases=tuple({**member, "ok": ok} for ok in (True, False) for member in _MEMBERS),
    required=True,
    notes=_notes,
    weaknesses=_weaknesses,
)
