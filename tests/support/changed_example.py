"""An exercise's own example with some given values changed."""

import pytest

import tasks


class Example:
    def __init__(self, exercise_id):
        self.exercise = tasks.exercise(exercise_id)

    def given(self, **changes):
        return tasks.read_given(self.exercise, self.exercise.example | changes)

    def reference(self, **changes):
        return tasks.solve(self.exercise, self.given(**changes)).reference

    def sheet(self, **changes):
        """Every step, in the units of the formulas."""
        return self.exercise.run(self.given(**changes))

    def steps(self, keys, **changes):
        sheet = self.sheet(**changes)
        return [sheet[key] for key in keys.split()]

    def limits(self, **changes):
        """What each condition of the verdict compares with."""
        return [test.right for test in self.sheet(**changes).verdicts["ok"].tests]

    def turns(self, branch, key, before, after, **changes):
        """Whether the branch goes different ways at two values of a given value."""
        first, second = (self.sheet(**changes | {key: each}) for each in (before, after))
        return first.branches[branch].outcome != second.branches[branch].outcome

    def variants(self, count=12):
        for number in range(1, count + 1):
            given = tasks.variant(self.exercise, number)
            yield given, tasks.solve(self.exercise, given).reference

    def mark(self, answers, **changes):
        """The protocol of a talon that is right except for `answers`."""
        given = self.given(**changes)
        typed = {key: str(value) for key, value in answers.items()}
        return tasks.mark(self.exercise, given, tasks.solve(self.exercise, given).printed | typed)

    def diagnosis(self, key, value, **changes):
        protocol = self.mark({key: value}, **changes)
        return protocol.first_wrong, protocol.slip

    def weaknesses(self, **changes):
        return " ".join(tasks.review_variant(self.exercise, self.given(**changes)).weaknesses)

    def refused_key(self, **changes):
        with pytest.raises(tasks.InputError) as refusal:
            self.reference(**changes)
        return refusal.value.key

    def accepts(self, key, inside, outside, **changes):
        """Whether the first value is taken, and the second is refused by name."""
        self.given(**changes | {key: inside})
        return self.refused_key(**changes | {key: outside}) == key

    def warns(self, word, key, sound, weak, **changes):
        """Whether the warning comes with the second value, and not with the first."""
        found = [word in self.weaknesses(**changes | {key: value}) for value in (sound, weak)]
        return found == [False, True]
