"""What makes a beam under service loads a poor subject for cracks or deflection."""

from collections.abc import Iterator

from tasks.engine.exercise import Exercise
from tasks.engine.sheet import Setup, Sheet
from tasks.sp52_102 import elastic, inputs, soundness
from tasks.sp52_102.bending import ultimate_moment


def flaws(exercise: Exercise, s: Sheet, span: float) -> Iterator[str]:
    yield from soundness.crowded(s.inputs)
    yield from soundness.crushed_at_transfer(s.inputs)
    yield from soundness.cracked_at_transfer(s.inputs, span)
    if soundness.LEAST_LOAD_FACTOR * s.given(inputs.M_TOTAL) > ultimate_moment(s.inputs):
        yield "Балка не проходит по прочности даже при наименьшем коэффициенте надёжности."
    # Clause 4.2.2.2 lets a «нет» stand only if the inelastic cracking moment confirms it.
    refined = exercise.attempt(s.inputs, Setup(switches=frozenset({elastic.PLASTIC_MODULUS.name})))
    if refined.complete and refined.verdicts["ok"].outcome != s.verdicts["ok"].outcome:
        yield "Вывод изменится, если учесть неупругие деформации растянутого бетона."
