"""`talon worker`: a Celery worker that outlasts the faults of Redis and of the database."""

import logging
import os
import signal
import sys
import threading
import time
from importlib import import_module

from celery.signals import celeryd_after_setup, worker_shutting_down
from django.conf import settings
from django.db import OperationalError, connection

from courses.backups.upgrade import upgrade_database
from courses.common import broker
from grader.celery import app

logger = logging.getLogger(__name__)

RETRY_SECONDS = 2


def work(arguments: list[str]) -> None:
    if not settings.REDIS_URL:
        sys.exit("Обработчику нужен REDIS_URL. Без него талоны проверяет сам сервис.")
    if "--help" not in arguments:
        _wait_for_the_schema()
    for name in app.conf.include:
        import_module(name)  # Celery would look in the working folder first.
    started, asked_to_stop = threading.Event(), threading.Event()
    worker_shutting_down.connect(lambda **_: asked_to_stop.set(), weak=False)
    celeryd_after_setup.connect(lambda **_: started.set(), weak=False)
    pool = ["--pool=solo"] if os.name == "nt" else ["--concurrency=2"]
    options = [f"--hostname=talon-{os.getpid()}@%h", f"--loglevel={settings.LOG_LEVEL}", *pool]
    app.worker_main(["worker", "--without-gossip", "--without-mingle", *options, *arguments])
    if started.is_set() and not asked_to_stop.is_set():
        _start_again()


def _wait_for_the_schema() -> None:
    """On tables that are not yet migrated, each talon would use up its tries and fail."""
    while True:
        try:
            upgrade_database()
            return
        except OperationalError as error:
            logger.warning("The worker waits for the database: %s", error)
            time.sleep(RETRY_SECONDS)
        finally:
            connection.close()


def _start_again() -> None:
    """Celery reconnects to a Redis that is down, but gives up on one that refuses a command."""
    logger.warning("The worker has stopped by itself, and starts again once Redis takes writes")
    for name in (signal.SIGINT, signal.SIGTERM):
        signal.signal(name, signal.SIG_DFL)  # Celery's handlers have outlived its worker.
    time.sleep(RETRY_SECONDS)
    while not broker.takes_writes():
        time.sleep(RETRY_SECONDS)
    # A worker cannot be started twice in one interpreter.
    os.execv(sys.executable, [sys.executable, *sys.orig_argv[1:]])
