"""Marking an exercise file against the built-in exercise that it copies, as ratios of one run."""

import argparse
import time

import tasks
from tasks.authoring.opening import exercise_at
from tasks.marking.paths import basis_of

_VARIANTS = range(1, 51)


def _seconds(exercise: tasks.Exercise, talons: list[tuple[tasks.Given, dict[str, str]]]) -> float:
    basis_of.cache_clear()
    start = time.thread_time()
    for given, answers in talons:
        tasks.mark(exercise, given, answers)
    return time.thread_time() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file")
    parser.add_argument("exercise")
    arguments = parser.parse_args()
    pair = exercise_at(arguments.file), tasks.exercise(arguments.exercise)
    givens = [tasks.variant(pair[1], number) for number in _VARIANTS]
    right = [(given, tasks.solve(pair[1], given).printed) for given in givens]
    keys = [field.key for field in pair[1].talon]
    wrong = [(given, typed | {keys[n % len(keys)]: "77"}) for n, (given, typed) in enumerate(right)]
    for name, talons in (("Right", right), ("Wrong", wrong)):
        ours, theirs = (min(_seconds(each, talons) for _ in range(3)) for each in pair)
        print(f"{name} talons: {ours / theirs:.1f} times the built-in's time")


if __name__ == "__main__":
    main()
