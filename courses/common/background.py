"""Handing a Celery task over without ever making a request wait for the broker.

A message may be lost, so every job keeps its pending work in the database for the sweep to find.
"""

import logging
import os
import queue
import threading
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

from django.conf import settings
from django.db import close_old_connections, transaction
from kombu import Connection, Producer

if TYPE_CHECKING:
    from celery import Task

logger = logging.getLogger(__name__)

BROKER_TIMEOUT = 1.0
BACKLOG = 10_000


def broker_connection(app: Any) -> Connection:
    """A connection that gives up quickly; Celery's default retries for over 40 seconds."""
    connection: Connection = app.connection_for_write(
        connect_timeout=BROKER_TIMEOUT,
        transport_options={
            "socket_timeout": BROKER_TIMEOUT,
            "socket_connect_timeout": BROKER_TIMEOUT,
            "max_retries": 0,
        },
    )
    return connection


def publish(task: "Task[Any, Any]", *args: object, queue_name: str = "talons") -> bool:
    """Send the task to the broker now. False when the broker did not take it."""
    try:
        with broker_connection(task.app) as connection:
            task.apply_async(args, queue=queue_name, producer=Producer(connection), retry=False)
    except Exception as error:  # Whatever went wrong, the work is safe in the database.
        logger.warning("The broker did not take %s: %s", task.name, type(error).__name__)
        return False
    return True


def run_in_background(task: "Task[Any, Any]", *args: object, queue_name: str = "bulk") -> None:
    """After the commit, run the task on a worker or, with no broker, in a thread of our own."""
    if settings.REDIS_URL:
        transaction.on_commit(
            lambda: _hand_over(lambda: publish(task, *args, queue_name=queue_name))
        )
    elif settings.TALON_BACKGROUND_THREADS:
        transaction.on_commit(lambda: _hand_over(lambda: task(*args)))
    else:
        task(*args)


def run_aside(work: Callable[[], object]) -> None:
    """In this process, on a thread kept for work that may wait for another server."""
    if settings.TALON_BACKGROUND_THREADS:
        _hand_over(work, "aside")
    else:
        work()


def _hand_over(work: Callable[[], object], thread: str = "background") -> None:
    try:
        _backlog(os.getpid(), thread).put_nowait(work)
    except queue.Full:
        logger.warning("The backlog is full; the sweep will pick the work up")


@cache
def _backlog(process: int, thread: str) -> queue.Queue[Callable[[], object]]:
    """A queue and its thread. Each process has its own: a forked worker inherits no threads."""
    backlog: queue.Queue[Callable[[], object]] = queue.Queue(BACKLOG)

    def serve() -> None:
        while True:
            work = backlog.get()
            try:
                work()
            except Exception:
                logger.exception("A background job failed")
            finally:
                close_old_connections()

    threading.Thread(target=serve, name=thread, daemon=True).start()
    return backlog
