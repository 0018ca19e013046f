"""Serving with Waitress, and what the first run prints."""

import signal
import sys
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.db import connection
from django.urls import reverse
from waitress import create_server

from courses.accounts.instructors import administrators, welcome_key
from courses.models import User
from courses.room.address import address_on
from courses.room.door import Door
from courses.room.networks import local_networks
from grader.database import note_served_database
from grader.housekeeping import start_housekeeping
from grader.lobby import SEATS, with_lobby
from grader.proxy import behind_proxy, proxy_networks
from grader.room_server import has_door, with_door


def serve() -> None:
    application = with_lobby(get_wsgi_application(), settings.TALON_THREADS)
    if settings.TALON_PRODUCTION:
        application = behind_proxy(application, proxy_networks(settings.TALON_PROXY))
    door = None
    if has_door():
        application, door = with_door(application, _options())
    try:
        server = create_server(
            application, host=settings.TALON_HOST, port=settings.TALON_PORT, **_options()
        )
    except (OSError, ValueError) as error:
        sys.exit(
            f"Не удалось занять адрес {settings.TALON_HOST}:{settings.TALON_PORT}: {error}. "
            "Возможно, сервис уже запущен. Другой порт задаёт переменная TALON_PORT."
        )
    if settings.TALON_DEMO and not User.objects.exists():
        call_command("demo")
    if door:
        door.follow_network()
    _greet(door)
    note_served_database()
    connection.close()
    start_housekeeping(*([door.follow_network] if door else []))
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # as Ctrl+C
    server.run()
    if door:
        door.stop()
    if connection.vendor == "sqlite":
        # Whoever copies the database's file after the stop must get everything.
        connection.cursor().execute("PRAGMA wal_checkpoint(TRUNCATE)")
    print("Талон остановлен.")


def _options() -> dict[str, Any]:
    return {
        "threads": settings.TALON_THREADS + SEATS,
        "ident": "Talon",
        # Windows has no poll(), and its select() takes 512 sockets.
        "connection_limit": 500 if sys.platform == "win32" else 900,
        "asyncore_use_poll": True,
        "channel_timeout": 30,
        "cleanup_interval": 5,
        # Above our own limit, so that a file a little too large gets a page that explains.
        "max_request_body_size": 5 * settings.TALON_MAX_REQUEST_BYTES,
        # `behind_proxy` judges them: Waitress can believe one address only.
        "clear_untrusted_proxy_headers": not settings.TALON_PRODUCTION,
    }


def _greet(door: Door | None) -> None:
    everywhere = settings.TALON_HOST == "0.0.0.0"
    host = "127.0.0.1" if everywhere else settings.TALON_HOST
    address = settings.TALON_URL or f"http://{host}:{settings.TALON_PORT}"
    print(f"\nТалон работает: {address}/")
    if everywhere and not settings.TALON_URL:
        for network in local_networks():
            print(f"Адрес для студентов: {address_on(network.host)}")
    elif door and door.network:
        print(f"Адрес для студентов: {address_on(door.network.host)}")
    elif door:
        print(f"Открыть вход студентам из сети аудитории: {address}{reverse('room')}")
    print(f"Папка данных: {settings.TALON_DATA}")
    if key := welcome_key():
        # A production server's output goes to a log, which is no place for a secret link.
        way = (
            "talon manage add_instructor Фамилия Имя Отчество"
            if settings.TALON_PRODUCTION
            else address + reverse("welcome", args=[key])
        )
        print(f"Завести свою учётную запись преподавателя: {way}")
    elif not administrators().exists():
        print("У сервиса нет администратора. Назначить: talon manage set_administrator ЛОГИН")
    print("Остановить: Ctrl+C")
