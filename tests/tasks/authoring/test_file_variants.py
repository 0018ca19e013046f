import pytest

import tasks
from tests.support.exercise_files import built, file_of, given, step

WIDE = [given(name, (1, 100, 1)) for name in "abc"]


def variants(exercise, numbers):
    return [tuple(tasks.variant(exercise, number).values()) for number in numbers]


def test_variants_depend_on_the_file_alone_and_all_differ():
    file = file_of(WIDE, [step("y", "a*b*c")])
    one, other = tasks.build_exercise(file, "one"), tasks.build_exercise(file, "other", 7)
    numbers = [*range(1, 201), 10**9]
    assert variants(one, numbers) == variants(other, numbers)
    assert len({*variants(one, numbers), tuple(one.example.values())}) == 202


def test_a_rare_branch_comes_up_in_every_group():
    exercise = built(WIDE, [step("y", "ЕСЛИ(a*b*c > 800000; 1; 2)")])
    for first in (1, 26, 1001):
        rare = [a * b * c > 800_000 for a, b, c in variants(exercise, range(first, first + 25))]
        assert 5 <= sum(rare) <= 20


@pytest.mark.parametrize(("values", "count"), [(7, 1), ([1, 2, 3], 3), (["а", "б"], 2)])
def test_a_small_exercise_gives_every_variant_it_has(values, count):
    exercise = built([given("x", values), given("k", 100)], [step("ok", "k <= 101")])
    assert len(set(variants(exercise, range(1, count + 1)))) == count
    assert tasks.review_variant(exercise, tasks.seeded_variant(exercise, "s")).error is None
    assert tasks.flow_chart(exercise)


def test_the_example_of_a_small_exercise_is_no_variant_and_keeps_its_constants():
    example = built([given("m", [10, 20]), given("g", 9.81)], [step("F", "m*g")]).example
    assert example["m"] not in (10, 20)
    assert example["g"] == 9.81


def test_conditions_that_cannot_be_met_are_named():
    with pytest.raises(tasks.ExerciseFileError, match=r"y < 0.*ни одного варианта"):
        built(WIDE, [step("y", "a + b + c")], require=["y < 0"])


def test_the_check_reports_what_the_author_should_mend():
    steps = [
        step("r", "КОРЕНЬ(a - 20)"),
        step("d", "r*1,003 - КОРЕНЬ(a - 20)"),
        step("z", "ЕСЛИ(b > 500; 1; b)"),
    ]
    check = tasks.check_exercise_file(file_of(WIDE, steps))
    assert (check.faults, check.variants, check.idle) == ((), 200, ("c",))
    assert [(each.step, each.yes, each.no) for each in check.outcomes] == [("z", 0, 200)]
    assert [(each.fault.name, each.given["a"] < 20) for each in check.failures] == [("r", True)]
    assert [each.name for each in check.sensitive] == ["d"]
    assert 20 <= check.values[0].low < check.values[0].high <= 100
    assert len(check.warnings) == 4


SQUARE = """
format = 1
title = "Квадрат"
realistic = ["A <= 2500"]
given = [
  { name = "a", range = [1, 100, 1], example = 90 },
  { name = "вид", values = ["a", "b"], labels = ["плита", "стена"], example = "b" },
]
step = [{ name = "A", formula = "a^2", talon = true }]
picture = { svg = '<svg viewBox="0 0 9 9"><text>{вид} {a}</text></svg>' }
"""


def test_realistic_binds_drawn_variants_and_no_stated_values():
    file = tasks.read_exercise_file(SQUARE)
    assert tasks.read_exercise_file(tasks.write_exercise_file(file)).realistic == ("A <= 2500",)
    exercise = tasks.build_exercise(file, "square")
    assert max(tasks.variant(exercise, number)["a"] for number in range(1, 250)) == 50
    assert exercise.run(exercise.example)["A"] == 8100


def test_a_fault_in_realistic_is_placed():
    with pytest.raises(tasks.ExerciseFileError, match="условие правдоподобия 1"):
        tasks.read_exercise_file(SQUARE.replace("A <= 2500", "B <= 2500"))


def test_a_picture_letters_a_text_as_the_sheet_words_it():
    exercise = tasks.build_exercise(tasks.read_exercise_file(SQUARE), "square")
    assert ">стена 90<" in tasks.task_sheet(exercise, exercise.example).drawing.svg
