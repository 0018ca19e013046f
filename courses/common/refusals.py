"""The one way to say no to a user."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest


class RefusedError(Exception):
    """Nothing was changed, and the message tells the user why.

    Left alone, it becomes a page with that message, or a command's error.
    """


@contextmanager
def reporting_refusal(request: HttpRequest) -> Iterator[None]:
    """A refusal skips the rest of the block and is shown on the next page."""
    try:
        yield
    except RefusedError as error:
        messages.error(request, str(error))
