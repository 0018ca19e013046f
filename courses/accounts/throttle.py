"""Sign-in throttling by account, so that a class behind one address is never locked out."""

from datetime import timedelta

from django.db.models import F
from django.utils import timezone
from django.utils.crypto import salted_hmac

from courses.models import SignInThrottle
from courses.models.people import normalize_login

MAX_TRIES = 10
WINDOW = timedelta(minutes=10)


def _key(login: str) -> str:
    return salted_hmac("sign-in", normalize_login(login), algorithm="sha256").hexdigest()


def take_try(login: str) -> bool:
    """Count a try before the password is checked, so parallel guesses cannot outrun the count."""
    row, created = SignInThrottle.objects.get_or_create(key=_key(login), defaults={"tries": 1})
    if created:
        return True
    now = timezone.now()
    rows = SignInThrottle.objects.filter(pk=row.pk)
    return bool(
        rows.filter(since__lte=now - WINDOW).update(tries=1, since=now)
        or rows.filter(tries__lt=MAX_TRIES).update(tries=F("tries") + 1)
    )


def forget(login: str) -> None:
    SignInThrottle.objects.filter(key=_key(login)).delete()


def forget_expired() -> None:
    SignInThrottle.objects.filter(since__lte=timezone.now() - WINDOW).delete()
