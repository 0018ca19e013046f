import io
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook

import tasks
from courses.models import Variant
from courses.spreadsheets.tables import FileError, read_pasted, read_table
from courses.spreadsheets.workbook import write_workbook
from courses.variants import choosing, issuing, preview, variant_table
from courses.variants.readiness import readiness
from tests.support import grades
from tests.support.sweeps import every_calculation

OWN = "Вариант;b, мм;h;a;a_c;concrete;steel;gamma_b1;M\n"


@pytest.fixture
def issue(course, instructor_client):
    def post(exercises=("rect-design",), **fields):
        groups = list(course.groups.values_list("pk", flat=True))
        form = {"way": "number", "groups": groups, "exercises": exercises, "action": "confirm"}
        return instructor_client.post(reverse("variants", args=[course.slug]), form | fields)

    return post


def held(student, exercise_id="rect-design"):
    return student.variants.get(is_current=True, assignment__exercise_id=exercise_id)


def values_url(course, name="own-values"):
    return reverse(name, args=[course.slug, "rect-design"])


def test_by_list_number_from_the_book_and_past_it(course, factories, student, issue):
    late = factories.make_student(course, list_number=31)
    gone = factories.make_student(course, list_number=2)
    course.students.filter(pk=gone.pk).update(dropped=True)
    issue(action="preview")
    assert not Variant.objects.exists()
    issue()
    issue()
    assert Variant.objects.count() == 2
    # Row 1 of the book's table 2.10.
    assert [held(student).given[key] for key in ("b", "h", "concrete", "M")] == [
        300,
        600,
        "B20",
        208.3,
    ]
    assert held(late).number == 31
    assert course.audit_entries.filter(action="variant.issue").count() == 1


def test_fresh_variants_differ(course, factories, issue):
    students = [factories.make_student(course, group=group) for group in ("А-1", "А-2")]
    issue(way="fresh")
    assert held(students[0]).given != held(students[1]).given


def test_a_newcomer_never_takes_a_number_in_use(course, factories, student, issue):
    issue()
    course.students.update(list_number=2)
    newcomer = factories.make_student(course, list_number=1)
    issue(["rect-design", "rect-check"])
    assert [held(s, "rect-check").number for s in (student, newcomer)] == [1, 2]
    assert [held(s).number for s in (student, newcomer)] == [1, 2]


def test_replacing_spares_those_who_have_begun(course, factories, student, issue):
    idle = factories.make_student(course)
    issue()
    begun = held(student)
    factories.make_talon(begun, passed=False)
    issue(way="fresh", replace="on")
    assert held(student) == begun
    assert held(idle).source == "seed"


def test_weak_variants_are_shown_and_unfit_ones_never_issued(course, factories, issue, monkeypatch):
    students = [factories.make_student(course) for _ in range(4)]
    exercise = tasks.exercise("rect-design")
    weak = tasks.Review(None, ("Арматура не нужна.",))
    reviews = {1: weak, 2: weak, 3: tasks.Review("не решается")}
    by_given = {str(tasks.variant(exercise, n)): review for n, review in reviews.items()}
    for module in (choosing, preview):
        monkeypatch.setattr(module, "review", lambda _, g: by_given.get(str(g), tasks.Review()))
    page = issue(action="preview").text
    assert "№ 1, 2. Арматура не нужна." in page
    assert "не решается" in page
    issue(swap="rect-design:2")
    assert [held(student).number for student in students] == [1, None, None, 4]


def test_a_verdict_that_can_be_guessed_is_pointed_out(course, factories, issue):
    for _ in range(12):
        factories.make_student(course)
    # Every beam of the book's table 5.2 cracks.
    (line,) = issue(["rect-design", "crack-moment"], action="preview").context["guessable"]
    assert "«да» в 12 вариантах из 12" in line


def test_a_changed_value_reaches_new_variants_only(
    course, factories, variant, instructor_client, issue
):
    instructor_client.post(values_url(course), {"action": "fix", "fixed-a": "42,5", "spread": "on"})
    newcomer = factories.make_student(course)
    issue(["rect-design", "rect-check"])
    assert held(newcomer).given["a"] == held(newcomer, "rect-check").given["a"] == 42.5
    assert held(variant.student).given["a"] == 50
    refused = instructor_client.post(values_url(course), {"action": "fix", "fixed-a": "-5"})
    assert "больше нуля" in refused.text


def test_own_table_by_way_of_the_template(course, student, instructor_client, issue):
    book = load_workbook(
        io.BytesIO(instructor_client.get(values_url(course, "variant-template")).getvalue())
    )
    row = next(row for row in book.active.iter_rows() if row[0].value == 1)
    row[1].value, row[5].value, row[8].value = 350, "в 25", "190,5"
    book.save(stream := io.BytesIO())
    upload = {"action": "upload", "file": SimpleUploadedFile("own.xlsx", stream.getvalue())}
    table = instructor_client.post(values_url(course), upload).context["table"]
    instructor_client.post(values_url(course), {"action": "confirm", "table": table})
    issue()
    assert [held(student).given[key] for key in ("b", "concrete", "M")] == [350, "B25", 190.5]
    assert held(student).source == "table"


