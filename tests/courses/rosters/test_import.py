import io

import pytest
from django.contrib.auth import authenticate
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.urls import reverse
from pytest_django.asserts import assertNotContains

from courses.accounts import credentials, handouts
from courses.common.refusals import RefusedError
from courses.models import Student, User
from courses.progress import decisions
from courses.rosters import enrolling
from courses.rosters.files.roster import read_roster
from courses.rosters.files.rows import RosterError
from courses.rosters.plan import plan_import
from courses.spreadsheets.tables import read_pasted, read_table
from grader import settings as production

LIST = "№;ФИО;Группа;Зачётка\n1;Ёлкин Пётр Ильич;03-11;007123\n2;Иванов Иван Иванович;03-11;\n"


def load(course, text, actor=None, drop_missing=False, group="А-1"):
    roster = read_roster(read_pasted(text), default_group=group)
    drop = {s.pk for s in plan_import(course, roster).missing if drop_missing}
    return enrolling.import_roster(course, roster, actor, drop)


def present(course):
    students = course.students.filter(dropped=False).order_by("group__name", "list_number")
    return [(s.group.name, s.list_number, s.full_name, s.record_book) for s in students]


def command(*args):
    out, err = io.StringIO(), io.StringIO()
    call_command("import_roster", *map(str, args), stdout=out, stderr=err)
    return out.getvalue(), err.getvalue()


def test_dry_run_needs_no_database_and_prints_only_students(tmp_path):
    (path := tmp_path / "list.csv").write_bytes(f"Список\n{LIST}Декан ____".encode("cp1251"))
    out, err = command(path, "--dry-run")
    assert out == "03-11\t1\tЁлкин Пётр Ильич\t007123\n03-11\t2\tИванов Иван Иванович\t\n"
    assert "Строка 5: «Декан ____»" in err


def test_the_command_refuses_unknown_headings_until_told(tmp_path):
    (path := tmp_path / "list.csv").write_text("Кто;Где\nЁлкин Пётр;03-11", encoding="utf-8")
    with pytest.raises(CommandError, match="«Кто», «Где»"):
        command(path, "--dry-run")
    assert command(path, "--dry-run", "--columns", "name,group")[0] == "03-11\t1\tЁлкин Пётр\t\n"


def test_the_command_enrols_and_prints_working_passwords(tmp_path, course):
    (path := tmp_path / "list.csv").write_text(LIST, encoding="utf-8")
    *_, login, password = command(path, "--course", course.slug)[0].splitlines()[0].split("\t")
    assert authenticate(username=login, password=password).full_name == "Ёлкин Пётр Ильич"
    assert command(path, "--course", course.slug)[0] == ""


def test_a_one_time_password_fits_its_column_with_the_real_hasher(course, settings):
    settings.PASSWORD_HASHERS = production.PASSWORD_HASHERS
    load(course, LIST)
    user = User.objects.get(username="elkin.pi")
    assert user.password.startswith("argon2$")
    user.clean_fields()
    assert authenticate(username="elkin.pi", password=handouts.handout_password(user)) == user


@pytest.mark.parametrize(
    "again",
    [
        LIST,
        "ФИО;Группа\nЕЛКИН  ПЕТР ИЛЬИЧ;03-11\nИВАНОВ И.И.;03-11",
        "ФИО;Зачётка\nЕлкин Петр;7123\nИванов Иван Иванович;",
    ],
)
def test_importing_again_changes_nothing(course, again):
    load(course, LIST)
    before = present(course)
    plan = load(course, again, group="")
    assert (plan.added, plan.changed, present(course)) == ([], [], before)


def test_a_changed_list_moves_no_variant_and_loses_no_work(course, factories):
    load(course, "ФИО\nАнина Анна\nБорисов Борис\nВерина Вера")
    talons = [factories.make_talon(factories.make_variant(s)) for s in course.students.all()]
    before = [(t.variant.student_id, t.variant.given) for t in talons]
    load(course, "ФИО\nАбрамов Ян\nАнина Анна\nВерина Вера", drop_missing=True)
    assert [row[1:3] for row in present(course)] == [
        (1, "Абрамов Ян"),
        (2, "Анина Анна"),
        (3, "Верина Вера"),
    ]
    held = course.students.filter(variants__is_current=True, variants__talons__verdict="passed")
    assert list(held.order_by("pk").values_list("pk", "variants__given")) == before
    assert load(course, "ФИО\nАбрамов Ян\nАнина Анна\nБорисов Борис\nВерина Вера").added == []
    assert len(present(course)) == 3


def test_one_pasted_name_joins_the_end_of_the_group(course):
    load(course, "ФИО\nАнина Анна\nБорисов Борис")
    load(course, "Абрамов Ян")
    assert [row[1] for row in present(course)] == [1, 2, 3]
    assert present(course)[2][2] == "Абрамов Ян"


def test_namesakes_keep_their_places_when_numbers_shift(course):
    load(course, "№;ФИО\n1;Ким Ир\n2;Ким Ир")
    first, second = course.students.all()
    load(course, "№;ФИО\n1;Анина Анна\n2;Ким Ир\n3;Ким Ир")
    assert [Student.objects.get(pk=s.pk).list_number for s in (first, second)] == [2, 3]
    with pytest.raises(RosterError, match="неясно"):
        load(course, "№;ФИО\n1;Ким Ир")


