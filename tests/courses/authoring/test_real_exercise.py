"""An own exercise does all that a built-in one does, and its author's text stays text."""

import io
import re
from dataclasses import replace
from types import SimpleNamespace

import openpyxl
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

import tasks
from courses.models import Talon
from courses.paper import recording
from courses.quizzes import taking
from courses.talons import error_search, submission
from courses.variants import own_values
from tests.support.control import make_work, work_url
from tests.support.grades import xlsx
from tests.support.own_exercises import SLAB, file_of, png, publish, slab_by_hand, typed
from tests.support.routes import ROUTES, parameters_of, url_of

HOSTILE = "=1+1 <img src=x onerror=alert(1)>\"'/..\\ [a](javascript:b) $\\href{javascript:c}{d}$"


def page(own, name):
    return reverse(name, args=[own.course.slug, own.exercise_id])


def book_of(response):
    return openpyxl.load_workbook(io.BytesIO(b"".join(response.streaming_content)))


def give_a_quiz(course):
    course.quiz_questions, course.quiz_fresh_questions = 3, 2
    course.save()
    course.topics.get().questions.create(text="2 + 2?", kind="numeric", answer=4, tolerance=0)


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def test_the_sheet_has_the_tables_and_the_picture_also_in_print(
    factories, slab, issued, client_for, instructor_client
):
    student = client_for(issued.student.user)
    group = reverse("group-sheets", args=[slab.course.slug, issued.student.group_id])
    shown = [student.get(page(slab, name)) for name in ("exercise", "print-sheet", "practice")]
    for response in (*shown, instructor_client.get(group)):
        assert "Прочность</caption>" in response.text and "<td>14,5</td>" in response.text
        [address] = set(re.findall(r'href="(/exercise-pictures/[^"]+)"', response.text))
    assert student.get(address).content == png()
    assert client_for(factories.make_user()).get(address).status_code == 404


def test_marking_names_the_causes_and_finds_the_hidden_step(slab, issued, client_for):
    given, right = issued.given, slab_by_hand(issued.given)
    student = client_for(issued.student.user)

    def sent(changes):
        student.post(page(slab, "exercise"), typed(right | changes))
        return Talon.objects.latest("pk")

    neighbour = {8.5: 11.5, 11.5: 14.5, 14.5: 11.5}[right["R_b"]]
    assert sent({"R_b": neighbour}).protocol.slip == "neighbour-class"
    assert sent({"A′_тр": right["A′_тр"] / 100}).protocol.first_wrong == "A′_тр"
    by_h = given["М_расч"] * 1e3 / right["R_b"]
    assert sent({"α_m": by_h / given["h"] ** 2}).protocol.slip == "own:Полная высота"
    assert "Нужна рабочая." in student.get(page(slab, "exercise")).text
    other_depth = given["h"] - (35 if given["h"] < 155 else 20)
    assert sent({"α_m": by_h / other_depth**2}).protocol.slip == "wrong-branch"

    lost = sent({"α_m": by_h / 57**2})
    assert [step.key for step in error_search.steps_to_enter(lost)] == ["h0"]
    student.post(reverse("talon-search", args=[lost.pk]), {"h0": "57"})
    assert [step.state for step in Talon.objects.get(pk=lost.pk).error_search.result] == ["wrong"]
    assert sent({}).passed


def test_a_quiz_asks_it_with_fresh_numbers(empty, issued):
    give_a_quiz(empty)
    answers = taking.start_try(issued.student, empty.topics.get()).answers.filter(question=None)
    titles = [each.snapshot["step_title"] for each in answers]
    assert len(titles) == 2 and all("«Арматура плиты»" in title for title in titles)


def test_it_is_set_in_a_control_work(slab, issued, client_for):
    work, student = make_work(issued.student.group, (slab.exercise_id,)), issued.student
    client = client_for(student.user)
    client.post(work_url(work))
    variant = student.variants.get(sitting__work=work)
    url = work_url(work, "control-task", slab.exercise_id)
    assert "Прочность</caption>" in client.get(url).text
    client.post(url, typed(slab_by_hand(variant.given)))
    assert variant.talons.get().passed and variant.given != issued.given


def test_the_blank_for_paper_talons_is_read_back(slab, issued, instructor_client):
    book = book_of(instructor_client.get(reverse("paper-blank", args=[slab.course.slug])))
    [row] = [row for row in book.active.iter_rows() if row[1].value == issued.student.full_name]
    for cell, text in zip(row[5:], typed(slab_by_hand(issued.given)).values(), strict=True):
        cell.value = text
    upload = recording.keep_upload(slab.course, "a.xlsx", saved(book), timezone.now())
    assert recording.record_sheet(upload, slab.course.owner) == 1
    assert Talon.objects.get().passed


def test_a_paper_talon_is_marked_by_the_version_of_its_variant(empty, slab, issued):
    publish(empty, file_of(SLAB.replace("М_расч", "M").replace("/355", "/435")), slab)
    right = typed(slab_by_hand(issued.given))
    content = xlsx([["ФИО", *right], [issued.student.full_name, *right.values()]])
    upload = recording.keep_upload(empty, "a.xlsx", content, timezone.now())
    assert [entry.outcome.status for entry in recording.check_sheet(upload).entries] == ["passed"]


