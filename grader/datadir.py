"""The data folder: the embedded database, the secret key and backups."""

import os
import secrets
import sys
import tempfile
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from filelock import FileLock

from grader import environment as env

ROOT = Path(__file__).resolve().parent.parent
IS_CHECKOUT = (ROOT / "manage.py").exists()


def _location() -> Path:
    default = ROOT / "data" if IS_CHECKOUT else Path.home() / "talon-data"
    return Path(env.text("TALON_DATA") or default).expanduser().resolve()


def data_folder() -> Path:
    folder = _location()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise _unusable(folder, error) from None
    return folder


def stored_secret_key(folder: Path) -> str:
    """Read the key, making it on the first run. Processes that start together get the same one."""
    path = folder / "secret_key"
    try:
        if not _is_filled(path):
            with FileLock(folder / "secret_key.lock"):
                if not _is_filled(path):
                    _write_key(path)
        return path.read_text().strip()
    except OSError as error:
        raise _unusable(folder, error) from None


def _is_filled(path: Path) -> bool:
    return path.exists() and path.stat().st_size > 0


def _write_key(path: Path) -> None:
    descriptor, draft = tempfile.mkstemp(dir=path.parent)
    with os.fdopen(descriptor, "w") as file:
        file.write(secrets.token_urlsafe(50))
        file.flush()
        os.fsync(descriptor)
    Path(draft).replace(path)


def _unusable(folder: Path, error: OSError) -> ImproperlyConfigured:
    return ImproperlyConfigured(f"TALON_DATA: папка {folder} недоступна ({error.strerror}).")


def become_folder_owner() -> str | None:
    """Root turns into the service's user, whom PostgreSQL knows and who must own the files.

    Returns that user's name.
    """
    if sys.platform == "win32" or os.geteuid() != 0 or not _location().is_dir():
        return None
    import pwd

    try:
        owner = pwd.getpwuid(_location().stat().st_uid)
    except KeyError:
        return None
    if owner.pw_uid == 0:
        return None
    os.environ.update(HOME=owner.pw_dir, USER=owner.pw_name, LOGNAME=owner.pw_name)
    os.initgroups(owner.pw_name, owner.pw_gid)
    os.setgid(owner.pw_gid)
    os.setuid(owner.pw_uid)
    return owner.pw_name
