"""Can a quiz be passed by memorising its reviews, and is every fresh question passed by computing?

Tries are started, saved and marked by the service's own code, in courses with a new one's settings.
"""

import argparse
import os
import random
import re
import statistics
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import timedelta
from typing import TYPE_CHECKING

import django
from django.core.management import call_command
from django.utils import timezone

from benchmarks.calculator import stated_values, work_out

if TYPE_CHECKING:
    from courses.models import Student, Topic
    from courses.quizzes.drawn_question import DrawnQuestion

TRIES = 5
_BAND = 0.02
_NUMBER = re.compile(r"= [^$]+\$")


def _commonest(numbers: list[float]) -> tuple[int, float]:
    """How many of the numbers one guess can fit, and that guess."""
    groups = ([b for b in numbers if a <= b <= a + 2 * _BAND * abs(a)] for a in numbers)
    best = max(groups, key=len)
    return len(best), (min(best) + max(best)) / 2


@dataclass
class Memoriser:
    """Knows no formula. Never leaves a blank, so every key is shown, and forgets nothing."""

    chance: random.Random
    keys: dict[str, list[str] | float] = field(default_factory=dict)
    # By the question with its numbers left out: 1 and the stated numbers, and the key.
    alike: dict[str, list[tuple[list[float], list[str] | float]]] = field(
        default_factory=lambda: defaultdict(list)
    )

    def learn(self, question: "DrawnQuestion") -> None:
        right = [question.options[place] for place in question.key]
        key = self.keys[question.text] = right if question.answer is None else question.answer
        self.alike[_NUMBER.sub("", question.text)].append((self._numbers(question.text), key))

    def answer(self, text: str, options: list[str], *, several: bool) -> list[str]:
        key = self.keys.get(text)
        if not options:
            number = key if isinstance(key, float | int) else self._guess_number(text)
            return [f"{number:.6g}"]
        right = key if isinstance(key, list) else self._guess_options(text, options, several)
        return [str(place) for place, option in enumerate(options) if option in right]

    @staticmethod
    def _numbers(text: str) -> list[float]:
        return [1.0, *(number for _, number, _ in stated_values(text))]

    def _guess_options(self, text: str, options: list[str], several: bool) -> list[str]:
        """The commonest answer to such a question; else the longest, which is often the key."""
        seen = self.alike[_NUMBER.sub("", text)]
        counts = Counter(key[0] for _, key in seen if isinstance(key, list))
        ranked = sorted(options, key=lambda option: (counts[option], len(option)), reverse=True)
        return ranked[: 2 if several else 1]

    def _guess_number(self, text: str) -> float:
        """The commonest answer, or the commonest multiple of one stated value: whichever has
        repeated most. With nothing to go by, a stated value."""
        numbers = self._numbers(text)
        seen = self.alike[_NUMBER.sub("", text)]
        guesses = []
        for place, number in enumerate(numbers):
            ratios = [k / old[place] for old, k in seen if not isinstance(k, list) and old[place]]
            if ratios and number:
                fits, ratio = _commonest(ratios)
                guesses.append((fits, self.chance.random(), ratio * number))
        return max(guesses)[2] if guesses else self.chance.choice(numbers)


@dataclass
class Result:
    students: int = 0
    passed: int = 0
    fresh: int = 0
    guessed: int = 0
    computed: int = 0
    seconds: list[float] = field(default_factory=list)


def _is_computed_right(question: "DrawnQuestion") -> bool:
    value = work_out(question.text, question.explanation, question.unit)
    if question.is_numeric:
        return question.is_right([f"{value:.3g}"])
    return question.is_right([str(question.options.index("Да" if value else "Нет"))])


def _take_tries(student: "Student", topic: "Topic", memoriser: Memoriser, result: Result) -> bool:
    from courses.quizzes import taking
    from courses.quizzes.drawn_question import DrawnQuestion

    for number in range(TRIES):
        now, started = timezone.now() - timedelta(hours=TRIES - number), time.process_time()
        quiz_try = taking.start_try(student, topic, now=now, chance=memoriser.chance)
        result.seconds.append(time.process_time() - started)
        drawn = {each.position: DrawnQuestion(**each.snapshot) for each in quiz_try.answers.all()}
        responses = {
            position: memoriser.answer(each.text, each.options, several=each.kind == "multiple")
            for position, each in drawn.items()
        }
        taking.save_answers(quiz_try, responses, finish=True, now=now)
        for answer in quiz_try.answers.all():
            memoriser.learn(drawn[answer.position])
            if answer.question_id is None:
                result.fresh += 1
                result.guessed += answer.is_right
                result.computed += _is_computed_right(drawn[answer.position])
        if quiz_try.is_passed():
            return True
    return False


def simulate(topic: "Topic", students: int, seed: str, *, shared: bool = False) -> Result:
    """With `shared`, each has the whole bank's keys and every review of those who came before."""
    from courses.quizzes.drawn_question import DrawnQuestion
    from tests.support import factories

    chance, result = random.Random(f"{seed}/{topic.number}"), Result(students)
    memoriser = Memoriser(chance)
    for question in topic.questions.all() if shared else ():
        memoriser.learn(DrawnQuestion.draw(question, chance))
    student = factories.make_student(topic.course, list_number=1, group=f"{seed}-{topic.number}")
    for _ in range(students):
        result.passed += _take_tries(
            student, topic, memoriser if shared else Memoriser(chance), result
        )
        student.quiz_tries.all().delete()
    return result


def topics_with_exercises(ready_id: str, **settings: int) -> Iterator["Topic"]:
    """Of a new course. Only the order of topics is off, so that each can be taken alone."""
    from courses.setup.creation import create_course
    from tests.support import factories

    instructor = factories.make_instructor()
    course = create_course(
        ready_id, instructor=instructor, slug=instructor.username, topics_in_order=False, **settings
    )
    return (each for each in course.topics.all() if each.assignments.filter(enabled=True).exists())


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.memoriser", description=__doc__)
    parser.add_argument("courses", nargs="*", default=["sp52-101"])
    parser.add_argument("--topics", type=int, nargs="+", help="only these")
    parser.add_argument("--students", type=int, default=60)
    parser.add_argument("--seed", default="memoriser")
    parser.add_argument("--fresh", type=int, help="fresh questions in a try")
    parser.add_argument("--shared", action="store_true", help=simulate.__doc__)
    arguments = parser.parse_args()
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.support.settings"
    os.environ.pop("TALON_TEST_DATABASE", None)
    django.setup()
    call_command("migrate", verbosity=0)
    settings = {} if arguments.fresh is None else {"quiz_fresh_questions": arguments.fresh}
    print("| Course | Topic | Passed | Fresh | Guessed | Computed | Start: median, first, ms |")
    for ready_id in arguments.courses:
        for topic in topics_with_exercises(ready_id, **settings):
            if arguments.topics and topic.number not in arguments.topics:
                continue
            got = simulate(topic, arguments.students, arguments.seed, shared=arguments.shared)
            print(
                f"| {ready_id} | {topic.number} | {got.passed} of {got.students} | {got.fresh} "
                f"| {got.guessed} | {got.computed} "
                f"| {statistics.median(got.seconds) * 1000:.0f}, {got.seconds[0] * 1000:.0f} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
