"""Task drawings to scale: the tendons, and what acts on the member."""

from tasks.drawing.canvas import COMPRESSION, INK, LOAD, STEEL, Canvas
from tasks.drawing.loads import BENDING, Actions, draw_side_view
from tasks.drawing.section import Flange, Layer, section_canvas, sized
from tasks.engine.inputs import Given
from tasks.engine.material import Figure
from tasks.sp52_102.layout import lay_out
from tasks.sp52_102.soundness import sizes

_GROUPS = (("a", "A_sp", "A_s", ""), ("a_c", "A_spc", "A_sc", "′"))
_CORNER = 25
"""From the side of the section to an ordinary bar."""


def flanges(given: Given, *, flange_below: bool) -> tuple[Flange | None, Flange | None]:
    """The top one and the bottom one."""
    b_f, h_f = sizes(given, "b_f h_f")
    flange = Flange(b_f, h_f) if b_f else None
    return (None, flange) if flange_below else (flange, None)


def steel_levels(given: Given, *, flange_below: bool = False) -> list[Layer]:
    """With `flange_below`, the face that the prestress compresses is the one with primes."""
    return [
        Layer(float(given[a]), at_top=bool(prime) != flange_below)
        for a, tendons, bars, prime in _GROUPS
        if given.get(tendons) or given.get(bars)
    ]


def _draw_tendons(
    canvas: Canvas, given: Given, area: float, layer: Layer, width: float, reach: float
) -> tuple[str, float]:
    """Their count and diameter where the area is that of whole ones, and how deep they go."""
    h, d = sizes(given, "h d_s")
    layout = lay_out(str(given["steel"]), area, width, layer.distance, int(d))
    if layout is None or layout.misfit > 0.01 * area:
        canvas.line([(-reach, layer.level(h)), (reach, layer.level(h))], "steel")
        return "", layer.distance
    for distance, count in layout.rows:
        for place in range(count):
            x = reach * (2 * place / (count - 1) - 1) if count > 1 else 0
            canvas.circle((x, h - distance if layer.at_top else distance), layout.diameter)
    return f": {sum(count for _, count in layout.rows)}Ø{layout.diameter}", layout.reach


def _section(given: Given, actions: Actions, *, flange_below: bool = False) -> Canvas:
    b, h = sizes(given, "b h")
    top, bottom = flanges(given, flange_below=flange_below)
    title = "Сечение и усилия в нём, размеры в мм"
    canvas = section_canvas(b, h, top=top, bottom=bottom, title=title, fit=(140, 200), shorten=True)
    for a, tendons, bars, prime in _GROUPS:
        if not (given.get(tendons) or given.get(bars)):
            continue
        layer = Layer(float(given[a]), at_top=bool(prime) != flange_below)
        width = min(bottom.width, max(2.5 * b, h)) if bottom and not layer.at_top else b
        y, corner = layer.level(h), width / 2 - min(_CORNER, width / 5)
        labels, depth = [], layer.distance
        if given.get(tendons):
            reach = 0.6 * corner if given.get(bars) else 0.9 * corner
            named, depth = _draw_tendons(canvas, given, float(given[tendons]), layer, width, reach)
            labels.append((f"A{prime}_{{sp}}{named}", STEEL))
        if given.get(bars):
            for x in (-corner, corner):
                canvas.circle((x, y), canvas.px(5), "void")
            labels.append((f"A{prime}_s", INK))
        at, way = ((0, h - depth), -1) if layer.at_top else ((0, depth), 1)
        for line, (label, colour) in enumerate(labels):
            canvas.text(at, label, dy=way * (13 + 17 * line), colour=colour, halo=True)
        edge = min(top.width, max(2.5 * b, h)) if top and layer.at_top else width
        canvas.height_mark(h * layer.at_top, y, edge / 2, 14, sized(f"a{prime}", layer.distance))
    draw_side_view(canvas, h, steel_levels(given, flange_below=flange_below), actions)
    return canvas


def draw_in_bending(given: Given) -> Figure:
    return _section(given, BENDING).figure()


def draw_prestressed(given: Given) -> Figure:
    moment = "M_w" if "M_w" in given else "M"
    return _section(given, Actions(moment, "P", level=float(given["a"]))).figure()


