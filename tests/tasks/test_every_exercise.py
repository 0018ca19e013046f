"""What every exercise owes, whichever course it is in. A new exercise is picked up by itself."""

import json
from collections import Counter
from xml.etree import ElementTree

import pytest
from latex2mathml.converter import convert

import tasks
from tasks.catalog import slips
from tasks.engine.slips import OWN
from tasks.marking.suspects import suspects
from tasks.variants.generation import CLEARANCE
from tests.support.sweeps import every_exercise, is_plain_twin

GROUP = range(26, 51)


@pytest.fixture(params=every_exercise())
def exercise(request):
    return request.param


def runs(exercise, numbers=GROUP):
    return [exercise.run(tasks.variant(exercise, number)) for number in numbers]


def all_kinds_of_given(exercise):
    special = [tasks.read_given(exercise, each) for each in (exercise.example, *exercise.rare)]
    return special + [tasks.variant(exercise, number) for number in GROUP]


def flattened(nodes):
    for node in nodes:
        yield node
        if isinstance(node, tasks.FlowBranch):
            yield from flattened(node.yes + node.no)


@pytest.mark.parametrize("exercise", tasks.exercises(), ids=lambda each: each.id)
def test_two_variants_pass_their_own_printed_answers(exercise):
    for number in (1, 26):
        assert tasks.review_variant(exercise, tasks.variant(exercise, number)).error is None


@pytest.mark.slow
def test_book_and_200_generated_variants_pass_their_own_printed_answers(exercise):
    givens = [tasks.variant(exercise, number) for number in range(1, 226)]
    marked = givens[:: 9 if is_plain_twin(exercise) else 1]
    assert [tasks.review_variant(exercise, given).error for given in marked] == [None] * len(marked)
    assert len({json.dumps(given) for given in givens[:200]}) == 200


def test_generated_values_are_round_and_survive_storage(exercise):
    for number in GROUP:
        given = tasks.variant(exercise, number)
        assert tasks.read_given(exercise, json.loads(json.dumps(given))) == given
        numbers = [value for value in given.values() if not isinstance(value, str)]
        assert [float(f"{value:.4g}") for value in numbers] == numbers


def test_generated_variants_keep_clear_of_boundaries(exercise):
    for sheet in runs(exercise):
        tests = [*sheet.branches.values(), *(t for v in sheet.verdicts.values() for t in v.tests)]
        assert all(test.exact or test.margin >= CLEARANCE for test in tests)


def test_a_group_covers_each_branch_and_no_verdict_can_be_guessed(exercise):
    group = runs(exercise)
    rare = [exercise.run(tasks.read_given(exercise, given)) for given in exercise.rare]
    taken = {(key, test.outcome) for sheet in group + rare for key, test in sheet.branches.items()}
    assert {(key, not outcome) for key, outcome in taken} == taken
    verdicts = Counter((key, v.outcome) for sheet in group for key, v in sheet.verdicts.items())
    for key, outcome in list(verdicts):
        assert verdicts[key, not outcome] >= len(group) / 5


def test_talon_is_in_the_order_of_calculation_and_every_field_is_used(exercise):
    keys = [field.key for field in exercise.talon]
    used = set()
    for given in all_kinds_of_given(exercise):
        written = [e for e in exercise.trace(given).entries if e.quantity and e.key in keys]
        assert [e.key for e in written] == [key for key in keys if key in {e.key for e in written}]
        assert {e.quantity for e in written} <= set(exercise.talon)
        used |= {e.key for e in written}
    assert used == set(keys)


def test_traced_and_fast_runs_agree(exercise):
    for given in all_kinds_of_given(exercise):
        assert exercise.trace(given).steps == exercise.run(given).steps != {}


@pytest.mark.parametrize("count", [2, pytest.param(10, marks=pytest.mark.slow)])
def test_drawings_are_well_formed_and_formulas_convert(exercise, count):
    for given in all_kinds_of_given(exercise)[:count]:
        solution = tasks.solve(exercise, given)
        assert any(line.parts for line in solution.lines)
        extras = [extra for extra in solution.extras if isinstance(extra, tasks.Figure)]
        for figure in [tasks.task_sheet(exercise, given).drawing, *extras]:
            assert ElementTree.fromstring(figure.svg).get("viewBox")
        for line in solution.lines:
            assert line.source or line.kind in ("branch", "note")
            assert not line.parts or "\\" not in convert(line.latex)


def test_flow_chart_shows_every_field_of_the_talon(exercise):
    nodes = list(flattened(tasks.flow_chart(exercise)))
    shown = {node.key for node in nodes if isinstance(node, tasks.FlowStep) and node.on_talon}
    assert shown == {field.key for field in exercise.talon}


def test_slips_are_in_the_catalog(exercise):
    suspected = {each.slip for sheet in runs(exercise) for each in suspects(exercise, sheet)}
    assert suspected
    # A file's own slip is named by its title, and needs no catalog.
    assert {each for each in suspected if not each.name.startswith(OWN)} <= set(slips().values())


@pytest.mark.parametrize("number", ["0", "-5", "1e30", "1e-30", "—"])
def test_absurd_numbers_give_a_protocol_and_no_crash(exercise, number):
    filler = {"number": number, "verdict": "да", "bars": "99Ø99"}
    given = tasks.variant(exercise, 26)
    printed = tasks.solve(exercise, given).printed
    absurd = {field.key: filler[field.kind] for field in exercise.talon}
    assert tasks.mark(exercise, given, absurd).status == "wrong"
    for key in absurd:
        protocol = tasks.mark(exercise, given, printed | {key: absurd[key]})
        assert [line.key for line in protocol.lines] == list(absurd)


def test_bad_given_values_get_an_error_that_names_them(exercise):
    for spec in exercise.inputs:
        for bad in ("Z99", [], 1e12) + (() if getattr(spec, "low", 0) < 0 else (-1,)):
            with pytest.raises(tasks.InputError, match=f"^{spec.key} "):
                tasks.read_given(exercise, exercise.example | {spec.key: bad})


def test_extreme_given_values_are_solved_or_refused(exercise):
    for spec in exercise.inputs:
        if isinstance(spec, tasks.Number):
            for factor in (0, 0.01, 0.3, 3, 100):
                value = exercise.example.get(spec.key, 1) * factor
                review = tasks.review_variant(exercise, exercise.example | {spec.key: value})
                assert "не проходит проверку" not in (review.error or ""), (spec.key, value)


@pytest.mark.slow
def test_any_25_generated_numbers_give_each_verdict_five_times(exercise):
    verdicts = [sheet.verdicts for sheet in runs(exercise, range(26, 201))]
    for key in verdicts[0]:
        yes = [each[key].outcome for each in verdicts]
        assert all(5 <= sum(yes[first : first + 25]) <= 20 for first in range(len(yes) - 24))
