"""Drawings of the further courses: what the task shows and hides, and what the solution adds."""

import re
from xml.etree import ElementTree

import pytest

import tasks
from tasks.drawing.canvas import STEEL
from tests.tasks.test_further_members import FURTHER

WITHOUT_STEEL = {"concrete-strength", "plain-bending", "marine-plain-tee"}
WITHOUT_SECTION = {"concrete-strength", "least-steel"}
# Bars and classes are named by their own numbers, and the standard cube by its side.
NAMES = re.compile(r"\d*Ø\d+|[ABK]p?\d+(,5)?|№ \S+|\D_?0\b")
LOADS = {"M", "Mw", "N", "P", "Q", "Ns", "σc"}


def lettering(figure):
    texts = ElementTree.fromstring(figure.svg).iter("{http://www.w3.org/2000/svg}text")
    return ["".join(text.itertext()).replace("\u200b", "") for text in texts]


def all_kinds(exercise):
    special = [tasks.read_given(exercise, each) for each in (exercise.example, *exercise.rare)]
    return special + [tasks.variant(exercise, number) for number in range(1, 13)]


@pytest.mark.parametrize("exercise_id", FURTHER)
def test_a_task_shows_steel_and_loads_and_no_number_that_is_not_given(exercise_id):
    exercise = tasks.exercise(exercise_id)
    for given in all_kinds(exercise):
        figure = tasks.task_sheet(exercise, given).drawing
        texts = lettering(figure)
        assert LOADS & set(texts)
        assert STEEL in figure.svg or exercise_id in WITHOUT_STEEL
        known = [*given.values(), round(1000 * given.get("l", 0))]
        known += [150] if exercise_id == "concrete-strength" else []
        for text in texts:
            for number in re.findall(
                r"\d+(?:,\d+)?", NAMES.sub("", re.sub(r"(?<=\d)\s", "", text))
            ):
                assert float(number.replace(",", ".")) in known, text


def shown_forces(figure):
    """From the top down, in kN or tf, with compression positive."""
    found = []
    for text in ElementTree.fromstring(figure.svg).iter("{http://www.w3.org/2000/svg}text"):
        label = re.sub(r"\s|\u200b", "", "".join(text.itertext()))
        if match := re.fullmatch(r"[^;:]+=([\d,]+)(кН|тс)", label):
            sign = -1 if text.get("fill") == STEEL else 1
            found.append(sign * float(match[1].replace(",", ".")))
    return found


@pytest.mark.parametrize("exercise_id", sorted(set(FURTHER) - WITHOUT_SECTION))
def test_the_solution_draws_the_member_and_the_share_used(exercise_id):
    exercise = tasks.exercise(exercise_id)
    for given in all_kinds(exercise):
        state, *_, usage = tasks.solve(exercise, given).extras
        assert "Использовано" in usage.title
        assert "Использовано" not in state.title
        assert float(ElementTree.fromstring(state.svg).get("width")) <= 430


@pytest.mark.parametrize(
    ("exercise_id", "x", "forces"),
    [
        # 695·1140 + 355·157 = 848 kN pull; the top steel gives 355·157 − 128·226 = 26.8 kN.
        ("prestress-bending", "193", [26.8, 821, -848]),
        # x = 1.6988 mm, and 245·0.0071·1000·18.30 = 31.8 kN.
        ("ferro-bending", "1,7", [31.8, -31.8]),
        # 3650·4.02, 260·40·12.70 and 3650·40.21 kgf.
        ("marine-beam", "12,7", [14.7, 132, -147]),
        ("marine-column", "17", [34.4, 177, -71.6]),
    ],
)
def test_the_examples_zone_and_forces_by_hand(exercise_id, x, forces):
    exercise = tasks.exercise(exercise_id)
    figure = tasks.solve(exercise, exercise.example).extras[0]
    assert f"x = {x}" in lettering(figure)
    assert shown_forces(figure) == pytest.approx(forces, rel=0.005)
