from datetime import date, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from courses.backups.restore import restore_backup
from courses.backups.write import write_backup
from courses.common.refusals import RefusedError
from courses.models import PointEntry, PointScheme
from courses.progress import decisions
from courses.progress.points import score_of
from courses.rosters import enrolling
from courses.setup.configuration import copy_course
from courses.setup.topics import move_topic
from tests.support.factories import make_student
from tests.support.grades import confirm, falls, untouched
from tests.support.points import cell, scheme_form


@pytest.fixture
def labs(course):
    return course.point_columns.create(title="Лабораторные", maximum=30)


@pytest.fixture
def enter(course, instructor_client):
    return lambda cells: instructor_client.post(reverse("points", args=[course.slug]), cells)


@pytest.fixture
def set_up(course, instructor_client):
    def send(changes, form=None):
        form = form or scheme_form(instructor_client, course)
        return instructor_client.post(reverse("points-scheme", args=[course.slug]), form | changes)

    return send


def stored():
    return list(PointEntry.objects.order_by("student").values_list("points", flat=True))


def test_points_are_entered_logged_and_seen_by_the_student(
    course, student, labs, enter, student_client
):
    assert enter(cell(student, labs, " 22,5 ")).status_code == 302
    assert course.audit_entries.first().text == "Лабораторные: — → 22,5"
    assert "Баллы: 23 из 100" in student_client.get(reverse("student-home")).text
    page = student_client.get(reverse("student-points", args=[course.slug])).text
    assert "Можно набрать ещё&nbsp;70" in page and "<b>22,5</b>" in page
    erased = enter(cell(student, labs, "", was="22,5"))
    assert falls(erased) == {str(student): ["Лабораторные: 22,5 → пусто", "Баллы: 22,5 ≈ 23 → 0"]}
    confirm(erased)
    assert stored() == []


@pytest.mark.parametrize("typed", ["31", "-1", "7,25", "н", "1e400", "nan", "\0", "9" * 5000])
def test_a_bad_cell_saves_nothing_and_loses_nothing(course, student, labs, enter, typed):
    other = make_student(course, "Яшина Вера")
    page = enter(cell(student, labs, typed) | cell(other, labs, "17"))
    assert (page.status_code, stored()) == (400, [])
    assert 'value="17"' in page.text and page.text.count('aria-invalid="true"') == 1


def test_a_second_tab_neither_erases_nor_overwrites(course, student, labs, enter):
    other = make_student(course, "Яшина Вера")
    enter(cell(student, labs, "10") | cell(other, labs, ""))
    enter(cell(student, labs, "") | cell(other, labs, "20"))
    assert stored() == [10, 20]
    assert enter(cell(student, labs, "10")).status_code == 302  # The same form, sent twice.

    clash = enter(cell(student, labs, "12"))
    assert "здесь стало 10" in clash.text and stored() == [10, 20]
    [shown] = clash.context["grid"].rows[student.pk]
    enter(cell(student, labs, shown.text, shown.was))
    assert stored() == [12, 20]


def test_a_cell_of_somebody_who_is_not_in_the_group_is_reported(course, student, labs, enter):
    moved = make_student(course, "Яшина Вера", group="Я")
    assert "убрали студента" in enter(cell(moved, labs, "5")).text
    assert stored() == []


@pytest.mark.parametrize("typed", ["н/я", " Н / Я", "неявка"])
def test_an_absence_outranks_the_total_until_it_is_replaced(course, student, labs, enter, typed):
    for topic in course.topics.all():
        decisions.set_grade(student, topic, 5, "У доски", None)
    preview = enter(cell(student, labs, typed))
    assert falls(preview) == {str(student): ["Итог: удовлетворительно → не явился"]}
    assert 'value="н/я"' in confirm(preview, follow=True).text
    assert (score_of(student).total, score_of(student).passed) == (70, False)
    enter(cell(student, labs, "0", was="н/я"))
    assert score_of(student).in_words == "удовлетворительно"


def test_a_change_of_the_form_of_control_is_no_lowering(course, student, set_up):
    for topic in course.topics.all():
        decisions.set_grade(student, topic, 4, "У доски", None)
    for outcome in ("pass", "exam"):
        assert set_up({"outcome": outcome}).status_code == 302
    stricter = set_up({"outcome": "pass", "pass_from": 85, "good_from": 85})
    assert falls(stricter) == {str(student): ["Итог: хорошо → не зачтено"]}