def draw_at_transfer(given: Given) -> Figure:
    """The force is that of the bottom tendons: where the whole of it acts is on the talon."""
    lifting = given["stage"] == "lifting"
    actions = Actions("M_w", "N′_p", hogging=lifting, level=float(given["a_c"]))
    return _section(given, actions, flange_below=True).figure()


def draw_span(given: Given) -> Figure:
    """The section, and under it the beam, not to scale."""
    canvas = _section(given, Actions("M", "P", level=float(given["a"])))
    px = canvas.px
    left, right, level = -px(40), px(170), canvas.bottom - px(62)
    canvas.rect(left, level, right - left, px(22))
    canvas.line([(left, level + px(6)), (right, level + px(6))], "steel")
    canvas.spread_load(left, right, level + px(22), "q")
    for end, way in ((left, -1), (right, 1)):
        canvas.support((end, level))
        canvas.arrow((end + way * px(30), level + px(6)), (end, level + px(6)))
        canvas.text((end, level), "P", dx=way * 22, dy=18, colour=LOAD)
    canvas.width_mark(left, right, level - px(12), -12, sized("l", 1000 * float(given["l"])))
    return canvas.figure()


def draw_support(given: Given) -> Figure:
    h, a, s_w, bearing = sizes(given, "h a s_w l_sup")
    length = max(bearing + 2.2 * h, 2.5 * s_w)
    canvas = Canvas("Приопорный участок, размеры в мм", length, h, fit=(230, 150))
    px = canvas.px
    canvas.rect(0, 0, length, h)
    for place in range(min(int((length - a) / s_w) + 1, 60)):
        canvas.line([(a + place * s_w, a / 2), (a + place * s_w, h - a / 2)], "stirrup")
    canvas.line([(0, a), (length, a)], "steel")
    canvas.text((length, a), "A_{sp}", dx=-6, dy=12, anchor="end", colour=STEEL, halo=True)
    canvas.text((a, 0.7 * h), "A_{sw}", dx=4, anchor="start", colour=STEEL, halo=True)
    canvas.line([(bearing, 0), (bearing + 1.4 * h, 0.85 * h)], "dashed")
    canvas.rect(0, -px(6), bearing, px(6), "shaded")
    canvas.arrow((bearing / 2, -px(62)), (bearing / 2, -px(42)))
    canvas.text((bearing / 2, -px(56)), "Q", dx=8, anchor="start", colour=LOAD)
    canvas.width_mark(0, bearing, -px(6), -12, sized("l_{sup}", bearing))
    canvas.spread_load(bearing, length, h, "q")
    last = a + (int((length - a) / s_w) - 1) * s_w
    canvas.width_mark(last, last + s_w, 0, -18, sized("s_w", s_w))
    canvas.height_mark(0, h, 0, -16, sized("h", h))
    canvas.height_mark(0, a, length, 12, sized("a", a))
    return canvas.figure()


def draw_embedment(given: Given) -> Figure:
    reach, d = sizes(given, "l_x d_s")
    length, depth = 1.2 * reach, max(0.36 * reach, 4 * d)
    canvas = Canvas("Заделка арматуры у торца, размеры в мм", length, depth, fit=(240, 120))
    px, level = canvas.px, 0.25 * depth
    canvas.rect(0, 0, length, depth)
    canvas.rect(0, level - d / 2, length, max(d, px(2)), "bar")
    canvas.arrow((length, level), (length + px(30), level), STEEL)
    canvas.text((length, level), "N_s", dx=16, dy=14, colour=STEEL)
    for place in range(5):
        x = reach * (place + 0.15) / 5
        for y in (level + d / 2 + px(6), level - d / 2 - px(6)):
            canvas.arrow((x + reach / 8, y), (x, y), COMPRESSION, weight=1)
    canvas.text((reach, level + d / 2), "R_{bond}", dx=-8, dy=22, anchor="end", colour=COMPRESSION)
    canvas.line([(reach, 0), (reach, depth + px(10))], "dashed")
    canvas.text((reach, depth), "расчётное сечение", dy=20, dx=-20)
    canvas.text((0, depth), "торец", dy=20, anchor="start")
    label = f"Ø{d:g} {given['steel']}"
    canvas.text((0, level + d / 2), label, dx=8, dy=22, anchor="start", colour=STEEL)
    canvas.width_mark(0, reach, 0, -14, sized("l_x", reach))
    return canvas.figure()
