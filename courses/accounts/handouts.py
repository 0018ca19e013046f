"""One-time passwords that can be printed again until the student replaces them.

Only the usual hash is stored. The password is derived from that hash's salt and the secret key,
so a lost printout or a reloaded page never locks a group out.
"""

import os
import secrets
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

from django.contrib.auth.hashers import identify_hasher, make_password
from django.db import transaction
from django.utils.crypto import constant_time_compare, salted_hmac

from courses.accounts import credentials, rights
from courses.accounts.passwords import ALPHABET
from courses.models import Student, User

_NONCE_LENGTH = 24
_MAX_HASHING_THREADS = 4


@dataclass
class Handouts:
    """The students who have no password of their own yet, as one instructor may see them."""

    printable: list[tuple[Student, str]] = field(default_factory=list)
    lacking: list[Student] = field(default_factory=list)
    # Each with the reason why this instructor may neither print nor replace the password.
    withheld: list[tuple[Student, str]] = field(default_factory=list)


def new_hashes(count: int) -> list[str]:
    """Slow by design, so call it outside a transaction. Argon2 runs on several cores at once."""
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MAX_HASHING_THREADS)) as pool:
        return list(pool.map(lambda _: _new_hash(), range(count)))


def handout_password(user: User) -> str | None:
    """None once the student has a password of their own, or if the secret key has changed."""
    if not (user.must_change_password and user.has_usable_password()):
        return None
    salt = identify_hasher(user.password).decode(user.password)["salt"]
    is_ours = constant_time_compare(salt, _sealed(salt[:_NONCE_LENGTH]))
    return _password(salt) if is_ours else None


def handouts_for(students: Iterable[Student], actor: User | None) -> Handouts:
    waiting = [
        student
        for student in students
        if student.user.must_change_password or not student.user.has_usable_password()
    ]
    refusals = rights.account_refusals([student.user for student in waiting], actor)
    sheet = Handouts()
    for student in waiting:
        if refusal := refusals.get(student.user_id):
            sheet.withheld.append((student, refusal))
        elif password := handout_password(student.user):
            sheet.printable.append((student, password))
        else:
            sheet.lacking.append(student)
    return sheet


def reset_passwords(
    students: list[Student], actor: User, *, as_administrator: bool = False
) -> None:
    users = [student.user for student in students]
    hashes = new_hashes(len(users))
    with transaction.atomic():
        if not as_administrator:
            rights.require_accounts(users, actor)
        for user, password_hash in zip(users, hashes, strict=True):
            credentials.store_password(user, password_hash, actor, one_time=True)


def _new_hash() -> str:
    salt = _sealed(secrets.token_hex(_NONCE_LENGTH // 2))
    return make_password(_password(salt), salt)


# The labels "slip-…" are a part of every stored one-time password, and can never change.
def _sealed(nonce: str) -> str:
    return nonce + salted_hmac("slip-seal", nonce, algorithm="sha256").hexdigest()[:12]


def _password(salt: str) -> str:
    number = int.from_bytes(salted_hmac("slip-password", salt, algorithm="sha256").digest())
    letters = [ALPHABET[number // len(ALPHABET) ** place % len(ALPHABET)] for place in range(12)]
    return "-".join("".join(letters[start : start + 4]) for start in range(0, 12, 4))
