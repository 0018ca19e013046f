"""The room's web server. It stays on loopback, behind a relay that comes and goes."""

import socket
import sys
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import waitress
from django.conf import settings

from courses.room.address import DOOR, FROM_ROOM, address_on
from courses.room.door import Door
from grader.relay import Relay

_OPEN_FILES = 4096


def has_door() -> bool:
    """Only where no setting says how the service is reached."""
    return not settings.TALON_URL and address_on(settings.TALON_HOST).is_local


def with_door(
    application: WSGIApplication, options: dict[str, Any]
) -> tuple[WSGIApplication, Door]:
    """`options` are Waitress's, less the address."""
    callers: dict[int, str] = {}

    def at_the_computer(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ[DOOR] = door
        return application(environ, start_response)

    def in_the_room(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ.update({DOOR: door, FROM_ROOM: True})
        environ["REMOTE_ADDR"] = callers.get(int(environ["REMOTE_PORT"]), environ["REMOTE_ADDR"])
        return application(environ, start_response)

    @cache
    def server_port() -> int:
        return _start_server(in_the_room, options)

    def listen(host: str) -> Callable[[], None]:
        listening = socket.create_server((host, settings.TALON_PORT))
        return Relay(listening, server_port(), callers).close

    door = Door(settings.TALON_DATA / "room", listen)
    return at_the_computer, door


def _start_server(application: WSGIApplication, options: dict[str, Any]) -> int:
    """A server of its own, so that no request from the room can pass for one from the computer."""
    _allow_more_sockets()
    listening = socket.create_server(("127.0.0.1", 0))
    settled = options | {"sockets": [listening]}
    threading.Thread(
        target=waitress.serve, args=[application], kwargs=settled, name="room", daemon=True
    ).start()
    return int(listening.getsockname()[1])


def _allow_more_sockets() -> None:
    """A relayed connection takes three, and a process usually starts with 256 or 1,024."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, _OPEN_FILES), hard))
