"""Lists in Word and in HTML, and rows that a file sets aside."""

import io
from pathlib import Path

import pytest
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from courses.rosters.files.roster import read_roster
from courses.spreadsheets.tables import FileError, read_pasted, read_table
from tests.support.workbooks import docx

SAMPLES = Path(__file__).parents[1] / "spreadsheets" / "samples"
TITLE = "Список группы ПГС-31"
BOTH = ["ПГС-31 1 Ли Вэй", "ПГС-31 2 Ёлкин Пётр Ильич"]
LISTS = (
    '<w:abstractNum w:abstractNumId="7"><w:lvl w:ilvl="0"><w:start w:val="1"/></w:lvl>'
    '</w:abstractNum><w:abstractNum w:abstractNumId="8"><w:lvl w:ilvl="0">'
    '<w:numFmt w:val="bullet"/></w:lvl></w:abstractNum>'
    '<w:num w:numId="1"><w:abstractNumId w:val="7"/></w:num>'
    '<w:num w:numId="2"><w:abstractNumId w:val="7"/>'
    '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride></w:num>'
    '<w:num w:numId="3"><w:abstractNumId w:val="8"/></w:num>'
)


def listed(number):
    return f'<w:numPr><w:numId w:val="{number}"/></w:numPr>'


STYLES = f'<w:style w:styleId="List"><w:pPr>{listed(1)}</w:pPr></w:style>'


def run(text, look=""):
    text = text.replace("\t", "</w:t><w:tab/><w:t>").replace("\n", "</w:t><w:br/><w:t>")
    return f"<w:r><w:rPr>{look}</w:rPr><w:t>{text}</w:t></w:r>"


def line(text="", settings=""):
    return f"<w:p><w:pPr>{settings}</w:pPr>{text if '<' in text else run(text)}</w:p>"


def table(*rows):
    cells = ("".join(f"<w:tc>{c if '<' in c else line(c)}</w:tc>" for c in row) for row in rows)
    return f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in cells)}</w:tbl>"


def read(data):
    return read_roster(read_table(data))


def brief(roster):
    return [f"{row.group} {row.number} {row.name}".strip() for row in roster.students]


def doubts(roster):
    return {row.name: row.doubt for row in roster.doubtful}


WORD = {
    "table": table(["№", "ФИО"], ["1", "Ли Вэй"], ["2", line("Ёлкин") + line("Пётр Ильич")]),
    "numbered cells": table(
        ["№", "ФИО"], [line("", listed(1)), "Ли Вэй"], [line("", listed(1)), "Ёлкин Пётр Ильич"]
    ),
    "merged cells": table(
        ['<w:tcPr><w:gridSpan w:val="2"/></w:tcPr>' + line("Отметки"), "ФИО"],
        ["+", "н", "Ли Вэй"],
        ["", "", "Ёлкин Пётр Ильич"],
    ),
    "typed": line("Осенний семестр") + line("1.\tЛи Вэй;") + line("2) Ёлкин Пётр Ильич."),
    "line breaks": line("1. Ли Вэй\n2. Ёлкин Пётр Ильич (староста)"),
    "tabs": line("№\tФИО") + line("1.\tЛи Вэй") + line("2.\tЁлкин Пётр Ильич"),
    "automatic": line("Куратор Седова Анна Николаевна")
    + line("Ли Вэй (староста)", listed(1))
    + line(run("Ёл") + run("кин Пётр Ильич", '<w:strike w:val="0"/>'), listed(1))
    + line("Декан ________ Седов А.А."),
    "by style": "".join(
        line(name, '<w:pStyle w:val="List"/>') for name in ("Ли Вэй", "Ёлкин Пётр Ильич")
    ),
    "bullets": line("ФИО") + line("Ли Вэй", listed(3)) + line("Ёлкин Пётр Ильич", listed(3)),
    "a tracked correction": line("1. Ли Вэй")
    + line(
        run("2. Ёлкин Пётр ") + "<w:del><w:r><w:delText>Львович</w:delText></w:r></w:del>"
        f"<w:ins>{run('Ильич')}</w:ins>"
    ),
}


@pytest.mark.parametrize("shape", WORD)
def test_a_list_in_word(shape):
    assert brief(read(docx(line(TITLE) + WORD[shape], LISTS, STYLES))) == BOTH


def test_word_numbers_each_group_anew_and_counts_those_struck_out():
    roster = read(
        docx(
            line("Группа А-11")
            + line(run("Белова Анна", "<w:strike/>"), listed(1))
            + line("Ёлкин Пётр", listed(1))
            + line("Группа А-12")
            + line("Гущин Лев", listed(2))
            + line(run("Яшина Вера", "<w:vanish/>"), listed(2)),
            LISTS,
        )
    )
    assert brief(roster) == ["А-11 2 Ёлкин Пётр", "А-12 1 Гущин Лев"]
    assert doubts(roster) == {"Белова Анна": "имя зачёркнуто", "Яшина Вера": "строка скрыта"}


