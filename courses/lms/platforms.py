"""Which platforms are registered, and the one-time addresses that register one."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from courses.common import audit
from courses.common.refusals import RefusedError
from courses.lms.claims import text
from courses.models import LaunchNonce, Platform, PlatformInvitation, User

INVITATION_LIFETIME = timedelta(days=3)
NONCE_LIFETIME = timedelta(hours=1)
TELL_THE_ADMINISTRATOR = "Покажите это сообщение администратору Талона."
_NO_INVITATION = (
    "Этот адрес для подключения уже использован или устарел. "
    "Попросите новый у администратора Талона."
)


def find(issuer: object, client_id: str) -> Platform:
    """A platform may leave the client id out of a login, if it has only one."""
    issuer, client_id = text(issuer, 300), text(client_id, 300)
    known = list(Platform.objects.filter(issuer=issuer))
    if not known:
        raise RefusedError(
            f"Moodle с адресом (издателем) «{issuer}» не подключён к Талону. "
            f"{TELL_THE_ADMINISTRATOR}"
        )
    fitting = [platform for platform in known if client_id in (platform.client_id, "")]
    if len(fitting) != 1:
        raise RefusedError(
            f"Сообщение адресовано другому получателю: идентификатор клиента (Client ID) "
            f"«{client_id}» не совпадает с записанным в Талоне. {TELL_THE_ADMINISTRATOR}"
        )
    return fitting[0]


def invite(origin: str) -> PlatformInvitation:
    """An earlier address for the same site stops working."""
    PlatformInvitation.objects.filter(origin=origin).delete()
    return PlatformInvitation.objects.create(
        token=secrets.token_urlsafe(24),
        origin=origin,
        expires_at=timezone.now() + INVITATION_LIFETIME,
    )


def open_invitations() -> QuerySet[PlatformInvitation]:
    return PlatformInvitation.objects.filter(expires_at__gt=timezone.now()).order_by("pk")


def find_invitation(token: str) -> PlatformInvitation:
    if invitation := open_invitations().filter(token=token).first():
        return invitation
    raise RefusedError(_NO_INVITATION)


@contextmanager
def spending(invitation: PlatformInvitation) -> Iterator[None]:
    """Of two requests only one gets in. A registration that fails gives the address back."""
    deleted, _ = PlatformInvitation.objects.filter(pk=invitation.pk).delete()
    if not deleted:
        raise RefusedError(_NO_INVITATION)
    try:
        yield
    except RefusedError:
        invitation.save()
        raise


@transaction.atomic
def remove(platform: Platform, actor: User) -> None:
    """Courses, students and their work stay."""
    for link in platform.links.select_related("course"):
        text = f"Moodle «{platform}» отключён: связь с курсом «{link}» разорвана"
        audit.record(link.course, actor, "lms.unlink", text)
    platform.delete()


def forget_expired() -> None:
    old = LaunchNonce.objects.filter(issued_at__lt=timezone.now() - NONCE_LIFETIME)
    if old.exists():  # On SQLite even an empty delete would wait for the write lock.
        old.delete()


def note_refusal(platforms: QuerySet[Platform], reason: str) -> None:
    reason = reason.removesuffix(TELL_THE_ADMINISTRATOR).strip()
    platforms.update(refusal=reason, refused_at=timezone.now(), launched_at=None)


def note_good_launch(platform_id: int) -> None:
    """Only the first is written, so that a class does not queue for one row."""
    unproven = Platform.objects.filter(pk=platform_id, launched_at=None)
    if unproven.exists():
        unproven.update(launched_at=timezone.now())
