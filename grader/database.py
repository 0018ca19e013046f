"""Which database this process uses, in words for the person at the command line."""

from contextlib import suppress
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.db import connection


def database_name() -> str:
    """Never holds the password."""
    options = connection.settings_dict
    if connection.vendor == "sqlite":
        return f"SQLite, файл {options['NAME']}"
    server = ":".join(str(part) for part in (options["HOST"], options["PORT"]) if part)
    return f"PostgreSQL, база {options['NAME']} на {server or 'этом компьютере'}"


def is_new_file() -> bool:
    return connection.vendor == "sqlite" and not Path(connection.settings_dict["NAME"]).exists()


def _note() -> Path:
    return Path(settings.TALON_DATA) / "database.txt"


def note_served_database() -> None:
    with suppress(OSError):  # A full disk must not stop the start.
        _note().write_text(database_name(), "utf-8")


def refuse_a_stray_database() -> None:
    """A command must not make an empty file beside a service that was started on PostgreSQL."""
    served = _note().read_text("utf-8") if is_new_file() and _note().exists() else ""
    if served.startswith("PostgreSQL"):
        raise ImproperlyConfigured(
            f"сервис с папкой {settings.TALON_DATA} работает с другой базой: {served}. "
            "Задайте команде тот же DATABASE_URL или укажите файл настроек в TALON_SETTINGS."
        )
