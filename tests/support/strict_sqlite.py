"""Makes the tests' SQLite database refuse what PostgreSQL would.

The triggers are temporary, so they belong to a connection and never get into a file or a backup.
"""

import json
import re
from contextlib import contextmanager

import pytest
from django.apps import apps
from django.db import DEFAULT_DB_ALIAS, DataError, IntegrityError, connection, models
from django.db.backends.base.operations import BaseDatabaseOperations
from django.db.backends.signals import connection_created

_MARK = "PostgreSQL would refuse"


def _jsonb_takes(text):
    def takes(value):
        if isinstance(value, dict):
            return takes([*value, *value.values()])
        if isinstance(value, list):
            return all(map(takes, value))
        return not (isinstance(value, str) and re.search("[\0\ud800-\udfff]", value))

    # NaN and Infinity are refused by the check that Django gives the column.
    return text is None or takes(json.loads(str(text)))


def _fault(field):
    """The SQL condition under which PostgreSQL refuses a value of this field, and why."""
    value = f'NEW."{field.column}"'
    if isinstance(field, models.CharField) and field.max_length:
        return f"length({value}) > {field.max_length}", f"over {field.max_length} characters"
    if isinstance(field, models.JSONField):
        return f"NOT jsonb_takes({value})", "NUL or a lone surrogate in JSON"
    if bounds := BaseDatabaseOperations.integer_field_ranges.get(field.get_internal_type()):
        # The sign is checked by a constraint on both databases.
        return f"{value} NOT BETWEEN {-bounds[1] - 1} AND {bounds[1]}", "out of range"
    return None


def _triggers(model, columns):
    table = model._meta.db_table
    for event in ("INSERT", "UPDATE"):
        checks = "".join(
            f"SELECT RAISE(ABORT, '{_MARK} {table}.{field.column}: {fault[1]}') WHERE {fault[0]};"
            for field in model._meta.local_concrete_fields
            if field.column in columns and (fault := _fault(field))
        )
        if checks:
            yield (
                f'CREATE TEMP TRIGGER IF NOT EXISTS "strict_{event}_{table}" '
                f'BEFORE {event} ON "{table}" BEGIN {checks} END'
            )


def _refuse_as_postgresql(execute, sql, parameters, many, context):
    if many:
        parameters = list(parameters)
    for row in parameters if many else [parameters or ()]:
        if any(isinstance(value, str) and "\0" in value for value in row):
            raise DataError(f"{_MARK} NUL in a parameter of {sql}")
    try:
        return execute(sql, parameters, many, context)
    except IntegrityError as error:
        # Code that expects a clash of keys must not take this for one.
        if _MARK in str(error):
            raise DataError(*error.args) from None
        raise


def _make_strict(connection, **signal):
    if connection.vendor != "sqlite" or connection.alias != DEFAULT_DB_ALIAS:
        return
    if _refuse_as_postgresql not in connection.execute_wrappers:
        connection.execute_wrappers.insert(0, _refuse_as_postgresql)
    raw = connection.connection
    raw.create_function("jsonb_takes", 1, _jsonb_takes, deterministic=True)
    for model in apps.get_models():
        columns = {row[1] for row in raw.execute(f'PRAGMA table_info("{model._meta.db_table}")')}
        for trigger in _triggers(model, columns):
            raw.execute(trigger)


@contextmanager
def without_triggers():
    """For a test that migrates: SQLite drops no column that a trigger names."""
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            cursor.execute("SELECT name FROM sqlite_temp_master WHERE type = 'trigger'")
            for (name,) in cursor.fetchall():
                cursor.execute(f'DROP TRIGGER "{name}"')
    yield
    _make_strict(connection)


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        connection.ensure_connection()
        _make_strict(connection)
    connection_created.connect(_make_strict)
    yield
    connection_created.disconnect(_make_strict)
