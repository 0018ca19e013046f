"""The work of a regrade, in short steps. Each is stored whole or not at all.

Talons are marked outside any transaction. A step that is done twice is stored once.
"""

import logging
from collections.abc import Mapping
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

import tasks
from courses.common import audit
from courses.models import (
    Assignment,
    AuditEntry,
    Protocol,
    Regrade,
    RegradeChange,
    Talon,
    Variant,
    Verdict,
    counted,
)
from courses.progress import attempts
from courses.regrading.pacing import Pace
from courses.talons import marking
from courses.variants import other_materials

logger = logging.getLogger(__name__)

VARIANTS_PER_STEP = 50
CHANGES_PER_STEP = 50

Kind, State = RegradeChange.Kind, Regrade.State


def assignments_of(regrade: Regrade) -> list[Assignment]:
    assignments = Assignment.objects.filter(topic__course=regrade.course_id).order_by("pk")
    if regrade.assignment_id:
        assignments = assignments.filter(pk=regrade.assignment_id)
    return list(assignments)


def current_basis(regrade: Regrade) -> dict[str, Any]:
    course = regrade.course
    return ({"materials": course.materials} if regrade.moves_materials else {}) | {
        "tolerance": course.tolerance,
        "accepted_methods": sorted(course.accepted_methods),
        "rules_version": tasks.RULES_VERSION,
        "exercises": {a.exercise_id: a.exercise.version for a in assignments_of(regrade)},
    }


def to_apply(regrade: Regrade) -> QuerySet[RegradeChange]:
    """What could lower a grade is left alone unless the instructor has allowed it."""
    lowering = [] if regrade.revoke_passes else [Kind.LOST, Kind.CHARGED]
    return regrade.changes.exclude(kind__in=[Kind.UNMARKABLE, *lowering])


def to_move(regrade: Regrade) -> list[Variant]:
    """The variants that it would put on the course's present materials."""
    if not regrade.moves_materials:
        return []
    return other_materials.variants_on_other_materials(regrade.course, assignments_of(regrade))


def _given(regrade: Regrade, variant: Variant) -> tasks.Given:
    """Only `_finish` stores them."""
    if not regrade.moves_materials:
        return dict(variant.given)
    return other_materials.under(variant, regrade.basis["materials"])


def _move_variants(regrade: Regrade) -> int:
    """A variant with a talon that was left as it stood keeps the values that it was marked by."""
    left = regrade.changes.filter(applied=False).values_list("talon__variant", flat=True)
    return other_materials.move_variants(to_move(regrade), regrade.basis["materials"], set(left))


def take_step(regrade_id: int) -> bool:
    """Whether there is more for the caller to do."""
    running = Regrade.objects.filter(pk=regrade_id, state__in=Regrade.RUNNING)
    regrade = running.select_related("course").first()
    if regrade is None:
        return False
    try:
        return _preview(regrade) if regrade.state == State.PREVIEWING else _apply(regrade)
    except Exception:
        logger.exception("A step of regrade %s failed", regrade_id)
        running.update(failures=F("failures") + 1)
        running.filter(failures__gte=settings.TALON_MAX_TRIES).update(state=State.FAILED)
        return False  # The sweep tries again.


def _rules(regrade: Regrade) -> tasks.Rules:
    basis = regrade.basis
    return tasks.Rules(basis["tolerance"], frozenset(basis["accepted_methods"]))


def _advance(regrade: Regrade, **changes: Any) -> bool:
    """False when another worker has stored this step, or the regrade was cancelled."""
    unmoved = Regrade.objects.filter(pk=regrade.pk, state=regrade.state, step=regrade.step)
    now = timezone.now()
    return bool(unmoved.update(step=regrade.step + 1, failures=0, touched_at=now, **changes))


def _kind(old: tasks.Protocol, new: tasks.Protocol) -> str | None:
    if (old.status == "passed") != (new.status == "passed"):
        return Kind.GAINED if new.status == "passed" else Kind.LOST
    was, becomes = Verdict.of(old), Verdict.of(new)
    # A return is free only twice, so an unreadable talon that becomes one may cost an attempt too.
    if attempts.may_be_free(was) and becomes not in (was, Verdict.UNREADABLE):
        return Kind.CHARGED
    if (was, old.first_wrong) != (becomes, new.first_wrong):
        return Kind.MOVED
    wording = attrgetter("slip", "hint", "remarks", "lines")
    return Kind.REWORDED if wording(old) != wording(new) else None


def _next_variants(regrade: Regrade) -> tuple[Assignment, dict[int, Variant]] | None:
    """One exercise at a time: equal variants then follow each other, and the core caches them."""
    for assignment in assignments_of(regrade):
        if assignment.pk >= regrade.last_assignment:
            after = regrade.last_row if assignment.pk == regrade.last_assignment else 0
            variants = assignment.variants.filter(counted("student"), pk__gt=after).order_by("pk")
            if found := {variant.pk: variant for variant in variants[:VARIANTS_PER_STEP]}:
                return assignment, found
    return None


