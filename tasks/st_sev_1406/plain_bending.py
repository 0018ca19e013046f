"""`plain-bending`: an unreinforced rectangle or tee, from the premises of clause 3.3.1.2.

The standard prints no formula. A tee is treated as two rectangles, one above the other, so
the same formulas serve a flange in compression and a flange in tension.
"""

from collections.abc import Iterator

from tasks.drawing.stresses import Force, stressed_section
from tasks.engine import slips
from tasks.engine.citation import GEOMETRY
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given, Number, Option
from tasks.engine.material import Figure
from tasks.engine.quantity import Quantity, Slip, verdict_field
from tasks.engine.sheet import Sheet
from tasks.engine.units import CM2, CM3, CM4, KNM, MM, MPA
from tasks.engine.ways import Cases
from tasks.st_sev_1406 import COURSE, drawings, materials, members, steps
from tasks.st_sev_1406.inputs import B_F, CONCRETE, H_F, PARTIAL_FACTORS, B, H
from tasks.st_sev_1406.quantities import M_B, R_BT
from tasks.st_sev_1406.sources import STANDARD

TENSION_FACE = Option(
    "tension_face",
    "Растянутая грань",
    {"web": "грань без полки", "flange": "грань полки"},
    default="web",
)
M = Number(Quantity("M", "M", "Изгибающий момент от крайних значений нагрузок", KNM))

B1 = Quantity("b1", "b_1", "Ширина части сечения у сжатой грани", MM)
H1 = Quantity("h1", "h_1", "Высота части сечения у сжатой грани", MM)
B2 = Quantity("b2", "b_2", "Ширина части сечения у растянутой грани", MM)
H2 = Quantity("h2", "h_2", "Высота части сечения у растянутой грани", MM)
AREA = Quantity("A", "A", "Площадь сечения", CM2)
STATIC = Quantity("S", "S", "Статический момент относительно растянутой грани", CM3)
Y0 = Quantity("y0", "y_0", "Расстояние от растянутой грани до центра тяжести", MM)
Y_T = Quantity("y_t", "y_t", "Высота растянутой зоны", MM)
X = Quantity("x", "x", "Высота сжатой зоны", MM)
I_BC = Quantity("I_bc", "I_{bc}", "Момент инерции сжатой зоны относительно нулевой линии", CM4)
S_BT = Quantity(
    "S_bt", "S_{bt}", "Статический момент растянутой зоны относительно нулевой линии", CM3
)
W_PL = Quantity("W_pl", "W_{pl}", "Упругопластический момент сопротивления", CM3)
SIGMA_B = Quantity("sigma_b", r"\sigma_b", "Напряжение у сжатой грани перед разрушением", MPA)
M_ULT = Quantity("M_ult", "M_{ult}", "Предельный изгибающий момент", KNM)
OK = verdict_field("ok", "Прочность обеспечена?")

_DERIVED = STANDARD.derived("3.3.1.2")

ELASTIC_MODULUS = Slip(
    "sev-elastic-modulus",
    "Упругий момент сопротивления вместо упругопластического",
    "Формула bh²/6 отвечает треугольной эпюре растяжения. Перед разрушением эта эпюра "
    "прямоугольная: найдите момент сопротивления по характеристикам сжатой и растянутой зон.",
)
ROUNDED_MODULUS = Slip(
    "sev-rounded-modulus",
    "Взята округлённая формула bh²/3,5",
    "Формула bh²/3,5 — округление из других норм. В этой задаче момент сопротивления находят "
    "по моменту инерции сжатой зоны и статическому моменту растянутой.",
)
TWO_OMITTED = Slip(
    "sev-strain-not-doubled",
    "Потерян множитель 2",
    "Предельное удлинение бетона вдвое больше упругого. Поэтому множитель 2 входит и в "
    "напряжение у сжатой грани, и в первое слагаемое момента сопротивления.",
)
OWN_AXIS = Slip(
    "sev-own-axis",
    "Момент инерции взят относительно собственной оси",
    "Момент инерции сжатой зоны считают относительно нулевой линии, то есть края этой зоны. "
    "Для прямоугольника в знаменателе тогда стоит 3, а не 12.",
)
FACES_SWAPPED = Slip(
    "sev-faces-swapped",
    "Перепутаны сжатая и растянутая грани",
    "У тавра результат зависит от того, растянута полка или сжата. Посмотрите на чертёж и "
    "отсчитывайте высоту растянутой зоны от растянутой грани.",
)


