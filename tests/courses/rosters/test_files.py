import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from courses.rosters.files.roster import ColumnChoice, read_roster
from courses.rosters.files.rows import RosterError, UnknownColumnsError
from courses.spreadsheets.source_sheet import SourceSheet
from courses.spreadsheets.tables import FileError, read_pasted, read_table

ELKIN = ("03-401", 1, "Ёлкин Пётр Ильич", "007123")


def roster(text, **options):
    return read_roster(read_pasted(text), **options)


def listed(result):
    return [(row.group, row.number, row.name, row.record_book) for row in result.students]


def brief(text):
    return " | ".join(f"{g} {n} {name}".strip() for g, n, name, _ in listed(roster(text)))


def tab(name, text, hidden=False):
    return SourceSheet(name, read_pasted(text)[0].rows, hidden=hidden)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251", "koi8-r"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_encodings_and_delimiters(encoding, delimiter):
    text = "ФИО;Группа;Зачётка\r\nЁлкин Пётр Ильич;03-401;007123\r\n".replace(";", delimiter)
    assert listed(read_roster(read_table(text.encode(encoding)))) == [ELKIN]


@pytest.mark.parametrize(
    "text",
    [
        "№ п/п;Ф.И.О. студента;ГРУППА;№ зачетной книжки\n1.;Ёлкин  Пётр Ильич;03-401;007123",
        "отчество;зачётка;ИМЯ;№;Фамилия;№ группы\nИльич;007123;Пётр;1;Ёлкин;03-401",
        "Фамилия, имя, отчество (полностью);Учебная группа;Шифр\nЁлкин Пётр Ильич;03-401;007123",
        "Обучающийся;Статус;Гр.;№ зач. кн.\nЁлкин Пётр Ильич;студент;03-401;007123",
        "ФИО руководителя;ФИО;Группа;Зачётка\nСедова Анна;Ёлкин Пётр Ильич;03-401;007123",
        "№;ФИО;;;№;Группа\nп/п;Фамилия;Имя;Отчество;зачётки;\n1;Ёлкин;Пётр;Ильич;007123;03-401",
        "№;ФИО;Группа;Зачётка\n1;2;3;4\n1;Ёлкин Пётр Ильич (староста);03-401;007123\n2;;;",
        "Студенты\nГруппа:;03-401\n;ФИО;Зачётка\n1;Ёлкин Пётр Ильич;007123",
        "Студ. билет;Зачётная книжка;ФИО;Группа\n55;007123;Ёлкин Пётр Ильич;Группа 03-401",
        "Фамилия;Имя Отчество;Группa;Номер зачётки\nЁлкин;Пётр Ильич;03-401;007123",
        "Список группы 03-401\n1\tЁлкин Пётр Ильич\t007123",
    ],
)
def test_columns_are_found(text):
    assert listed(roster(text)) == [ELKIN]