def test_the_command_marks_a_sheet_by_an_exported_file(slab, issued, tmp_path):
    right = typed(slab_by_hand(issued.given))
    rows = [["ФИО", "Вариант", *right], ["Ёлкин", issued.number, *right.values()]]
    sheet, file, marked = (tmp_path / name for name in ("a.xlsx", "slab.toml", "b.xlsx"))
    sheet.write_bytes(xlsx(rows))
    file.write_text(slab.draft, "utf-8")
    call_command("mark_sheet", sheet, marked, exercise=str(file))
    assert "верно" in [cell.value for row in openpyxl.load_workbook(marked).active for cell in row]


def test_the_instructors_table_of_variants_is_used(slab, instructor_client):
    book = book_of(instructor_client.get(page(slab, "variant-template")))
    [row] = [row for row in book.worksheets[0].iter_rows() if row[0].value == 1]
    for cell, value in zip(row[1:], (215, 33.3, "B25"), strict=False):
        cell.value = value
    data = {"action": "upload", "file": SimpleUploadedFile("a.xlsx", saved(book))}
    table = instructor_client.post(page(slab, "own-values"), data).context["table"]
    instructor_client.post(page(slab, "own-values"), {"action": "confirm", "table": table})
    _, given = own_values.numbered_given(slab.assignments.get(), 1)
    assert given == {"h": 215, "М_расч": 33.3, "бетон": "B25"}


def hostile_file():
    file, text, unit = file_of(), HOSTILE, "=<img src=x onerror=a()>"
    slip = replace(file.step[2].slips[0], title=text, hint=text)
    steps = [replace(row, title=text, unit=unit, source=text) for row in file.step]
    steps[2] = replace(steps[2], slips=(slip,))
    rule = tasks.FileRule(formula="t >= h", text=text)
    steps.append(tasks.FileStep(name="t", title=text, values=(200, 300), rules=(rule,)))
    steps.append(tasks.FileStep(name="слово", formula='"<img src=x onerror=alert(1)>"'))
    givens = [replace(row, title=text, unit=unit) for row in file.given]
    givens[2] = replace(givens[2], labels=(text, text + "2", text + "3"))
    [table] = file.tables
    table = replace(table, title=text, source=text, corner=text, rows=(*table.rows, (text, 1)))
    drawing = '<svg viewBox="0 0 9 9"><text onclick="alert(1)">{бетон}</text></svg>'
    return replace(
        file,
        title=text,
        statement=text,
        source=text,
        notes=(text,),
        given=tuple(givens),
        tables=(table,),
        step=tuple(steps),
        picture=tasks.FilePicture(title=text, svg=drawing),
    )


def test_every_page_and_spreadsheet_shows_hostile_text_as_text(
    factories, empty, instructor, client_for, instructor_client
):
    own = publish(empty, hostile_file())
    student = factories.make_student(empty)
    variant = factories.make_variant(student, own.exercise_id)
    right = slab_by_hand(variant.given) | {"t": 200}
    slipped = variant.given["М_расч"] * 1e3 / (right["R_b"] * variant.given["h"] ** 2)
    talon = submission.submit_talon(variant, typed(right | {"α_m": slipped}))
    assert talon.protocol.slip.startswith("own:=1+1")
    assert submission.submit_talon(variant, typed(right)).passed
    give_a_quiz(empty)
    world = SimpleNamespace(
        course=empty, instructor=instructor, group=student.group, student=student, talon=talon,
        topic=empty.topics.get(), assignment=variant.assignment, variant=variant,
    )  # fmt: skip
    clients = {"student": client_for(student.user), "instructor": instructor_client}
    names = [
        name
        for name, route in ROUTES.items()
        if route.method == "get" and not route.kwargs and not name.startswith(("lms", "lti"))
        if {"slug", "talon_id"} & set(parameters_of(name)) and "work_id" not in parameters_of(name)
    ]
    seen = set()
    for name in (*names, "quiz-try"):
        for role in clients.keys() & (ROUTES[name].who or {"student"}):
            response = clients[role].get(url_of(name, world), follow=True)
            assert response.status_code == 200, (name, role)
            if response.streaming:
                assert not re.search(r"%2F|%5C|%3C|%22", response["Content-Disposition"]), name
            if "spreadsheet" in response["Content-Type"]:
                cells = [cell for sheet in book_of(response) for row in sheet for cell in row]
                found = [cell for cell in cells if "onerror" in str(cell.value)]
                assert all(cell.data_type == "s" for cell in found), name
                seen |= {name} if found else set()
            elif "html" in response["Content-Type"]:
                assert not re.search(r"<img src=x|href=.javascript|onclick=\"a", response.text), (
                    name
                )
                seen |= {name} if "onerror" in response.text else set()
    assert seen >= {
        *("exercise", "solution", "method", "practice", "talon", "talon-review", "quiz-try"),
        *("gradebook-charts", "answer-key", "paper-blank", "export-download", "exercise-editor"),
    }
