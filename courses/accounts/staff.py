"""What the administrator does to staff: disabling, enabling, and the administrator's own role.

With no actor, as from the command line, even the last administrator can be disabled or demoted.
"""

from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from courses.accounts import instructors
from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import User


def members() -> QuerySet[User]:
    staff = User.objects.filter(Q(is_instructor=True) | Q(is_administrator=True))
    return staff.order_by("full_name", "pk")


@transaction.atomic
def set_active(user: User, active: bool, actor: User | None) -> None:
    _require_staff(user)
    if not active:
        _keep_an_administrator(user, actor)
        end_sessions(user)
    if User.objects.filter(pk=user.pk, is_active=not active).update(is_active=active):
        change, text = ("enable", "включена") if active else ("disable", "отключена")
        audit.record_account_change(user, actor, change, f"Учётная запись {text}")
    user.is_active = active


@transaction.atomic
def set_administrator(user: User, granted: bool, actor: User | None) -> None:
    _require_staff(user)
    if not granted:
        _keep_an_administrator(user, actor)
    elif user.is_demo:
        raise RefusedError("Демонстрационная учётная запись не может быть администратором.")
    elif not user.is_active:
        raise RefusedError(f"Учётная запись {user.username} отключена. Сначала включите её.")
    changed = User.objects.filter(pk=user.pk, is_administrator=not granted)
    if changed.update(is_administrator=granted):
        text = f"{'Выданы' if granted else 'Сняты'} права администратора"
        audit.record_account_change(user, actor, "role", text)
    user.is_administrator = granted


def _require_staff(user: User) -> None:
    if not user.is_staff_member:
        raise RefusedError(f"{user.username} — учётная запись студента, а не преподавателя.")


def _keep_an_administrator(leaving: User, actor: User | None) -> None:
    # Locked, so that two administrators cannot remove each other at the same moment.
    present = instructors.administrators().order_by("pk").select_for_update(no_key=True)
    if actor and list(present) == [leaving]:
        raise RefusedError("Это единственный действующий администратор. Сначала назначьте другого.")


def end_sessions(user: User) -> None:
    """Django only ignores a disabled account's sessions: enabling it would revive them."""
    live = Session.objects.filter(expire_date__gt=timezone.now())
    keys = [row.pk for row in live.iterator() if row.get_decoded().get(SESSION_KEY) == str(user.pk)]
    Session.objects.filter(pk__in=keys).delete()
