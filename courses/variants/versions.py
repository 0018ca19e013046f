"""Values are chosen outside the lock, so an own exercise may get a new version meanwhile."""

from collections.abc import Sequence

from courses.models import Assignment, Variant


def keep_drawn_versions(variants: Sequence[Variant]) -> None:
    """Call it under the course's lock, before they are saved."""
    own = [variant for variant in variants if variant.assignment.version_id]
    stored = Assignment.objects.in_bulk({variant.assignment_id for variant in own})
    for variant in own:
        if variant.assignment.version_id != stored[variant.assignment_id].version_id:
            variant.kept_version_id = variant.assignment.version_id
