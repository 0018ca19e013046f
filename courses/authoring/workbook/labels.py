"""Names, titles and units guessed from the texts around a cell, for the author to confirm."""

import re
from collections.abc import Container, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from courses.authoring.workbook.book import Address, Book, UnsupportedError
from courses.authoring.workbook.values import Grid
from tasks.authoring.faults import shortened
from tasks.authoring.formulas.names import MAX_NAME, canonical, outline
from tasks.authoring.row import name_fault

_REACH = 4
_LONGEST_TITLE = 150
_LONGEST_UNIT = 30
_MEASURE = (
    r"(?:[кМГмсд]?(?:Н|Па|м|Вт|Дж|Гц|Ом|г|л)|[кМ]?Нм|к?гс|тс?|тс?м|с|сек|мин|ч|сут|шт|град|рад|руб"
    r"|кв|куб|п|[кмМ]?[ВА]|[kMGmc]?(?:N|Pa|m|W|J|Hz)|[kM]?Nm|kgf?|t|s|deg|rad|in|ft|lbs?|kips?"
    r"|[kp]s[if]|°[CС]?|%|‰)\.?(?:\^?-?\d|[²³⁴⁻¹]+)?"
)
_UNIT = re.compile(rf"(?:1/)?{_MEASURE}(?:\s?[·⋅∙*×/ -]?\s?(?<![^\W\d])\(?{_MEASURE}\)?){{0,3}}")
_BRACKETED = re.compile(r"(.*?)[\s,]*[\[(]([^\[\]()]+)[\])]")
_SYMBOL = re.compile(
    r"(?:[A-Za-zα-ωΑ-Ωϕ]{1,3}|[А-Яа-я]|[A-Za-zα-ωΑ-Ωϕ][A-Za-zа-я]{1,4}(?<![a-z]{4})|alpha|beta"
    r"|gamma|delta|lambda|sigma|omega|[^\W\d_]{1,8}(?=_))['′’]?(?:[\d₀-₉]+[a-z]?)?(?:[_,.]\w+)*['′’]?"
)
_ADJECTIVE = re.compile("(?:[ая]я|[ыи]й|[ое]е|ые|[нвк]ой)$")
_POWERS = str.maketrans("234", "²³⁴")


@dataclass(frozen=True)
class Label:
    name: str = ""
    title: str = ""
    unit: str = ""


def _unit(text: str) -> str:
    """Empty if it is none."""
    text = text.strip("[] ")
    text = text[1:-1] if text.startswith("(") and text.endswith(")") else text
    if len(text) > _LONGEST_UNIT or not _UNIT.fullmatch(text):
        return ""
    return re.sub("[*⋅∙×]", "·", re.sub(r"\^(?=[234])", "", text).translate(_POWERS))


def _as_name(text: str) -> str:
    return canonical(re.sub(r"[_,.]+", "_", text)) if _SYMBOL.fullmatch(text) else ""


def _read(text: str) -> Label:
    """«Ширина сечения b, мм =» and the like."""
    text, unit = shortened(text, 2 * _LONGEST_TITLE).strip(" =:-–—"), ""
    head, _, tail = text.rpartition(",")
    if (parts := _BRACKETED.fullmatch(text)) and _unit(parts[2]):
        text, unit = parts[1], _unit(parts[2])
    elif head and _unit(tail) and (tail.startswith(" ") or not tail.isascii()):
        text, unit = head, _unit(tail)
    text = text.partition("=")[0].strip(" ,:")
    if name := _as_name(text):
        return Label(name, "", unit)
    title, _, last = text.rpartition(" ")
    name = _as_name(last.strip("()"))
    is_word = re.fullmatch("[a-z]{2,}|[а-я]", name) and title.isascii() == name.isascii()
    if name and not is_word:
        text = title.strip(" ,:-–—")
    text = text if any(map(str.isalpha, text)) else ""
    return Label("" if is_word else name, shortened(text, _LONGEST_TITLE), unit)


