"""A group's name where it stands outside the columns: in a title or on a sheet's tab."""

import re
from collections.abc import Sequence

from courses.rosters.files.names import about_the_university

_CODE = r"(?:[А-ЯЁA-Z]{1,6}[а-яё]?(?: | ?[-–] ?))?[^\s,;:«»\"\d]*\d[^\s,;:«»\"]*"
_AFTER_WORD = re.compile(
    rf"(?i:\bгрупп[аы]\b|\bгр\b\.?|\bgroup\b)[\s:№?«\"–—-]*(?:No?\.? )?({_CODE})"
)
_BEFORE_WORD = re.compile(rf"(?:^|(?i:список|студентов) )({_CODE}) (?i:групп[аы])$")
_LETTERS_ONLY = re.compile(r"(?:(?i:список)\b.* (?i:группы)|(?i:группа)):? «?([А-ЯЁA-Z][\w-]*)»?")
_SCHOOL_YEAR = re.compile(r"20\d\d ?[-–/] ?(?:20)?\d\d|\d\d?\.\d\d\.\d{2,4}(?:г\.?)?")
_DATE = r"\d\d?\.\d\d|20\d\d"
_UNNAMED_SHEET = re.compile(
    r"(?i)(?:лист|sheet|tdsheet|worksheet|таблица|table|страница|стр|page|книга|список|списки"
    r"|студенты|students|roster|данные|data|отч[её]т|ведомость|журнал|выгрузка|экспорт|export"
    r"|все|общий|групп[аы]|контингент|\d курс)(?![^\W\d_]).*"
)


def looks_like_group(text: str) -> bool:
    return (
        3 <= len(text) <= 30
        and bool(re.fullmatch(_CODE, text))
        and not _SCHOOL_YEAR.fullmatch(text)
        and "_" not in text
        and not about_the_university(text)
    )


def group_in_title(cells: Sequence[str]) -> str | None:
    """From «Список студентов группы 03-401», «Группа: | 03-401», or a bare «ПГС-31»."""
    line = " ".join(cell for cell in cells if cell)[:300]
    if match := _AFTER_WORD.search(line) or _BEFORE_WORD.search(line):
        if re.match(r"(?:,| и)? (?!20\d\d-)(?:\d+-\d{2,}|[А-ЯЁ]{2,}-\d)", line[match.end() :]):
            return None  # several groups, and no telling who is in which
        name = match[1].rstrip(".")
        return name.rstrip(").") if "(" not in name else name
    if match := _LETTERS_ONLY.fullmatch(line):
        return match[1]
    return line if looks_like_group(line) and not re.fullmatch(r"[\d.)]+", line) else None


def code_on_tab(sheet_name: str) -> str:
    """«ПГС-31» of «ПГС-31 лекции», but nothing of «ЛР1», «Тема 12» or «07.09»."""
    match = re.search(r"(?<!\S)(?:[А-ЯЁA-Z]{2,6} )?[^\s(),_]*\d\d[^\s(),_]*", sheet_name)
    is_code = match and looks_like_group(match[0]) and not re.fullmatch(_DATE, match[0])
    return match[0] if match and is_code else ""


def group_on_tab(sheet_name: str, *, only_sheet: bool) -> str:
    """The group that a sheet is named after. «Лист1» and «Студенты» name none."""
    if group := _AFTER_WORD.search(sheet_name):
        return group[1]
    if _UNNAMED_SHEET.fullmatch(sheet_name) or _SCHOOL_YEAR.fullmatch(sheet_name):
        return ""
    return sheet_name if not only_sheet or re.search(r"\d", sheet_name) else ""
