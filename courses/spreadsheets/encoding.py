"""Bytes to text, for files that do not say which encoding they use."""

import codecs
import math
import re

from courses.spreadsheets.limits import FileError

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = ("cp1251", "koi8-r", "cp866", "mac-cyrillic", "cp1252")
_SAMPLE_BYTES = 20_000

# General detectors need a paragraph, and a roster may be one name. Russian spelling is enough
# to tell these few code pages apart: each reads another's letters as rare ones in the wrong case.
_BY_FREQUENCY = "оаеинвлрктсмдупячгйбьыхшзжюёфцэщъ"
_LETTER_COST = {letter: math.log(rank + 4) for rank, letter in enumerate(_BY_FREQUENCY)}
_SIGN_COST = dict.fromkeys("№«»–—…“”„’°·×²³§\xa0", 3.5)
_WESTERN_COST = dict.fromkeys("áàâäãåçéèêëíîïñóôöõøúùûüß", 4.0)
_COST = _LETTER_COST | _SIGN_COST | _WESTERN_COST
_STRANGE_COST = 9.0
_MISSPELLINGS = tuple(
    re.compile(pattern)
    for pattern in (
        r"[а-яё][А-ЯЁ]",
        r"\b[ьъыЬЪЫй]",
        r"\b[а-яё]\.",
        r"(?i)[аеёиоуыэюяьъй][ьъы]",
        r"(?i)[бвгджзклмнпрстфхцчшщ]й",
        r"(?i)[бвгджзйклмнпрстфхцчшщ]{4}",
        r"[a-zA-Z][а-яёА-ЯЁ]|[а-яёА-ЯЁ][a-z]",
        r"[^\x00-\x7fа-яёА-ЯЁ«„“№\xa0À-ÿ][а-яё]",
    )
)


def decode(data: bytes) -> str:
    """Read UTF-8, UTF-16, UTF-32 or a Cyrillic code page; refuse what is not text."""
    text = _decode(data).replace("\ufeff", "").rstrip("\x00\x1a")
    if "\x00" in text:
        raise FileError("Это не текстовый файл и не таблица: в нём двоичные данные.")
    return text


def _decode(data: bytes) -> str:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(data[:_SAMPLE_BYTES]) or "utf-8"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        if marked or encoding != "utf-8" or _mostly_utf8(data):
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            raise FileError(
                f"Строка {line}: файл повреждён или в нём смешаны кодировки. "
                "Откройте его и сохраните заново в UTF-8 или как книгу Excel."
            ) from None
    first = _first_high_byte(data)
    sample = data[max(first - 1, 0) : first + _SAMPLE_BYTES]
    best = min(_CODE_PAGES, key=lambda page: _oddness(sample.decode(page, "replace")))
    return data.decode(best, "replace")


def _first_high_byte(data: bytes) -> int:
    found = re.search(rb"[\x80-\xff]", data)
    return found.start() if found else 0


def _unmarked_utf16(sample: bytes) -> str | None:
    """In UTF-16 the high byte of a Latin letter is 0, and of a Russian one 4."""
    for encoding, high in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high and high.count(0) + high.count(4) > 0.7 * len(high):
            return encoding
    return None


def _mostly_utf8(data: bytes) -> bool:
    return re.search(rb"(?:\xd0[\x90-\xbf]|\xd1[\x80-\x8f]){4}", data) is not None


def _oddness(text: str) -> float:
    letters = sum(_COST.get(char.lower(), _STRANGE_COST) for char in text if not char.isascii())
    return letters + 4 * sum(len(pattern.findall(text)) for pattern in _MISSPELLINGS)
