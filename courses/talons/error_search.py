"""«Найти ошибку»: once for a wrong talon, the student has the steps behind its error checked."""

from collections.abc import Mapping
from dataclasses import asdict

from django.db import transaction

import tasks
from courses.common.archive import archive_refusal
from courses.common.refusals import RefusedError
from courses.models import ErrorSearch, Protocol, Talon
from courses.progress import attempts, control_time
from courses.talons.submission import UnreadableTalonError

_NO_STEPS = "Для этого талона поиск ошибки не нужен или недоступен."


def search_of(talon: Talon) -> ErrorSearch | None:
    return ErrorSearch.objects.filter(talon=talon).first()


def search_refusal(talon: Talon, protocol: Protocol | None) -> str | None:
    course = talon.variant.student.course
    if not course.error_search:
        return "В этом курсе поиск ошибки выключен."
    if not (protocol and protocol.has_steps_behind and protocol.is_of_this_version):
        return _NO_STEPS
    if any(each.passed for each in talon.variant.talons.prefetch_related("protocols")):
        return "Эта задача уже решена: сверьте свой расчёт с полным решением."
    return archive_refusal(course) or control_time.variant_hint_refusal(talon.variant)


def _open_protocol(talon: Talon) -> Protocol:
    protocol = talon.protocol
    if (reason := search_refusal(talon, protocol)) or protocol is None:
        raise RefusedError(reason or _NO_STEPS)
    return protocol


def steps_to_enter(talon: Talon) -> tuple[tasks.Quantity, ...]:
    variant, rules = talon.variant, _open_protocol(talon).rules
    if not (steps := tasks.steps_behind(variant.exercise, variant.given, talon.answers, rules)):
        raise RefusedError(_NO_STEPS)
    return steps


def search_for_error(talon: Talon, entered: Mapping[str, str]) -> ErrorSearch:
    """Steps that cannot be read, or none at all, do not use the search up.

    A second search gives the first one back, and judges nothing.
    """
    steps = steps_to_enter(talon)
    if errors := tasks.read_steps(steps, entered):
        raise UnreadableTalonError(errors)
    if not any(entered.get(step.key, "").strip() for step in steps):
        raise RefusedError("Введите хотя бы один шаг.")
    variant, rules = talon.variant, _open_protocol(talon).rules
    found = tasks.find_error(variant.exercise, variant.given, talon.answers, entered, rules)
    with transaction.atomic():
        attempts.lock_variant(variant.pk)
        if not Talon.objects.filter(pk=talon.pk, token=talon.token).exists():
            raise RefusedError("Этот талон отозван.")
        data = [asdict(step) for step in found]
        return ErrorSearch.objects.get_or_create(talon=talon, defaults={"data": data})[0]
