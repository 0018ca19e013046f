"""Pictures in questions: which files are taken, and how a text names them."""

import hashlib
import io
import re
from dataclasses import dataclass

from PIL import Image

from courses.spreadsheets.limits import FileError
from courses.text.richtext import PICTURE_SCHEME

MAX_BYTES = 2 * 1024 * 1024
MAX_PIXELS = 25_000_000
MAX_DESCRIPTION = 300
NO_DESCRIPTION = "Рисунок"
# Raster only: an SVG can carry a script.
FORMATS = ("PNG", "JPEG", "GIF", "WEBP")
IN_TEXT = re.compile(rf"!\[((?>(?:\\.|[^\\\[\]])*))\]\({PICTURE_SCHEME}([0-9a-f]{{32}})\)")
_TOO_LARGE = "рисунок больше 25 млн точек"


@dataclass(frozen=True)
class Picture:
    digest: str
    content_type: str
    content: bytes

    @property
    def filename(self) -> str:
        return f"{self.digest}.{self.content_type.removeprefix('image/')}"


def read_picture(content: bytes) -> Picture:
    """Told by content. It is never unpacked, so a small file cannot cost much."""
    if len(content) > MAX_BYTES:
        raise FileError("рисунок больше 2 МБ")
    try:
        with Image.open(io.BytesIO(content), formats=FORMATS) as image:
            pixels, kind = image.width * image.height, str(image.format)
            image.verify()
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise FileError(_TOO_LARGE) from None
    except Exception:  # The decoders' errors share no base class.
        raise FileError("рисунок повреждён или это не PNG, JPEG, GIF и не WebP") from None
    if pixels > MAX_PIXELS:
        raise FileError(_TOO_LARGE)
    # A phone's JPEG with a second frame is called MPO.
    content_type = f"image/{kind.replace('MPO', 'JPEG').lower()}"
    return Picture(hashlib.sha256(content).hexdigest()[:32], content_type, content)


def reference(description: str, digest: str) -> str:
    text = re.sub(r"[\\\[\]*_$`|&<]", r"\\\g<0>", " ".join(description.split()))
    return f"![{text}]({PICTURE_SCHEME}{digest})"


def description_of(found: re.Match[str]) -> str:
    return re.sub(r"\\(.)", r"\1", found[1])


def digests_in(*texts: str) -> set[str]:
    return {found[2] for text in texts for found in IN_TEXT.finditer(text)}


def described(text: str) -> str:
    """For Markdown that cannot show a picture."""
    return IN_TEXT.sub(r"[Рисунок: \1]", text)


def plainly_described(text: str) -> str:
    """For a log, a message or a cell, where Markdown's backslashes would show."""
    return IN_TEXT.sub(lambda found: f"[Рисунок: {description_of(found)}]", text)
