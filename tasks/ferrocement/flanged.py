"""`ferro-flanged`: its variants, drawing and task sheet."""

from collections.abc import Iterator

from tasks.drawing.canvas import STEEL, Canvas
from tasks.drawing.loads import BENDING, draw_side_view
from tasks.drawing.section import Layer, sized
from tasks.engine.dice import Dice, three_digits
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given
from tasks.engine.material import Figure
from tasks.engine.quantity import Bars
from tasks.engine.sheet import Sheet
from tasks.engine.units import KNM
from tasks.ferrocement import COURSE, drawings, inputs, members, soundness, states, steps
from tasks.ferrocement import flanged_capacity as f
from tasks.ferrocement import quantities as q
from tasks.ferrocement.materials import BAR_COVER

_WALLS = (("t_fc", "layers_fc"), ("t_w", "layers_w"), ("t_ft", "layers_ft"))


def _weaknesses(s: Sheet) -> Iterator[str]:
    walls = ((float(s.inputs[t]), float(s.inputs[n])) for t, n in _WALLS if s.inputs[t])
    mesh = s.option(inputs.MESH)
    yield from dict.fromkeys(text for wall in walls for text in steps.wall_weaknesses(*wall, mesh))
    if s["x"] > 0.8 * s.given(inputs.H):
        yield "Растянутой арматуры намного больше, чем может уравновесить сжатая зона."


def _flaws(s: Sheet) -> Iterator[str]:
    A_s = s.given(inputs.A_S)
    if A_s and s.given(f.B_FT):
        d = soundness.flange_bars(A_s).diameter
        yield from soundness.crowded(s.inputs, s.given(f.T_FT), s.given(f.LAYERS_FT), d)
    elif A_s:
        d = soundness.stacked_bars(A_s, s.given(inputs.A)).diameter
        yield from soundness.crowded(s.inputs, s.given(f.T_W), s.given(f.LAYERS_W), d)


def _random_chord(dice: Dice, t_w: float, *, flange: bool) -> Given:
    chord: Given = {"R_s": dice.pick(members.BAR_STRENGTHS[1:4])}
    if flange:
        t_ft, count = dice.pick((25, 30)), dice.pick((2, 3, 4, 5))
        d = dice.pick((4, 5, 6))
        chord |= {"b_ft": dice.stepped(120, 400, 20), "t_ft": t_ft, "layers_ft": dice.pick((2, 4))}
    else:
        count = dice.pick((1, 2, 2))
        d = dice.pick([d for d in (8, 10, 12, 14) if d <= t_w - 2 * BAR_COVER])
        chord["a"] = 5 + 15 * count
    return chord | {"A_s": three_digits(Bars(count, d).area)}


