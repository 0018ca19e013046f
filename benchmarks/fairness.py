"""How fairly talons are marked: honest ones in many styles, and ones with a wrong value."""

import argparse
import random
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import tasks
from benchmarks.students import HELD_OUT, STUDENTS, Paper, Student, work
from tasks.authoring.opening import exercise_at
from tasks.engine.sheet import Setup, Sheet
from tasks.marking.coarse import results
from tasks.marking.marker import DEFAULT_RULES, read_fields
from tasks.marking.search import best_judge

_ERROR_SIZES = (0.04, 0.30)
_USABLE = 0.03
_TWO_DECIMALS_CUT = "cuts to fewest decimals"

ROWS = {
    "honest": "Honest talons called wrong",
    "concealed": "The same, when hidden steps may be coarser than the talon shows",
    "three digits": "Honest talons with three or more digits that are returned",
    "5%": "Earlier values exact, one value 5% off: passes",
    "10%": "The same, 10% off",
    "last 5%": "The same, the last value 5% low",
    "cut": "Two decimals cut and carried: passed with a result over 3% off",
    "carried": "One value 4 to 30% off and carried forward: not flagged at that value",
    "carried, coarse": "The same, by students who keep fewer than three digits",
    "coarse": "Honest talons with fewer than three digits that are returned",
    "flat 1%": "Honest talons that a flat 1% would fail",
}


@dataclass
class Tally:
    tried: Counter[str] = field(default_factory=Counter)
    cases: dict[str, list[str]] = field(default_factory=dict)
    """By row, the talons that count against it."""

    def add(self, row: str, amiss: bool, case: str) -> None:
        self.tried[row] += 1
        if amiss:
            self.cases.setdefault(row, []).append(case)

    def amiss(self, row: str) -> list[str]:
        return self.cases.get(row, [])

    def share(self, row: str) -> float:
        return len(self.amiss(row)) / self.tried[row]


class _Trial:
    """All the students of the simulation on one variant."""

    def __init__(self, exercise: tasks.Exercise, number: int, tally: Tally) -> None:
        self.exercise, self.tally, self.name = exercise, tally, f"{exercise.id} {number}"
        self.given = tasks.variant(exercise, number)
        self.reference = exercise.trace(self.given)
        self.luck = random.Random(self.name)
        steps = self.reference.steps
        self.computed = [
            each.key
            for each in exercise.talon
            if each.key in steps and steps[each.key].kind == "computed" and steps[each.key].value
        ]

    def _first_wrong(self, answers: Mapping[str, str]) -> str | None:
        """As `tasks.mark` finds it, without the time that naming a cause takes."""
        values, _ = read_fields(self.exercise, answers)
        wrong = best_judge(self.exercise, self.given, values, DEFAULT_RULES).first_wrong
        return wrong.key if wrong else None

    def _unrounded(self, paper: Paper) -> Sheet:
        """The student's route, choices and chart readings, with no rounding."""
        chosen = {
            key: number * step.quantity.unit.scale
            for key, number in paper.numbers.items()
            if (step := paper.sheet.steps[key]).kind in ("choice", "chart")
        }
        setup = Setup(choices={**chosen, **paper.sheet.bars}, switches=paper.sheet.setup.switches)
        return self.exercise.attempt(self.given, setup)

    def honest(self, students: Mapping[str, Student]) -> None:
        asked = {each.key for each in results(self.exercise.talon, self.reference)}
        for style, student in students.items():
            routes = frozenset(key for key in self.reference.routes if self.luck.random() < 0.3)
            paper = work(self.exercise, self.given, student, self.luck, Setup(switches=routes))
            if paper is None:
                continue
            protocol = tasks.mark(self.exercise, self.given, paper.answers)
            case = f"{self.name}; {style}; {protocol.first_wrong}; {paper.answers}"
            row = "concealed" if student.conceals else "honest"
            self.tally.add(row, protocol.status == "wrong", case)
            returned = protocol.status == "unreadable"
            self.tally.add("coarse" if student.coarse else "three digits", returned, case)
            off = {
                key: abs(paper.numbers[key] * step.quantity.unit.scale / step.value - 1)
                for key, step in self._unrounded(paper).steps.items()
                if key in paper.numbers and step.value
            }
            self.tally.add("flat 1%", max(off.values(), default=0) > 0.01, self.name)
            if style == _TWO_DECIMALS_CUT:
                spoiled = any(off.get(key, 0) > _USABLE + 1e-9 for key in asked)
                self.tally.add("cut", spoiled and protocol.status == "passed", case)

    def one_value_off(self) -> None:
        """Exact work but for one value. It passes when that value is not the first wrong one."""
        exact = tasks.solve(self.exercise, self.given)
        errors = [
            (row, key, 1 + self.luck.choice((size, -size)))
            for key in self.computed
            for row, size in (("5%", 0.05), ("10%", 0.10))
        ]
        for row, key, factor in (*errors, *(("last 5%", key, 0.95) for key in self.computed[-1:])):
            typed = tasks.number_text(float(exact.reference[key] or 0) * factor)
            passes = self._first_wrong(exact.printed | {key: typed}) != key
            self.tally.add(row, passes, f"{self.name}; {factor}; {key}; {typed}")

    def carried_errors(self, students: Mapping[str, Student]) -> None:
        for key in self.computed:
            size = self.luck.uniform(*_ERROR_SIZES)
            factor = 1 + self.luck.choice((size, -size))
            style, student = self.luck.choice(list(students.items()))
            paper = work(self.exercise, self.given, student, self.luck, error=(key, factor))
            if paper and paper.numbers.get(key):
                row = "carried, coarse" if student.coarse else "carried"
                case = f"{self.name}; {style}; {key}; {factor:.3f}; {paper.answers}"
                self.tally.add(row, self._first_wrong(paper.answers) != key, case)