def _preview(regrade: Regrade) -> bool:
    batch = _next_variants(regrade)
    if batch is None:
        state = State.READY if regrade.changes.exists() or to_move(regrade) else State.DONE
        _advance(regrade, state=state, total=regrade.done)
        return False
    assignment, variants = batch
    rules, pace = _rules(regrade), Pace()
    marked = (
        Protocol.objects.filter(talon__variant__in=list(variants), is_current=True)
        .order_by("talon__variant", "talon")
        .values_list("talon__variant", "talon", "talon__answers", "data")
    )
    changes, count, last = [], 0, max(variants)
    for variant_id, rows in groupby(marked, itemgetter(0)):
        variant = variants[variant_id]
        variant.given = _given(regrade, variant)
        for _, talon_id, answers, old in rows:
            count += 1
            if change := _compare(variant.exercise, variant.given, answers, rules, old):
                change.regrade, change.talon_id = regrade, talon_id
                changes.append(change)
        if pace.should_stop():
            last = variant_id
            break
    with transaction.atomic():
        done = regrade.done + count
        if not _advance(regrade, last_assignment=assignment.pk, last_row=last, done=done):
            return False
        RegradeChange.objects.bulk_create(changes)
    return True


def _compare(
    exercise: tasks.Exercise,
    given: tasks.Given,
    answers: Mapping[str, str],
    rules: tasks.Rules,
    stored: Mapping[str, Any],
) -> RegradeChange | None:
    old = tasks.Protocol.from_dict(stored)
    new: tasks.Protocol | None = None
    try:
        new = tasks.mark(exercise, given, answers, rules)
    except Exception:
        logger.exception("A talon of %s could not be marked again", exercise.id)
    kind = _kind(old, new) if new else Kind.UNMARKABLE
    if kind is None:
        return None
    return RegradeChange(
        kind=kind,
        old_status=Verdict.of(old),
        old_first_wrong=old.first_wrong or "",
        new_status=Verdict.of(new) if new else "",
        new_first_wrong=(new and new.first_wrong) or "",
    )


def _apply(regrade: Regrade) -> bool:
    waiting = to_apply(regrade).filter(pk__gt=regrade.last_row).order_by("pk")
    ids = list(waiting.values_list("pk", flat=True)[:CHANGES_PER_STEP])
    if not ids:
        _finish(regrade)
        return False
    changes = RegradeChange.objects.filter(pk__in=ids).select_related(
        "talon__variant__assignment", "talon__variant__student"
    )
    rules, pace = _rules(regrade), Pace()
    seen, accepted = [], {}
    for change in changes:
        seen.append(change.pk)
        change.talon.variant.given = _given(regrade, change.talon.variant)
        protocol = marking.build_protocol(change.talon, rules)
        # Since the preview, the program or the talon may have moved on: do only what was shown.
        if (change.talon.verdict, protocol.status) == (change.old_status, change.new_status):
            accepted[change.pk] = protocol
        if pace.should_stop():
            break
    with transaction.atomic():
        if not _advance(regrade, last_row=seen[-1], done=regrade.done + len(seen)):
            return False
        accepted = _lock_unchanged(accepted)
        _replace_protocols(regrade, list(accepted.values()))
        RegradeChange.objects.filter(pk__in=list(accepted)).update(applied=True)
    return True


def _lock_unchanged(protocols: dict[int, Protocol]) -> dict[int, Protocol]:
    """Leaves out a talon that its student has meanwhile sent to be marked afresh."""
    talons = [protocol.talon for protocol in protocols.values()]
    for variant_id in sorted({talon.variant_id for talon in talons}):
        attempts.lock_variant(variant_id)
    stored = Talon.objects.filter(pk__in=[talon.pk for talon in talons])
    verdicts = dict(stored.values_list("pk", "verdict"))
    return {pk: p for pk, p in protocols.items() if verdicts.get(p.talon_id) == p.talon.verdict}


def _replace_protocols(regrade: Regrade, protocols: list[Protocol]) -> None:
    turned = [protocol for protocol in protocols if protocol.status != protocol.talon.verdict]
    recount = {
        protocol.talon.variant_id
        for protocol in turned
        if attempts.may_be_free(protocol.status) or attempts.may_be_free(protocol.talon.verdict)
    }
    Protocol.objects.filter(talon__in=[p.talon_id for p in protocols]).update(is_current=False)
    Protocol.objects.bulk_create(protocols)
    for status in {protocol.status for protocol in turned}:
        talons = [protocol.talon_id for protocol in turned if protocol.status == status]
        Talon.objects.filter(pk__in=talons).update(verdict=status)
    for variant_id in recount:
        attempts.renumber(variant_id)
    AuditEntry.objects.bulk_create(_log_entry(regrade, protocol) for protocol in turned)


def _log_entry(regrade: Regrade, protocol: Protocol) -> AuditEntry:
    talon = protocol.talon
    return AuditEntry(
        course=regrade.course,
        actor_id=regrade.applied_by_id,
        student_id=talon.variant.student_id,
        action="regrade.talon",
        text=f"Перепроверка № {regrade.pk}, «{talon.variant.exercise.title}»: "
        f"было «{Verdict(talon.verdict).label}», стало «{Verdict(protocol.status).label}»",
        details={"regrade": regrade.pk, "talon": talon.pk},
    )


@transaction.atomic
def _finish(regrade: Regrade) -> None:
    if _advance(regrade, state=State.DONE):
        count = regrade.changes.filter(applied=True).count()
        text = f"Завершена перепроверка № {regrade.pk}, новых протоколов: {count}"
        if regrade.moves_materials:
            text += f", вариантов переведено на нынешние материалы: {_move_variants(regrade)}"
        audit.record(regrade.course, regrade.applied_by, "regrade.done", text, regrade=regrade.pk)
