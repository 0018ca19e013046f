"""A semester through the pages and commands alone.

Nothing in this folder imports the product, reads its database or replaces a setting.
"""

from playwright.sync_api import expect

from tests.semester import pages
from tests.semester.formulas import check_strip
from tests.support.browser import DESKTOP, PHONE, sign_in
from tests.support.hand_worked import VARIANT_1, VARIANT_1_CHECK, WRONG_ALPHA

COURSE = "Железобетон, осень"
CONTROL = "Контрольная работа 1"
INSTRUCTOR, INSTRUCTOR_LOGIN = "Седова Анна Николаевна", "sedova"
INSTRUCTOR_PASSWORD, STUDENT_PASSWORD = "плита-по-контуру", "балка-на-двух-опорах"
STUDENT, IDLER = "Ёлкин Пётр Ильич", "Яшина Анна Олеговна"
ROSTER = (
    "№ п/п;Ф.И.О. студента;Группа;№ зачетной книжки\r\n"
    f"1;{STUDENT};03-11;007123\r\n"
    f"2;{IDLER};03-11;007124\r\n"
)
# The quiz alone gives credit for topic 1. A pass by the second attempt is «отлично».
GRADEBOOK = ["зачёт", "5 попыток: 3", "—"]


def test_a_semester(install, browse, tmp_path):
    site = install()
    site.start()
    desk, phone = browse(site, DESKTOP), browse(site, PHONE)
    site.check_front_door(desk)

    site.admit_instructor(desk, INSTRUCTOR, INSTRUCTOR_LOGIN, INSTRUCTOR_PASSWORD)
    pages.create_course(desk, COURSE)
    choose_a_huge_file_by_mistake(desk, tmp_path)
    slips = enrol_the_group(desk, tmp_path)
    pages.issue_variants(desk)

    address, login, one_time = slips[STUDENT]
    assert address.rstrip("/") == site.address
    pages.sign_in_first_time(phone, login, one_time, STUDENT_PASSWORD)
    # Topic 1 has no exercise, and so no question with fresh numbers.
    for topic, fresh in ((1, 0), (2, 2)):
        assert pages.pass_quiz(phone, pages.read_quiz_key(desk, topic)) == fresh
    solve_topic_2(phone)
    hold_a_control_work(desk, phone)
    site.check_who_marked(talons=5)

    assert pages.read_gradebook(desk, STUDENT)[:3] == GRADEBOOK
    assert pages.read_gradebook(desk, IDLER)[-2] == "неявка"
    check_the_workbook(pages.download_workbook(desk, tmp_path / "grades.xlsx"))

    backup = site.manage("backup").stdout.strip()
    site.check_log()
    site.stop()

    fresh = install()
    fresh.manage("restore", backup)
    fresh.start()
    check_that_all_is_back(browse(fresh, DESKTOP), browse(fresh, PHONE), login)
    fresh.check_log()


def choose_a_huge_file_by_mistake(desk, folder):
    course = desk.url
    (scan := folder / "скан списка.xlsx").write_bytes(bytes(30 * 2**20))
    pages.upload_roster(desk, scan)
    assert pages.heading(desk) == "Файл слишком велик"
    desk.goto(course)


def enrol_the_group(desk, folder):
    (roster := folder / "список.csv").write_bytes(ROSTER.encode("cp1251"))
    pages.upload_roster(desk, roster)
    pages.press(desk, "Сохранить список")
    slips = pages.read_slips(desk)
    assert list(slips) == [STUDENT, IDLER]
    return slips


def solve_topic_2(phone):
    pages.follow(phone, "Открыть задачу")
    assert pages.send_talon(phone, WRONG_ALPHA, attempt=1) == "Первая ошибка: αm"
    assert pages.send_talon(phone, VARIANT_1, attempt=2) == "Расчёт верен."
    pages.follow(phone, "Решите задачу")
    assert pages.send_talon(phone, VARIANT_1_CHECK, attempt=1) == "Расчёт верен."
    assert phone.get_by_text("Тема 2 зачтена: отлично").is_visible()


def hold_a_control_work(desk, phone):
    """On an exercise of topic 4, which the student has not reached."""
    preview = pages.start_control_work(desk, "Прочность полосы", points=20)
    assert STUDENT in preview
    pages.follow(phone, "Мои занятия")
    pages.follow(phone, "К контрольной работе")
    pages.press(phone, "Получить задания")
    expect(phone.get_by_role("timer")).to_contain_text("Осталось 4")
    talon = check_strip(pages.text_of(phone.get_by_role("table", name="Исходные данные")))
    assert pages.send_talon(phone, talon | {"Q_ult": "1,23"}, attempt=1) == "В талоне есть ошибка."
    assert pages.send_talon(phone, talon, attempt=2) == "Расчёт верен."
    expect(desk.get_by_text("Решили всё: 1")).to_be_visible(timeout=20_000)
    desk.get_by_text("Завершить досрочно").click()
    pages.press(desk, "Закрыть приём")


def check_the_workbook(book):
    # The control work gives 20 points, and each of eight topics a share of the other 80.
    columns = ("Фамилия, имя, отчество", "№ зачётной книжки", "Темы", CONTROL, "Баллы", "Оценка")
    assert [[row[c] for c in columns] for row in pages.rows_of(book["03-11"], "Группа")] == [
        [STUDENT, "007123", 20, 20, 40, "неудовлетворительно"],
        [IDLER, "007124", 0, "н/я", 0, "неудовлетворительно"],
    ]
    grades = pages.rows_of(book["Оценки по темам"], "Студент")
    assert [(row["Тема 1, оценка"], row["Тема 2, оценка"]) for row in grades] == [
        ("зачёт", 5),
        (None, None),
    ]
    design = "Подбор арматуры прямоугольного сечения"
    check = "Проверка прочности прямоугольного сечения"
    strip = "Прочность полосы между наклонными сечениями"
    columns = ("Задача", "Попытка", "Результат", "Первая ошибка")
    assert [[row[c] for c in columns] for row in pages.rows_of(book["Талоны"], "Задача")] == [
        [design, 1, "есть ошибка", "αm"],
        [design, 2, "верно", None],
        [check, 1, "верно", None],
        [strip, 1, "есть ошибка", "Qult"],
        [strip, 2, "верно", None],
    ]


def check_that_all_is_back(desk, phone, login):
    sign_in(desk, INSTRUCTOR_LOGIN, INSTRUCTOR_PASSWORD)
    pages.follow(desk, COURSE)
    assert pages.read_gradebook(desk, STUDENT)[:3] == GRADEBOOK
    sign_in(phone, login, STUDENT_PASSWORD)
    assert phone.get_by_text("зачёт · отлично").is_visible()
    assert phone.get_by_text("Баллы: 20 из 20").is_visible()