@pytest.mark.parametrize("exercise", every_calculation())
def test_every_template_reads_back_as_written(exercise):
    rows = {number: tasks.variant(exercise, number) for number in (1, 2, 27)}
    write_workbook([variant_table.template(exercise, rows)], stream := io.BytesIO())
    assert variant_table.read_variant_table(exercise, read_table(stream.getvalue())) == rows


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (OWN + "1;300;600;50;30;В21;А400;1;200", "Строка 2: Класс бетона"),
        (OWN + "1;300;600;700;30;В20;А400;1;200", "Строка 2: Расстояние от растянутой"),
        (OWN + "1;300;600;50;30;В20;А400;1;07.фев", "дата"),
        (OWN + "1;300;600;50;30;В20;А400;1;200\n" * 2, "Строка 3: вариант 1 уже есть"),
        (OWN.replace("b, мм", "b, см") + "1;30;600;50;30;В20;А400;1;200", r"нет столбцов.*\(b\)"),
        (OWN, "нет ни одного"),
    ],
)
def test_a_faulty_table_is_refused_with_its_row(text, cause):
    with pytest.raises(FileError, match=cause):
        variant_table.read_variant_table(tasks.exercise("rect-design"), read_pasted(text))


def test_reissue_keeps_the_history(course, factories, variant, instructor_client):
    student, talon = variant.student, factories.make_talon(variant, passed=False)
    factories.make_variant(student, "rect-check")
    form = {"action": "reissue", "reissue-assignment": variant.assignment_id, "reissue-number": 7}
    url = reverse("student-card", args=[course.slug, student.pk])
    assert "заменён" in instructor_client.post(url, form, follow=True).text
    assert held(student).number == held(student, "rect-check").number == 7
    assert student.variants.get(talons=talon).given == variant.given


def test_a_taken_number_is_queried_before_it_is_issued(
    course, factories, variant, instructor_client
):
    other = factories.make_student(course)
    url = reverse("student-card", args=[course.slug, other.pk])
    form = {"action": "reissue", "reissue-assignment": variant.assignment_id, "reissue-warned": ""}
    asked = instructor_client.post(url, form | {"reissue-number": variant.number})
    assert "уже есть у 1 студента" in asked.text
    assert not other.variants.exists()

    instructor_client.post(url, form | grades.untouched(asked.context["reissue"]))
    assert held(other).given == variant.given


def test_a_template_of_release_1_is_read_by_its_headings_with_keys():
    exercise = tasks.exercise("rect-design")
    given = tasks.variant(exercise, 1)
    headings = [
        f"{spec.title}{', ' * bool(spec.unit.label)}{spec.unit.label} ({spec.key})"
        for spec in exercise.inputs
    ]
    text = "\t".join(headings) + "\n" + "\t".join(variant_table.texts(exercise, given))
    assert variant_table.read_variant_table(exercise, read_pasted(text)) == {1: given}


def test_sheets_hold_no_answers_and_the_key_does(course, variant, instructor_client):
    args = [course.slug, variant.student.group_id]
    sheets, key = (
        instructor_client.get(reverse(n, args=args)).text for n in ("group-sheets", "answer-key")
    )
    # 208.3e6 / (0.9 · 11.5 · 300 · 550²) = 0.2218
    assert "208,3" in sheets and "0,22" not in sheets
    assert "0,22" in key


def test_the_next_step(course, factories, issue, client_for):
    assert readiness(course).next_step == "roster"
    student = factories.make_student(course)
    issue()
    assert readiness(course).next_step == "variants"
    issue([exercise.id for exercise in tasks.exercises("sp52-101") if exercise.required])
    assert readiness(course).next_step == "handouts"
    client_for(student.user)
    assert readiness(course).next_step == "gradebook"


def go_on(client, response):
    """Send the page between two parts, as its script does."""
    hidden = re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', response.text)
    form = {name: [value for key, value in hidden if key == name] for name, _ in hidden}
    return client.post(response.request["PATH_INFO"], form | {"action": "confirm"}, follow=True)


def test_a_long_issue_goes_in_parts_and_replaces_each_variant_once(
    course, factories, issue, instructor_client, monkeypatch
):
    students = [factories.make_student(course) for _ in range(3)]
    both = ["rect-design", "rect-check"]
    issue(both)
    monkeypatch.setattr(issuing, "PART_SECONDS", 0)
    page = issue(both, way="fresh", replace="on")
    assert "1 студенту из 3" in page.text
    assert [held(student).number for student in students] == [None, 2, 3]
    page = go_on(instructor_client, page)
    assert "2 студентам из 3" in page.text
    assert "Выдано вариантов: 6." in go_on(instructor_client, page).text
    go_on(instructor_client, page)
    assert Variant.objects.filter(is_current=True, source="seed").count() == 6
    assert Variant.objects.count() == 12


def test_later_parts_keep_the_choice_of_weak_variants_to_swap(
    course, factories, issue, instructor_client, monkeypatch
):
    students = [factories.make_student(course) for _ in range(2)]
    monkeypatch.setattr(issuing, "PART_SECONDS", 0)
    go_on(instructor_client, issue(swap=["rect-design:2"]))
    assert [held(student).number for student in students] == [1, None]
