"""A question to a server that may hang. It is asked in a thread, so the caller never does."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from django.db import connections

T = TypeVar("T")

# A question this old may sit on a connection that will never answer.
_LOST_SECONDS = 30


@dataclass
class Reply(Generic[T]):
    future: Future[T] = field(default_factory=Future)
    asked_at: float = field(default_factory=time.monotonic)

    @property
    def age(self) -> float:
        return time.monotonic() - self.asked_at

    def within(self, seconds: float) -> T:
        """The answer, the question's own error, or TimeoutError `seconds` after it was asked."""
        return self.future.result(max(seconds - self.age, 0))


class Probe(Generic[T]):
    """However many callers there are, one question is under way."""

    def __init__(self, question: Callable[[], T], *, fresh_for: float = 0) -> None:
        self._question, self._fresh_for = question, fresh_for
        self._lock = threading.Lock()
        self._reply: Reply[T] | None = None

    def ask(self) -> Reply[T]:
        with self._lock:
            reply = self._reply
            if not reply or reply.age > (self._fresh_for if reply.future.done() else _LOST_SECONDS):
                reply = self._reply = Reply()
                threading.Thread(target=self._run, args=[reply.future], daemon=True).start()
            return reply

    def _run(self, future: Future[T]) -> None:
        try:
            future.set_result(self._question())
        except Exception as error:
            future.set_exception(error)
        finally:
            connections.close_all()
