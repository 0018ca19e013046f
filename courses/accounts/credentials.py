"""Making accounts, and changing their names and passwords."""

import re
from itertools import count

from django.contrib.auth.hashers import make_password
from django.db import transaction

from courses.accounts import throttle
from courses.accounts.passwords import generate_password
from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import Course, User

_LATIN = str.maketrans(
    dict(zip("абвгдеёзийклмнопрстуфыэ", "abvgdeeziyklmnoprstufye", strict=True))
    | {"ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ю": "yu", "я": "ya"}
)


def free_login(full_name: str) -> str:
    """«Ёлкин Пётр Ильич» becomes `elkin.pi`, and his namesake `elkin.pi2`."""
    words = [
        re.sub("[^a-z0-9]", "", word.translate(_LATIN))
        for word in re.split(r"[\s.]+", full_name.lower())
    ]
    surname, *names = [word for word in words if word] or ["user"]
    stem = f"{surname[:30]}.{''.join(name[0] for name in names[:2])}".rstrip(".")
    taken = set(User.objects.filter(username__startswith=stem).values_list("username", flat=True))
    candidates = (f"{stem}{number}" if number > 1 else stem for number in count(1))
    return next(login for login in candidates if login not in taken)


def by_login(login: str) -> User:
    try:
        return User.objects.get_by_natural_key(login)
    except User.DoesNotExist:
        raise RefusedError(f"Учётной записи с логином {login} нет.") from None


def create_account(
    full_name: str, *, login: str = "", is_instructor: bool = False, is_demo: bool = False
) -> User:
    """The account has no password yet: hashing is slow, and belongs outside a transaction."""
    return User.objects.create_user(
        login or free_login(full_name),
        full_name=full_name,
        is_instructor=is_instructor,
        is_demo=is_demo,
    )


def reset_password(user: User, *, one_time: bool = True, actor: User | None = None) -> str:
    """Set a generated password and return it. It is not stored, so show it now."""
    password = generate_password()
    store_password(user, make_password(password), actor, one_time=one_time)
    return password


def set_password(user: User, password: str, *, one_time: bool = False) -> None:
    """A password that the account's holder has chosen."""
    store_password(user, make_password(password), user, one_time=one_time)


@transaction.atomic
def store_password(user: User, password_hash: str, actor: User | None, *, one_time: bool) -> None:
    user.password, user.must_change_password = password_hash, one_time
    user.save(update_fields=["password", "must_change_password"])
    throttle.forget(user.username)
    if actor == user:
        audit.record_account_change(user, actor, "own_password", "Задан собственный пароль")
    else:
        text = "Выдан новый одноразовый пароль" if one_time else "Выдан новый пароль"
        audit.record_account_change(user, actor, "password", text)


@transaction.atomic
def rename(user: User, name: str, actor: User | None, *, logged_in: Course | None = None) -> None:
    """`logged_in` is a course whose log the caller writes itself."""
    if name != user.full_name:
        text = f"Изменено имя: {user.full_name} → {name}"
        user.full_name = name
        user.save(update_fields=["full_name"])
        audit.record_account_change(user, actor, "rename", text, besides=logged_in)
