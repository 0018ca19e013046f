"""The signed reply that adds activities to the platform's course."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, cast

from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource

from courses.lms.claims import TARGET, Arrival
from courses.lms.lti import keys
from courses.lms.lti.http import PlatformError
from courses.lms.lti.services import Connector, Gradebook, column_for
from courses.lms.results import Heading
from courses.models import CourseLink, Platform


class _Activity(DeepLinkResource):
    def to_dict(self) -> dict[str, object]:
        """With no address of its own, an activity stays with the registration that made it."""
        fields = super().to_dict() | {"window": {"targetName": "_blank"}}
        return {name: value for name, value in fields.items() if value is not None}


def reply(
    platform: Platform, arrival: Arrival, chosen: Sequence[Heading], link: CourseLink | None
) -> str:
    activities, loose = [], _loose_tags(link)
    for heading in chosen:
        activity = _Activity().set_title(heading.activity).set_custom_params({TARGET: heading.key})
        column = column_for(heading.key, heading.title, heading.maximum)
        # Talon has made that column already, and Moodle would count a second one too.
        if column.get_tag() not in loose:
            activity.set_lineitem(column)
        activities.append(activity)
    answer = DeepLink(keys.signer(platform), arrival.deployment, cast("Any", arrival.choice))
    return answer.get_response_jwt(activities)


def _loose_tags(link: CourseLink | None) -> set[str]:
    if link:
        with suppress(PlatformError), Connector(link.platform) as connector:
            return Gradebook(link, connector).loose_tags()
    return set()