def _texts(
    book: Book, address: Address, down: int, across: int, data: Container[Address] = ()
) -> list[str]:
    """The nearest first. Other values are passed over, but not those that have their own label."""
    texts: list[str] = []
    for step in range(1, _REACH + 1):
        near = Address(address.sheet, address.row + down * step, address.column + across * step)
        cell = book[near]
        if cell.label and not cell.formula and near not in data:
            texts.append(cell.label)
        elif cell.value is not None and (texts or across > 0):
            # A text just before another value is that value's label.
            return texts[:-1] if across > 0 and texts and not _unit(texts[-1]) else texts
    return texts


def _joined(labels: Iterable[Label]) -> Label:
    found = Label()
    for each in labels:
        # A short word such as "Span" reads as a symbol, unless a nearer cell holds one.
        title = each.title or (each.name if found.name and each.name[3:].isalpha() else "")
        found = Label(found.name or each.name, found.title or title, found.unit or each.unit)
    return found


def _from_line(texts: list[str]) -> list[Label]:
    """A lone «m» or «N» is a symbol. It is a unit if a symbol stands further on."""
    labels = list(map(_read, texts))
    for place, text in enumerate(texts):
        is_symbol = labels[place].name and text.isascii() and len(text) == 1
        if _unit(text) and (not is_symbol or any(each.name for each in labels[place + 1 :])):
            labels[place] = Label(unit=_unit(text))
    return labels


def label_of(book: Book, address: Address, data: Container[Address]) -> Label:
    """`data` are the cells that formulas read. A text among them is no label."""
    left, right = (_texts(book, address, 0, across, data) for across in (-1, 1))
    before, above = _from_line(left), _from_line(_texts(book, address, -1, 0, data))
    beside = (book[address._replace(column=address.column + side)] for side in (-1, 1))
    if any(isinstance(cell.value, float) for cell in beside):
        # In a table, the column tells the quantity and the row tells whose it is.
        before = [replace(each, title="") for each in above[:1]] + before + above
    elif not any(each.name or each.title for each in before):
        before += above
    after = [Label(unit=_unit(x)) if _unit(x) else replace(_read(x), name="") for x in right]
    label = _joined([*before, *after])
    if book[address].is_percent:
        # The cell shows 5 %, and formulas take 0,05.
        return Label(label.name, f"{label.title or label.name or 'Доля'} (в долях единицы)")
    return label


def table_heading(book: Book, line: Grid, first: int) -> str:
    """The text just before the first value of a row or a column."""
    if line.corner is None or min(line.height, line.width) > 1:
        return ""
    step = (0, -1) if line.height == 1 else (-1, 0)
    start = line.address(-step[0] * first, -step[1] * first)
    return shortened(next(iter(_texts(book, start, *step)), ""), 90)


def table_name(heading: str) -> str:
    name = _read(heading).name
    return f"Таблица_{name}"[: MAX_NAME - 4] if name else "Таблица"


def _defined_names(book: Book) -> dict[Address, str]:
    found = {}
    for (sheet, name), formula in book.names.items():
        with suppress(UnsupportedError):
            if (area := book.area(formula, sheet)) and area.size == 1:
                found[area.first] = name.replace(".", "_").rstrip("_")
    return found


def _noun(title: str) -> str:
    """Roughly: the first word that does not end as a Russian adjective does."""
    words = re.findall(r"[^\W\d_]{3,}", title.lower())
    return next((word for word in words if not _ADJECTIVE.search(word)), "")


def free_name(name: str, taken: set[str]) -> str:
    """It joins `taken`, which holds outlines: names must differ to the eye too."""
    free, copy = name, 1
    while outline(free) in taken:
        copy += 1
        free = f"{name[: MAX_NAME - 4]}_{copy}"
    taken.add(outline(free))
    return free


def suggested_labels(
    book: Book,
    addresses: Iterable[Address],
    confirmed: Mapping[Address, Label],
    data: Container[Address],
) -> dict[Address, Label]:
    defined, labels = _defined_names(book), {}
    taken = {outline(label.name) for label in confirmed.values()}
    for address in addresses:
        if address in confirmed:
            labels[address] = confirmed[address]
            continue
        label = label_of(book, address, data)
        names = (label.name, defined.get(address, ""), _noun(label.title), address.local)
        name = free_name(next(each for each in names if not name_fault(each)), taken)
        labels[address] = replace(label, name=name)
    return labels
