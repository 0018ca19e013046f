"""An author's picture as SVG that is safe to put into a page as it is.

A drawing is rebuilt from a short list of elements and attributes, so nothing in it can run, load
or restyle anything. A PNG or a JPEG is wrapped in an `<image>`.
"""

import base64
import hashlib
import re
import struct
from collections.abc import Iterator, Mapping
from html import escape
from xml.etree import ElementTree

from tasks.authoring.document import FilePicture
from tasks.authoring.faults import shortened
from tasks.engine.material import Figure

MAX_PICTURE_BYTES = 1_000_000

_SVG = "{http://www.w3.org/2000/svg}"
_MAX_DRAWING, _MAX_MARKUP, _MAX_DEPTH = 300_000, 20_000, 30
_SHAPES = re.compile(
    "g|defs|path|line|polyline|polygon|rect|circle|ellipse|text|tspan|marker|pattern|clipPath|"
    "linearGradient|radialGradient|stop"
)
_UNSEEN = ("title", "desc", "metadata")
_ATTRIBUTES = re.compile(
    "id|d|points|c?[xy]|[xy][12]|d[xy]|r[xy]?|width|height|viewBox|transform|offset|orient|ref[XY]|"
    "opacity|display|fill(-opacity|-rule)?|clip-path|stop-(color|opacity)|text-anchor|"
    "stroke(-width|-opacity|-linecap|-linejoin|-dasharray|-dashoffset)?|marker-(start|mid|end)|"
    "marker(Width|Height|Units)|(pattern|gradient)(Units|Transform)|font-(family|size|style|weight)|"
    "dominant-baseline|baseline-shift|overflow"
)
_PLAIN_VALUE = re.compile(r"[\w\s.,#%+'-]*")
_FUNCTIONS = re.compile(r"\b(?:matrix|translate|scale|rotate|skew[XY]|rgba?) ?\([-+\d\s.,eE%]*+\)")
_LOCAL_LINK = re.compile(r"url\(['\"]?#([\w.-]+)['\"]?\)")


class PictureError(ValueError):
    pass


def _attributes(element: ElementTree.Element, prefix: str) -> Iterator[str]:
    # The pages' content security policy forbids inline styles, so they become attributes.
    styles = (each.partition(":") for each in element.get("style", "").split(";"))
    stated = element.attrib | {name.strip(): value.strip() for name, _, value in styles}
    for name, value in stated.items():
        if not _ATTRIBUTES.fullmatch(name):
            continue
        if link := _LOCAL_LINK.fullmatch(value):
            yield f' {name}="url(#{prefix}{link[1]})"'
        elif _PLAIN_VALUE.fullmatch(_FUNCTIONS.sub("", value)):
            yield f' {name}="{prefix if name == "id" else ""}{escape(value)}"'


def _inside(parent: ElementTree.Element, prefix: str, depth: int = 0) -> Iterator[str]:
    if depth > _MAX_DEPTH:
        raise PictureError("в SVG слишком много вложенных групп")
    yield escape(parent.text or "")
    for element in parent:
        tag = element.tag.removeprefix(_SVG)
        if _SHAPES.fullmatch(tag):
            yield f"<{tag}{''.join(_attributes(element, prefix))}>"
            yield from _inside(element, prefix, depth + 1)
            yield f"</{tag}>"
        elif tag not in _UNSEEN and not tag.startswith("{"):
            raise PictureError(
                f"элемент SVG «{shortened(tag)}» не поддерживается. Сохраните рисунок как PNG"
            )
        yield escape(element.tail or "")


def _box(root: ElementTree.Element) -> list[float]:
    sizes = root.get("viewBox") or f"0 0 {root.get('width')} {root.get('height')}"
    box = [float(each) for each in re.findall(r"-?[0-9]{1,9}(?:\.[0-9]+)?", sizes[:200])]
    if len(box) != 4 or min(box[2:]) <= 0:
        raise PictureError("у SVG не указаны размеры: нужен атрибут viewBox")
    return box


