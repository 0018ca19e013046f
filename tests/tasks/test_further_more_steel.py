"""More steel never weakens a member of the further courses, as far as each code's method allows.

`method_allows_less` lists the places where a method does weaken it, and so does docs/courses.
"""

import random

import pytest

import tasks

MORE, LESS = 1, -1

STEEL = {
    "prestress-bending": {"A_sp": MORE, "A_s": MORE, "A_sc": MORE},
    "prestress-transfer": {"A_s": MORE, "A_sc": MORE},
    "prestress-anchorage": {"A_ef": MORE},
    "prestress-shear": {"A_sp": MORE, "A_sw": MORE, "s_w": LESS},
    "prestress-cracks": {"A_sp": MORE},
    "prestress-deflection": {"A_sp": MORE},
    "nonlinear-section": {"A_sp": MORE},
    "ferro-bending": {"layers": MORE, "d_s": MORE, "s": LESS, "A_s": MORE, "A_sc": MORE},
    "ferro-flanged": {"layers_fc": MORE, "layers_w": MORE, "layers_ft": MORE, "A_s": MORE},
    "ferro-compression": {"layers": MORE, "d_s": MORE, "s": LESS},
    "ferro-tension": {"layers": MORE, "d_s": MORE, "s": LESS},
    "ferro-cracks": {"layers": MORE},
    "ferro-deflection": {"layers": MORE},
    "least-steel": {"n": MORE, "d": MORE},
    "marine-beam": {"A_s": MORE, "A_sc": MORE},
    "marine-pile": {"A_s": MORE},
    "marine-column": {"A_s": MORE, "A_sc": MORE},
    "marine-cracking": {"A_sp": MORE},
    "marine-tie": {"A_sp": MORE, "A_s": MORE},
}


def reserves(sheet):
    """By condition, capacity less demand."""
    found = {}
    for key, verdict in sheet.verdicts.items():
        for place, test in enumerate(verdict.tests):
            found[key, place] = abs(test.left - test.right) * (1 if test.outcome else -1)
    return found


def method_allows_less(name, key, condition, before, after):
    def turns(prefix):
        return any(
            test.outcome != after.branches[branch].outcome
            for branch, test in before.branches.items()
            if branch.startswith(prefix) and branch in after.branches
        )

    if name.startswith("prestress") and key == "A_sc":
        # The formulas compress these bars wherever the neutral axis is.
        return after["x"] < after.inputs["a_c"]
    if (name, key) == ("prestress-transfer", "A_s"):
        # Past this depth formula (44) compresses the top bars, about which moments are taken.
        return before["x"] > (1 + before["xi_R"]) / 2 * before["h0"]
    if (name, key) == ("marine-tie", "A_s"):
        # Shrinkage compresses ordinary bars, which takes prestress from the concrete.
        return condition[0] == "crack_ok"
    # Two steps of the codes: γ_m2 at 1.5% of mesh, and the net area of a pile at 3% of steel.
    return turns("sparse_layers") or turns("light")


def pairs(name, count):
    exercise, dice = tasks.exercise(name), random.Random(name)
    for number in range(1, count + 1):
        given = tasks.variant(exercise, number)
        for key, way in STEEL[name].items():
            for _ in range(4 if given[key] else 0):
                if key.startswith("layers") or key == "n":
                    first = given[key] + dice.randint(-1, 1)
                    second = first + 1
                else:
                    first = given[key] * dice.uniform(0.4, 1.6)
                    second = first * dice.choice((1.02, 1.2, 2)) ** way
                try:
                    runs = [tasks.read_given(exercise, given | {key: v}) for v in (first, second)]
                except tasks.InputError:
                    continue
                yield key, *map(exercise.run, runs)


@pytest.mark.parametrize("name", STEEL)
@pytest.mark.parametrize("count", [12, pytest.param(200, marks=pytest.mark.slow)])
def test_more_steel_never_weakens(name, count):
    compared = 0
    for key, before, after in pairs(name, count):
        was, now = reserves(before), reserves(after)
        for condition in was.keys() & now.keys():
            if not method_allows_less(name, key, condition, before, after):
                compared += 1
                assert now[condition] >= was[condition] - 1e-9 * abs(was[condition]), (
                    key, condition, before.inputs, after.inputs[key],
                )  # fmt: skip
    assert compared >= count
