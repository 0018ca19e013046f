"""Password hashing, and passwords that are easy to copy from a handout."""

import os
import secrets
from concurrent.futures import ThreadPoolExecutor
from functools import cache

from django.contrib.auth.hashers import Argon2PasswordHasher

# No 0/o, 1/l/i: they are confused in print.
ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789"


class OwaspArgon2Hasher(Argon2PasswordHasher):
    """Argon2id as OWASP recommends: 19 MiB, two passes, one lane."""

    memory_cost = 19 * 1024
    time_cost = 2
    parallelism = 1

    def encode(self, password: str, salt: str) -> str:
        return _hashers(os.getpid()).submit(super().encode, password, salt).result()

    def verify(self, password: str, encoded: str) -> bool:
        return _hashers(os.getpid()).submit(super().verify, password, encoded).result()


@cache
def _hashers(process: int) -> ThreadPoolExecutor:
    """Every thread that has hashed keeps its 19 MiB, so only two threads of a process do."""
    return ThreadPoolExecutor(2, "argon2")


def generate_password() -> str:
    return "-".join("".join(secrets.choice(ALPHABET) for _ in range(4)) for _ in range(3))