def _drawing(svg: str) -> tuple[list[float], str]:
    if len(svg) > _MAX_DRAWING or sum(map(svg.count, "<=;")) > _MAX_MARKUP:
        raise PictureError("SVG слишком сложен. Сохраните рисунок как PNG")
    if re.search("<!(?:ENTITY|ATTLIST)", svg):
        raise PictureError("объявления ENTITY и ATTLIST в SVG не поддерживаются")
    try:
        root = ElementTree.fromstring(svg.strip())
    except (ElementTree.ParseError, ValueError):
        raise PictureError("SVG не читается как XML") from None
    if root.tag.removeprefix(_SVG) != "svg":
        raise PictureError("рисунок должен начинаться с элемента svg")
    # Pictures share a page, and so their ids.
    prefix = f"p{hashlib.sha256(svg.encode()).hexdigest()[:8]}-"
    box = _box(root)
    return box, f"<g{''.join(_attributes(root, prefix))}>{''.join(_inside(root, prefix))}</g>"


def _jpeg_size(content: bytes) -> tuple[int, int]:
    place = 2
    for _ in range(1000):
        marker, length, _depth, height, width = struct.unpack_from(">xBHBHH", content, place)
        if marker in (0xC0, 0xC1, 0xC2):
            return width, height
        place += 2 + length
    return 0, 0


def picture_content(picture: FilePicture) -> tuple[bytes, str, tuple[int, int]]:
    """The bytes of its `data`, their content type, and the size in pixels."""
    kind, size = "", (0, 0)
    try:
        content = base64.b64decode("".join(picture.data.split()), validate=True)
        if content.startswith(b"\x89PNG\r\n\x1a\n"):
            kind, size = "image/png", struct.unpack_from(">II", content, 16)
        elif content.startswith(b"\xff\xd8\xff"):
            kind, size = "image/jpeg", _jpeg_size(content)
    except (ValueError, struct.error):
        pass
    if not all(size):
        raise PictureError("он повреждён, или это не PNG и не JPEG в кодировке base64")
    if len(content) > MAX_PICTURE_BYTES or size[0] * size[1] > 25_000_000:
        raise PictureError("он больше 1 МБ или 25 млн точек. Уменьшите его")
    return content, kind, size


def _image(picture: FilePicture, address: str) -> tuple[list[float], str]:
    content, kind, (width, height) = picture_content(picture)
    address = address or f"data:{kind};base64,{base64.b64encode(content).decode()}"
    image = f'<image href="{escape(address)}" width="{width}" height="{height}"/>'
    return [0, 0, width, height], image


def picture_file(picture: FilePicture) -> tuple[bytes, str] | None:
    """What to serve for it, and the content type. None if it is at fault."""
    try:
        if picture.svg:
            return figure_of(picture).svg.encode(), "image/svg+xml"
        return picture_content(picture)[:2]
    except PictureError:
        return None


def figure_of(picture: FilePicture | None, address: str = "") -> Figure:
    """`address` is where the caller serves a PNG or a JPEG; without it, it is a `data:` URL."""
    if picture is None:
        return Figure("", "")
    if bool(picture.svg) == bool(picture.data):
        raise PictureError("нужно ровно одно из полей svg и data")
    box, body = _drawing(picture.svg) if picture.svg else _image(picture, address)
    return Figure(
        picture.title,
        f'<svg xmlns="{_SVG[1:-1]}" role="img" aria-label="{escape(picture.title or "Рисунок")}" '
        f'viewBox="{" ".join(f"{each:g}" for each in box)}" width="{box[2]:g}" '
        f'height="{box[3]:g}" font-family="sans-serif">{body}</svg>',
    )


def filled_in(figure: Figure, values: Mapping[str, str]) -> Figure:
    """With `{h}` in its lettering replaced by the given value of that name."""
    svg = re.sub(
        r"\{([^{}<>]{1,40})\}",
        lambda found: escape(values[found[1]]) if found[1] in values else found[0],
        figure.svg,
    )
    return Figure(figure.title, svg)
