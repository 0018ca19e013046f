"""Mark a talon read from a sheet. Nothing is stored here."""

from dataclasses import dataclass

import tasks
from courses.common.refusals import RefusedError
from courses.models import Verdict
from courses.paper.reader import PaperTalon
from courses.text import formats

STATUS_TITLES = {**dict(Verdict.choices), "refused": "не проверен"}
_DATE = "Excel превратил число в дату. Задайте ячейке текстовый формат или введите число с запятой."


@dataclass(frozen=True)
class Outcome:
    talon: PaperTalon
    status: str
    explanation: str = ""
    first_wrong: str = ""

    @property
    def status_title(self) -> str:
        return STATUS_TITLES[self.status]

    @property
    def field(self) -> tasks.Quantity | None:
        fields = self.talon.exercise.talon if self.talon.exercise else ()
        return next((field for field in fields if field.key == self.first_wrong), None)


def refused(talon: PaperTalon, reason: str) -> Outcome:
    return Outcome(talon, "refused", formats.without_key(reason))


def mark_alone(talon: PaperTalon, rules: tasks.Rules) -> Outcome:
    """Mark by what the row itself says: a variant's number, given values, or both."""
    if talon.problem or talon.exercise is None:
        return refused(talon, talon.problem)
    try:
        given, remark = _given(talon, talon.exercise)
        return mark_against(talon, talon.exercise, given, rules, remark)
    except (tasks.InputError, RefusedError) as error:
        return refused(talon, str(error))


def mark_against(
    talon: PaperTalon,
    exercise: tasks.Exercise,
    given: tasks.Given,
    rules: tasks.Rules,
    remark: str = "",
) -> Outcome:
    errors = tasks.read_talon(exercise, talon.answers) | dict.fromkeys(talon.dates, _DATE)
    if unreadable := [quantity.key for quantity in exercise.talon if quantity.key in errors]:
        explanation = " ".join(dict.fromkeys(errors[key] for key in unreadable))
        return Outcome(talon, "unreadable", formats.readable(explanation), unreadable[0])
    protocol = tasks.mark(exercise, given, talon.answers, rules)
    explanation = " ".join(filter(None, [protocol.hint, *protocol.remarks, remark]))
    return Outcome(
        talon, Verdict.of(protocol).value, formats.readable(explanation), protocol.first_wrong or ""
    )


def _given(talon: PaperTalon, exercise: tasks.Exercise) -> tuple[tasks.Given, str]:
    """The given values, and a remark on anything that had to be assumed."""
    if number := talon.whole_number("variant"):
        given = tasks.variant(exercise, number)
        return tasks.read_given(exercise, {**given, **talon.given}) if talon.given else given, ""
    if talon.given:
        shared = [
            quantity
            for quantity in exercise.talon
            if quantity.key not in talon.given
            and any(value.key == quantity.key for value in exercise.inputs)
        ]
        raw = talon.given | {field.key: talon.answers[field.key] for field in shared}
        names = ", ".join(quantity.plain for quantity in shared)
        remark = f"Не задано отдельно и принято по талону: {names}." if shared else ""
        return tasks.read_given(exercise, raw), remark
    if written := talon.about.get("variant"):
        raise RefusedError(f"Вариант «{written[:40]}» — не номер: нужно целое число от 1.")
    if "variant" not in talon.about and (number := talon.whole_number("number")):
        return tasks.variant(exercise, number), f"Вариант {number} принят по номеру в списке."
    raise RefusedError("Нет ни номера варианта, ни исходных данных.")
