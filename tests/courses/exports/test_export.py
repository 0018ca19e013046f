import csv
import io
import re
import subprocess
from datetime import UTC, datetime, timedelta

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse
from openpyxl import load_workbook

from courses.exports.results import readable
from courses.models import Deadline, PointScheme, QuizTry
from courses.progress import decisions
from courses.talons.submission import submit_talon
from tests.support import factories, needs
from tests.support.grades import VARIANT_1, WRONG_ALPHA, downloaded, records, shown_texts

# 23:59 in Novosibirsk.
DUE = datetime(2026, 3, 1, 16, 59, tzinfo=UTC)


@pytest.fixture
def worked(course, instructor):
    course.time_zone = "Asia/Novosibirsk"
    course.save()
    student = factories.make_student(course, record_book="007123")
    variant = factories.make_variant(student)
    topic = variant.assignment.topic
    topic.assignments.exclude(pk=variant.assignment_id).update(required=False)
    Deadline.objects.create(topic=topic, group=student.group, due_at=DUE)
    submit_talon(variant, VARIANT_1 | {"alpha_m": "−3,5"}, received_at=DUE - timedelta(hours=1))
    submit_talon(variant, VARIANT_1, received_at=DUE + timedelta(minutes=1))
    for score in (2, 4):
        QuizTry.objects.create(
            student=student,
            topic=topic,
            started_at=DUE,
            finished_at=DUE,
            total=5,
            needed=4,
            score=score,
        )
    decisions.set_grade(student, course.topics.get(number=3), 4, "=1+1", instructor)
    factories.make_student(course, "Ёлкин Пётр Ильич", record_book="007124")
    factories.make_student(course, "Яшина Вера Антоновна", 7, group="12-2024", record_book="03-11")
    factories.make_student(course, "Ким Олег", group="ПГС/31 очно-заочная форма, второе высшее")
    return course


def export(course, path, *options):
    call_command("export_grades", course.slug, path, *options, stdout=io.StringIO())
    return path


def test_the_gradebook_has_a_sheet_to_sign_for_each_group(worked, tmp_path):
    book = load_workbook(export(worked, tmp_path / "out.xlsx"))
    assert book.sheetnames[:3] == ["03-401", "12-2024", "ПГС_31 очно-заочная форма, втор"]
    page = book["03-401"]
    # Seven topics share 100 points: 60% of 14.3 for the late one and 80% of 14.3 make 8.6 + 11.5.
    first = [1, "Ёлкин Пётр Ильич", "03-401", "007123", 20, "неудовлетворительно", None]
    assert list(records(page, heading_row=9)[0].values()) == first
    assert any("Седова Анна Николаевна" in str(cell.value) for cell in page["A"])
    row = records(book["Оценки по темам"])[0]
    assert (row["Тема 2, оценка"], row["Тема 3, оценка"]) == (3, 4)
    assert (row["Зачтено тем"], row["Средний балл"], row["Тем после срока"]) == (2, None, 1)
    assert records(book["Попытки"])[0]["Тема 2, попыток"] == 2
    assert list(records(book["Баллы"])[0].values())[3:6] == [8.6, 11.5, 0]


def test_the_sheet_to_sign_has_its_head_totals_and_room_for_long_names(worked, tmp_path):
    head = {"university": "=Вуз", "department": "ЖБК", "semester": "5 семестр", "head": "Орлов О."}
    PointScheme.objects.create(course=worked, outcome="exam", pass_from=50, **head)
    name = "Константинопольская-Преображенская Александра Вячеславовна"
    exam = worked.point_columns.create(title="Экзамен", maximum=90)
    exam.entries.create(student=factories.make_student(worked, name), points="70.5")
    page = load_workbook(export(worked, tmp_path / "out.xlsx"))["03-401"]
    lines = [cell.value for cell in page["A"]]
    assert lines[:3] == ["=Вуз", "Кафедра ЖБК", "ЭКЗАМЕНАЦИОННАЯ ВЕДОМОСТЬ № ______"]
    assert lines[3:6] == [f"Дисциплина: {worked.title}", "Семестр: 5 семестр", "Группа: 03-401"]
    assert page["A1"].data_type == "s"
    row = records(page, heading_row=9)[2]
    assert (row["Темы"], row["Экзамен"], row["Баллы"], row["Оценка"]) == (0, 70.5, 71, "хорошо")
    assert page.row_dimensions[12].height >= 30 and page["B12"].alignment.wrap_text
    assert (
        "Всего студентов: 3. Из них «отлично» — 0, «хорошо» — 1, «удовлетворительно» — 0, "
        "«неудовлетворительно» — 0, «не явился» — 0, пока без оценки — 2." in lines
    )
    assert "«Экзамен»: баллы выставлены не всем." in lines
    assert "Заведующий кафедрой ____________________ / Орлов О. /" in lines