@pytest.mark.parametrize("encoding", ["utf-8", "cp1251", "utf-16"])
@pytest.mark.parametrize(
    "page",
    [
        f"<html><title>Отчёт</title><h2>{TITLE}</h2><table><tr><th>№<th>ФИО"
        "<tr><td>1<td><font>Ли&nbsp;Вэй<tr><td>2<td>&#1025;лкин<br>Пётр\n Ильич</table>",
        "<!-- <td>x --><TABLE><TR><TD>Группа</TD><TD COLSPAN=2>Отметки</TD><TD>ФИО</TD></TR>"
        '<TR><TD ROWSPAN="2" title="a>b">ПГС-31</TD><TD></TD><TD>н</TD><TD>Ли Вэй</TD></TR>'
        "<TR><TD/><TD/><TD>Ёлкин Пётр Ильич<span style='display:none'>xx</span></TD></TR></TABLE>",
        f"<table><tr><td>{TITLE}<table><tr><td>ФИО</td></tr><tr><td>Ли Вэй</td></tr>"
        "<tr><td>Ёлкин Пётр Ильич</td></tr></table></td></tr></table>",
        f"<p>{TITLE}<ol><li>Ли Вэй<li>Ёлкин Пётр Ильич</ol><script>'<li>Ким Ир'</script>",
    ],
)
def test_a_web_page_saved_as_a_workbook(page, encoding):
    assert brief(read(page.encode(encoding))) == BOTH


def crossed_out_xlsx():
    book = Workbook()
    struck = InlineFont(strike=True)
    for row in [
        ["ФИО", "Зачётка"],
        ["Ёлкин Пётр", "007123"],
        ["Белова Анна"],
        ["Гущин Лев"],
        [CellRichText(TextBlock(struck, "Яшина Вера"), " (ушла)")],
    ]:
        book.active.append(row)
    book.active.row_dimensions[3].hidden = True
    book.active["A4"].font = book.active["B2"].font = Font(strike=True)
    book.save(file := io.BytesIO())
    return file.getvalue()


CROSSED_OUT = {
    "xlsx": crossed_out_xlsx,
    # The same workbook, saved by LibreOffice.
    "xls": (SAMPLES / "crossed.xls").read_bytes,
    "ods": (SAMPLES / "crossed.ods").read_bytes,
    "html": (
        "<style><!-- .xl65 {text-decoration:line-through;} --></style><table><tr><td>ФИО<td>Зачётка"
        "<tr><td>Ёлкин Пётр<td><s>007123</s><tr style='display:none'><td>Белова Анна"
        "<tr><td class=xl65>Гущин Лев<tr><td><s>Яшина Вера</s> (ушла)</table>"
    ).encode,
}


@pytest.mark.parametrize("kind", CROSSED_OUT)
def test_hidden_and_struck_rows_are_left_out(kind):
    roster = read(CROSSED_OUT[kind]())
    assert [(row.name, row.record_book) for row in roster.students] == [("Ёлкин Пётр", "007123")]
    assert doubts(roster) == {
        "Белова Анна": "строка скрыта",
        "Гущин Лев": "имя зачёркнуто",
        "Яшина Вера": "имя зачёркнуто",
    }


@pytest.mark.parametrize(
    ("row", "has_left"),
    [
        *[
            (f"Белова Анна{tail}", True)
            for tail in (" (Отчислена)", " — отчислена 01.10", ";выбыла")
        ],
        *[(f"Белова Анна{tail}", True) for tail in (" ОТЧИСЛЕНА", " в академ. отпуске", ";отч.")],
        *[(f"Белова Анна;{note}", False) for note in ("к отчислению", "переведена из ПГС-32")],
        ("Белова Анна;отчислена в 2024, восстановлена", False),
        ("Белова Анна;вышла из академ. отпуска", False),
        *[(f"Белова Анна{tail}", False) for tail in (" (Староста группы)", " - зам. старосты")],
        *[(f"Белова Анна ({note})", False) for note in ("Бюджет", "ЦП", "Новый набор")],
        ("Белова Анна, профорг (8-900-000)", False),
    ],
)
def test_remarks_beside_a_name(row, has_left):
    roster = read_roster(read_pasted(f"№;ФИО;Примечание\n1;Ёлкин Пётр\n2;{row}"))
    assert [*roster.students, *roster.doubtful][1].name == "Белова Анна"
    assert len(roster.doubtful) == has_left


@pytest.mark.parametrize(
    "name",
    ["Иван Ильич Старостин", "Выбылов Замир", "Белова Анна (Гущина)", "Мамедов Али Гасан-оглы"],
)
def test_a_name_is_not_taken_for_a_remark(name):
    assert brief(read_roster(read_pasted(f"№;ФИО\n1;{name}"))) == [f"1 {name}"]


def test_an_odd_remark_loses_no_student():
    roster = read(docx(line("1. Ёлкин Пётр") + line("2. Белова Анна 89170000000")))
    assert [row.number for row in roster.students] == [1, 2]
    assert "проверьте имя «Белова Анна 89170000000»" in roster.warnings[0]


def test_faults_of_those_who_left_do_not_refuse_the_list():
    text = "№;ФИО;Зачётка\n1;Ёлкин Пётр;11\nОтчисленные:\n1;Белова Анна;03.ноя"
    roster = read_roster(read_pasted(text))
    assert (brief(roster), list(doubts(roster))) == (["1 Ёлкин Пётр"], ["Белова Анна"])


REFUSED = {
    "старого формата": lambda: (
        b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + "WordDocument".encode("utf-16-le")
    ),
    "Документ Word повреждён": lambda: docx("<w:p>"),
    "слишком много повторов": lambda: docx("<w:p/>" * 300_000),
    "32 767 знаков": lambda: docx(line("я" * 40_000)),
    "20 000 строк": lambda: b"<table>" + b"<tr><td>1" * 20_001,
    "200 столбцов": lambda: b"<table><tr><td colspan=999>1<td>2",
    "веб-страница без таблицы": lambda: b"<html><frameset><frame src=sheet1.htm><p>No frames",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_name_the_cause(cause):
    with pytest.raises(FileError, match=cause):
        read_table(REFUSED[cause]())
