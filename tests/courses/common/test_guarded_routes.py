"""A route cannot forget the preview of lowered grades: it has to be taken out by name."""

from django.db import transaction

from courses.progress import preview
from tests.support.routes import ROUTES, TEACHER, url_of


def test_every_route_of_an_instructor_is_guarded_or_is_known_not_to_be(world, rf):
    unguarded = set()
    for name in (name for name, route in ROUTES.items() if route.who == TEACHER):
        with transaction.atomic():
            request = rf.post(url_of(name, world))
            request.user = world.instructor
            if preview.guarded(request) is None:
                unguarded.add(name)
            transaction.set_rollback(True)
    # An answer to a question is all that an instructor posts outside a course's or a talon's pages.
    assert unguarded == preview.UNGUARDED | {"consultation-answer"}
