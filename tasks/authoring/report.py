"""The check of a file as text, for `python -m tasks check`."""

from collections.abc import Iterator

from tasks.authoring.checking import FileCheck, ValueRange
from tasks.engine.notation import number_text

_KINDS = {"branch": "ветвь", "fallback": "ветвь", "verdict": "вывод", "limit": "ограничение"}


def range_text(value: ValueRange) -> str:
    if value.low is None or value.high is None:
        return ", ".join(value.texts) or "—"
    low, high = number_text(value.low), number_text(value.high)
    return f"{low if low == high else f'от {low} до {high}'} {value.unit}".rstrip()


def report_lines(check: FileCheck) -> Iterator[str]:
    yield f"Разных вариантов среди первых 200: {check.variants}"
    yield "\nЗначения"
    for value in check.values:
        where = f" (вариантов: {value.count})" if value.count < check.variants else ""
        yield f"  {value.name}: {range_text(value)}{where}"
    if check.outcomes:
        yield "\nВетви, выводы и ограничения"
    for each in check.outcomes:
        yield f"  {each.step}, {_KINDS[each.kind]}. {each.question} Да: {each.yes}, нет: {each.no}"
    if check.failures:
        yield f"\nОтброшенные пробы, из {check.draws}"
    yield from (f"  {each.count}: {each.fault}" for each in check.failures)
    yield "\nЗамечания" if check.warnings else "\nЗамечаний нет."
    yield from (f"  {warning}" for warning in check.warnings)
