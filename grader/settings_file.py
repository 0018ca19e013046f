"""The file of settings that the service and its commands share."""

import os
from functools import cache
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured

from grader import environment as env

SYSTEM_FILE = Path("/etc/talon.env")


@cache
def load_settings_file() -> Path | None:
    """Fill in the variables that the environment leaves unset. Returns the file that was used."""
    path, values = find_settings()
    os.environ.update({name: value for name, value in values.items() if not env.text(name)})
    # Child processes inherit the values, and may lack the right to read the file.
    os.environ["TALON_SETTINGS"] = os.devnull
    return path


def find_settings(system_file: Path = SYSTEM_FILE) -> tuple[Path | None, dict[str, str]]:
    if named := env.text("TALON_SETTINGS"):
        return (None, {}) if named == os.devnull else (Path(named), _read(Path(named)))
    own = {name: env.text(name) for name in ("TALON_DATA", "DATABASE_URL") if env.text(name)}
    # systemd reads the file as root, and hands the values to a service that cannot.
    if not system_file.exists() or (own and not os.access(system_file, os.R_OK)):
        return None, {}
    values = _read(system_file)
    if own and not any(Path(values.get(name, "")) == Path(own[name]) for name in own):
        return None, {}  # another installation on the same machine
    return system_file, values


def _read(path: Path) -> dict[str, str]:
    try:
        text = path.read_text("utf-8-sig")
    except PermissionError:
        raise ImproperlyConfigured(
            f"нет права читать файл настроек {path}. Запустите команду через sudo."
        ) from None
    except OSError as error:
        raise ImproperlyConfigured(
            f"TALON_SETTINGS: не удалось прочитать {path} ({error.strerror})."
        ) from None
    except UnicodeDecodeError:
        raise ImproperlyConfigured(f"сохраните файл {path} в кодировке UTF-8.") from None
    return _parse(path, text)


def _parse(path: Path, text: str) -> dict[str, str]:
    """As systemd's EnvironmentFile. No line is skipped in silence: it could name the database."""
    values = {}
    for number, line in enumerate(map(str.strip, text.splitlines()), start=1):
        if not line or line.startswith(("#", ";")):
            continue
        name, equals, value = map(str.strip, line.removeprefix("export ").partition("="))
        if not (equals and name.isascii() and name.isidentifier()):
            raise ImproperlyConfigured(f"{path}, строка {number}: нужна запись вида ИМЯ=значение.")
        is_quoted = len(value) > 1 and value[0] == value[-1] and value[0] in "'\""
        values[name] = value[1:-1] if is_quoted else value
    return values
