"""Writing a backup while the service runs."""

import json
import os
import tempfile
from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import connection, transaction
from django.db.models import BinaryField, Model
from django.utils import timezone

from courses.backups import FORMAT, MANIFEST, schema
from courses.common.refusals import RefusedError


def backup_folder() -> Path:
    folder = Path(settings.TALON_DATA) / "backups"
    folder.mkdir(exist_ok=True)
    return folder


def default_name(label: str = "talon") -> str:
    return f"{label}-{timezone.localtime():%Y%m%d-%H%M%S-%f}.zip"


def default_path(label: str = "talon") -> Path:
    return backup_folder() / default_name(label)


def write_backup(path: Path) -> None:
    """The file appears whole or not at all, and only its owner can read it."""
    descriptor, draft = tempfile.mkstemp(dir=path.parent, suffix=".part")
    try:
        with os.fdopen(descriptor, "wb") as file:
            write_archive(file)
            file.flush()
            os.fsync(file.fileno())
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)


def write_archive(file: IO[bytes]) -> None:
    migrations = schema.applied_migrations()
    if not migrations:
        raise RefusedError("База данных пуста: копировать нечего.")
    if set(migrations) - set(schema.known_migrations()):
        raise RefusedError("База создана более новой версией программы. Обновите программу.")
    with ZipFile(file, "w", ZIP_DEFLATED) as archive, _snapshot():
        tables = {
            model._meta.db_table: _write_table(archive, model)
            for model in schema.models_at(migrations)
        }
        manifest = {"format": FORMAT, "migrations": migrations, "tables": tables}
        archive.writestr(MANIFEST, json.dumps(manifest, indent=1))


@contextmanager
def _snapshot() -> Iterator[None]:
    """Every table as of one moment, without holding up writers."""
    with connection.cursor() as cursor:
        if connection.in_atomic_block:
            yield  # A restore, which has locked the writers out.
        elif connection.vendor == "sqlite":
            # `atomic` would take the write lock.
            cursor.execute("BEGIN DEFERRED")
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")
        else:
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
                yield


def rows_at_once(model: type[Model]) -> int:
    """A row that holds a file may take 10 MB."""
    return 5 if any(type(field) is BinaryField for field in model._meta.concrete_fields) else 500


def _write_table(archive: ZipFile, model: type[Model]) -> dict[str, Any]:
    columns = [field.attname for field in model._meta.concrete_fields]
    count = 0
    with archive.open(f"{model._meta.db_table}.jsonl", "w", force_zip64=True) as file:
        for row in (
            model._base_manager.order_by("pk").values_list(*columns).iterator(rows_at_once(model))
        ):
            file.write(json.dumps(row, default=_as_text).encode() + b"\n")
            count += 1
    return {"columns": columns, "rows": count}


def _as_text(value: object) -> str:
    """What a field's `to_python` reads back. Django's own encoder would cut microseconds."""
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Decimal):
        return str(value)
    raise TypeError(f"a backup cannot hold a {type(value).__name__}")
