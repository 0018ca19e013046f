"""From a talon as typed to its protocol."""

from collections.abc import Mapping

from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given, read_inputs
from tasks.engine.quantity import Quantity
from tasks.engine.reading import Answer, read_answer
from tasks.errors import UnreadableError
from tasks.marking.coarse import TOO_COARSE, too_coarse
from tasks.marking.diagnosis import diagnose
from tasks.marking.judge import Judge
from tasks.marking.protocol import Line, Protocol, Rules
from tasks.marking.search import best_judge
from tasks.marking.working import Working

DEFAULT_RULES = Rules()

_MORE_DIGITS = "округление слишком грубое, нужны три значащие цифры."
_FOLLOWS = "Следует из ваших предыдущих значений."
_DIFFERS = "Не следует из ваших предыдущих значений: проверьте и этот шаг."


def read_fields(
    exercise: Exercise, typed: Mapping[str, str]
) -> tuple[dict[str, Answer], dict[str, str]]:
    """The values that can be read, and a message for each field that cannot."""
    answers: dict[str, Answer] = {}
    problems: dict[str, str] = {}
    for field in exercise.talon:
        try:
            answers[field.key] = read_answer(field, typed.get(field.key) or "")
        except UnreadableError as error:
            problems[field.key] = f"{field.plain}: {error}."
    return answers, problems


def read_talon(exercise: Exercise, answers: Mapping[str, str]) -> dict[str, str]:
    """A message for each unreadable field; empty when the talon can be marked."""
    return read_fields(exercise, answers)[1]


def _wrong_line(judge: Judge, field: Quantity, typed: str) -> Line:
    basis = judge.basis
    working = Working(basis.traced)
    formula, source = working.formula(field.key)
    message = basis.sheet.broken_rules.get(field.key) or (
        "Вывод не соответствует расчёту." if field.kind == "verdict" else "Значение неверно."
    )
    if not formula and field.kind == "number":
        message += " Проверьте по блок-схеме, какой у вас расчётный случай."
    accepted = {each.key for each in basis.exercise.talon[: judge.right_count]}
    steps = working.leading_to(field.key, accepted)
    return Line(field.key, typed, "wrong", message, formula, source, steps)


def _later_line(judge: Judge, field: Quantity, typed: str) -> Line:
    own = judge.own
    if not own.complete and field.key not in own.steps and field.key not in own.verdicts:
        return Line(field.key, typed, "unchecked", "По вашим значениям этот шаг не вычисляется.")
    if judge.follows(field):
        return Line(field.key, typed, "follows", _FOLLOWS)
    return Line(field.key, typed, "differs", _DIFFERS)


def _remarks(judge: Judge) -> tuple[str, ...]:
    return tuple(
        f"Принят способ из учебного пособия, хотя он ошибочен. {slip.hint}"
        for name, slip in judge.basis.sheet.slips.items()
        if name in judge.basis.path.switches
    )


def _returned(exercise: Exercise, typed: Mapping[str, str], coarse: Quantity) -> Protocol:
    """It costs no attempt, so it ticks nothing."""
    message = f"{coarse.plain}: {_MORE_DIGITS}"
    lines = tuple(
        Line(key, text, "unreadable", message)
        if key == coarse.key
        else Line(key, text, "unchecked")
        for key, text in typed.items()
    )
    return Protocol(
        "unreadable", coarse.key, lines, exercise.version, TOO_COARSE.name, TOO_COARSE.hint
    )


def mark(
    exercise: Exercise, given: Given, answers: Mapping[str, str], rules: Rules = DEFAULT_RULES
) -> Protocol:
    """Mark a talon. Raises `InputError` for bad given values, never for what was typed."""
    given = read_inputs(exercise.inputs, given)
    values, problems = read_fields(exercise, answers)
    typed = {field.key: answers.get(field.key) or "" for field in exercise.talon}
    if problems:
        lines = [
            Line(key, text, "unreadable" if key in problems else "unchecked", problems.get(key, ""))
            for key, text in typed.items()
        ]
        return Protocol("unreadable", next(iter(problems)), tuple(lines), exercise.version)
    judge = best_judge(exercise, given, values, rules)
    talon, place, wrong = exercise.talon, judge.right_count, judge.first_wrong
    lines = [Line(field.key, typed[field.key], "right") for field in talon[:place]]
    if wrong is None:
        if coarse := too_coarse(judge):
            return _returned(exercise, typed, coarse)
        return Protocol("passed", None, tuple(lines), exercise.version, remarks=_remarks(judge))
    lines.append(_wrong_line(judge, wrong, typed[wrong.key]))
    lines += [_later_line(judge, field, typed[field.key]) for field in talon[place + 1 :]]
    slip = diagnose(judge)
    name, hint = (slip.name, slip.hint) if slip else (None, "")
    return Protocol("wrong", wrong.key, tuple(lines), exercise.version, name, hint, _remarks(judge))