def test_the_sheet_to_sign_counts_rows_and_absences_and_adds_up(worked, tmp_path):
    exam = worked.point_columns.create(title="Экзамен", maximum=30)
    first, second = worked.groups.get(name="03-401").students.all()
    third = factories.make_student(worked, "Гущин Лев", 9)
    exam.entries.create(student=first, points="12.5")
    exam.entries.create(student=second, points=0, absent=True)
    page = load_workbook(export(worked, tmp_path / "out.xlsx"))[third.group.name]
    titles = ("№ строки", "Темы", "Экзамен", "Сумма", "Баллы", "Оценка")
    # Seven topics of 10: 6 for the late one and 8 for «хорошо».
    assert [[row[title] for title in titles] for row in records(page, heading_row=9)[:3]] == [
        [1, 14, 12.5, 26.5, 27, "неудовлетворительно"],
        [2, 0, "н/я", 0, 0, "не явился"],
        [3, 0, None, 0, 0, None],
    ]
    totals = "«неудовлетворительно» — 1, «не явился» — 1, пока без оценки — 1."
    assert any(str(cell.value).endswith(totals) for cell in page["A"])


def test_the_csv_keeps_its_columns_and_gives_a_mean_once_all_is_graded(worked, tmp_path):
    worked.topics.filter(number__gt=3).update(enabled=False)
    text = export(worked, tmp_path / "out.csv").read_text("utf-8-sig")
    assert text.splitlines()[:2] == [
        "№;Фамилия, имя, отчество;Группа;№ зачётной книжки;Тема 1, оценка;Тема 1, попыток;"
        "Тема 2, оценка;Тема 2, попыток;Тема 3, оценка;Тема 3, попыток;"
        "Зачтено тем;Средний балл;Тем после срока;Баллы;Итог",
        "1;Ёлкин Пётр Ильич;03-401;007123;;;3;2;4;;2;3,5;1;70;удовлетворительно",
    ]


def test_every_talon_has_real_numbers_and_local_times(worked, tmp_path):
    book = load_workbook(export(worked, tmp_path / "out.xlsx"))
    first, second = records(book["Талоны"])
    assert (first["Первая ошибка"], first["Введённое значение"]) == ("αm", -3.5)
    cells = [text for page in book for text in shown_texts(page)]
    assert not [text for text in cells if re.search(r"[A-Za-zα-ω′]_|rect-design", text)]
    assert first["Срок"].isoformat() == "2026-03-01T23:59:00"
    assert second["Получен"].isoformat() == "2026-03-02T00:00:00"
    assert [(t["Попытка"], t["После срока"], t["Результат"]) for t in (first, second)] == [
        (1, "нет", "есть ошибка"),
        (2, "да", "верно"),
    ]
    tries = [(t["Попытка"], t["Доля верных"], t["Тест сдан"]) for t in records(book["Тесты"])]
    assert tries == [(1, 0.4, "нет"), (2, 0.8, "да")]
    reason = book["Оценки вручную"]["E2"]
    assert (reason.value, reason.data_type) == ("=1+1", "s")


@pytest.mark.parametrize("name", ["out.xlsx", "out.csv"])
def test_an_export_imports_again_as_the_same_roster(worked, tmp_path, name):
    printed = io.StringIO()
    path = export(worked, tmp_path / name)
    call_command("import_roster", path, "--dry-run", stdout=printed, stderr=io.StringIO())
    assert [line.split("\t") for line in printed.getvalue().splitlines()] == [
        ["03-401", "1", "Ёлкин Пётр Ильич", "007123"],
        ["03-401", "2", "Ёлкин Пётр Ильич", "007124"],
        ["12-2024", "7", "Яшина Вера Антоновна", "03-11"],
        ["ПГС/31 очно-заочная форма, второе высшее", "1", "Ким Олег", ""],
    ]


