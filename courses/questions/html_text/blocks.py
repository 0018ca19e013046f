"""Lists and tables, with the labels and the cells that a browser would show."""

import re
from collections.abc import Sequence
from string import ascii_lowercase

from courses.questions.findings import NotTakenError
from courses.questions.html_text.styles import Element

MAX_TEXT = 10_000
_MAX_TABLE_CELLS = 5_000
# A few bytes of colspan must not stand for thousands of cells.
_PLACES_TO_A_CELL = 10
_TOO_LONG = "текст длиннее 10 000 знаков"
_TOO_MANY_CELLS = "в таблице больше 5000 ячеек"

_TYPES = {"1": "decimal", "a": "lower-alpha", "A": "upper-alpha"}
_TYPES |= {"i": "lower-roman", "I": "upper-roman"}
_ALPHABETS = {"alpha": ascii_lowercase, "latin": ascii_lowercase}
_ALPHABETS |= {"greek": "αβγδεζηθικλμνξοπρστυφχψω", "russian": "абвгдежзиклмнопрстуфхцчшщэюя"}
_ROMAN_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_BULLETS = ("disc", "circle", "square")


def check_size(markdown: str) -> None:
    if len(markdown) > MAX_TEXT:
        raise NotTakenError(_TOO_LONG)
    # At most. Markdown fills every row out to the width of the headings.
    lines = markdown.split("\n")
    if len(lines) * max(line.count("|") for line in lines) > _MAX_TABLE_CELLS:
        raise NotTakenError(_TOO_MANY_CELLS)


def whole_number(element: Element, name: str, default: int) -> int:
    number = re.match(r"\s*(-?[0-9]{1,6})", element.attributes.get(name, ""))
    return int(number[1]) if number else default


def labels(parent: Element, items: Sequence[Element]) -> list[str]:
    step = -1 if "reversed" in parent.attributes else 1
    number = whole_number(parent, "start", len(items) if step < 0 else 1)
    default = _list_style(parent) or ("decimal" if parent.tag == "ol" else "disc")
    found = []
    for item in items:
        number = whole_number(item, "value", number)
        found.append(_label(_list_style(item) or default, number))
        number += step
    return found


def _list_style(element: Element) -> str:
    css = element.css.get("list-style-type") or element.css.get("list-style", "")
    words = re.sub(r"\b(?:inside|outside|inherit|initial|revert|unset)\b", "", css).split()
    kind = element.attributes.get("type", "")
    return words[0] if words else _TYPES.get(kind, "disc" if kind in _BULLETS else "")


def _label(style: str, number: int) -> str:
    case, _, system = style.partition("-")
    if style in (*_BULLETS, "none") or style.startswith(("'", '"', "url(")):
        return "" if style == "none" else "-"
    if case == "decimal":
        return f"{number}."
    if system == "roman" and 0 < number < 40:
        label = "x" * (number // 10) + _ROMAN_UNITS[number % 10]
    elif 0 < number <= len(_ALPHABETS.get(system, "")):
        label = _ALPHABETS[system][number - 1]
    else:
        raise NotTakenError(f"не удаётся повторить нумерацию списка ({style[:30]})")
    return f"{label.upper() if case == 'upper' else label}."


def as_list(marks: Sequence[str], items: Sequence[list[str]]) -> list[str]:
    """Markdown has only bullets and running numbers. Other labels become text."""
    first = int(marks[0][:-1]) if marks and marks[0][:-1].isdecimal() else 1
    running = [f"{first + place}." for place in range(len(marks))]
    if set(marks) == {"-"} or list(marks) == running:
        lines = (
            f"{mark} {joined(item, tight=True)}".replace("\n", "\n " + " " * len(mark))
            for mark, item in zip(marks, items, strict=True)
        )
        return ["\n".join(lines)]
    blocks = []
    for mark, item in zip(marks, items, strict=True):
        label = re.sub(r"(?<=[0-9])\.", r"\\.", "•" if mark == "-" else mark)
        is_paragraph = item and not re.match(r"\||- |[0-9]+\. ", item[0])
        blocks += [f"{label} {item[0]}".strip(), *item[1:]] if is_paragraph else [label, *item]
    return blocks


def joined(blocks: Sequence[str], *, tight: bool = False) -> str:
    parts: list[str] = []
    for block in filter(None, blocks):
        if parts and re.match(r"[0-9]+\. ", parts[-1]):
            # Or the second list would go on counting from the first.
            block = re.sub(r"(?m)^([0-9]+)\. ", r"\1) ", block)
        if parts:
            parts.append("\n" if tight and block.startswith(("- ", "1. ")) else "\n\n")
        parts.append(block)
    return "".join(parts)


def as_table(rows: Sequence[Sequence[tuple[Element, str]]]) -> str:
    """Markdown merges no cells, so a merged one is repeated in each place that it covers."""
    grid: dict[tuple[int, int], str] = {}
    cells = size = 0
    most = _PLACES_TO_A_CELL * sum(map(len, rows))
    for top, row in enumerate(rows):
        left = 0
        for cell, text in row:
            while (top, left) in grid:
                left += 1
            width = max(whole_number(cell, "colspan", 1), 1)
            height = min(max(whole_number(cell, "rowspan", 1), 0) or len(rows), len(rows) - top)
            cells, size = cells + width * height, size + width * height * (len(text) + 3)
            if max(cells, (left + width) * len(rows)) > most:
                raise NotTakenError("в таблице слишком много объединённых ячеек")
            if size > MAX_TEXT:
                raise NotTakenError(_TOO_LONG)
            for down in range(height):
                grid |= {(top + down, left + across): text for across in range(width)}
            left += width
    columns = range(max(left for _, left in grid) + 1)
    lines = [[grid.get((top, left), "") for left in columns] for top in range(len(rows))]
    lines.insert(1, ["---"] * len(columns))
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def as_cell(blocks: Sequence[str]) -> str:
    if any(block.startswith("|") for block in blocks):
        raise NotTakenError("одна таблица вложена в другую")
    text = "\n".join(blocks).replace("\\\n", "\n")
    # Two numbers on two lines must not run into one.
    text = re.sub(r"(?<=[0-9])\n++(?=\\?[-−+]?[0-9])", "; ", text)
    return re.sub(r"(?<!\\)\|", r"\\|", " ".join(text.split()))
