"""Marking a practice talon one value at a time, by the same rules as a real one."""

from dataclasses import dataclass

import tasks
from courses.models import Practice, Verdict
from courses.text.anchors import step_link


@dataclass(frozen=True)
class Step:
    quantity: tasks.Quantity
    typed: str = ""
    is_right: bool = False
    # Why the typed value is not accepted.
    problem: tasks.Line | None = None
    hint: str = ""
    # Right, but rounded so coarsely that a talon would be returned.
    is_coarse: bool = False
    # The part of the solution that the student asked to see.
    working: tuple[tasks.SolutionLine, ...] = ()

    @property
    def formula(self) -> str:
        """Of a value that is not accepted, unless it is only the symbol."""
        formula = self.problem.formula if self.problem else ""
        return "" if formula == self.quantity.symbol else formula


@dataclass(frozen=True)
class Check:
    exercise: tasks.Exercise
    steps: list[Step]
    # Follows the student's accepted choices. Shown only on request, or at the end.
    solution: tasks.Solution
    remarks: tuple[str, ...]

    @property
    def current(self) -> Step | None:
        return next((step for step in self.steps if not step.is_right), None)

    @property
    def lesson_link(self) -> str:
        """To the box of the value that is not accepted."""
        step = self.current
        if not (step and step.problem):
            return ""
        return step_link(self.exercise.id, step.quantity.key, step.formula, step.problem.working)

    @property
    def done(self) -> int:
        return sum(step.is_right for step in self.steps)


def check_steps(practice: Practice) -> Check:
    """The steps not yet answered are filled with right values, and their marks are ignored."""
    exercise, given, typed = practice.assignment.exercise, practice.given, practice.answers
    printed = tasks.solve(exercise, given).printed
    unreadable = tasks.read_talon(exercise, printed | typed)
    readable = {key: text for key, text in typed.items() if key not in unreadable}
    solution = tasks.solve(exercise, given, printed | readable)
    rules = practice.student.course.rules
    protocol = tasks.mark(exercise, given, solution.printed | readable, rules)
    # A returned protocol ticks nothing, though all its values are right.
    is_returned = Verdict.of(protocol) == Verdict.RETURNED

    steps: list[Step] = []
    for quantity, line in zip(exercise.talon, protocol.lines, strict=True):
        key = quantity.key
        if key not in typed or (steps and not steps[-1].is_right):
            steps.append(Step(quantity))
        elif key in unreadable:
            problem = tasks.Line(key, typed[key], "unreadable", unreadable[key])
            steps.append(Step(quantity, typed[key], problem=problem))
        elif is_returned and key == protocol.first_wrong:
            steps.append(Step(quantity, typed[key], False, line, protocol.hint, is_coarse=True))
        elif line.state != "right" and not is_returned:
            steps.append(Step(quantity, typed[key], problem=line, hint=protocol.hint))
        else:
            working = _working(exercise, solution, key) if key in practice.revealed else ()
            steps.append(Step(quantity, typed[key], is_right=True, working=working))
    return Check(exercise, steps, solution, protocol.remarks)


def _working(
    exercise: tasks.Exercise, solution: tasks.Solution, key: str
) -> tuple[tasks.SolutionLine, ...]:
    """The solution's lines from the previous value of the talon up to this one."""
    talon = {quantity.key for quantity in exercise.talon}
    lines: list[tasks.SolutionLine] = []
    for line in solution.lines:
        lines.append(line)
        if line.kind in ("step", "verdict") and line.key in talon:
            if line.key == key:
                return tuple(lines)
            lines.clear()
    skipped = "В этом варианте шаг не нужен: в талоне ставится прочерк."
    return (tasks.SolutionLine("note", "", "", text=skipped, comment=skipped),)
