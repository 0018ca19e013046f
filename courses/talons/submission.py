"""Accepting a talon: the first step of its way."""

import hashlib
import json
import secrets
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime

from django.conf import settings
from django.db import transaction
from django.utils import timezone

import tasks
from courses.common import audit
from courses.common.background import run_in_background
from courses.common.refusals import RefusedError
from courses.models import Talon, User, Variant
from courses.progress import admission, attempts
from courses.talons.jobs import mark_talon


class UnreadableTalonError(Exception):
    def __init__(self, errors: dict[str, str]) -> None:
        super().__init__(" ".join(errors.values()))
        self.errors = errors


def submit_talon(
    variant: Variant,
    answers: Mapping[str, str],
    *,
    token: str = "",
    received_at: datetime | None = None,
    entered_by: User | None = None,
) -> Talon:
    """Store the talon and have it marked. With no broker it comes back marked.

    The same `token` with the same answers returns the talon already stored. An instructor who
    enters a paper talon (`entered_by`) is not bound by admission, the attempt limit or the pause.
    """
    now = received_at or timezone.now()
    exercise = variant.assignment.exercise
    typed = {quantity.key: answers.get(quantity.key, "") for quantity in exercise.talon}
    if errors := tasks.read_talon(exercise, typed):
        raise UnreadableTalonError(errors)
    # A form brought back with "Back" and corrected keeps its token, but is a new talon.
    form = json.dumps([token or secrets.token_hex(), typed])
    fingerprint = hashlib.sha256(form.encode()).hexdigest()

    with transaction.atomic():
        stored = attempts.lock_variant(variant.pk)
        # A restore may have taken the variant away, and given its id to another.
        if stored is None or stored.issued_at != variant.issued_at:
            raise RefusedError("Данные курса восстановлены из копии. Обновите страницу.")
        earlier = list(variant.talons.all())
        for talon in earlier:
            if talon.token == fingerprint or (talon.is_pending and talon.answers == typed):
                return talon
        if entered_by is None:
            if not stored.is_current:
                raise RefusedError("Преподаватель выдал вам другой вариант. Обновите страницу.")
            topic, standing = admission.open_exercise(variant.student, variant.assignment, now)
            if reason := admission.talon_refusal(topic, standing, now):
                raise RefusedError(reason)
        talon = Talon.objects.create(
            variant=variant,
            answers=typed,
            token=fingerprint,
            received_at=now,
            attempt=1 + attempts.spent(talon.attempt for talon in earlier),
            entered_by=entered_by,
        )
    dispatch(talon)
    return talon


def dispatch(talon: Talon) -> None:
    if settings.REDIS_URL:
        run_in_background(mark_talon, talon.pk, queue_name="talons")
    else:
        mark_talon(talon.pk)
        with suppress(Talon.DoesNotExist):  # A restore has moved it to the safety copy.
            talon.refresh_from_db(fields=["state", "verdict", "attempt", "tries", "error"])


def retry_talon(talon: Talon, actor: User) -> bool:
    """Give a talon that ended as our error a new set of tries. It keeps its time of receipt."""
    with transaction.atomic():
        attempts.lock_variant(talon.variant_id)
        failed = Talon.objects.filter(pk=talon.pk, state=Talon.State.FAILED)
        if not failed.update(state=Talon.State.WAITING, tries=0, state_changed_at=timezone.now()):
            return False
        attempts.renumber(talon.variant_id)
        student = talon.variant.student
        text = f"Талон № {talon.pk} отправлен на повторную проверку после сбоя"
        audit.record(student.course, actor, "talon.retry", text, student=student)
    dispatch(talon)
    return True
