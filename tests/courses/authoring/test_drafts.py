"""What the editor's script asks of the server, and the pages around it."""

import json
from dataclasses import asdict

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

import tasks
from courses.authoring import drafts, live
from courses.spreadsheets.limits import FileError
from tests.support.own_exercises import PICTURE, SLAB, file_of, png, slab_by_hand, typed


@pytest.fixture
def own(empty):
    return drafts.create_draft(empty, None, file_of(picture=PICTURE))


def page(own, name):
    return reverse(name, args=[own.course.slug, own.exercise_id])


@pytest.fixture
def send(own, instructor_client):
    def sent(revision=1, **changes):
        file = {key: value for key, value in asdict(file_of()).items() if key != "picture"}
        data = {"file": file | changes, "sample": 0, "revision": revision}
        return instructor_client.post(page(own, "exercise-draft"), data, "application/json")

    return sent


def test_a_save_keeps_the_picture_and_may_be_sent_twice(own, send, empty):
    assert [send(title="Новое").json()["revision"] for _ in range(2)] == [2, 2]
    assert empty.own_exercises.get().file == file_of(title="Новое", picture=PICTURE)


def test_a_preview_alone_saves_nothing(own, send, empty):
    rows = send(revision=None, title="Новое").json()["preview"]["rows"]
    assert "<mfrac>" in rows["step"][2]["math"]
    assert empty.own_exercises.get().title == "Арматура плиты"


def test_a_conflict_keeps_both_and_either_can_be_made_the_main_one(
    own, send, empty, instructor_client
):
    send(statement="Из первого окна")
    answer = send(statement="Из второго окна").json()
    first, second = empty.own_exercises.all()
    assert answer["copy"]["editor"] == second.get_absolute_url()
    assert (first.file.statement, second.file.statement) == ("Из первого окна", "Из второго окна")

    swap = {"action": "swap", "other": second.exercise_id}
    instructor_client.post(page(own, "exercise-versions"), swap)
    first, second = empty.own_exercises.all()
    assert (first.file.statement, second.file.statement) == ("Из второго окна", "Из первого окна")
    assert (first.title, first.revision) == ("Арматура плиты", 3)


@pytest.mark.parametrize(
    "changes",
    [
        {"title": 5},
        {"step": "x"},
        {"step": [{}] * 3000},
        {"nonsense": 1},
        {"statement": "a" * 2**21},
    ],
    ids=["a number", "no list", "too many rows", "an unknown key", "too long"],
)
def test_what_could_not_be_read_back_is_refused_and_the_draft_stays(changes, own, send, empty):
    response = send(**changes)
    assert (response.status_code, bool(response.json()["problem"])) == (400, True)
    assert empty.own_exercises.get().draft == own.draft


@pytest.mark.parametrize("body", ["", "[]", "{", '{"file": 1}', "[" * 100_000], ids=len)
def test_a_broken_request_gets_a_message(body, own, instructor_client):
    for name in ("exercise-draft", "exercise-paste"):
        response = instructor_client.post(page(own, name), body, "application/json")
        assert "Обновите страницу" in response.json()["problem"]


def test_signs_that_a_database_refuses_are_dropped(own, instructor_client, empty):
    body = json.dumps({"file": {"title": "а\0б\ud800"}, "sample": 0, "revision": 1})
    instructor_client.post(page(own, "exercise-draft"), body, "application/json")
    assert empty.own_exercises.get().title == "аб"


def test_a_fault_has_its_place_and_names_no_key_of_the_file():
    file = file_of(SLAB.replace("/355", "/R_s").replace(", range = [120, 200, 10]", ""))
    given, step = live.preview_data(file)["faults"]
    assert (step["row"], step["field"]) == (3, "formula")
    assert file.step[3].formula[step["position"] :] == "R_s"
    assert given["message"].endswith("диапазон, список, одно значение или формулу")


@pytest.mark.parametrize(
    ("text", "table"),
    [
        ("B15\t8,5\r\nB20\t11,5\r\n", {"columns": [], "rows": [["B15", "8,5"], ["B20", "11,5"]]}),
        (
            "Класс\tE\nB15\t24\xa0000",
            {"corner": "Класс", "columns": [], "rows": [["B15", "24000"]]},
        ),
        (
            "\t6\t10\n0\t0,93\t\n",
            {"corner": "", "columns": ["6", "10"], "rows": [["0", "0,93", ""]]},
        ),
    ],
)
def test_cells_copied_from_excel(text, table):
    assert json.loads(json.dumps(live.pasted_table(text))) == table


def test_a_title_and_empty_margins_are_left_out_and_one_column_is_refused():
    table = live.pasted_table("\tТаблица 1\t\t\n\tB15\t8,5\t\n\tB20\t11,5\t\n")
    assert table["rows"] == [["B15", "8,5"], ["B20", "11,5"]]
    with pytest.raises(FileError, match="двух столбцов"):
        live.pasted_table("8,5\n11,5\n")


def test_the_author_gets_the_real_protocol(own, instructor_client):
    url = page(own, "exercise-try") + "?variant=7"
    given = tasks.variant(tasks.build_exercise(file_of(), "any"), 7)
    right = slab_by_hand(given)
    slipped = given["М_расч"] * 1e3 / (right["R_b"] * given["h"] ** 2)
    assert "Полная высота" in instructor_client.post(url, typed(right | {"α_m": slipped})).text
    assert "Расчёт верен" in instructor_client.post(url, typed(right)).text
    assert instructor_client.get(page(own, "exercise-draft-picture")).content == png()


def test_the_report_names_what_deserves_attention(own, send, instructor_client):
    idle = {"name": "лишняя", "values": [1, 2]}
    send(given=[*asdict(file_of())["given"], idle, {}])
    text = instructor_client.get(page(own, "exercise-check")).text
    assert "от 120 до 200 мм" in text and "«лишняя» не влияет" in text and "<meter" in text


def test_a_file_goes_out_and_comes_back_and_a_bad_one_is_named(own, empty, instructor_client):
    content = b"".join(instructor_client.get(page(own, "exercise-export")).streaming_content)

    def upload(content):
        data = {"start": "file", "file": SimpleUploadedFile("a.toml", content)}
        return instructor_client.post(reverse("own-exercises", args=[empty.slug]), data)

    assert upload(content).url == empty.own_exercises.last().get_absolute_url()
    assert empty.own_exercises.last().file == own.file
    assert "Может быть, title?" in upload(b'format = 1\ntitel = "a"').text
    assert "error" in upload(png()).text
    assert empty.own_exercises.count() == 2


@pytest.mark.parametrize("name", tasks.example_exercise_files())
def test_an_example_is_a_starting_point(name, empty, instructor_client):
    instructor_client.post(reverse("own-exercises", args=[empty.slug]), {"start": name})
    assert empty.own_exercises.get().file == tasks.example_exercise_files()[name]


def test_the_guide_shows_worked_rows_and_one_fault(instructor_client):
    text = instructor_client.get(reverse("authoring-guide")).text
    assert "135 мм" in text and "240 мм" in text and text.count('class="error-text"') == 1
