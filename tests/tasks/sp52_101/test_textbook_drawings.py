"""What the drawings say, read back from their lettering."""

import re
from xml.etree import ElementTree

import pytest

import tasks

COURSE = pytest.mark.parametrize("exercise", tasks.exercises("sp52-101"), ids=lambda each: each.id)


def labels(figure):
    texts = ElementTree.fromstring(figure.svg).iterfind("{*}text")
    return ["".join(text.itertext()).replace("\u200b", "").replace("\xa0", " ") for text in texts]


def figures(exercise_id, answers=None, **changes):
    exercise = tasks.exercise(exercise_id)
    extras = tasks.solve(exercise, exercise.example | changes, answers).extras
    return [labels(extra) for extra in extras if isinstance(extra, tasks.Figure)]


@COURSE
def test_a_task_shows_steel_and_forces_and_only_given_numbers(exercise):
    for number in (1, 26, 27):
        given = tasks.variant(exercise, number)
        drawing = tasks.task_sheet(exercise, given).drawing
        assert {"M", "N", "Q", "F"} & set(labels(drawing))
        assert "<circle" in drawing.svg or "Asw" in " ".join(labels(drawing))
        text = re.sub(r"\d+Ø\d+|h0", "", " ".join(labels(drawing)))
        shown = {float(each.replace(",", ".")) for each in re.findall(r"\d[\d,]*", text)}
        assert shown <= {*given.values(), round(given.get("l", 0) * 1000)}


@COURSE
def test_a_solution_draws_the_member_and_the_share_used_within_a_phones_width(exercise):
    for number in (1, 26, 27):
        given = tasks.variant(exercise, number)
        drawn = [e for e in tasks.solve(exercise, given).extras if isinstance(e, tasks.Figure)]
        assert len(drawn) >= 2
        assert drawn[-1].title.startswith("Использовано")
        for figure in (tasks.task_sheet(exercise, given).drawing, *drawn):
            assert int(ElementTree.fromstring(figure.svg).get("width")) < 400


def test_the_forces_and_the_share_of_example_2_3():
    # N_s = 355·1473, N′_s = 355·151, x = 469.3/(11.5·0.25), M_ult = 203.4 + 26 kN·m.
    section, share = figures("rect-check")
    assert {"x = 163", "Ns = 523 кН", "N′s = 53,6 кН", "Nb = 469 кН", "3Ø25"} <= set(section)
    assert share == ["M = 218 кН·м", "95 %", "Mult = 229,4 кН·м"]


def test_an_over_reinforced_section_is_drawn_at_the_limiting_depth():
    # x = 0.531·515, and the steel takes only what the concrete does: 11.5·250·273.5.
    section, _ = figures("rect-check", A_s=3217, A_sc=0)
    assert {"x = 273", "Ns = 786 кН", "Nb = 786 кН"} <= set(section)


def test_the_section_drawn_is_the_students_own():
    # α_m = 213/(10.35·0.25·610²/1000) = 0.2212, ξ = 0.2533, x = 154.5 mm.
    answers = {
        "gamma_b1": "0,9", "R_b": "10,35", "b": "250", "h0_req": "534", "h": "650", "h0": "610",
        "alpha_m": "0,2212", "xi": "0,2533", "A_s": "1126",
    }  # fmt: skip
    assert "h = 600" in figures("rect-size")[0]
    assert {"h = 650", "x = 155", "Ns = 400 кН"} <= set(figures("rect-size", answers)[0])


def test_the_steel_of_a_cracked_section_takes_the_stress_of_example_5_2():
    assert "Ns = 196 кН" in figures("crack-width")[0]  # 243.2 MPa on 804 mm²


@pytest.mark.parametrize(("Q", "share"), [(222, "50 %"), (444.1, "100 %"), (444.5, "100,1 %")])
def test_an_excess_is_never_rounded_away(Q, share):
    assert share in figures("shear-strip", Q=Q)[-1]  # 0.3·11.5·250·515 = 444.19 kN
