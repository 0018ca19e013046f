import base64
import json
import struct
import tomllib
from dataclasses import asdict

import pytest

import tasks
from benchmarks.file_fuzz import fuzz
from tasks.batch import serve
from tasks.cli import main
from tests.support.exercise_files import RECT_DESIGN, built, file_of, given, step

TEXT = """\
format = 1
title = "Плита"

[[given]]
name = "бетон"
values = ["В7,5", "B20"]

[tables.Прочность]
B7.5 = 4.5
В20 = 11.5

[[step]]
name = "R"
formula = "ТАБЛИЦА(Прочность; бетон)"
talon = true
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1251"])
def test_a_file_is_read_as_editors_save_it(encoding):
    file = tasks.read_exercise_file(TEXT.replace("\n", "\r\n").encode(encoding))
    assert (file.title, file.tables[0].rows) == ("Плита", (("B7.5", 4.5), ("В20", 11.5)))


def test_another_code_page_is_refused():
    with pytest.raises(tasks.ExerciseFileError, match="UTF-8"):
        tasks.read_exercise_file(TEXT.encode("koi8-r"))


def test_what_is_written_is_standard_toml_and_reads_back_the_same():
    draft = file_of([given("", 0)], [step("y", "1 +'''\"\\\n", exact=False)], tables=[{}, {}])
    ready = map(tasks.read_exercise_file, (TEXT, RECT_DESIGN.read_bytes()))
    for file in (draft, *ready, *tasks.example_exercise_files().values()):
        text = tasks.write_exercise_file(file)
        assert tomllib.loads(text)["format"] == 1
        assert tasks.read_exercise_file(text, draft=True) == file
        assert tasks.exercise_file_from(json.loads(json.dumps(asdict(file)))) == file


def test_several_faults_are_named_at_once():
    text = TEXT.replace("values", "valeus") + '[[step]]\nname = "y"\nformula = "2*Z"\n'
    with pytest.raises(tasks.ExerciseFileError) as raised:
        tasks.read_exercise_file(text)
    places = [fault.place for fault in raised.value.faults]
    assert places == ["Исходная величина 1 «бетон»", "Шаг 2 «y», формула, знак 3"]


def test_the_limits_on_steps_and_cells():
    steps = [step(f"y{n}", f"{n} + 1", talon=not n) for n in range(301)]
    rows = [[n, n] for n in range(10_001)]
    assert built([], steps[:300], tables={"T": {"rows": rows[1:]}}).talon
    with pytest.raises(tasks.ExerciseFileError, match="не больше 300"):
        built([], steps)
    with pytest.raises(tasks.ExerciseFileError, match="не больше 10000"):
        built([], steps[:1], tables={"T": {"rows": rows}})


def test_a_faulty_draft_is_worked_out_as_far_as_it_goes():
    formulas = {"a": "x*2", "b": "a +", "c": "b*2", "d": "1/(a - 8)", "e": "d + 1", "f": "a > 1"}
    file = file_of([given("x", (1, 9, 1), example=4)], [step(*each) for each in formulas.items()])
    rows = tasks.preview_exercise_file(file).step
    assert [row.value for row in rows] == ["8", "", "", "", "", "да"]
    assert [row.waits_for for row in rows] == ["", "", "b", "", "d", ""]
    assert [fault.position for row in rows for fault in row.faults] == [3, 1]
    assert rows[2].latex == r"c = b \cdot 2"


def test_pasted_lines():
    lines = "b = 250 мм\nh = 400..600 шаг 50 мм\nВысота:\nh0 = h − a = 560 мм\nx = 2*b # Путь\nитог"
    assert tasks.read_pasted_rows(lines) == tasks.PastedRows(
        (
            tasks.FileGiven(name="b", value=250, unit="мм"),
            tasks.FileGiven(name="h", range=(400, 600, 50), unit="мм"),
        ),
        (
            tasks.FileStep(name="h0", title="Высота", formula="h − a", unit="мм"),
            tasks.FileStep(name="x", title="Путь", formula="2*b"),
        ),
        ("итог",),
    )


def drawn(**picture):
    exercise = built([given("k", "<b>")], [step("y", "1")], picture=picture)
    return tasks.task_sheet(exercise, {}).drawing.svg


def test_a_picture_keeps_only_what_draws():
    text = '<text onclick="a()" style="fill:red;stroke:url(//a)">{k}</text>'
    assert '<text fill="red">&lt;b&gt;</text>' in drawn(svg=f'<svg viewBox="0 0 9 9">{text}</svg>')
    with pytest.raises(tasks.ExerciseFileError, match="script"):
        drawn(svg='<svg viewBox="0 0 9 9"><script/></svg>')
    png = b"\x89PNG\r\n\x1a\n" + struct.pack(">I4sII", 13, b"IHDR", 30, 20)
    assert 'viewBox="0 0 30 20"' in drawn(data=base64.b64encode(png).decode())


def test_the_commands_take_a_file(tmp_path, capsys):
    good, bad = tmp_path / "плита.toml", tmp_path / "bad.toml"
    good.write_text(TEXT, encoding="utf-8")
    bad.write_text(TEXT.replace('"R"', "R"), encoding="utf-8")
    assert main(["solve", str(good), "бетон=B20"]) == main(["check", str(good)]) == 0
    assert main(["check", str(bad)]) == 2
    shown = capsys.readouterr()
    assert "R = 11,5" in shown.out
    assert "R: от 4,5 до 11,5" in shown.out
    assert "строка 13" in shown.err
    request = {"given": {"бетон": "B7.5"}, "answers": {"R": "4,5"}}
    lines = (json.dumps(request | {"file": str(path)}).encode() for path in (good, bad, tmp_path))
    first, *others = map(json.loads, serve(lines))
    assert first["status"] == "passed"
    assert [reply["error"][:5] for reply in others] == ["Файл:"] * 2


def test_a_seeded_fuzz_gives_only_results_and_clear_errors():
    outcomes = [outcome for outcome, _ in fuzz(seed=1, count=100)]
    assert min(outcomes.count("solved"), outcomes.count("refused")) > 10
