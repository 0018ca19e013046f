"""From a file's bytes to TOML data, forgiving what editors and authors do to it."""

import codecs
import re
import tomllib
import unicodedata
from typing import Any

from tasks.authoring.faults import ExerciseFileError, Fault, shortened

MAX_BYTES = 2_000_000

_MAX_TOKENS = 120_000
_MAX_KEY_PARTS = 8
# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_NOT_RUSSIAN = re.compile(r"[^\x00-\x7fА-яЁё№«»–—…“”„’°·µ±‰§•\xa0]")
_TOKEN = re.compile(
    r'"""(?>(?:[^\\"]++|\\.|"(?!""))*)"{0,5}'
    r"|'''(?>(?:[^']++|'(?!''))*)'{0,5}"
    r'|"(?>(?:[^\\"\n]++|\\.)*)"?'
    r"|'[^'\n]*+'?|#[^\n]*+"
    r"|(?P<decimal>^[ \t]*+[\w-]*[0-9][.,][0-9]++(?=[ \t]*+=))"
    r"|(?P<word>[\w′-]++)|(?P<space>[^\S \t\n])|[=,.\n\[\]{}]",
    re.MULTILINE | re.DOTALL,
)
_ADVICE = (
    (r"overwrite|twice|Duplicate|redefine", "это поле или раздел уже записаны выше"),
    (r"Unescaped|hex value|scalar", "текст со знаком \\ берут в одинарные кавычки"),
    (r"Unterminated|Illegal char|Expected \"'|invalid char", "кавычка не закрыта"),
    (r"Unclosed", "скобка не закрыта, или между значениями нет запятой"),
    (r"Invalid value", 'текст и формулы берут в прямые кавычки "…", а «да» записывают как true'),
    (r"Expected '='", "строка должна иметь вид: поле = значение"),
    (
        r"Expected newline",
        "после значения есть лишние знаки. Дробную часть числа отделяют точкой, а формулу с "
        "кавычками внутри берут в одинарные кавычки",
    ),
)


def _refusal(message: str) -> ExerciseFileError:
    return ExerciseFileError([Fault(message=message)])


def _encoding(data: bytes) -> str:
    for marks, encoding in _MARKS:
        if data.startswith(marks):
            return encoding
    if 0 in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


def _decoded(data: bytes) -> str:
    try:
        return data.decode(_encoding(data))
    except UnicodeDecodeError:
        text = data.decode("cp1251", "replace")
    # Read as Windows-1251, another code page gives stray signs, or capitals for small letters.
    capitals, small = (len(re.findall(letters, text)) for letters in ("[А-Я]", "[а-я]"))
    if "\0" in text or _NOT_RUSSIAN.search(text) or capitals > small:
        raise _refusal("это не текст в кодировке UTF-8 или Windows-1251. Сохраните его в UTF-8")
    return text


def _standard(text: str) -> str:
    """Quotes the keys that TOML would refuse or split: `Прочность`, `B7.5`, `0,5`.

    On the way it bounds the parser's work, which grows as the square of a key's parts.
    """
    count, dots = text.count("\\"), 0

    def token(match: re.Match[str]) -> str:
        nonlocal count, dots
        found, count = match[0], count + 1
        dots = 0 if found in "=,\n]" else dots + (found == ".")
        if count > _MAX_TOKENS:
            raise _refusal("он слишком велик: в задаче до 300 шагов и до 10000 ячеек таблиц")
        if dots > _MAX_KEY_PARTS:
            line = text.count("\n", 0, match.start()) + 1
            raise _refusal(f"в строке {line} слишком много точек вне кавычек")
        if match["decimal"] or (match["word"] and not found.isascii()):
            return f'"{found.strip()}"'
        return " " if match["space"] else found

    return _TOKEN.sub(token, text)


def _syntax_fault(error: Exception, text: str) -> str:
    advice = next((words for cause, words in _ADVICE if re.search(cause, str(error))), "")
    advice = advice or "запись не по правилам TOML"
    if found := re.search(r"at line (\d+)", str(error)):
        line = text.split("\n")[int(found[1]) - 1]
        return f"строка {found[1]} «{shortened(line, 60)}» не читается: {advice}"
    return f"он не читается до конца: {advice}"


def toml_data(source: str | bytes) -> dict[str, Any]:
    if len(source) > MAX_BYTES:
        raise _refusal("он больше 2 МБ. Уменьшите рисунок или таблицы")
    text = _decoded(source) if isinstance(source, bytes) else source
    text = re.sub("\r\n?", "\n", text.lstrip("\ufeff").rstrip("\0\x1a"))
    # Normalising takes quadratic time on a run of accents, and a letter has one or two.
    text = re.sub(r"\w[\u0300-\u036f]{1,2}", lambda m: unicodedata.normalize("NFC", m[0]), text)
    standard = _standard(text)
    try:
        return tomllib.loads(standard)
    except (ValueError, RecursionError) as error:
        raise _refusal(_syntax_fault(error, text)) from None
