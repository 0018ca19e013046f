"""Telling the user why a change was refused."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest

from courses.services.rights import RefusedError


@contextmanager
def reporting_refusal(request: HttpRequest) -> Iterator[None]:
    """A refusal skips the rest of the block and is shown on the next page."""
    try:
        yield
    except RefusedError as error:
        messages.error(request, str(error))