@pytest.mark.parametrize(
    "footer",
    [
        "Декан факультета __________ Петров П.П.",
        ";Декан;Петров П.П.",
        "Зам. декана;Петров П.П.",
        ";Ведущий документовед Петрова А.А.",
        ";Петров П.П.",
        ";П.П. Петров",
        ";Всего: 2 чел.;",
        "Итого;2;",
        "2;человека;",
        ";Староста группы;\n;Петров Пётр Петрович;\n;(подпись);(Ф.И.О.)",
        ";Методист;01.09.2024",
        ";подпись;Ф.И.О.",
    ],
)
def test_titles_and_signatures_are_skipped_and_listed(footer):
    result = roster(
        "Казанский Государственный Университет\nСписок группы 03-401 на 2024/2025 уч. год\n\n"
        f"№;ФИО;Зачётка\n1;Ёлкин Пётр Ильич;007123\n\n2;Деканов Ким;007124\n\n{footer}"
    )
    assert listed(result) == [ELKIN, ("03-401", 2, "Деканов Ким", "007124")]
    assert result.skipped[0] == "Строка 1: «Казанский Государственный Университет»"
    # The second line gave the group, so it was not skipped.
    assert result.skipped[1].startswith("Строка 9")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Ёлкин Пётр\nЛи Вэй", "1 Ёлкин Пётр | 2 Ли Вэй"),
        ("1. Ёлкин Пётр\n3) Мамедов Али Гасан оглы", "1 Ёлкин Пётр | 3 Мамедов Али Гасан оглы"),
        ("ФИО\nЁлкин Пётр\n\nЛи Вэй\nПреподаватель Седова А.Н.", "1 Ёлкин Пётр | 2 Ли Вэй"),
        ("Ёлкин;Пётр;А-11\nИванов;Иван;А-11", "А-11 1 Ёлкин Пётр | А-11 2 Иванов Иван"),
        (
            "ФИО;Группа\nЁлкин Пётр;03-11\nЛи Вэй;\nКим Ир;12-2024",
            "03-11 1 Ёлкин Пётр | 03-11 2 Ли Вэй | 12-2024 1 Ким Ир",
        ),
        (
            "Группа ПГС 31\n№;ФИО\n1;Ёлкин Пётр\nСтароста ____\n\nгр. ПГС-32\n№;ФИО\n1;Ли Вэй",
            "ПГС 31 1 Ёлкин Пётр | ПГС-32 1 Ли Вэй",
        ),
        ("№;ФИО\n;А-11\n1;Ёлкин Пётр\nА-12\n1;Ли Вэй", "А-11 1 Ёлкин Пётр | А-12 1 Ли Вэй"),
        ("ФИО;Группа\nЁлкин Пётр;ПГС-31\nЛи Вэй;пгс – 31", "ПГС-31 1 Ёлкин Пётр | ПГС-31 2 Ли Вэй"),
        ("№;ФИО\n1;Ёлкин Пётр\n;Ли Вэй\n2;Ким Ир", "1 Ёлкин Пётр | 3 Ли Вэй | 2 Ким Ир"),
        ("№;ФИО\n1;Староста Иван\n2;=1+1 Икс", "1 Староста Иван | 2 =1+1 Икс"),
        ("ФИО;Заметка\nЁлкин Пётр;староста\nЛи Вэй;", "1 Ёлкин Пётр | 2 Ли Вэй"),
        ("Группа N 11\n?;ФИО\n1;Ёлкин Пётр\n2;Ёлкин Пётр", "11 1 Ёлкин Пётр | 11 2 Ёлкин Пётр"),
        (
            "КГАСУ, институт\nКафедра, 2024\nКазань, осень\nДата: 1, 2\nФИО;Гр.\nКим Ир;А-1",
            "А-1 1 Ким Ир",
        ),
        (
            "ФИО\nКим Ир\nЛи\nЯн Юй\nНгуен тхи Лан\nЛи Вэй\nВерно",
            "1 Ким Ир | 2 Ли | 3 Ян Юй | 4 Нгуен тхи Лан | 5 Ли Вэй",
        ),
        (
            "ФИО;Группа\nКим Ир;А-1\nДекан Олег;А-1\nВедущий инженер;Седов С.С.",
            "А-1 1 Ким Ир | А-1 2 Декан Олег",
        ),
        ("Имя;Группа\nКим Ир староста;А-1", "А-1 1 Ким Ир"),
        ("Группа 03-401\nЖБК-2024\nФИО\nКим Ир", "03-401 1 Ким Ир"),
        ("Форма-3\nГруппы 03-401, 03-402\nФИО\nКим Ир", "1 Ким Ир"),
        ("№;ФИО\n1;Ким Ир\n2;Ким Ир", "1 Ким Ир | 2 Ким Ир"),
        ("ФИО;Зачётка\nКим Ир;11\nКим Ир;12", "1 Ким Ир | 2 Ким Ир"),
        ("ФИО\nЕлкин  Петр\nЁлкин Пётр\nЛи Вэй", "1 Ёлкин Пётр | 2 Ли Вэй"),
        (
            "ФИО\nИВАНОВ И.И.\nИванов Иван Ильич\nИванова И.И.",
            "1 Иванов Иван Ильич | 2 Иванова И.И.",
        ),
        ("№;ФИО;Зачётка\n1;Ёлкин Пётр;007\n2;ЕЛКИН П.;7", "1 Ёлкин Пётр"),
        ("ФИО;Группа\nКим Ир;А-1\nКим Ир;А-2", "А-1 1 Ким Ир | А-2 1 Ким Ир"),
    ],
)
def test_shapes_of_list(text, expected):
    assert brief(text) == expected


