"""Limits read as inequalities wherever a formula is shown."""

import tasks
from tasks.questions.candidates import candidates
from tasks.questions.wording import explanation

CRACKS = tasks.exercise("crack-width")
EXAMPLE = tasks.read_given(CRACKS, CRACKS.example)


def test_a_solution_says_when_a_limit_takes_effect():
    lines = {line.key: line for line in tasks.solve(CRACKS, EXAMPLE).lines}
    # With a = 40 and h = 600 mm.
    limits = "но не менее 2·a = 80 мм и не более 0,5·h = 300 мм; принимаем y = 300 мм"
    assert lines["y"].text.endswith(limits)
    assert lines["psi_s"].text.endswith(", что не менее 0,2")
    assert (lines["y"].comment, lines["psi_s"].comment) == ("Действует ограничение.", "")


def test_a_protocol_gives_the_limits_in_symbols():
    protocol = tasks.mark(CRACKS, EXAMPLE, tasks.solve(CRACKS, EXAMPLE).printed | {"l_s": "746"})
    assert (protocol.first_wrong, protocol.slip) == ("l_s", "limit-not-applied")
    (line,) = (each for each in protocol.lines if each.key == "l_s")
    assert line.formula.endswith(r"\text{не более}\ 40\,d_s\quad \text{и не более}\ 400")


def test_a_fresh_question_is_explained_with_its_limit():
    givens = (tasks.variant(CRACKS, number) for number in range(26, 32))
    found = (each for given in givens for each in candidates(CRACKS, given))
    text = explanation(next(each for each in found if each.entry.key == "psi_s"))
    assert text.endswith(r"\text{что не менее}\ 0{,}2$") and "max" not in text
