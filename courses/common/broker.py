"""Questions to Redis that never wait long."""

from typing import cast

import redis
from celery import current_app
from django.conf import settings
from redis.backoff import NoBackoff
from redis.retry import Retry

from courses.common.background import BROKER_TIMEOUT, broker_connection


def _client() -> redis.Redis:
    return redis.Redis.from_url(
        settings.REDIS_URL,
        socket_timeout=BROKER_TIMEOUT,
        socket_connect_timeout=BROKER_TIMEOUT,
        retry=Retry(NoBackoff(), 0),
    )


def queue_length(name: str = "talons") -> int | None:
    """None when the broker does not answer."""
    try:
        with _client() as client:
            return cast("int", client.llen(name))
    except (redis.RedisError, OSError):
        return None


def takes_writes() -> bool:
    """A Redis that is full, or has become a replica, still answers questions."""
    try:
        with _client() as client:
            return bool(client.set("talon-write-check", "", ex=1))
    except (redis.RedisError, OSError):
        return False


def read_state() -> tuple[str, int | None]:
    """`ok`, `takes no writes` or `unavailable`, and the length of the talons' queue."""
    queued = queue_length()
    if queued is None:
        return "unavailable", None
    return "ok" if takes_writes() else "takes no writes", queued


def worker_names() -> list[str]:
    try:
        with broker_connection(current_app) as connection:
            replies = current_app.control.ping(timeout=BROKER_TIMEOUT, connection=connection)
    except Exception:  # The broker went away between two questions.
        return []
    return sorted(name for reply in replies or [] for name in reply)