def _generate(dice: Dice, case: Case) -> Given:
    t_fc = dice.pick((15, 20, 25) if case["in_flange"] else (15, 20))
    t_w = dice.pick((15, 20, 25) if case["bottom_flange"] else (25, 30))
    given = members.random_materials(dice) | {
        "h": dice.stepped(200, 450, 10),
        "t_w": t_w,
        "b_fc": dice.stepped(200, 500, 20) if case["in_flange"] else dice.stepped(100, 240, 20),
        "t_fc": t_fc,
        "layers_fc": dice.pick(range(2, t_fc // 5 + 1)),
        "layers_w": dice.pick(range(2, t_w // 5 + 1)),
        **_random_chord(dice, t_w, flange=case["bottom_flange"]),
    }
    if any(key.startswith("sparse") for key in case):
        given |= {"mesh": "8-1.2", "layers_fc": t_fc // 7, "layers_w": t_w // 7}
    given["xi_R"] = members.limiting_xi(given)
    sheet = members.probe(FERRO_FLANGED, given | {"M": 1})
    # Just past the flange, x is a small difference of large forces, and rounding decides it.
    if 1 < (sheet["N_s"] + sheet["N_w"]) / sheet["N_fc"] < 1.3:
        return _generate(dice, case)
    return given | {"M": dice.demand(sheet["M_ult"] / KNM.scale, enough=case["ok"])}


def _draw(given: Given) -> Figure:
    keys = ("h", "t_w", "b_fc", "t_fc", "b_ft", "t_ft", "A_s", "a")
    h, t_w, b_fc, t_fc, b_ft, t_ft, A_s, a = (float(given[key]) for key in keys)
    width, foot = max(b_fc, b_ft), b_ft or t_w
    canvas = Canvas(drawings.TITLE, width, h, fit=(140, 220))
    side = [(foot / 2, 0), (foot / 2, t_ft), (t_w / 2, t_ft), (t_w / 2, h - t_fc)]
    side += [(b_fc / 2, h - t_fc), (b_fc / 2, h)]
    canvas.polygon(side + [(-x, y) for x, y in reversed(side)])
    canvas.line([(0, t_ft / 2), (0, h - t_fc / 2)], "stirrup")
    walls = [(b_fc, h - t_fc / 2, "t′_f", t_fc, "layers_fc"), (t_w, h / 2, "t_w", t_w, "layers_w")]
    walls += [(b_ft, t_ft / 2, "t_f", t_ft, "layers_ft")] if b_ft else []
    for span, y, symbol, t, layers in walls:
        if layers != "layers_w":
            canvas.line([(-span / 2, y), (span / 2, y)], "stirrup")
        caption = drawings.mesh_caption(float(given[layers]))
        canvas.text((span / 2, y), sized(symbol, t), dx=8, dy=8, anchor="start")
        canvas.text((span / 2, y), caption, dx=8, dy=-8, anchor="start", colour=STEEL)
    if A_s and b_ft:
        bars = soundness.flange_bars(A_s)
        for place in range(bars.number):
            x = 0.8 * b_ft * (place / (bars.number - 1) - 0.5)
            canvas.circle((x, t_ft / 2), max(bars.diameter, canvas.px(4)))
        canvas.text((-b_ft / 4 - t_w / 4, t_ft), "A_s", dy=12, colour=STEEL)
    elif A_s:
        drawings.bar_group(canvas, a, t_w / 2, A_s, a)
    canvas.height_mark(0, h, -width / 2, -14, sized("h", h))
    canvas.width_mark(-b_fc / 2, b_fc / 2, h, 14, sized("b′_f", b_fc))
    if b_ft:
        canvas.width_mark(-b_ft / 2, b_ft / 2, 0, -14, sized("b_f", b_ft))
    draw_side_view(canvas, h, [Layer(t_ft / 2 or a)] if A_s else [], BENDING)
    return canvas.figure()


def _notes(given: Given) -> Iterator[str]:
    yield from members.strength_notes(given)
    yield "Ширина сжатой полки задана расчётная. Коэффициент $γ_{m2}$ у полки и у стенки свой."
    if given["b_ft"] and given["A_s"]:
        yield "Стержни распределены по нижней полке и лежат посередине её толщины."
    yield (
        "Вся арматура ниже границы сжатой зоны растянута, в том числе сетки верхней полки. "
        "В талоне x не ограничивайте. Если $x > ξ_R h$, примите в расчёте $x = ξ_R h$ и возьмите "
        "моменты относительно растянутого пояса."
    )


_SECTIONS: tuple[Case, ...] = (
    {"in_flange": True},
    {"in_flange": False, "yields": True},
    {"in_flange": False, "yields": False},
)
_DENSE: tuple[Case, ...] = ({"sparse_layers_fc": False}, {}, {"sparse_layers_w": False})

FERRO_FLANGED = Exercise(
    id="ferro-flanged",
    course=COURSE,
    topic=2,
    order=1,
    title="Изгиб таврового и двутаврового сечений",
    statement="Выясните, где проходит граница сжатой зоны, найдите её высоту и предельный момент "
    "армоцементного сечения с полкой. Сделайте вывод о прочности.",
    inputs=(
        inputs.H, f.T_W, f.B_FC, f.T_FC, f.B_FT, f.T_FT, inputs.CONCRETE, inputs.MESH,
        f.LAYERS_FC, f.LAYERS_W, f.LAYERS_FT, inputs.A_S, inputs.A, inputs.R_S, inputs.XI_R,
        inputs.M,
    ),
    talon=(q.R_B, f.MU_FC, f.MU_W, f.R_CF1, f.N_FC, f.N_S, f.N_W, q.X, q.M_ULT, q.STRONG_ENOUGH),
    calculate=f.check_flanged,
    example={
        "h": 300, "t_w": 30, "b_fc": 150, "t_fc": 20, "concrete": "B25", "mesh": "10-1.0",
        "layers_fc": 2, "layers_w": 3, "A_s": 226, "a": 35, "R_s": 365, "xi_R": 0.41, "M": 19,
    },
    draw=_draw,
    generate=_generate,
    flaws=_flaws,
    extras=states.flanged,
    cases=tuple(
        {**section, **(dense if ok == flange else {}), "bottom_flange": flange, "ok": ok}
        for ok in (True, False)
        for flange in (True, False)
        for section, dense in zip(_SECTIONS, _DENSE, strict=True)
    ),
    required=True,
    notes=_notes,
    weaknesses=_weaknesses,
)  # fmt: skip