def _compressed_rectangle(s: Sheet, width: float, x: float) -> float:
    return s.step(I_BC, width * x**3 / s.either(OWN_AXIS, 3, 12), _DERIVED)


def _rectangle(s: Sheet) -> tuple[float, float, float, float]:
    b, h = s.given(B), s.given(H)
    s.confused(W_PL, ELASTIC_MODULUS, b * h**2 / 6)
    s.confused(W_PL, ROUNDED_MODULUS, b * h**2 / 3.5)
    y_t = s.step(Y_T, h / 2, _DERIVED)
    x = s.step(X, h - y_t, _DERIVED, exact=True)
    return y_t, x, _compressed_rectangle(s, b, x), s.step(S_BT, b * y_t**2 / 2, _DERIVED)


def _parts(s: Sheet) -> list[float]:
    """b1, h1 at the compressed face and b2, h2 at the face in tension."""
    flange, web = [s.given(B_F), s.given(H_F)], [s.given(B), s.given(H) - s.given(H_F)]
    flange_in_tension = (s.option(TENSION_FACE) == "flange") != s.slip(FACES_SWAPPED)
    faces, parts = TENSION_FACE.labels, []
    for quantity, plain, flanged in zip((B1, H1, B2, H2), flange + web, web + flange, strict=True):
        by = Cases(TENSION_FACE.title, {faces["web"]: plain, faces["flange"]: flanged})
        size = float(flanged if flange_in_tension else plain)
        parts.append(s.step(quantity, size, GEOMETRY, exact=True, by=by))
    return parts


def _tee(s: Sheet) -> tuple[float, float, float, float]:
    h = s.given(H)
    b1, h1, b2, h2 = _parts(s)
    area = s.step(AREA, b1 * h1 + b2 * h2, GEOMETRY, exact=True)
    static = s.step(STATIC, b1 * h1 * (h - h1 / 2) + b2 * h2**2 / 2, GEOMETRY)
    y0 = s.step(Y0, static / area, GEOMETRY)
    if s.holds("even_tension_zone", "Растянутая зона имеет постоянную ширину?", y0, "<=", h2):
        y_t = s.step(Y_T, y0, _DERIVED)
        x = s.step(X, h - y_t, _DERIVED, exact=True)
        upper = b1 * h1**3 / 12 + b1 * h1 * (x - h1 / 2) ** 2
        I_bc = s.step(I_BC, upper + b2 * (x - h1) ** 3 / 3, _DERIVED)
        return y_t, x, I_bc, s.step(S_BT, b2 * y_t**2 / 2, _DERIVED)
    y_t = s.step(Y_T, b1 * h**2 / (2 * b1 * h + (b2 - b1) * h2), _DERIVED)
    x = s.step(X, h - y_t, _DERIVED, exact=True)
    I_bc = _compressed_rectangle(s, b1, x)
    static = b2 * h2 * (y_t - h2 / 2) + b1 * (y_t - h2) ** 2 / 2
    return y_t, x, I_bc, s.step(S_BT, static, _DERIVED)


def _calculate(s: Sheet) -> None:
    concrete = s.option(CONCRETE)
    R_bt = s.lookup(R_BT, materials.R_BT, concrete)
    s.confused(R_BT, slips.NORMATIVE_FOR_DESIGN, materials.R_BTN[concrete])
    s.confused(R_BT, slips.R_B_FOR_R_BT, materials.R_B[concrete])
    m_b = steps.working_factor(s)
    s.confused(R_BT, slips.GAMMA_MISAPPLIED, m_b * s[R_BT.key])
    y_t, x, I_bc, S_bt = _tee(s) if steps.has_flange(s) else _rectangle(s)
    crushed = "полка так широка, что сжатый бетон разрушится раньше растянутого"
    s.require(2 * R_bt * x <= materials.R_B[concrete] * y_t, B_F, crushed)
    two = s.either(TWO_OMITTED, 2, 1)
    W_pl = s.step(W_PL, two * I_bc / y_t + S_bt, _DERIVED)
    s.step(SIGMA_B, two * m_b * R_bt * x / y_t, _DERIVED)
    M_ult = s.step(M_ULT, m_b * R_bt * W_pl, _DERIVED)
    s.verdict(OK, (s.given(M), "<=", M_ult), source=STANDARD.clause("1.6.1"))


