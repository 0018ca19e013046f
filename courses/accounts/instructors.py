"""Instructors' accounts: the first one by a secret link, the rest by a colleague."""

from django.db import transaction
from django.db.models import QuerySet
from django.utils.crypto import constant_time_compare, salted_hmac

from courses.accounts import credentials
from courses.models import User


def real_instructors() -> QuerySet[User]:
    return User.objects.filter(is_instructor=True, is_demo=False)


def administrators() -> QuerySet[User]:
    return User.objects.filter(is_administrator=True, is_active=True, is_demo=False)


def welcome_key() -> str | None:
    """The secret of the link that makes the first real account; None once there is one."""
    if real_instructors().exists():
        return None
    return salted_hmac("welcome", "first instructor", algorithm="sha256").hexdigest()[:24]


def is_welcome_key(key: str) -> bool:
    expected = welcome_key()
    return expected is not None and constant_time_compare(key, expected)


@transaction.atomic
def add_instructor(
    full_name: str, login: str = "", password: str = "", *, administrator: bool = False
) -> tuple[User, str]:
    """The account and its password: a one-time one unless `password` is given.

    The first real instructor is also the administrator.
    """
    administrator = administrator or not real_instructors().exists()
    user = credentials.create_account(full_name, login=login, is_instructor=True)
    if administrator:
        user.is_administrator = True
        user.save(update_fields=["is_administrator"])
    if not password:
        return user, credentials.reset_password(user)
    credentials.set_password(user, password)
    return user, password