def simulate(
    exercises: Iterable[tasks.Exercise],
    numbers: range,
    students: Mapping[str, Student] = STUDENTS,
    errors_every: int = 1,
) -> Tally:
    """Wrong talons are slower to mark, so they can be tried on fewer variants; 0 is on none."""
    tally = Tally()
    for exercise in exercises:
        for place, number in enumerate(numbers):
            trial = _Trial(exercise, number, tally)
            trial.honest(students)
            if errors_every and place % errors_every == 0:
                trial.one_value_off()
                trial.carried_errors(students)
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--exercise", action="append", help="an id; all exercises by default")
    parser.add_argument("--file", action="append", help="an exercise file, in place of an id")
    parser.add_argument("--course", help="only the exercises of this course")
    parser.add_argument("--first", type=int, default=1, help="the number of the first variant")
    parser.add_argument("--variants", type=int, default=56, help="how many variants")
    parser.add_argument("--errors-every", type=int, default=10, help="errors on every n-th variant")
    parser.add_argument("--held-out", action="store_true", help="add the styles not tuned on")
    parser.add_argument("--cases", action="store_true", help="list the talons behind each row")
    arguments = parser.parse_args()
    chosen = [tasks.exercise(each) for each in arguments.exercise or ()]
    chosen += [exercise_at(each) for each in arguments.file or ()]
    tally = simulate(
        chosen or tasks.exercises(arguments.course),
        range(arguments.first, arguments.first + arguments.variants),
        STUDENTS | HELD_OUT if arguments.held_out else STUDENTS,
        arguments.errors_every,
    )
    print("| Simulated | Talons | Of them | Share |\n|---|---|---|---|")
    for row, title in ROWS.items():
        if tried := tally.tried[row]:
            print(f"| {title} | {tried:,} | {len(tally.amiss(row)):,} | {tally.share(row):.2%} |")
    for row in ROWS if arguments.cases else ():
        for case in tally.amiss(row):
            print(f"{row}: {case}")


if __name__ == "__main__":
    main()
