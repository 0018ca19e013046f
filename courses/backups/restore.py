"""Replacing the database's contents with a backup, in one transaction."""

import json
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, OperationalError, connection, transaction
from django.db.models import DateField, Model

from courses.backups import FORMAT, MANIFEST, schema
from courses.backups.upgrade import upgrade_database
from courses.backups.write import default_path, rows_at_once, write_backup
from courses.common.refusals import RefusedError
from courses.common.subcommand import SubcommandError, run_command
from courses.models import Talon, User

LOCK_SECONDS = 60
_DAMAGE = (BadZipFile, zlib.error, KeyError, TypeError, ValueError, ValidationError, IntegrityError)


@dataclass(frozen=True)
class Replaced:
    """Where the data that a restore replaced were saved, and how many talons are only there."""

    path: Path
    later_talons: int


def restore_backup(path: Path, *, replace: bool = False) -> Replaced | None:
    try:
        with ZipFile(path) as archive:
            manifest = json.loads(archive.read(MANIFEST))
            migrations, known = set(manifest["migrations"]), set(schema.known_migrations())
            if manifest["format"] != FORMAT or migrations - known:
                raise RefusedError("Копия сделана более новой версией программы. Обновите её.")
            if connection.vendor == "sqlite" and not schema.applied_migrations():
                call_command("migrate", schema.APP, max(migrations), verbosity=0)
                _load(archive, manifest)
                call_command("migrate", verbosity=0)
                return None
            upgrade_database()
            _require_consent(replace)
            if migrations == known:
                return _replace(archive, manifest, replace)
    except _DAMAGE as error:
        raise RefusedError(
            f"Файл {path} повреждён или не является резервной копией. Данные не изменены."
        ) from error
    with _migrated(path) as current:
        return restore_backup(current, replace=replace)


def _require_consent(replace: bool) -> None:
    if not replace and User.objects.filter(is_demo=False).exists():
        raise RefusedError("В базе уже есть данные. Чтобы заменить их копией, добавьте --replace.")


@contextmanager
def _migrated(path: Path) -> Iterator[Path]:
    """An older backup in today's schema, by way of a scratch SQLite database.

    The live database cannot go back to the old schema, and on PostgreSQL that schema may refuse
    values that SQLite has stored.
    """
    with TemporaryDirectory(prefix="restore-", dir=settings.TALON_DATA) as folder:
        scratch, current = {"TALON_DATA": folder, "DATABASE_URL": ""}, Path(folder, "current.zip")
        try:
            run_command(["restore", "--", str(path)], scratch)
            run_command(["backup", "--", str(current)], scratch)
        except SubcommandError as error:
            raise RefusedError(str(error).removeprefix("CommandError: ")) from error
        yield current


@transaction.atomic
def _replace(archive: ZipFile, manifest: dict[str, Any], replace: bool) -> Replaced | None:
    """Writers wait from before the safety copy, so a talon is either in it or stored after."""
    _hold_writers(schema.models_at(manifest["migrations"]))
    _require_consent(replace)
    if not User.objects.exists():
        _load(archive, manifest)
        return None
    saved, before = default_path("before-restore"), _talon_keys()
    write_backup(saved)
    _load(archive, manifest)
    return Replaced(saved, len(before - _talon_keys()))


def _talon_keys() -> set[tuple[int, str]]:
    real = Talon.objects.filter(variant__student__user__is_demo=False)
    return set(real.order_by().values_list("variant", "token").iterator())


def _hold_writers(models: list[type[Model]]) -> None:
    """Pages go on reading the old rows. On SQLite the transaction is itself this lock."""
    if connection.vendor != "postgresql":
        return
    give_up_at = time.monotonic() + LOCK_SECONDS
    while time.monotonic() < give_up_at:
        # A writer locks tables in an order of its own. Step back before that is a deadlock.
        with suppress(OperationalError), transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET LOCAL lock_timeout = '100ms'")
            cursor.execute(f"LOCK TABLE {', '.join(_tables(models))} IN EXCLUSIVE MODE")
            cursor.execute("SET LOCAL lock_timeout = 0")
            return
        time.sleep(0.05)
    raise RefusedError("База занята долгой операцией. Остановите сервис и повторите команду.")


def _tables(models: list[type[Model]]) -> list[str]:
    return [connection.ops.quote_name(model._meta.db_table) for model in models]


@transaction.atomic
def _load(archive: ZipFile, manifest: dict[str, Any]) -> None:
    models = schema.models_at(manifest["migrations"])
    with connection.cursor() as cursor:
        for table in _tables(models):
            cursor.execute(f"DELETE FROM {table}")
        for model in models:
            name = model._meta.db_table
            try:
                _load_table(archive, model, manifest["tables"][name])
            except DataError as error:
                raise RefusedError(
                    f"База не принимает значение из таблицы {name}: {error}. Данные не изменены."
                ) from error
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _load_table(archive: ZipFile, model: type[Model], table: dict[str, Any]) -> None:
    fields = {field.attname: field for field in model._meta.concrete_fields}
    for field in fields.values():
        if isinstance(field, DateField):
            # Stored times must not become the time of the restore.
            field.auto_now = field.auto_now_add = False

    def instance(line: bytes) -> Model:
        row = zip(table["columns"], json.loads(line), strict=True)
        return model(**{name: fields[name].to_python(value) for name, value in row})

    with archive.open(f"{model._meta.db_table}.jsonl") as file:
        while batch := [instance(line) for line in islice(file, rows_at_once(model))]:
            model._base_manager.bulk_create(batch)
    if model._base_manager.count() != table["rows"]:
        raise ValueError(f"rows are missing from {model._meta.db_table}")
