"""Starting, confirming and cancelling a regrade. `regrade_steps` does the work."""

import logging
import threading
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import IntegrityError, connection, transaction
from django.db.models import F
from django.utils import timezone

from courses.common import audit, broker
from courses.common.background import run_in_background
from courses.common.refusals import RefusedError
from courses.models import Assignment, Course, Regrade, RegradeChange, Talon, User, counted
from courses.regrading.jobs import continue_regrade
from courses.regrading.steps import assignments_of, current_basis, take_step, to_apply

logger = logging.getLogger(__name__)

State = Regrade.State


def start_regrade(
    course: Course,
    actor: User | None,
    assignment: Assignment | None = None,
    *,
    moves_materials: bool = False,
) -> Regrade:
    """Find, in the background, what would change. Replaces a preview that was not applied."""
    regrade = Regrade(
        course=course, assignment=assignment, started_by=actor, moves_materials=moves_materials
    )
    regrade.basis = current_basis(regrade)
    regrade.total = Talon.objects.filter(
        counted("variant__student"),
        variant__assignment__in=assignments_of(regrade),
        state=Talon.State.DONE,
    ).count()
    try:
        with transaction.atomic():
            unapplied = course.regrades.filter(state__in=[State.PREVIEWING, State.READY])
            unapplied.update(state=State.CANCELLED)
            regrade.save()
    except IntegrityError:
        raise RefusedError("Сейчас идёт другая перепроверка. Дождитесь её конца.") from None
    run_in_background(continue_regrade, regrade.pk)
    return regrade


def is_stale(regrade: Regrade) -> bool:
    return bool(regrade.basis != current_basis(regrade))


def require_ready(regrade: Regrade) -> None:
    regrade.refresh_from_db()
    if regrade.state != State.READY:
        raise RefusedError("Эта перепроверка уже не ждёт решения.")
    if is_stale(regrade):
        raise RefusedError("После сверки изменились правила проверки. Запустите сверку заново.")


def apply_regrade(regrade: Regrade, actor: User | None, *, revoke_passes: bool = False) -> None:
    """Make the previewed changes. A passed talon stays passed unless `revoke_passes`."""
    require_ready(regrade)
    regrade.revoke_passes = revoke_passes
    total = to_apply(regrade).count()
    with transaction.atomic():
        if not _move(
            regrade,
            State.READY,
            state=State.APPLYING,
            applied_by=actor,
            revoke_passes=revoke_passes,
            total=total,
            done=0,
            last_row=0,
        ):
            return
        lost = regrade.changes.filter(kind=RegradeChange.Kind.LOST).count()
        decision = "разрешено снять" if revoke_passes else "оставлено в силе"
        text = f"Подтверждена перепроверка № {regrade.pk}, талонов к изменению: {total}"
        text += f"; прежних зачётов {decision}: {lost}" if lost else ""
        audit.record(regrade.course, actor, "regrade.apply", text, regrade=regrade.pk)
    run_in_background(continue_regrade, regrade.pk)


def cancel_regrade(regrade: Regrade) -> None:
    """Drop a preview. Changes that are being made run to their end."""
    if not any(_move(regrade, s, state=State.CANCELLED) for s in (State.PREVIEWING, State.READY)):
        raise RefusedError("Эту перепроверку уже нельзя отменить.")


def resume_stalled_regrades() -> None:
    """For the sweep: pick up after a killed worker or a lost message, or stand in for workers."""
    now = timezone.now()
    stalled = Regrade.objects.filter(
        state__in=Regrade.RUNNING,
        touched_at__lt=now - timedelta(seconds=settings.TALON_CLAIM_SECONDS),
    )
    for pk in list(stalled.values_list("pk", flat=True)):
        if not stalled.filter(pk=pk).update(touched_at=now):
            continue
        if settings.REDIS_URL and not (broker.takes_writes() and broker.worker_names()):
            logger.warning("The web process carries regrade %s on: no worker can take it", pk)
            threading.Thread(target=_carry_on_here, args=[pk], daemon=True).start()
        else:
            run_in_background(continue_regrade, pk)


def _carry_on_here(regrade_id: int) -> None:
    try:
        while take_step(regrade_id):
            pass
    finally:
        connection.close()


def _move(regrade: Regrade, expected: str, **changes: Any) -> bool:
    rows = Regrade.objects.filter(pk=regrade.pk, state=expected)
    return bool(rows.update(step=F("step") + 1, touched_at=timezone.now(), **changes))
