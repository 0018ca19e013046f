"""Requests wait here for one of the few threads that serve pages.

`/healthz` walks past them, so it answers even when every such thread hangs on the database.
"""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor, wait
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.template.loader import render_to_string

from courses.operations import health

# Waiting costs a sleeping thread and no database connection.
SEATS = 200
# After this long in the lobby, the database is asked whether it is there at all.
PATIENCE_SECONDS = 3


def with_lobby(application: WSGIApplication, threads: int) -> WSGIApplication:
    pages = ThreadPoolExecutor(threads, "page")

    def admit(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if is_health_check(environ):
            return application(environ, start_response)
        page = pages.submit(application, environ, start_response)
        while not (wait([page], PATIENCE_SECONDS).done or page.running()):
            if health.database_is_silent() and page.cancel():
                return unavailable(start_response)
        return page.result()

    return admit


def is_health_check(environ: WSGIEnvironment) -> bool:
    return bool(environ["PATH_INFO"].split("/")[1:2] == ["healthz"])


def unavailable(start_response: StartResponse, reason: str = "") -> list[bytes]:
    headers = [("Content-Type", "text/html; charset=utf-8"), ("Cache-Control", "no-store")]
    start_response("503 Service Unavailable", headers)
    return [render_to_string("503.html", {"reason": reason}).encode()]