def test_the_page_gives_the_same_workbook_and_csv(worked, instructor_client):
    url = reverse("export-download", args=[worked.slug])
    group = worked.groups.get(name="12-2024")
    book = downloaded(instructor_client.get(url, {"group": group.pk}))
    assert book.sheetnames[:5] == ["12-2024", "Баллы", "Оценки по темам", "Попытки", "Талоны"]
    assert records(book["Талоны"]) == []
    data = instructor_client.get(url, {"csv": "talons"}).getvalue()
    assert data.startswith(b"\xef\xbb\xbf")
    rows = list(csv.DictReader(io.StringIO(data.decode("utf-8-sig")), delimiter=";"))
    assert (rows[0]["Введённое значение"], rows[0]["Срок"]) == ("-3,5", "01.03.2026 23:59:00")
    named = [rows[0][title] for title in ("Код задачи", "Ключ величины", "Первая ошибка")]
    assert named == ["rect-design", "alpha_m", "α_m"]


def test_a_dropped_students_talons_stay_in_the_export(course, student, variant, tmp_path):
    submit_talon(variant, WRONG_ALPHA)
    course.students.update(dropped=True)
    book = load_workbook(export(course, tmp_path / "out.xlsx"))
    assert book["03-401"]["B10"].value is None
    assert records(book["Талоны"])[0]["Автор талона"] == student.full_name


def test_a_course_with_no_students_exports(course, tmp_path):
    assert "Талоны" in load_workbook(export(course, tmp_path / "out.xlsx")).sheetnames


@pytest.mark.parametrize(
    ("slug", "name", "cause"),
    [
        ("nope", "a.xlsx", "Нет курса"),
        (None, "a.pdf", ".xlsx или .csv"),
        (None, "no/a.xlsx", "папка"),
    ],
)
def test_the_command_names_what_is_wrong(course, tmp_path, slug, name, cause):
    with pytest.raises(CommandError, match=cause):
        call_command("export_grades", slug or course.slug, tmp_path / name)
    assert list(tmp_path.iterdir()) == []


def test_libreoffice_shows_the_cells_as_written(worked, tmp_path):
    soffice = needs.program("LibreOffice", "soffice")
    path = export(worked, tmp_path / "out.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    every_sheet = "csv:Text - txt - csv (StarCalc):59,34,76,1,,0,false,true,true,false,false,-1"
    command = [soffice, profile, "--headless", "--convert-to", every_sheet, "--outdir", tmp_path]
    subprocess.run([*command, path], check=True, capture_output=True, timeout=180)
    assert "1;Ёлкин Пётр Ильич;03-401;007123;" in (tmp_path / "out-03-401.csv").read_text("utf-8")
    assert "01.03.2026 23:59" in (tmp_path / "out-Талоны.csv").read_text("utf-8")
    assert ";=1+1;" in (tmp_path / "out-Оценки вручную.csv").read_text("utf-8")


def test_a_questions_formulas_become_text_only_where_nothing_is_lost():
    assert readable(f"См. ![A\\_s](picture:{'0a' * 16})") == "См. [Рисунок: A_s]"
    assert readable(r"При $\xi \le 0{,}53$ и $R_{b,ser}$") == "При ξ ≤ 0,53 и Rb,ser"
    for kept in (r"$\sqrt{1 - 2x}$", r"$a \bowtie b$"):
        assert readable(kept) == kept


def test_the_talons_sheet_keeps_the_headings_of_release_1(worked, tmp_path):
    sheet = load_workbook(export(worked, tmp_path / "out.xlsx"))["Талоны"]
    first = records(sheet)[0]
    assert (first["Код задачи"], first["Ключ величины"]) == ("rect-design", "alpha_m")
    assert "Зачётка автора" in first
    assert sheet.column_dimensions["F"].hidden
    assert sheet["I2"].number_format.endswith('"МСК+4"')
