"""Random formulas and damaged files. Each must be solved or clearly refused, and quickly."""

import argparse
import random
import time
from collections import Counter
from collections.abc import Iterator

import tasks

_LEAVES = ("a", "b", "a", "b", "2", "0", "0,5", "10^3", "1e308", "k", '"Б"', "ПИ()")
_SIGNS = ("+", "-", "*", "/", "^", "+", "*", "<=", ">", "=")
_SCRAPS = (*"()[]{}\"'=;,.\\\n\0²-$#я", "1e999", "nan", "true", "[[step]]", "9" * 400, '"""')
_FRAME = """format = 1
title = "Проба"
given = [{{name="a", range=[1, 6, 1]}}, {{name="b", values=[-2, 0, 7.5]}}, {{name="k", value="Б"}}]
step = [{{name="x", formula='{}'}}, {{name="y", formula='{}', talon=true}}]
tables.T = {{1 = 2, 4 = 3, 9 = 5}}
"""


def _formula(luck: random.Random, depth: int, leaves: tuple[str, ...]) -> str:
    if not depth or luck.random() < 0.2:
        return luck.choice(leaves)
    if luck.random() < 0.5:
        left, right = (_formula(luck, depth - 1, leaves) for _ in range(2))
        return f"({left}{luck.choice(_SIGNS)}{right})"
    function = luck.choice((*tasks.FORMULA_FUNCTIONS, *tasks.FORMULA_FUNCTIONS[:4] * 4))
    count = luck.choice([each for each in range(4) if function.takes(each)])
    args = [_formula(luck, depth - 1, leaves) for _ in range(count)]
    if function.usage.count("таблица"):
        args = ["T", args[0]]
    return f"{function.russian}({'; '.join(args)})"


def _damaged(luck: random.Random, text: str) -> str:
    place = luck.randrange(len(text))
    return text[:place] + luck.choice(("", *_SCRAPS)) + text[place + luck.choice((0, 1, 3, 20)) :]


def _use(exercise: tasks.Exercise) -> None:
    given = tasks.variant(exercise, 1)
    if error := tasks.review_variant(exercise, given).error:
        raise AssertionError(error)
    tasks.mark(exercise, given, dict.fromkeys(tasks.solve(exercise, given).printed, "7"))
    tasks.flow_chart(exercise)


def fuzz(seed: int, count: int) -> Iterator[tuple[str, float]]:
    """For each file, `solved` or `refused`, and the processor time. Any other error is raised."""
    luck = random.Random(seed)
    examples = list(map(tasks.write_exercise_file, tasks.example_exercise_files().values()))
    for _ in range(count):
        text = _FRAME.format(_formula(luck, 2, _LEAVES), _formula(luck, 3, (*_LEAVES, *"xxx")))
        if luck.random() < 0.3:
            text = _damaged(luck, luck.choice((text, *examples)))
        start, outcome = time.thread_time(), "solved"
        try:
            file = tasks.read_exercise_file(text, draft=True)
            tasks.preview_exercise_file(file)
            _use(tasks.build_exercise(file, "fuzz"))
        except tasks.ExerciseFileError:
            outcome = "refused"
        except Exception as error:
            error.add_note(text)
            raise
        yield outcome, time.thread_time() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument("--count", type=int, default=1000)
    arguments = parser.parse_args()
    outcomes, times = zip(*fuzz(arguments.seed, arguments.count), strict=True)
    print(f"{dict(Counter(outcomes))}; the slowest took {max(times):.2f} s")


if __name__ == "__main__":
    main()
