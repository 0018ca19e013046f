"""A second web server, on the room's address. It comes and goes while the first one runs."""

import socket
import sys
import threading
from collections.abc import Callable, Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings
from waitress import create_server, wasyncore

from courses.room.address import DOOR, FROM_ROOM, address_on
from courses.room.door import Door

_TURN_SECONDS = 0.2


def has_door() -> bool:
    """Only where no setting says how the service is reached."""
    return not settings.TALON_URL and address_on(settings.TALON_HOST).is_local


def with_door(
    application: WSGIApplication, options: dict[str, Any]
) -> tuple[WSGIApplication, Door]:
    """`options` are Waitress's, less the address."""

    def listen(host: str) -> Callable[[], None]:
        return _serve(_told(application, {DOOR: door, FROM_ROOM: True}), host, options)

    door = Door(settings.TALON_DATA / "room", listen)
    return _told(application, {DOOR: door}), door


def _told(application: WSGIApplication, facts: dict[str, object]) -> WSGIApplication:
    def tell(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ.update(facts)
        return application(environ, start_response)

    return tell


def _serve(application: WSGIApplication, host: str, options: dict[str, Any]) -> Callable[[], None]:
    # Bound here, so that a failure leaves none of Waitress's threads behind.
    listening = socket.create_server((host, settings.TALON_PORT))
    channels: dict[int, object] = {}
    server = create_server(application, map=channels, sockets=[listening], **options)
    stopping = threading.Event()

    def run() -> None:
        while not stopping.is_set():
            wasyncore.loop(_TURN_SECONDS, sys.platform != "win32", channels, count=1)
        # Requests that have begun are finished and answered.
        server.task_dispatcher.shutdown()
        wasyncore.loop(0, sys.platform != "win32", channels, count=1)
        wasyncore.close_all(channels)

    def stop() -> None:
        stopping.set()
        thread.join()
        settings.ALLOWED_HOSTS.remove(host)

    # Django reads the list on each request, and this address was unknown at the start.
    settings.ALLOWED_HOSTS.append(host)
    thread = threading.Thread(target=run, name="room", daemon=True)
    thread.start()
    return stop