def _generate(dice: Dice, case: Case) -> Given:
    b, h = dice.stepped(200, 500, 50), dice.stepped(300, 800, 50)
    given: Given = {"b": b, "h": h, "b_f": 0, "h_f": 0, "tension_face": "web"}
    if case["tee"]:
        given |= {
            "b_f": b + dice.stepped(200, 700, 50),
            "h_f": round_to(h * dice.between(0.2, 0.42), 10),
            "tension_face": dice.pick(("web", "flange")),
        }
    given |= {"concrete": dice.pick(materials.CLASSES[1:8]), **members.random_factors(dice)}
    M_ult = PLAIN_BENDING.run(given | {"M": 1})["M_ult"] / KNM.scale
    return given | {"M": dice.demand(M_ult, enough=case["ok"])}


def _draw(given: Given) -> Figure:
    canvas = drawings.outline(given)
    canvas.text((0, 0), "растянута нижняя грань", dy=-46)
    return canvas.figure()


def _state(s: Sheet) -> Iterator[Figure]:
    b, h, x, y_t = s.given(B), s.given(H), s["x"], s["y_t"]
    b1, b2, h2 = (s["b1"], s["b2"], s["h2"]) if "b1" in s.steps else (b, b, h)
    area = b2 * min(y_t, h2) + b1 * max(y_t - h2, 0)
    pull, depth = s["m_b"] * s["R_bt"] * area, x + s["S_bt"] / area
    forces = Force("N_b", pull, depth - s["M_ult"] / pull), Force("N_{bt}", -pull, depth)
    stresses = (0, 2 * x / y_t), (x, 0), (x, -1), (h, -1)
    top, bottom = drawings.flanges(s.inputs)
    yield stressed_section(b, h, (), stresses, forces, top=top, bottom=bottom)


def _notes(_: Given) -> Iterator[str]:
    yield "Сопротивление бетона возьмите из таблицы расчётных сопротивлений этого курса."
    yield (
        "Эпюра растяжения прямоугольная, удлинение крайнего волокна равно $2m_b R_{bt}/E_b$. "
        "Сжатый бетон считайте упругим с тем же модулем: его эпюра треугольная."
    )
    yield "Приближённые формулы $W_{pl} = bh^2/3{,}5$ и $W_{pl} = γW$ из других норм не применяйте."


_SECTIONS: tuple[Case, ...] = (
    {"tee": False},
    {"tee": True, "even_tension_zone": True},
    {"tee": True, "even_tension_zone": False},
)

PLAIN_BENDING = Exercise(
    id="plain-bending",
    course=COURSE,
    topic=3,
    order=1,
    title="Прочность бетонного элемента при изгибе",
    statement="Найдите предельный момент неармированного бетонного элемента с учётом работы "
    "растянутой зоны и сделайте вывод о его прочности.",
    inputs=(B, H, B_F, H_F, TENSION_FACE, CONCRETE, *PARTIAL_FACTORS, M),
    talon=(R_BT, M_B, Y_T, I_BC, S_BT, W_PL, SIGMA_B, M_ULT, OK),
    calculate=_calculate,
    example={
        "b": 300, "h": 600, "b_f": 700, "h_f": 150, "tension_face": "flange", "concrete": "B20",
        "m_b2": 0.9, "m_b8": 1, "m_b12": 0.9, "M": 30,
    },
    draw=_draw,
    generate=_generate,
    extras=_state,
    cases=tuple({**section, "ok": ok} for ok in (True, False) for section in _SECTIONS),
    required=True,
    notes=_notes,
)  # fmt: skip