def test_a_sheet_per_group():
    result = read_roster(
        [
            tab("03-11", "ФИО\nЁлкин Пётр"),
            tab("Группа 12-2024", "№;Фамилия;Имя\n4;Ли;Вэй"),
            tab("Лист3", "Группа А-1\nФИО\nКим Ир"),
            tab("Талоны", "Автор талона;Задача\nЁлкин Пётр;Балка"),
            tab("2019", "ФИО\nСтаров Олег", hidden=True),
        ]
    )
    assert [row[:3] for row in listed(result)] == [
        ("03-11", 1, "Ёлкин Пётр"),
        ("12-2024", 4, "Ли Вэй"),
        ("А-1", 1, "Ким Ир"),
    ]
    assert "Лист «2019»: скрыт" in result.skipped
    assert "Лист «Талоны»: не найден столбец с фамилиями" in result.skipped


@pytest.mark.parametrize(
    "text",
    [
        "Кто;Где\nЁлкин Пётр;03-401",
        "Полное Наименование\nЁлкин Пётр",
        "Ёлкин Пётр;03-401;12\nЛи Вэй;03-402;7",
        "b;h\n300;600",
    ],
)
def test_unknown_headings_are_never_guessed(text):
    with pytest.raises(UnknownColumnsError, match="ФИО"):
        roster(text)


def test_the_user_names_the_columns():
    choice = ColumnChoice({"name": 0, "group": 1}, first_row=1)
    result = roster("Кто Учится;Где\nЁлкин Пётр;03-401\nКто Учится;Где", choice=choice)
    assert listed(result) == [("03-401", 1, "Ёлкин Пётр", "")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ФИО;Группа\nЁлкин Пётр;03.ноя", "Строка 2: в столбце «Группа» стоит дата 03.ноя"),
        ("ФИО;Зачётка\nЁлкин Пётр;01.12.2024", "стоит дата"),
        ("Группа;03.11.2024\nФИО\nЁлкин Пётр", "стоит дата"),
        ("ФИО;Зачётка\nЁлкин Пётр;1,23E+11", "сократил"),
        ("№;ФИО\n1;????? ????", "испорчены"),
        ("№;ФИО\n1;" + "Петров Олег".encode().decode("cp1251"), "испорчены"),
        ("№;ФИО\n1;Ёлкин Пётр\n1;Ли Вэй", "номер 1 по списку стоит у двоих"),
        ("№;ФИО\n007123;Ёлкин Пётр", "не похоже на номер"),
        ("ФИО;Зачётка\nЁлкин Пётр;11\nЛи Вэй;11", "за двумя людьми"),
        ("ФИО;Зачётка;Группа\nЛи Вэй;11;А-1\nЛи Вэй;11;А-2", "в двух группах"),
        ("№;ФИО;Зачётка\n1;;007123", "нет фамилии"),
        ("ФИО,Группа\nЁлкин, Пётр,03-401", "разбито разделителем"),
        ("№;ФИО;№;ФИО\n1;Ёлкин Пётр;2;Ли Вэй", "два списка"),
        ("№;ФИО\n1;" + "Я" * 200, "больше 150 знаков"),
        ("№;ФИО", "нет ни одного студента"),
    ],
)
def test_faults_are_named(text, cause):
    with pytest.raises(RosterError, match=cause):
        roster(text)


def test_doubtful_rows_are_read_with_a_warning():
    result = roster("ФИО;Группа;Заметка\nЁлкин Пётр;А-1;переведён\nЛи Вэй;А-1\nЛи Вэй;А-1")
    assert "пометка «переведён»" in result.warnings[0]
    assert "повтор пропущен" in result.warnings[1]


CELLS = st.sampled_from(
    [
        *["", "№", "ФИО", "Фамилия", "Имя", "Группа", "Зачётка", "Студент", "Группа А-1", "-"],
        *["1", "2", "0", "²", "007123", "03-401", "Ёлкин Пётр", "ЕЛКИН П.", "Ли", "Декан ___", '"'],
    ]
) | st.text(max_size=6)


@settings(derandomize=True, max_examples=400, deadline=None, database=None)
@given(st.lists(st.lists(CELLS, max_size=5), max_size=7))
def test_any_table_is_refused_or_gives_sound_students(rows):
    with contextlib.suppress(FileError):
        students = listed(roster("\n".join(map(";".join, rows))))
        assert len({(group, number) for group, number, *_ in students}) == len(students)
        for _, number, name, _ in students:
            assert number >= 1
            assert name not in ("", "ФИО", "Фамилия", "Фамилия Имя", "Студент")


def test_a_title_that_gave_nobody_their_group_is_listed_as_skipped():
    result = roster("Список группы СТ-31\nФИО;Группа\nЁлкин Пётр Ильич;СТ-32")
    assert result.skipped == ["Строка 1: «Список группы СТ-31»"]
