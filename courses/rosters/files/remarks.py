"""What people write beside a name: «(староста)», «— отчислен»."""

import re
from collections.abc import Iterable

from courses.spreadsheets.source_sheet import Mark

_OFFICE = r"старост[аы]\b|зам\b|профорг|отчисл(?:ен[аы]?)?\b|выбыла?\b|перевед[её]на?\b|академ\b"
# One capitalised word in brackets may be a maiden name, and stays.
_IN_BRACKETS = rf"[а-яё+\d]|[А-ЯЁ]{{2,3}}\)|\w+[ .]|(?i:{_OFFICE}|бюджет|контракт|целев)"
_AT_THE_END = re.compile(
    rf"\s*(?:\((?={_IN_BRACKETS})[^()]*\)|(?<!\*)\*+|[;,]|(?<=[а-яё]{{3}})\.)$"
)
_AFTER_TWO_WORDS = re.compile(
    r"(\S+ [^(]*?[^\s,(–—-])"
    r"(?:(?:,| [-–—]|[–—]) ?(?!оглы|кызы)[а-яё]"
    rf"|(?:,| ?[-–—])? ?\b(?:(?i:{_OFFICE})|(?:в )?акад(?:\.|ем))).*"
)
_MAY_HAVE_LEFT = re.compile(
    r"(?i)\b(?:отчисл|отч\.$|выбы[лв]|перевед[её]н|академ(?:\b|\w* отпуск)|акад\. ?отп)"
)
_HAS_LEFT = re.compile(
    r"(?i)\b(?:отчисл(?:ен[аы]?|\(а\))?\b|отч\.$|выбыла?\b|академ(?:\b|\w* отпуск)|акад\. ?отп)"
)
_IS_BACK = re.compile(r"(?i)восстан|вышел|вышла|после|\bиз акад|\bне (?:отч|выб)|будет")
_LEFT_TITLE = re.compile(r"(?i)(?:список )?(?:отчислен(?:ы|ны[ех])|выбы(?:ли|вши[ех]))\b\D*")
_LONGEST = 300
_MOST_REMARKS = 4


def without_remarks(name: str) -> str:
    if len(name) > _LONGEST:
        return name
    for _ in range(_MOST_REMARKS):
        if (shorter := _AT_THE_END.sub("", name) or name) == name:
            break
        name = shorter
    remarked = _AFTER_TWO_WORDS.fullmatch(name)
    return remarked[1] if remarked and not name.islower() else name


def reason_to_leave_out(cells: Iterable[str], name_mark: Mark | None) -> str:
    """Empty for a student who is still in the list."""
    if name_mark == Mark.HIDDEN:
        return "строка скрыта"
    if name_mark == Mark.STRUCK:
        return "имя зачёркнуто"
    notes = (cell for cell in cells if _HAS_LEFT.search(cell) and not _IS_BACK.search(cell))
    return next((f"в строке есть пометка «{note[:80]}»" for note in notes), "")


def doubtful_note(cells: Iterable[str]) -> str | None:
    """A cell such as «переведён», which may mean that the student has come or gone."""
    return next(filter(_MAY_HAVE_LEFT.search, cells), None)


def heads_those_who_left(title: str) -> bool:
    return bool(_LEFT_TITLE.fullmatch(title))
