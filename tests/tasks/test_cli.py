import json
import subprocess
import sys
from pathlib import Path

import pytest

import tasks
from tasks.cli import main

EXAMPLE = [
    "b=250",
    "h=600",
    "a=40",
    "a_c=30",
    "concrete=в 20",
    "steel=А400",
    "gamma_b1=0,9",
    "M=213",
]


def batch(lines):
    """Runs with site-packages off: the core needs nothing but the standard library."""
    command = [sys.executable, "-S", "-m", "tasks", "batch"]
    done = subprocess.run(command, input=b"\n".join(lines) + b"\n", capture_output=True, check=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


def request(**fields):
    return json.dumps({"exercise": "rect-design"} | fields).encode()


def test_batch_answers_each_line_in_order_and_survives_bad_ones():
    given = dict(pair.split("=") for pair in EXAMPLE)
    answers = {"gamma_b1": 0.9, "R_b": "10,35", "h0": "600", "alpha_m": "0,229", "xi": "0,263"}
    bad = [
        b"", b"{", b"[]", b"\xff", b"[" * 100_000, b'{"exercise": "\\ud800", "variant": 1}',
        request(), request(variant=0), request(variant=1.5), request(variant=True),
        request(variant=1, given=given), request(given=[]), request(given=given | {"a": 600}),
        request(given=given | {"M": float("nan")}), request(given=given | {"M": 10**400}),
        request(variant=1, answers="x"),
    ]  # fmt: skip
    *errors, solved, unreadable, wrong = batch(
        [
            *bad,
            request(given=given),
            request(given=given, answers=answers),
            request(given=given, answers=answers | {"A_sc": "-", "A_s": "1150"}),
        ]
    )
    assert [list(reply) for reply in errors] == [["error"]] * len(bad)
    assert not any("внутренняя" in reply["error"] for reply in errors)
    assert list(solved) == ["given", "reference"]
    assert solved["given"]["concrete"] == "B20"
    assert solved["reference"]["A_s"] == pytest.approx(1268.6, abs=0.05)
    assert (unreadable["status"], unreadable["first_wrong"]) == ("unreadable", "A_sc")
    assert (wrong["status"], wrong["first_wrong"], wrong["slip"]) == ("wrong", "h0", "h-for-h0")


def test_generated_variants_are_the_same_in_another_process():
    lines = [request(exercise=each.id, variant=1000) for each in tasks.exercises()]
    lines += [request(exercise=each.id, seed="осень") for each in tasks.exercises()]
    here = [(each, tasks.variant(each, 1000)) for each in tasks.exercises()]
    here += [(each, tasks.seeded_variant(each, "осень")) for each in tasks.exercises()]
    for reply, (exercise, given) in zip(batch(lines), here, strict=True):
        assert tasks.read_given(exercise, reply["given"]) == given


def test_solve_shows_symbols_numbers_and_sources(capsys):
    assert main(["solve", "rect-design", *EXAMPLE]) == 0
    shown = capsys.readouterr().out
    assert "α_m = M/(R_b·b·h_0²) = 213·10⁶/(10,35·250·560²) = 0,2625" in shown
    assert "пример 2.1, п. 6" in shown


def test_a_value_can_override_a_variant(capsys):
    assert main(["solve", "rect-design", "--variant", "1", "a=40"]) == 0
    assert "h0 = 560 мм" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "named"),
    [(["nothing"], "nothing"), (["rect-design"], "b=…"), (["rect-design", *EXAMPLE[1:]], "b (")],
)
def test_solve_names_what_is_wrong(capsys, arguments, named):
    assert main(["solve", *arguments]) == 2
    assert named in capsys.readouterr().err


def test_list_has_the_textbooks_22_exercises_and_the_other_48(capsys):
    assert main(["list"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert (sum("sp52-101" in line for line in lines), len(lines)) == (22, 70)


def test_the_docs_list_is_up_to_date(capsys):
    assert main(["list", "--markdown"]) == 0
    page = Path(__file__).parents[2] / "docs" / "exercises.md"
    assert page.read_text(encoding="utf-8") == capsys.readouterr().out