def test_initials_that_fit_two_students_are_not_guessed(course):
    load(course, "ФИО\nИванов Иван\nИванов Илья")
    with pytest.raises(RosterError, match="неясно"):
        load(course, "№;ФИО\n5;ИВАНОВ И.")


def test_the_record_book_follows_a_new_surname_and_group_but_not_another_person(course):
    load(course, "ФИО;Группа;Зачётка\nАнина Анна Ильинична;А-1;11")
    load(course, "ФИО;Группа;Зачётка\nЁлкина Анна Ильинична;А-2;11")
    assert present(course) == [("А-2", 1, "Ёлкина Анна Ильинична", "11")]
    with pytest.raises(RosterError, match="за другим человеком"):
        load(course, "ФИО;Группа;Зачётка\nНовиков Олег;А-2;12\nБорисов Борис;А-2;11")
    assert course.students.count() == 1


def test_a_failure_half_way_writes_nothing(course, monkeypatch):
    create, users = credentials.create_account, User.objects.count()
    monkeypatch.setattr(
        credentials, "create_account", lambda name, **o: create(name, **o) if "Ё" in name else 1 / 0
    )
    with pytest.raises(ZeroDivisionError):
        load(course, LIST)
    assert (User.objects.count(), course.groups.count()) == (users, 0)


def test_one_login_across_an_instructors_courses_only(course, instructor, factories):
    second, foreign = factories.make_course(instructor), factories.make_course()
    for each in (course, second, foreign):
        load(each, LIST, each.instructors.get())
    ours, again, theirs = (c.students.get(list_number=1).user for c in (course, second, foreign))
    assert ours == again != theirs


@pytest.mark.parametrize(
    ("route", "query"),
    [("roster-export", {}), ("export-download", {}), ("export-download", {"csv": "gradebook"})],
)
def test_an_export_reads_back_unchanged(course, instructor_client, factories, route, query):
    load(course, LIST + "1;=1+1 Икс;12-2024;0042")
    factories.make_talon(factories.make_variant(course.students.first()))
    response = instructor_client.get(reverse(route, args=[course.slug]), query)
    rows = read_roster(read_table(response.getvalue())).students
    assert [(r.group, r.number, r.name, r.record_book) for r in rows] == present(course)


def test_the_page_asks_for_columns_and_group_and_writes_only_on_confirming(
    course, instructor_client
):
    url = reverse("roster-import", args=[course.slug])
    upload = SimpleUploadedFile("x.csv", "Кто;Код\nЁлкин Пётр;007123".encode("cp1251"))
    asked = instructor_client.post(url, {"file": upload})
    assert "Что в каком столбце" in asked.text
    form = {"sheets": asked.context["sheets"], "first_row": 2}
    form |= {"column_0": "name", "column_1": "record_book"}
    assert "Какая это группа" in instructor_client.post(url, form).text
    assert "007123" in instructor_client.post(url, form | {"group": "03-11"}).text
    assert present(course) == []
    for _ in range(2):
        instructor_client.post(url, form | {"group": "03-11", "action": "confirm"})
    assert present(course) == [("03-11", 1, "Ёлкин Пётр", "007123")]
    assert course.audit_entries.filter(action="roster.import").count() == 1


def test_handouts_can_be_printed_again_until_the_password_is_changed(course, instructor_client):
    load(course, LIST)
    student, url = course.students.first(), reverse("slips", args=[course.slug])
    password = handouts.handout_password(student.user)
    assert password not in student.user.password
    assert authenticate(username=student.user.username, password=password) == student.user
    assert password in instructor_client.get(url).text
    credentials.set_password(student.user, "my-own-secret")
    assertNotContains(instructor_client.get(url), student.user.username)

    reset = reverse("student-password", args=[course.slug, student.pk])
    ((_, new),) = instructor_client.post(reset, follow=True).context["handouts"]
    assert new != password
    assert authenticate(username=student.user.username, password=new).must_change_password


def test_a_new_secret_key_never_prints_a_wrong_password(course, instructor, settings):
    load(course, LIST)
    settings.SECRET_KEY = "another"
    sheet = handouts.handouts_for(course.students.all(), instructor)
    assert (sheet.printable, len(sheet.lacking)) == ([], 2)


def test_only_an_untouched_group_can_be_removed(course, instructor, factories, student):
    load(course, LIST)
    factories.make_variant(course.students.get(record_book="007123"))
    factories.make_talon(factories.make_variant(student))
    with pytest.raises(RefusedError, match="нельзя удалить"):
        enrolling.remove_group(student.group, instructor)
    enrolling.remove_group(course.groups.get(name="03-11"), instructor)
    assert set(User.objects.all()) == {instructor, student.user}


@pytest.mark.parametrize("is_graded", [True, False])
def test_a_group_with_a_grade_or_an_oral_test_is_not_removed(
    course, instructor, student, is_graded
):
    topic = course.topics.get(number=1)
    if is_graded:
        decisions.set_grade(student, topic, 5, "Сдано у доски", instructor)
    else:
        decisions.admit_orally(student, topic, instructor)
    with pytest.raises(RefusedError, match="нельзя удалить"):
        enrolling.remove_group(student.group, instructor)
    assert course.students.get() == student
