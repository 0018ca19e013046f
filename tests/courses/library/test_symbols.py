"""Prose, questions and flow charts call a quantity by one symbol."""

import re

import tasks
from courses import library
from courses.text.mathml import atoms
from tasks.engine.notation import plain

# By topic: symbols that no chart has, as they belong to a derivation, a wrong option or a constant
# that the chart writes as a number. Another name for a chart's quantity does not belong here.
OUTSIDE_THE_CHARTS = {
    "sp52-101/2": "R_b,ser R_bt R_sw",
    "sp52-101/3": "R_bt",
    "sp52-101/5": "A_1 A_b R_s,ser y_1 φ_1 φ_3",
    "sp52-101/7": "M_c",
    "sp63/1": "R_b R_b,ser R_bt R_bt,ser R_s γ_b1 γ_b3 γ_f",
    "sp52-102/2": "M_crc γ_sp",
    "sp52-102/3": "γ_sp",
    "sp52-102/4": "u_s",
    "sp52-102/5": "Q_b Q_sw",
    "sp52-102/6": "γ_sp φ_1",
    "sp52-102/7": "A_e",
    "sp52-102/8": "γ_sp ε_b1 ε_b2 σ_b",
    "ferrocement/2": "z_c z_f z_t",
    "ferrocement/5": "R_bt a_crc",
    "st-sev-1406/1": "R_bz",
    "st-sev-1406/2": "h_0",
    "st-sev-1406/3": "A_bt S_bc",
    "marine/2": "R_пр",
    "marine/4": "F_р S_с",
    "marine/5": "y_н y′_н",
}
OUTSIDE_THE_CHARTS |= {f"sp63/{n}": OUTSIDE_THE_CHARTS[f"sp52-101/{n}"] for n in (2, 3, 5, 7)}


def symbols(*formulas):
    """Those with a subscript: a bare letter is too often a local name to tell anything."""
    found = (plain(atom) for formula in formulas for atom in atoms(formula) if "_" in atom)
    # The prose writes i for the number of a block that the chart repeats.
    return {re.sub(r"(?<=[_,])i$", "1", each) for each in found}


def formulas_of(nodes):
    for node in nodes:
        yield node.latex
        if isinstance(node, tasks.FlowBranch):
            yield from formulas_of((*node.yes, *node.no))


def written_in(topic):
    texts = [topic.lesson, *topic.exercise_texts.values()]
    for each in topic.questions:
        texts += [each.text, each.explanation, *each.right, *each.wrong]
    return symbols(*(latex for text in texts for latex in re.findall(r"\$+([^$]+)\$+", text)))


def strays(ready):
    known = set()
    for topic in ready.topics:
        for exercise in (each for each in tasks.exercises(ready.id) if each.topic == topic.number):
            known |= symbols(*formulas_of(tasks.flow_chart(exercise)))
            known |= symbols(*(each.symbol for each in exercise.inputs))
        if known:
            yield f"{ready.id}/{topic.number}", written_in(topic) - known


def test_the_texts_use_the_symbols_of_the_exercises():
    found = {
        topic: " ".join(sorted(new))
        for ready in library.ready_courses()
        for topic, names in strays(ready)
        if (new := names - set(OUTSIDE_THE_CHARTS.get(topic, "").split()))
    }
    assert found == {}


def test_another_name_for_a_quantity_is_seen():
    assert symbols(r"F \le F_{b,ult} + \alpha'_i") - symbols(r"F_b + \alpha'_{1}") == {"F_b,ult"}
