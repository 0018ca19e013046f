"""The check that every variant gets before a student can receive it."""

from dataclasses import dataclass

from tasks.engine.exercise import Exercise, Harmless
from tasks.engine.inputs import Given, read_inputs
from tasks.engine.solution import write_solution
from tasks.engine.task_sheet import write_task_sheet
from tasks.errors import InputError
from tasks.marking.marker import mark
from tasks.marking.protocol import Rules


@dataclass(frozen=True)
class Review:
    error: str | None = None
    """Why the variant must not be issued."""
    weaknesses: tuple[str, ...] = ()
    """Why it makes a poor exercise, though it can be solved and marked."""
    harmless: tuple[str, ...] = ()
    """Those of the weaknesses that lie outside the exercise, and change nothing in its solution."""

    @property
    def serious(self) -> tuple[str, ...]:
        """The weaknesses that spoil the exercise: its method fails, or it checks too little."""
        return tuple(each for each in self.weaknesses if each not in self.harmless)


def review_variant(exercise: Exercise, given: Given) -> Review:
    """Solve the variant, mark its own printed answers, and list what is weak in it."""
    try:
        given = read_inputs(exercise.inputs, given)
        printed = write_solution(exercise, exercise.trace(given)).printed
        write_task_sheet(exercise, given)
    except InputError as error:
        return Review(str(error))
    protocol = mark(exercise, given, printed)
    if protocol.status != "passed":
        cause = next(line.message for line in protocol.lines if line.key == protocol.first_wrong)
        return Review(f"эталонное решение не проходит проверку ({protocol.first_wrong}). {cause}")
    sheet = exercise.run(given)
    weaknesses = list(exercise.weaknesses(sheet))
    if any(len(each.accepted(Rules().tolerance)) > 1 for each in sheet.verdicts.values()):
        weaknesses.append("Условие выполняется впритык: будет принят любой вывод.")
    if given == read_inputs(exercise.inputs, exercise.example):
        weaknesses.append("Вариант совпадает с примером, разобранным в уроке.")
    harmless = (str(each) for each in weaknesses if isinstance(each, Harmless))
    return Review(None, tuple(map(str, weaknesses)), tuple(harmless))
