"""Which column of a roster is which: by its heading, or failing that by what it holds."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise

from courses.rosters.files.groups import looks_like_group
from courses.rosters.files.names import surely_a_name
from courses.rosters.files.remarks import without_remarks
from courses.spreadsheets.source_sheet import LIST_NUMBER

Columns = Mapping[str, int]

ROLE_TITLES = {
    "number": "Номер по списку",
    "name": "Фамилия, имя, отчество",
    "surname": "Фамилия",
    "first_name": "Имя",
    "patronymic": "Отчество",
    "group": "Группа",
    "record_book": "Зачётная книжка",
}
NAME_ROLES = ("name", "surname", "first_name", "patronymic")

# Matched against a heading with everything but its letters removed.
_WHO = "(?:студент|обучающ|учащ|слушател|курсант|магистрант)(?:а|ов|ы|ь|я|и|е[йг]о?ся|и[йехм]ся)?"
_NO = "(?:№|n|no|nn|номер|ном)"
_OF = f"(?:{_WHO})?(?:полностью)?(?:приналичии)?"
_PATTERNS = {
    "name": rf"(?:полное)?(?:фио?|фамилия(?:и?имя(?:и?отч(?:ество)?)?|ио|и?инициалы)){_OF}"
    rf"|{_WHO}(?:фио)?|полноеимя{_OF}|fio|fullname|student(?:name)?",
    "surname": rf"фам(?:илия)?{_OF}|surname|lastname|familyname",
    "first_name": rf"(?:имя(?:и?отчество)?|инициалы|ио){_OF}|(?:first|given)?name",
    "patronymic": rf"отч(?:ество)?{_OF}|patronymic|middlename",
    "group": rf"(?:{_NO}|шифр|код|название|наименование|индекс)?"
    rf"(?:уч|учебн(?:ая|ой)|акад|академическ(?:ая|ой))?(?:групп[аы]|гр)(?:№|подгруппа|{_WHO})?|groups?",
    "record_book": rf"(?:{_NO}|шифр)?(?:зачетк[аи]|зач(?:ет|етн|етная|етной)?кн(?:ижк[аи])?|зк)"
    rf"(?:№|номер|шифр|{_WHO}|студ\w*билета?)?|№зач|recordbook|gradebook",
    "number": rf"{_NO}{{1,2}}(?:пп|попорядку|посписку|вгруппе|всписке|вжурнале|пожурналу)?"
    r"|пп|порядковый(?:номер|№)|num|number",
    # Stands in for the record book when the list has none: universities use one number for both.
    "card": rf"{_NO}?студ(?:енческ(?:ий|ого))?(?:билета?)|(?:учебный)?шифр(?:{_WHO})?"
    r"|(?:личный|индивидуальный)(?:номер|№)|studentid|idnumber",
}
_ROLES = {role: re.compile(pattern) for role, pattern in _PATTERNS.items()}
_LATIN_TWINS = str.maketrans("aceopxykmthb", "асеорхукмтнв")


class TwoListsError(ValueError):
    """A row of headings names the students' column twice."""


@lru_cache(maxsize=1024)
def _role(heading: str) -> str | None:
    if len(heading) > 100 or heading.startswith("(") or re.search(r"\d|__", heading):
        return None
    text = heading.lower().replace("ё", "е").replace("#", "№")
    for spelling in (text, re.sub(r"\([^()]*\)", "", text), text.translate(_LATIN_TWINS)):
        letters = re.sub(r"[^a-zа-я№]", "", spelling)
        for role, pattern in _ROLES.items():
            if pattern.fullmatch(letters):
                return None if _about_someone_else(text) else role
    return None


def _about_someone_else(heading: str) -> bool:
    return bool(re.search("преподават|руководит|куратор|родител|лат|англ", heading))


def column_role(heading: str) -> str | None:
    """A key of ROLE_TITLES, or None for a heading that a roster has no use for."""
    role = _role(heading)
    return "record_book" if role == "card" else role


def columns_by_headings(cells: Sequence[str], below: Sequence[str] = ()) -> Columns | None:
    """The columns that a row of headings names, with `below` as its second tier if it has one."""
    found: dict[str, int] = {}
    for column, top in enumerate(cells):
        lower = below[column] if below else ""
        role = (_role(f"{top} {lower}") or _role(lower) if lower else None) or _role(top)
        if lower and _role(lower) in NAME_ROLES[1:]:
            role = _role(lower)
        if role in found and role in ("name", "surname") and top == cells[found[role]]:
            raise TwoListsError
        if role:
            found.setdefault(role, column)
    if "card" in found:
        found.setdefault("record_book", found.pop("card"))
    if len(found) == sum(map(bool, cells)) > 1 and found.keys() & NAME_ROLES == {"first_name"}:
        found["name"] = found["first_name"]  # «Имя | Группа»: the only name is the whole one
    if "surname" in found and "first_name" in found:
        found.pop("name", None)
    elif "name" in found:
        found.pop("surname", None)
        found.pop("first_name", None)
    return found if "name" in found or "surname" in found else None


def is_second_tier(cells: Sequence[str]) -> bool:
    """«п/п» under «№», or «Фамилия | Имя» under «Студент»."""
    filled = [cell for cell in cells if cell]
    return not any(surely_a_name(cell) or cell.isdigit() for cell in filled) and any(
        _role(cell) and _role(cell) != "group" and cell.lower() != "студент" for cell in filled
    )


def columns_by_content(rows: Sequence[Sequence[str]]) -> tuple[Columns, bool]:
    """A guess from rows that hold students, and whether it explains every filled column."""
    found = _name_columns(rows)
    complete = bool(found)
    for column in range(len(rows[0]) if found else 0):
        values = [row[column] for row in rows if row[column]]
        if values and column not in found.values():
            role = _role_of_values(values)
            complete = complete and role is not None and role not in found
            if role:
                found.setdefault(role, column)
    return found, complete


def counts_up(values: Sequence[str]) -> bool:
    numbers = [int(match[1]) for value in values if (match := LIST_NUMBER.fullmatch(value))]
    steps = sum(b == a + 1 for a, b in pairwise(numbers))
    return len(numbers) == len(values) and numbers[:1] == [1] and 2 * steps >= len(numbers) - 1


def name_span(cells: Sequence[str]) -> range | None:
    """Where a row holds a name: in one cell, or in two or three that stand together."""
    for column, cell in enumerate(cells):
        if not cell or not any(char.isalpha() for char in cell):
            continue
        if surely_a_name(without_remarks(re.sub(r"^\d+[.)]? ?", "", cell))):
            return range(column, column + 1)
        for width in (3, 2):
            parts = cells[column : column + width]
            single_words = all(part and " " not in part for part in parts)
            if len(parts) == width and single_words and surely_a_name(" ".join(parts)):
                return range(column, column + width)
    return None


def _name_columns(rows: Sequence[Sequence[str]]) -> dict[str, int]:
    spans = [span for row in rows if (span := name_span(row))]
    if not spans:
        return {}
    widest = max((span for span in spans if span.start == spans[0].start), key=len)
    return dict(zip(NAME_ROLES[len(widest) > 1 :], widest, strict=False))


def _role_of_values(values: Sequence[str]) -> str | None:
    if counts_up(values):
        return "number"
    if len(set(values)) < len(values):
        return "group" if all(looks_like_group(value) for value in values) else None
    if all(re.fullmatch(r"\d{5,12}", value) for value in values):
        return "record_book"
    return None
