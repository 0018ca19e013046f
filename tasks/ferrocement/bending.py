"""`ferro-bending`: a plate or a rib with meshes, evenly spaced rods and bars at its faces."""

from collections.abc import Iterator

from tasks.engine import slips
from tasks.engine.citation import GEOMETRY
from tasks.engine.dice import Dice, three_digits
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given
from tasks.engine.quantity import Bars, Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import KNM, MM, MM2
from tasks.ferrocement import COURSE, drawings, inputs, members, soundness, states, steps
from tasks.ferrocement import quantities as q
from tasks.ferrocement.materials import BAR_COVER
from tasks.ferrocement.sources import CODE

A_SC = inputs.optional("A_sc", "A'_s", "Площадь стержней у сжатой грани", MM2)
A_C = inputs.optional("a_c", "a'", "Расстояние от сжатой грани до центра стержней", MM)

N_S = Quantity("N_s", "N_s", "Усилие в растянутых стержнях", q.NEWTON)
N_SC = Quantity("N_sc", "N'_s", "Усилие в сжатых стержнях", q.NEWTON)
N_CZ = Quantity("N_cz", "N_c", "Усилие сжатой зоны", q.NEWTON)
N_TZ = Quantity("N_tz", "N_t", "Усилие распределённой арматуры растянутой зоны", q.NEWTON)

_WORKED: Given = {"b": 1000, "concrete": "B30", "mesh": "10-1.0"}
"""The lesson's plate. Variants avoid it: another thickness alone can leave the answers alike."""

WHOLE_DEPTH = Slip(
    "ferro-whole-depth-in-tension",
    "Растянутыми приняты сетки всего сечения",
    "Сетки, попавшие в сжатую зону, на растяжение не работают. Площадь растянутой зоны равна "
    "b(h − x), а не bh.",
)
ORDINARY_LEVER = Slip(
    "ferro-ordinary-lever",
    "Плечо пары взято как для сосредоточенной арматуры",
    "Равнодействующая сеток приложена в середине растянутой зоны, а не у грани. Найдите "
    "расстояние между серединами сжатой и растянутой зон.",
)
MESH_MOMENT_OMITTED = Slip(
    "ferro-mesh-moment-omitted",
    "В моменте не учтены растянутые сетки",
    "Растянутые сетки лежат выше стержней, относительно которых берут моменты. Их момент "
    "направлен против момента сжатой зоны, и его нужно вычесть.",
)
LIMIT_FOR_DEPTH = Slip(
    "ferro-limit-for-x",
    "В талон внесена граничная высота",
    "Граничная высота нужна только для предельного момента. В талон внесите высоту сжатой зоны "
    "такой, какой её даёт равновесие.",
)


def _smeared_only(s: Sheet, R_c1: float, R_t1: float) -> float:
    b, h, xi_R = s.given(inputs.B), s.given(inputs.H), s.given(inputs.XI_R)
    s.require(s.given(A_SC) == 0, A_SC, "сжатые стержни задают только вместе с растянутыми")
    x = s.step(
        q.X, R_t1 * h / s.either(WHOLE_DEPTH, R_c1 + R_t1, R_c1), CODE.formula(5, rebuilt=True)
    )
    xi = s.step(q.XI, x / h, CODE.chapter(3))
    if s.holds("meshes_yield", steps.WITHIN_LIMIT, xi, "<=", xi_R):
        force = R_t1 * b * s.either(WHOLE_DEPTH, h - x, h)
        moment = s.either(ORDINARY_LEVER, force * h / 2, force * (h - x / 2))
        return s.step(q.M_ULT, moment, CODE.formula(4, rebuilt=True))
    # Written for the meshes, (4) would grow as x is cut down. The concrete is what fails here.
    s.confused(q.X, LIMIT_FOR_DEPTH, xi_R * h)
    x_R = s.step(q.X_R, xi_R * h, CODE.chapter(3))
    return s.step(q.M_ULT, R_c1 * b * x_R * h / 2, CODE.formula(4, rebuilt=True))


def _compressed_bars(s: Sheet, section: steps.Rectangle, h0: float) -> float | None:
    A_sc = s.given(A_SC)
    if not s.applies("top_bars", "Есть стержни у сжатой грани?", A_sc > 0):
        return None
    s.require(0 < s.given(A_C) < h0, A_C, "должно быть больше нуля и меньше h − a")
    return s.step(
        N_SC, (section.R_sc or steps.bars_in_compression(s)) * A_sc, CODE.formula(8, rebuilt=True)
    )


def _with_bars(s: Sheet, section: steps.Rectangle, R_c1: float, R_t1: float) -> float:
    b, h, a, xi_R = (s.given(each) for each in (inputs.B, inputs.H, inputs.A, inputs.XI_R))
    s.require(0 < a < (1 - xi_R) * h, inputs.A, "стержни должны лежать в растянутой зоне")
    s.confused(q.H0, slips.H_FOR_H0, h)
    h0 = s.step(q.H0, h - a, GEOMETRY, exact=True)
    N_s = s.step(N_S, steps.bar_strength(s) * s.given(inputs.A_S), CODE.formula(8, rebuilt=True))
    N_sc = _compressed_bars(s, section, h0)
    tension = R_t1 * b * h + N_s if N_sc is None else R_t1 * b * h + N_s - N_sc
    x = s.step(
        q.X, tension / (s.either(WHOLE_DEPTH, R_c1 + R_t1, R_c1) * b), CODE.formula(8, rebuilt=True)
    )
    xi = s.step(q.XI, x / h, CODE.chapter(3))
    if not s.holds("bars_yield", steps.WITHIN_LIMIT, xi, "<=", xi_R):
        s.confused(q.X, LIMIT_FOR_DEPTH, xi_R * h)
        x = s.step(q.X_R, xi_R * h, CODE.chapter(3))
    N_c, N_t = (
        s.step(N_CZ, R_c1 * b * x, CODE.formula(7, rebuilt=True)),
        s.step(N_TZ, R_t1 * b * (h - x), CODE.formula(7, rebuilt=True)),
    )
    moment = N_c * (h0 - x / 2)
    moment = s.either(MESH_MOMENT_OMITTED, moment - N_t * (h0 - (h + x) / 2), moment)
    if N_sc is not None:
        s.require(x > s.given(A_C), A_SC, "стержни не попадают в сжатую зону; их не учитывают")
        moment += N_sc * (h0 - s.given(A_C))
    return s.step(q.M_ULT, moment, CODE.formula(7, rebuilt=True))


