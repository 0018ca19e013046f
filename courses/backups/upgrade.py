"""Bringing the database up to the code's schema."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.management import call_command
from django.db import connection
from filelock import FileLock

from courses.backups import schema
from courses.backups.write import default_path, write_backup
from courses.common.refusals import RefusedError

MIGRATION_LOCK = 0x7A104


def upgrade_database() -> Path | None:
    """Migrate if need be. A database in use is backed up first; returns where to."""
    with _alone():
        if not schema.is_outdated():
            return None
        saved = default_path("before-upgrade") if schema.applied_migrations() else None
        if saved:
            _save(saved)
        call_command("migrate", verbosity=0)
    return saved


def _save(path: Path) -> None:
    try:
        write_backup(path)
    except OSError as error:
        raise RefusedError(
            f"Не удалось записать копию {path} ({error.strerror}), поэтому база не обновлена."
        ) from error


@contextmanager
def _alone() -> Iterator[None]:
    """Web processes, workers and commands may start together."""
    if connection.vendor == "sqlite":
        with FileLock(f"{connection.settings_dict['NAME']}.lock"):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
    try:
        yield
    finally:
        connection.close()  # releases the lock
