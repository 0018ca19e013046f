"""Accepting a talon: the first step of its way."""

import hashlib
import json
import secrets
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from django.conf import settings
from django.db import transaction
from django.utils import timezone

import tasks
from courses.common import audit
from courses.common.archive import archive_refusal
from courses.common.background import run_in_background
from courses.common.refusals import RefusedError
from courses.models import Talon, User, Variant
from courses.progress import admission, attempts, control_results
from courses.talons.jobs import mark_talon

_PROGRESS = ("state", "verdict", "attempt", "tries", "error")


class UnreadableTalonError(Exception):
    def __init__(self, errors: dict[str, str]) -> None:
        super().__init__(" ".join(errors.values()))
        self.errors = errors


@dataclass(frozen=True)
class Receipt:
    talon: Talon
    # An earlier talon with the same values is either shown again or marked afresh.
    kind: Literal["new", "repeated", "remarked"]


def submit_talon(
    variant: Variant,
    answers: Mapping[str, str],
    *,
    token: str = "",
    received_at: datetime | None = None,
    entered_by: User | None = None,
) -> Talon:
    """Store the talon and have it marked. With no broker it comes back marked."""
    return receive_talon(
        variant, answers, token=token, received_at=received_at, entered_by=entered_by
    ).talon


def receive_talon(
    variant: Variant,
    answers: Mapping[str, str],
    *,
    token: str = "",
    received_at: datetime | None = None,
    entered_by: User | None = None,
) -> Receipt:
    """`submit_talon`, which also says whether the talon is new.

    The values of an earlier talon give that talon, whatever the limit and the pauses say. An
    instructor who enters a paper talon (`entered_by`) is bound by no rule of admission.
    """
    now = received_at or timezone.now()
    exercise = variant.exercise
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
        twin = _twin(earlier, typed)
        if twin and entered_by and twin.passed and now < twin.received_at:
            # The paper was handed in first, perhaps before the deadline: its date must count.
            twin = next((talon for talon in earlier if talon.token == fingerprint), None)
        if twin and (any(talon.passed for talon in earlier) or not _is_outdated(twin)):
            return Receipt(twin, "repeated")
        if entered_by is None and (reason := _refusal(variant, stored, now, is_twin=bool(twin))):
            raise RefusedError(reason)
        if twin:
            why = "прислан ещё раз и проверяется заново"
            _requeue(twin, entered_by or variant.student.user, "talon.remark", why)
            receipt = Receipt(twin, "remarked")
        else:
            talon = Talon.objects.create(
                variant=variant,
                answers=typed,
                token=fingerprint,
                received_at=now,
                attempt=1 + attempts.spent(talon.attempt for talon in earlier),
                entered_by=entered_by,
            )
            receipt = Receipt(talon, "new")
    dispatch(receipt.talon)
    return receipt


def _refusal(variant: Variant, stored: Variant, now: datetime, *, is_twin: bool) -> str | None:
    """Why a student's own talon is not taken. A twin keeps its earlier time and attempt."""
    archived = archive_refusal(variant.student.course)
    if variant.sitting:
        return (
            archived if is_twin else control_results.variant_refusal(variant.sitting, variant, now)
        )
    if not stored.is_current:
        return "Преподаватель выдал вам другой вариант. Обновите страницу."
    topic, standing = admission.open_exercise(variant.student, variant.assignment, now)
    return archived if is_twin else admission.talon_refusal(topic, standing, now)


def _as_written(answers: Mapping[str, str]) -> dict[str, str]:
    """The digits written are evidence for the marking, so 0,5 is 0.5 but not 0,50."""
    return {key: "".join(text.split()).replace(",", ".") for key, text in answers.items()}


def _twin(earlier: list[Talon], typed: Mapping[str, str]) -> Talon | None:
    """The earlier talon with these values. Of several, a pass, or else the first that counts."""
    written = _as_written(typed)
    twins = (talon for talon in earlier if _as_written(talon.answers) == written)
    return min(twins, key=lambda t: (not t.passed, t.state == Talon.State.FAILED), default=None)


def _is_outdated(talon: Talon) -> bool:
    """Whether marking the talon today might give another protocol."""
    if talon.state != Talon.State.DONE:
        return talon.state == Talon.State.FAILED
    protocol, rules = talon.protocol, talon.variant.student.course.rules
    return not (protocol and protocol.is_of_this_version and protocol.rules == rules)


def _requeue(talon: Talon, actor: User, action: str, why: str) -> None:
    """Have a talon of a locked variant marked again. It keeps its time of receipt."""
    talon.protocols.update(is_current=False)
    Talon.objects.filter(pk=talon.pk).update(
        state=Talon.State.WAITING, verdict="", tries=0, state_changed_at=timezone.now()
    )
    attempts.renumber(talon.variant_id)
    talon.refresh_from_db(fields=_PROGRESS)
    student = talon.variant.student
    audit.record(student.course, actor, action, f"Талон № {talon.pk} {why}", student=student)


def dispatch(talon: Talon) -> None:
    if settings.REDIS_URL:
        run_in_background(mark_talon, talon.pk, queue_name="talons")
    else:
        mark_talon(talon.pk)
        with suppress(Talon.DoesNotExist):  # A restore has moved it to the safety copy.
            talon.refresh_from_db(fields=_PROGRESS)


def retry_talon(talon: Talon, actor: User) -> bool:
    """Give a talon that ended as our error a new set of tries. It keeps its time of receipt."""
    with transaction.atomic():
        attempts.lock_variant(talon.variant_id)
        if not Talon.objects.filter(pk=talon.pk, state=Talon.State.FAILED).exists():
            return False
        _requeue(talon, actor, "talon.retry", "отправлен на повторную проверку после сбоя")
    dispatch(talon)
    return True
