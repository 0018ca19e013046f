"""One sheet of a roster, row by row: headings, titles, students and signatures."""

import re
from collections import Counter
from collections.abc import Sequence

from courses.rosters.files import remarks
from courses.rosters.files.columns import NAME_ROLES, ROLE_TITLES, Columns, column_role, name_span
from courses.rosters.files.groups import group_in_title
from courses.rosters.files.layout import Layout, numbered_name
from courses.rosters.files.names import about_the_university, looks_like_name, surely_a_name
from courses.rosters.files.rows import Roster, RosterRow
from courses.spreadsheets.source_sheet import LIST_NUMBER, SourceSheet

MAX_LENGTHS = {"name": 150, "group": 100, "record_book": 40}

_TOTAL = re.compile(r"(?i)(?:итого|всего|количество|кол-во|человека?|чел|студентов|total)\b")
_SIGNATURE = re.compile(
    r"(?i)__|\bм\. ?п\.$|^/.*/$|\b(?:(?:зам)?декана?|деканат|зам|заместитель|зав|заведующ\w+"
    r"|директора?|(?:про)?ректора?|начальник|руководитель|преподаватель|экзаменатор|куратор"
    r"|тьютор|староста|методист|секретарь|специалист|инспектор|диспетчер|документовед|исполнитель"
    r"|исп|доцент|профессор|ассистент|ответственн\w+|составила?|проверила?|утверждаю|согласовано"
    r"|подпись|дата|примечание|сформирован\w*)\b"
)
_NONE = re.compile(r"(?i)[-–—_.]+|нет|б/н|н/д|отсутствует|null|nan|none|n/a")
_GARBLED = re.compile(
    r"\?\?|\ufffd|^#[A-ZА-Я/0]+[!?]?$|(?:[РС][^\sА-я]\S{0,4}){3}|(?:[ÐÑ].){3}|[À-ÿ]{4}"
)
_DAY = re.compile(r"\d\d\.\d\d\.\d{4}")
_SIGNED = re.compile(r"\w\w \w\. ?\w\.|\w\. ?\w\. ?\w\w")
_DITTO = re.compile(r'(?i)[-–— ]*(?:"|»|//|\|\|)[-–— ]*|то же')


