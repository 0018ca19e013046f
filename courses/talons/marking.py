"""Claiming a talon, marking it and storing the protocol. Safe to run twice, or to kill."""

import logging

from django.conf import settings
from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

import tasks
from courses.models import Protocol, Talon, Verdict, counted
from courses.progress import attempts

logger = logging.getLogger(__name__)


def process_talon(talon_id: int) -> None:
    """Mark the talon, unless somebody else has claimed it."""
    claimed = Talon.objects.filter(pk=talon_id, state=Talon.State.WAITING).update(
        state=Talon.State.MARKING, tries=F("tries") + 1, state_changed_at=timezone.now()
    )
    talons = Talon.objects.select_related("variant__assignment", "variant__student__course")
    talon = talons.filter(pk=talon_id).first() if claimed else None
    if talon is None:
        return
    try:
        _store(talon, build_protocol(talon, talon.variant.student.course.rules))
    except Exception as error:
        logger.exception("Marking talon %s failed", talon_id)
        release_claim(talon, f"{type(error).__name__}: {error}")


def build_protocol(talon: Talon, rules: tasks.Rules) -> Protocol:
    """Mark the talon under `rules`. The protocol is not saved."""
    variant = talon.variant
    work = variant.exercise, variant.given, talon.answers, rules
    result = tasks.mark(*work)
    is_wrong = result.status == "wrong"
    return Protocol(
        talon=talon,
        status=Verdict.of(result).value,
        first_wrong=result.first_wrong or "",
        slip=result.slip or "",
        data=result.as_dict(),
        exercise_version=result.exercise_version,
        rules_version=result.rules_version,
        tolerance=rules.tolerance,
        accepted_methods=sorted(rules.accepted_methods),
        has_steps_behind=is_wrong and bool(tasks.steps_behind(*work)),
        copied_from_id=_copied_from(talon, rules) if is_wrong else None,
    )


def _copied_from(talon: Talon, rules: tasks.Rules) -> int | None:
    variant = talon.variant
    issued = variant.assignment.variants.filter(counted("student")).exclude(
        student=variant.student_id
    )
    issued = issued.filter(Q(kept_version=variant.kept_version_id))
    # Of students who share a variant, the first is named: a groupmate, if there is one.
    is_groupmate = Q(student__group=variant.student.group_id)
    nearest_first = issued.alias(near=is_groupmate).order_by("-near", "pk")
    others = dict(nearest_first.values_list("pk", "given"))
    exercise = variant.exercise
    return tasks.copied_from(exercise, variant.given, talon.answers, others, rules)


def _claim(talon: Talon) -> QuerySet[Talon]:
    """The row, while this try still owns it. After a restore its id may be another talon's."""
    row = Talon.objects.filter(pk=talon.pk, variant=talon.variant_id, token=talon.token)
    return row.filter(state=Talon.State.MARKING, tries=talon.tries)


@transaction.atomic
def _store(talon: Talon, protocol: Protocol) -> None:
    frees_attempt = attempts.may_be_free(protocol.status)
    if frees_attempt:
        attempts.lock_variant(talon.variant_id)
    if _claim(talon).update(
        state=Talon.State.DONE, verdict=protocol.status, error="", state_changed_at=timezone.now()
    ):
        protocol.save()
        if frees_attempt:
            attempts.renumber(talon.variant_id)


@transaction.atomic
def release_claim(talon: Talon, error: str) -> None:
    """Put the talon back to wait or, after the last try, close it as our error."""
    attempts.lock_variant(talon.variant_id)
    changes = {"error": error.replace("\0", "")[:2000], "state_changed_at": timezone.now()}
    if talon.tries < settings.TALON_MAX_TRIES:
        _claim(talon).update(state=Talon.State.WAITING, **changes)
    elif _claim(talon).update(state=Talon.State.FAILED, attempt=None, **changes):
        attempts.renumber(talon.variant_id)
