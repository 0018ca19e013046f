"""Given values outside the method, and talons with known slips worked out by hand."""

import pytest

import tasks


def example(name, **changes):
    exercise = tasks.exercise(f"marine-{name}")
    return exercise, exercise.example | changes


@pytest.mark.parametrize(
    ("name", "changes", "key"),
    [
        ("beam", {"A_s": 140}, "A_s"),
        ("beam", {"concrete": 500, "A_s": 170}, "A_s"),
        ("beam", {"concrete": 600, "A_s": 80}, "concrete"),
        ("beam", {"concrete": "B25"}, "concrete"),
        ("beam", {"A_s": 70, "A_sc": 30}, "A_sc"),
        ("beam", {"a": 45}, "a"),
        ("beam", {"a_c": 0}, "a_c"),
        ("beam", {"b": 400}, "b"),
        ("beam", {"sigma_y": 355}, "sigma_y"),
        ("beam", {"structure_class": "I"}, "structure_class"),
        ("pile", {"l0": 900}, "l0"),
        ("pile", {"l0": 1680}, "l0"),
        ("pile", {"A_s": 2513}, "A_s"),
        ("column", {"concrete": 500, "N": 180, "M": 27}, "concrete"),
        ("column", {"A_s": 4, "A_sc": 20}, "A_sc"),
        ("column", {"A_s": 40, "A_sc": 35}, "A_sc"),
        ("column", {"A_s": 4, "A_sc": 30, "N": 300, "M": 1}, "M"),
        ("plain-tee", {"h": 65}, "h"),
        ("plain-tee", {"b_f": 20}, "b_f"),
        ("plain-tee", {"h_f": 60}, "h_f"),
        ("cracking", {"A_spc": 3}, "A_sp"),
        ("cracking", {"A_sp": 3, "A_spc": 19}, "A_spc"),
        ("tie", {"sigma_sp": 5000}, "sigma_sp"),
        ("tie", {"sigma_sp": 1200}, "sigma_sp"),
        ("tie", {"sigma_yp": 7000}, "sigma_yp"),
        ("tie", {"delta_t": 65}, "delta_t"),
        ("tie", {"A_sp": 2463}, "A_sp"),
    ],
)
def test_value_outside_the_method_is_named(name, changes, key):
    exercise, given = example(name, **changes)
    with pytest.raises(tasks.InputError) as caught:
        tasks.solve(exercise, tasks.read_given(exercise, given))
    assert caught.value.key == key


@pytest.mark.parametrize(
    ("name", "changes", "word"),
    [
        ("beam", {"a": 4}, "защитный слой"),
        ("beam", {"A_s": 117}, "переармировано"),
        ("pile", {"l0": 300}, "коротка"),
        ("column", {"N": 100, "M": 24}, "e′"),
        ("plain-tee", {"b_f": 35}, "Свесы"),
        ("cracking", {"A_spc": 7.1}, "ядра"),
        ("cracking", {"A_spc": 18}, "центральное"),
        ("cracking", {"concrete": 150}, "обжат"),
        ("tie", {"concrete": 200}, "обжат"),
        ("tie", {"delta_t": 10}, "потерь"),
    ],
)
def test_weak_variant_is_reported(name, changes, word):
    review = tasks.review_variant(*example(name, **changes))
    assert review.error is None
    assert any(word in each for each in review.weaknesses)


@pytest.mark.parametrize(
    ("name", "key", "typed", "slip"),
    [
        ("beam", "R_bending", 210, "wrong-strength"),
        ("beam", "R_bending", 350, "neighbour-grade"),
        ("beam", "x", 3650 * 40.21 / 10400, "compression-steel-omitted"),
        ("beam", "S_ratio", 12.701 / 73, "xi-for-static-moments"),
        ("beam", "M_b", 0.104 * 12.701 * (73 - 12.701), "lever-without-half"),
        ("beam", "k", 2, "wrong-safety-factor"),
        ("beam", "k_actual", 98.017 / 52 / 1.8, "factor-twice"),
        ("beam", "k_actual", 52 / 98.017, "factor-inverted"),
        ("pile", "phi", 0.81, "wrong-buckling-cell"),
        ("pile", "N_red", 125 / 0.78, "long-term-misapplied"),
        ("pile", "N_ult", 329.348 / 0.77, "phi-misapplied"),
        ("column", "e", 75, "wrong-eccentricity"),
        ("column", "x", 15.84, "x-from-forces"),
        ("column", "N_ult", 10.4 * 17.042 + 3.65 * 29.05, "tension-steel-sign"),
        ("column", "k", 1.8, "wrong-safety-factor"),
        ("plain-tee", "y0", 60 - 23.143, "wrong-face"),
        ("plain-tee", "y0", (54000 + 6480) / 2880, "whole-flange"),
        ("plain-tee", "I", 548640, "parallel-axis-omitted"),
        ("plain-tee", "t", 30, "elastic-neutral-axis"),
        ("plain-tee", "W_pl", 1.75 * 36507, "gamma-from-table"),
        ("plain-tee", "W_pl", 34300 + 9375, "overhangs-omitted"),
        ("plain-tee", "M_ult", 16 * 0.36507, "elastic-section-modulus"),
        ("cracking", "A_red", 2426.61, "steel-not-transformed"),
        ("cracking", "r", 47343 / 2540.1, "plastic-core"),
        ("cracking", "N0", 76.04, "top-tendons"),
        ("cracking", "M_crc", 11.836 + 1.0644 * 9.521, "core-distance"),
        ("tie", "loss_first", 600, "first-loss-omitted"),
        ("tie", "loss_later", 960, "loss-reduction"),
        ("tie", "loss_later", 430, "wrong-shrinkage"),
        ("tie", "N_crc", 115.2 - 0.3 * 27.77, "stretch-omitted"),
        ("tie", "N_crc", 115.2 + 1.4133 * 24.63, "losses-omitted"),
        ("tie", "N_ult", 146.926 + 22.5, "cracked-concrete-counted"),
        ("tie", "N_ult", 5.5 * 24.63, "ordinary-steel-omitted"),
        ("tie", "N_ult", 3.4867 * 24.63 + 3.65 * 3.14, "prestress-for-yield"),
    ],
)
def test_known_slip_is_named(name, key, typed, slip):
    exercise, given = example(name)
    answers = tasks.solve(exercise, given).printed | {key: f"{typed:#.4g}"}
    protocol = tasks.mark(exercise, given, answers)
    assert (protocol.first_wrong, protocol.slip) == (key, f"marine-{slip}")


def test_slenderness_by_the_larger_side_is_named():
    exercise, given = example("pile", h=44)
    answers = tasks.solve(exercise, given).printed | {"slenderness": "20"}
    assert tasks.mark(exercise, given, answers).slip == "marine-larger-side"