def _calculate(s: Sheet) -> None:
    R_b = steps.concrete_strength(s)
    section = steps.Rectangle(s)
    R_t1, R_c1 = section.in_tension(), section.in_compression(R_b)
    if s.applies("bars", "Есть стержни у растянутой грани?", s.given(inputs.A_S) > 0):
        M_ult = _with_bars(s, section, R_c1, R_t1)
    else:
        M_ult = _smeared_only(s, R_c1, R_t1)
    s.verdict(q.STRONG_ENOUGH, (s.given(inputs.M), "<=", M_ult), source=CODE.chapter(3))


def _weaknesses(s: Sheet) -> Iterator[str]:
    yield from steps.rectangle_weaknesses(s)
    if s.given(A_SC) and s["x"] < 2 * s.given(A_C):
        yield "Сжатые стержни так близко к нулевой линии, что едва ли достигнут сопротивления."
    if s["xi"] > 0.8:
        yield "Стержней намного больше, чем может уравновесить сжатая зона."


def _random_bars(dice: Dice, t: float, *, top: bool) -> Given:
    d = dice.pick([d for d in (6, 8, 10, 12, 14) if d <= t - 2 * BAR_COVER] or [4])
    count = dice.pick((1, 2))
    bars: Given = {
        "A_s": three_digits(Bars(count, d).area),
        "a": 5 + 15 * count,
        "R_s": dice.pick(members.BAR_STRENGTHS),
    }
    if top:
        bars |= {"A_sc": three_digits(Bars(1, dice.pick((5, 6))).area), "a_c": 15}
    return bars


def _generate(dice: Dice, case: Case) -> Given:
    given = members.random_rectangle(dice, rib=case["bars"] or dice.pick((False, False, True)))
    if case["bars"]:
        given |= _random_bars(dice, float(given["b"]), top=case["top_bars"])
    elif case["rods"]:
        given |= members.random_rods(dice, given)
    if all(given[key] == value for key, value in _WORKED.items()):
        return _generate(dice, case)
    given["xi_R"] = members.limiting_xi(given)
    M_ult = members.probe(FERRO_BENDING, given | {"M": 1})["M_ult"] / KNM.scale
    return given | {"M": dice.demand(M_ult, enough=case["ok"])}


def _notes(given: Given) -> Iterator[str]:
    yield from members.strength_notes(given)
    yield "Высоту сжатой зоны относят к полной высоте: ξ = x/h. В талоне x и ξ не ограничивайте."
    centre = "растянутых стержней" if given["A_s"] else "середины растянутой зоны"
    yield f"Если $ξ > ξ_R$, примите $x = ξ_R h$ и возьмите моменты относительно {centre}."


_SECTIONS: tuple[Case, ...] = (
    {"bars": False, "rods": False, "sparse_layers": True},
    {"bars": False, "rods": False, "sparse_layers": False},
    {"bars": False, "rods": True},
    {"bars": True, "top_bars": False, "bars_yield": True},
    {"bars": True, "top_bars": True, "bars_yield": True},
    {"bars": True, "top_bars": False, "bars_yield": False},
)
_RIB: Given = {"b": 30, "h": 200, "concrete": "B20", "mesh": "10-1.0", "layers": 2, "xi_R": 0.42}

FERRO_BENDING = Exercise(
    id="ferro-bending",
    course=COURSE,
    topic=1,
    order=1,
    title="Изгиб прямоугольного армоцементного сечения",
    statement="Приведите арматуру к равномерно распределённой, найдите высоту сжатой зоны и "
    "предельный момент сечения. Сделайте вывод о прочности.",
    inputs=(
        *inputs.MESHED_RECTANGLE, *inputs.RODS, inputs.A_S, inputs.A, A_SC, A_C, inputs.XI_R,
        inputs.M,
    ),
    talon=(q.R_B, q.MU_M, q.MU_M1, q.R_MC, q.R_C1, q.X, q.XI, q.M_ULT, q.STRONG_ENOUGH),
    calculate=_calculate,
    example={
        "b": 1000, "h": 20, "concrete": "B30", "mesh": "10-1.0", "layers": 2, "xi_R": 0.45,
        "M": 0.3,
    },
    draw=drawings.draw_rectangle,
    generate=_generate,
    flaws=soundness.rectangle_flaws,
    extras=states.in_bending,
    cases=tuple({**section, "ok": ok} for ok in (True, False) for section in _SECTIONS),
    rare=(
        _RIB | {"d_s": 8, "s": 20, "R_s": 365, "xi_R": 0.35, "M": 8},
        _RIB | {"A_s": 226, "a": 35, "A_sc": 28.3, "a_c": 15, "R_s": 365, "M": 6},
    ),
    required=True,
    notes=_notes,
    weaknesses=_weaknesses,
)  # fmt: skip
