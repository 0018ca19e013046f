"""Task drawings of thin sections. A plate is shown in part, and a rib with its wall enlarged."""

from tasks.drawing.canvas import STEEL, Canvas
from tasks.drawing.loads import BENDING, Actions, draw_side_view
from tasks.drawing.section import Layer, sized
from tasks.engine.inputs import Given
from tasks.engine.material import Figure
from tasks.ferrocement import materials, soundness

TITLE = "Сечение и усилия в нём, размеры в мм"

_ZOOM = 2.4
"""Pixels to a millimetre in the enlarged piece."""
_PIECE = 130
_SHOWN_WIDTH = 3
"""How much of a plate is drawn, in its thicknesses."""


def mesh_caption(layers: float) -> str:
    return f"{layers:g} {'сетка' if layers == 1 else 'сетки' if layers < 5 else 'сеток'}"


def _wall(canvas: Canvas, given: Given, half: float, top: float, zoom: float) -> None:
    """A piece of the wall with its meshes and a rod, hanging from the level `top`."""
    t, layers = min(float(given["b"]), float(given["h"])), int(given["layers"])
    canvas.rect(-half, top - t * zoom, 2 * half, t * zoom)
    cover = min(materials.MESH_COVER + 1, t / 3)
    for place in range(layers):
        depth = cover + (t - 2 * cover) * place / (layers - 1) if layers > 1 else t / 2
        canvas.line([(-half, top - depth * zoom), (half, top - depth * zoom)], "stirrup")
    if given.get("d_s"):
        canvas.circle((0, top - t * zoom / 2), float(given["d_s"]) * zoom)


def _name_steel(canvas: Canvas, given: Given, x: float) -> None:
    mesh = materials.MESHES[str(given["mesh"])].label
    lines = [f"{mesh_caption(float(given['layers']))}: {mesh}"]
    if given.get("d_s"):
        lines.append(f"стержни Ø{float(given['d_s']):g}, шаг {sized('s', float(given['s']))}")
    for line in lines:
        canvas.text((x, canvas.bottom), line, dy=-10, colour=STEEL)


def bar_group(
    canvas: Canvas, y: float, edge: float, area: float, a: float, prime: str = ""
) -> None:
    """Bars one above another about the level y, named to the right of the section's `edge`."""
    bars = soundness.stacked_bars(area, a)
    for place in range(bars.number):
        rise = (place - (bars.number - 1) / 2) * (bars.diameter + soundness.BAR_GAP)
        canvas.circle((0, y + rise), max(bars.diameter, canvas.px(4)))
    canvas.line([(0, y), (edge + canvas.px(10), y)])
    label = f"A{prime}_s; {sized(f'a{prime}', a)}"
    canvas.text((edge, y), label, dx=14, anchor="start", colour=STEEL)


def bar_levels(given: Given) -> list[Layer]:
    faces = (("A_s", "a", False), ("A_sc", "a_c", True))
    return [Layer(float(given[a]), at_top=top) for key, a, top in faces if given.get(key)]


def _rib_steel(canvas: Canvas, given: Given, b: float, h: float) -> None:
    for x in (-b / 4, b / 4):
        canvas.line([(x, materials.MESH_COVER), (x, h - materials.MESH_COVER)], "stirrup")
    if given.get("d_s"):
        spacing = float(given["s"])
        count = min(max(int(h / spacing), 1), 60)
        for place in range(count):
            y = h / 2 + (place - (count - 1) / 2) * spacing
            canvas.circle((0, y), max(float(given["d_s"]), canvas.px(4)))


def rectangle_canvas(given: Given, actions: Actions) -> Canvas:
    """The section with its axis at x = 0 and its bottom at y = 0, and the member's end."""
    b, h = float(given["b"]), float(given["h"])
    width = min(b, _SHOWN_WIDTH * h)
    title = TITLE + ("; плита показана не на всю ширину" if width < b else "")
    canvas = Canvas(title, width, h, fit=(160, 170))
    if b > h:
        _wall(canvas, given, width / 2, h, 1)
    else:
        canvas.rect(-b / 2, 0, b, h)
        _rib_steel(canvas, given, b, h)
    for layer in bar_levels(given):
        area, prime = (given["A_sc"], "′") if layer.at_top else (given["A_s"], "")
        bar_group(canvas, layer.level(h), width / 2, float(area), layer.distance, prime)
    canvas.height_mark(0, h, -width / 2, -14, sized("h", h))
    canvas.width_mark(-width / 2, width / 2, 0, -14, sized("b", b))
    draw_side_view(canvas, h, bar_levels(given), actions)
    if b <= h:
        top, zoom, half = canvas.bottom - canvas.px(28), canvas.px(_ZOOM), canvas.px(_PIECE / 2)
        canvas.text((0, top), "Фрагмент (увеличено)", dy=12)
        _wall(canvas, given, half, top, zoom)
        canvas.height_mark(top - b * zoom, top, half, 12, sized("t", b))
    _name_steel(canvas, given, 0)
    return canvas


def draw_rectangle(given: Given) -> Figure:
    return rectangle_canvas(given, BENDING).figure()


def draw_under_force(given: Given, *, tension: bool) -> Figure:
    """The force stands on the axis beside its moment: its eccentricity is on the talon."""
    actions = Actions("M" if given.get("M") else "", "N", pulls=tension)
    return rectangle_canvas(given, actions).figure()
