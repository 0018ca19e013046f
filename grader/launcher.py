"""The `talon` command. Nothing here needs POSIX: it is also the way to run on Windows."""

import io
import os
import sys

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line
from django.db import OperationalError

from grader import database
from grader.datadir import become_folder_owner
from grader.settings_file import SYSTEM_FILE, load_settings_file

USAGE = f"""\
talon              запустить сервис
talon manage …     служебные команды; их список: talon manage help
talon worker …     обработчик талонов (нужен REDIS_URL); принимает параметры celery worker

Настройки задаются переменными окружения: TALON_DATA, TALON_PORT, TALON_HOST, TALON_URL,
DATABASE_URL, REDIS_URL. Недостающие берутся из файла {SYSTEM_FILE} или из того,
который указан в TALON_SETTINGS."""

WITHOUT_DATABASE = frozenset(
    ["check", "help", "import_workbook", "makemigrations", "mark_sheet", "version"]
)
# These must see the database as it is.
WITHOUT_UPGRADE = frozenset(["backup", "migrate", "restore", "showmigrations"])


def main(argv: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace", line_buffering=True)
    command, *arguments = argv or sys.argv[1:] or ["serve"]
    if command in ("-h", "--help", "help"):
        print(USAGE)
        return
    if command not in ("serve", "manage", "worker") or (command == "serve" and arguments):
        sys.exit(f"Непонятная команда: {' '.join(sys.argv[1:])}\n\n{USAGE}")
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "grader.settings")
    try:
        user = become_folder_owner() if load_settings_file() else None
        django.setup()
        if command == "manage":
            manage(arguments, user)
        elif command == "worker":
            from grader.worker import work

            announce(user)
            work(arguments)
        else:
            from grader.server import serve

            announce(user)
            upgrade()
            serve()
    except ImproperlyConfigured as error:
        sys.exit(f"Ошибка в настройках: {error}")
    except OperationalError as error:
        sys.exit(f"База данных недоступна: {error}")


def announce(user: str | None) -> None:
    """On standard error, because scripts read a command's output."""
    if path := load_settings_file():
        print(f"Настройки: {path}" + (f", от имени {user}" if user else ""), file=sys.stderr)
    novelty = " (новый, пустой)" if database.is_new_file() else ""
    print(f"База данных: {database.database_name()}{novelty}", file=sys.stderr)


def upgrade() -> None:
    from courses.backups.upgrade import upgrade_database
    from courses.common.refusals import RefusedError

    try:
        if saved := upgrade_database():
            print(f"База данных обновлена. Копия прежней: {saved}", file=sys.stderr)
    except RefusedError as error:
        sys.exit(str(error))


def manage(arguments: list[str], user: str | None) -> None:
    name = arguments[0] if arguments else "help"
    only_reads = {"-h", "--help", "--version", "--dry-run"}.intersection(arguments)
    if name not in WITHOUT_DATABASE and not only_reads:
        database.refuse_a_stray_database()
        announce(user)
        if name == "backup" and database.is_new_file():
            sys.exit("Такой базы данных нет: копировать нечего.")
        if name not in WITHOUT_UPGRADE:
            upgrade()
    execute_from_command_line(["talon manage", *arguments])
