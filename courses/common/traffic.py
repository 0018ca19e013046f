"""The requests that this process is serving, so that its background thread can give way."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

# A request that has taken longer is waiting for something else, such as an export.
_BRISK = 1.0
_began: dict[int, float] = {}


@contextmanager
def serving() -> Iterator[None]:
    _began[threading.get_ident()] = time.monotonic()
    try:
        yield
    finally:
        _began.pop(threading.get_ident(), None)


def others_are_served() -> bool:
    own, since = threading.get_ident(), time.monotonic() - _BRISK
    return any(thread != own and began > since for thread, began in _began.copy().items())