class SheetReader:
    """Finds the students of a sheet, and accounts in the roster for every other filled row."""

    def __init__(
        self, sheet: SourceSheet, number: int, layout: Layout, roster: Roster, tab_group: str
    ) -> None:
        self.sheet, self.number, self.layout, self.roster = sheet, number, layout, roster
        self.students: list[RosterRow] = []
        # «Отчисленные», while the rows stand under such a title or on such a tab.
        self.left_title = sheet.name if remarks.heads_those_who_left(sheet.name) else ""
        self.columns: Columns = {}
        self.headings: Sequence[str] = ()
        self.tab_group = tab_group
        self.title_group = ""
        # The title as it stands among the skipped lines, until a student gets their group from it.
        self.title_line = ""
        self.section: list[RosterRow] = []
        self.after_gap = self.after_signature = self.saw_bare_name = False

    def read(self) -> list[RosterRow]:
        for index, cells in enumerate(self.sheet.rows):
            if index in self.layout.starts:
                self._close_section()
                self.columns = self.layout.starts[index]
            if index in self.layout.heading_rows:
                self.headings = cells
            elif not any(cells):
                self.after_gap = True
            elif not (self.columns and self._take_student(index, cells)):
                self._skip(index, cells)
        self._close_section()
        return self.students

    def _cell(self, cells: Sequence[str], role: str) -> str:
        text = cells[self.columns[role]] if role in self.columns else ""
        return "" if _NONE.fullmatch(text) else text

    def _take_student(self, index: int, cells: Sequence[str]) -> bool:
        place = self.sheet.place(index)
        name = self._name(cells)
        typed_number = self._cell(cells, "number")
        if not typed_number and (numbered := numbered_name(name)):
            typed_number, name = numbered
        number = int(match[1]) if (match := LIST_NUMBER.fullmatch(typed_number)) else None
        group, record_book = self._cell(cells, "group"), self._cell(cells, "record_book")
        name = remarks.without_remarks(name)
        row = RosterRow(group, number, name, record_book, place, sheet=self.number, index=index)
        row.doubt = self._doubt(index, cells)
        if not (self._fits_the_list(index, row) or self._is_student(row, cells)):
            self.roster.problems += [] if row.doubt else row.problems
            return False
        if typed_number and not number:
            self._refuse(row, f"«{typed_number}» не похоже на номер по списку (1, 2, 3…)")
        self._check_cells(index, row, cells)
        self.section.append(row)
        self.after_gap = self.after_signature = False
        return True

    def _doubt(self, index: int, cells: Sequence[str]) -> str:
        column = self.columns.get("name", self.columns.get("surname", 0))
        reason = remarks.reason_to_leave_out(cells, self.sheet.marks.get((index, column)))
        return reason or (self.left_title and f"стоит в разделе «{self.left_title[:80]}»")

    def _fits_the_list(self, index: int, row: RosterRow) -> bool:
        """An unusual name («Ли», «Староста Иван») passes on the strength of the rows around it."""
        if not self.section or self.after_gap or column_role(row.name):
            return False
        if row.group:
            return row.group == self.section[-1].group and looks_like_name(row.name)
        words = row.name.split()
        following = self.sheet.rows[index + 1 : index + 2]
        return (
            self.saw_bare_name
            and not self.after_signature
            and all(word.isalpha() for word in words)
            and sum(word[0].isupper() for word in words) >= min(max(len(words), 1), 2)
            and not (_SIGNATURE.search(row.name) or about_the_university(row.name))
            and any(looks_like_name(self._name(cells)) for cells in following)
        )

    def _name(self, cells: Sequence[str]) -> str:
        return " ".join(filter(None, (self._cell(cells, role) for role in NAME_ROLES)))[:1000]

    def _is_student(self, row: RosterRow, cells: Sequence[str]) -> bool:
        has_record_book = bool(re.search(r"\d", row.record_book)) and "__" not in row.record_book
        if _GARBLED.search(row.name) and (row.number or row.group or not self.after_signature):
            self._refuse(
                row, f"вместо имени стоит «{row.name[:40]}»: буквы испорчены при сохранении"
            )
            return True
        if not any(char.isalpha() for char in row.name):
            if not row.name and has_record_book and (row.number or len(row.record_book) > 4):
                if not any(_TOTAL.match(cell) or _SIGNATURE.search(cell) for cell in cells):
                    self._refuse(row, f"есть зачётка {row.record_book}, но нет фамилии")
            elif any(map(surely_a_name, cells)) and any(map(LIST_NUMBER.fullmatch, cells[:2])):
                self._refuse(row, "фамилия стоит не в своём столбце")
            return False
        if column_role(row.name) or (_TOTAL.match(row.name) and not surely_a_name(row.name)):
            return False
        if row.number is not None:
            return looks_like_name(row.name) or has_record_book or not _SIGNATURE.search(row.name)
        if has_record_book and looks_like_name(row.name) and not _DAY.match(row.record_book):
            return True
        if any(_SIGNATURE.search(cell) or _TOTAL.match(cell) for cell in self._own(row, cells)):
            return False
        if has_record_book or re.search(r"\d", row.group):
            return group_in_title([row.name]) is None or looks_like_name(row.name)
        return self._is_bare_name(row)

    def _own(self, row: RosterRow, cells: Sequence[str]) -> list[str]:
        """The cells where a signature's words count: not a note such as «староста» on the right."""
        in_name = [self.columns[role] for role in NAME_ROLES if role in self.columns]
        outside = [
            cell
            for column, cell in enumerate(cells)
            if column < min(in_name) or (column in self.columns.values() and column not in in_name)
        ]
        return [row.name, *outside]

    def _is_bare_name(self, row: RosterRow) -> bool:
        """A name with nothing beside it is a student, unless it stands where signatures do."""
        if self.after_signature or group_in_title([row.name]):
            return False
        if self.section and re.match(r"\w\. ?\w\. ?\w\w", row.name):
            return bool(re.match(r"\w\.", self.section[-1].name))
        others_have_more = bool(self.section) and not self.saw_bare_name
        if others_have_more and self.after_gap and re.search(r"\b\w\.", row.name):
            return False
        if " " not in row.name:
            is_name = row.name.istitle() and surely_a_name(f"{row.name} Имярек")
        elif self.after_gap and self.section:
            is_name = surely_a_name(row.name) or (
                looks_like_name(row.name) and not others_have_more
            )
        else:
            is_name = looks_like_name(row.name)
        self.saw_bare_name |= is_name
        same_group = not self.section or row.group == self.section[-1].group
        return is_name or bool(row.group and same_group)

    def _check_cells(self, index: int, row: RosterRow, cells: Sequence[str]) -> None:
        for role in ("group", "record_book"):
            text, title = getattr(row, role), ROLE_TITLES[role]
            if text and self.sheet.is_date(index, self.columns[role]):
                self._refuse(
                    row,
                    f"в столбце «{title}» стоит дата {text}: так Excel переделывает записи вида "
                    "03-11. Задайте столбцу текстовый формат и введите значение заново",
                )
            elif re.fullmatch(r"(?i)\d(?:[.,]\d+)?e\+\d+", text):
                self._refuse(
                    row,
                    f"в столбце «{title}» стоит {text}: Excel сократил длинный номер. "
                    "Задайте столбцу текстовый формат и введите значение заново",
                )
        for role, limit in MAX_LENGTHS.items():
            if len(getattr(row, role)) > limit:
                self._refuse(row, f"в столбце «{ROLE_TITLES[role]}» больше {limit} знаков")
        width = max(
            (n for n, heading in enumerate(self.headings, 1) if heading), default=len(cells)
        )
        if " " not in row.name and any(cells[width:]):
            self._refuse(row, "ячеек больше, чем заголовков: похоже, имя разбито разделителем")
        elif not looks_like_name(row.name):
            self.roster.warnings.append(f"{row.place}: проверьте имя «{row.name}».")
        if not row.doubt and (left := remarks.doubtful_note(cells)):
            self.roster.warnings.append(
                f"{row.place}: {row.name} остаётся в списке, хотя в строке есть пометка «{left}»."
            )

    def _refuse(self, row: RosterRow, reason: str) -> None:
        row.problems.append(f"{row.place}: {reason}.")

    def _skip(self, index: int, cells: Sequence[str]) -> None:
        place, line = self.sheet.place(index), " ".join(filter(None, cells))
        note, group = f"{place}: «{line[:120]}»", group_in_title(cells)
        dated = [cell for n, cell in enumerate(cells) if cell and self.sheet.is_date(index, n)]
        if group in dated:
            if group != line and "group" not in self.layout.first:
                self.roster.problems.append(
                    f"{place}: вместо названия группы стоит дата {group}. "
                    "Задайте ячейке текстовый формат и введите название заново."
                )
        elif group and not _TOTAL.match(line) and not (self.section and _SIGNATURE.search(line)):
            # «Группа 03-401» is not overruled by a bare «ЖБК-2024» on the next line.
            if self.section or not self.title_group or group != line:
                self._close_section()
                self.title_group, self.title_line = group, note
                if self.left_title != self.sheet.name:
                    self.left_title = ""
        elif self.section and _SIGNATURE.search(line) and not _SIGNED.search(line):
            self.after_signature = True
        if remarks.heads_those_who_left(line):
            self.left_title, self.after_signature = line, False
        elif remarks.doubtful_note([line]):
            self.roster.warnings.append(f"{place}: «{line[:80]}». Проверьте студентов ниже.")
        elif self.columns and not _SIGNATURE.search(line) and name_span(cells):
            self.roster.warnings.append(f"{place}: «{line[:80]}» пропущено. Не студент ли это?")
        self.roster.skipped.append(note)

    def _close_section(self) -> None:
        """Give each student under one title their group."""
        rows, self.section = self.section, []
        self.after_gap = self.after_signature = self.saw_bare_name = False
        for above, row in zip([None, *rows], rows, strict=False):
            if _DITTO.fullmatch(row.group):
                row.group = above.group if above else ""
            row.group = re.sub(r"(?i)^(?:группа |гр\. ?)(?=\S*\d)", "", row.group)
        named = Counter(row.group for row in rows if row.group)
        # Merged cells leave a group's name on its first row only.
        merged = all(count == 1 for count in named.values())
        current = self.title_group or self.tab_group
        for row in rows:
            if row.group:
                current = row.group if merged or len(named) == 1 else ""
            else:
                row.group = current
                row.group_is_tab = not (named or self.title_group)
        if self.title_line and any(row.group == self.title_group for row in rows):
            self.roster.skipped.remove(self.title_line)
            self.title_line = ""
        # A title or a tab is no cell of the row, so nothing has measured it yet.
        limit = MAX_LENGTHS["group"]
        if len(outside := self.title_group or self.tab_group) > limit:
            for row in [row for row in rows if row.group == outside][:1]:
                self._refuse(row, f"в названии группы «{outside[:40]}…» больше {limit} знаков")
        self.students += rows