def test_points_typed_before_a_reorder_stay_with_their_topic(
    course, set_up, instructor, instructor_client
):
    old, topic = scheme_form(instructor_client, course), course.topics.get(number=3)
    move_topic(topic, 2, instructor)
    refused = set_up({"points-topic-3": "40"}, old)
    assert not PointScheme.objects.exists()
    set_up(untouched(refused.context["form"]), old)
    assert PointScheme.objects.get().named_points == {"topic-2": 40}


def test_a_group_with_points_is_not_removed(student, labs, instructor):
    labs.entries.create(student=student, points=1)
    with pytest.raises(RefusedError):
        enrolling.remove_group(student.group, instructor)


def test_a_new_column_takes_its_points_from_the_topics(course, student, set_up):
    assert set_up({}).status_code == 302
    assert not course.audit_entries.filter(action="points.scheme").exists()
    set_up({"points-topic-2": "40"})
    decisions.set_grade(student, course.topics.get(number=3), 5, "У доски", None)
    # Six topics share 60 points, and then the 30 that the exam leaves them.
    preview = set_up({"columns-0-title": "Экзамен", "columns-0-maximum": "30"})
    assert falls(preview) == {str(student): ["Баллы: 10 → 5"]}
    confirm(preview)
    assert score_of(student).total == 5
    assert (
        "столбец «Экзамен»: — → 30" in course.audit_entries.filter(action="points.scheme")[0].text
    )


def test_deleting_a_filled_column_is_previewed(course, student, labs, set_up):
    labs.entries.create(student=student, points=3)
    preview = set_up({"columns-0-DELETE": "on"})
    assert falls(preview)[str(student)][0] == "Лабораторные: 3 → не учитывается"
    confirm(preview)
    assert not course.point_columns.exists()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"good_from": 90}, "по возрастанию"),
        ({"good_percent": 50}, "не меньше"),
        ({"pass_from": 10**12}, "Исправьте"),
        ({"columns-0-maximum": "20"}, "уже стоит 25"),
        ({"columns-0-maximum": "0"}, "больше нуля"),
        ({"columns-1-title": "Экзамен", "columns-1-maximum": "71"}, "вместе дают 101"),
        ({"columns-1-title": "лабораторные", "columns-1-maximum": "1"}, "повторяться"),
        ({"checkpoints-0-title": "Аттестация"}, "Обязательное поле"),
    ],
)
def test_a_bad_scheme_saves_nothing(course, student, labs, set_up, change, cause):
    labs.entries.create(student=student, points=25)
    page = set_up(change | {"university": "Вуз"}).text
    assert cause in page and "Ничего не сохранено" in page and 'value="Вуз"' in page
    assert not PointScheme.objects.exists()
    assert course.point_columns.get().maximum == 30


def test_a_stale_scheme_page_does_not_delete_a_newer_column(course, set_up, instructor_client):
    old = scheme_form(instructor_client, course)
    set_up({"columns-0-title": "Экзамен", "columns-0-maximum": "30"})
    assert "в другой вкладке" in set_up({"university": "Вуз"}, old).text
    assert course.point_columns.count() == 1


@pytest.mark.django_db(transaction=True)
def test_points_come_back_from_a_backup(course, student, labs, tmp_path, settings):
    settings.TALON_DATA = tmp_path
    PointScheme.objects.create(course=course, named_points={"topic-2": 12.5})
    course.checkpoints.create(title="Первая", day=date(2025, 10, 15))
    labs.entries.create(student=student, points="22.3")
    exam = course.point_columns.create(title="Экзамен", maximum=10)
    exam.entries.create(student=student, points=0, absent=True)
    before = score_of(student)
    write_backup(tmp_path / "backup.zip")
    labs.delete()
    restore_backup(tmp_path / "backup.zip", replace=True)
    assert score_of(student) == before and str(before.exact) == "22.3"


def test_a_copy_takes_the_scheme_with_its_dates_moved_on(course, student, labs, instructor):
    PointScheme.objects.create(course=course, pass_from=60, semester="5", named_points={"a": 1})
    labs.entries.create(student=student, points=3)
    past = timezone.localdate() - timedelta(days=100)
    course.checkpoints.create(title="Первая", day=date(past.year, past.month, 1), minimum=20)
    copy = copy_course(course, "Новый", instructor)
    scheme = PointScheme.objects.get(course=copy)
    assert (scheme.pass_from, scheme.named_points, scheme.semester) == (60, {"a": 1}, "")
    assert copy.checkpoints.get().day == date(past.year + 1, past.month, 1)
    assert not copy.point_columns.get().entries.exists()
