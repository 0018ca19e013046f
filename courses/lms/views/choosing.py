"""Deep linking: the instructor picks the activities to add, inside Moodle's own dialog."""

from dataclasses import asdict

from django.core import signing
from django.http import HttpRequest, HttpResponseBase

from courses.common.refusals import RefusedError
from courses.lms import linking, results
from courses.lms.addresses import origin_of, origins_of
from courses.lms.claims import Arrival, address
from courses.lms.views.frames import for_platforms, framed_page, relay
from courses.models import CourseLink, Platform

_SALT = "lti-choice"
_TICKET_SECONDS = 30 * 60


def offer(
    request: HttpRequest, arrival: Arrival, link: CourseLink | None, error: str = ""
) -> HttpResponseBase:
    """The frame has no cookies, so the page carries the launch, which allows only this choice."""
    if not arrival.person.teaches:
        raise RefusedError("Добавлять Талон в курс может только преподаватель.")
    platform = Platform.objects.get(pk=arrival.platform_id)
    if origin_of(_return_url(arrival)) not in origins_of(platform):
        raise RefusedError("Адрес, на который надо вернуть выбор, не принадлежит этому Moodle.")
    whole, *topics = _headings(link)
    context = {
        "ticket": request.POST.get("ticket") or signing.dumps(asdict(arrival), salt=_SALT),
        "link": link,
        "whole": whole,
        "topics": topics,
        "takes_many": _takes_many(arrival),
        "error": error,
    }
    return framed_page(request, "lms/choose.html", context, origins_of(platform))


@for_platforms
def choose(request: HttpRequest) -> HttpResponseBase:
    platforms = Platform.objects.in_bulk()
    try:
        ticket = request.POST.get("ticket", "")
        arrival = Arrival.from_dict(signing.loads(ticket, salt=_SALT, max_age=_TICKET_SECONDS))
        platform = platforms[arrival.platform_id]
    except (signing.BadSignature, KeyError):
        raise RefusedError(
            "Страница устарела. Закройте её и нажмите в Moodle «Выбрать содержимое» ещё раз."
        ) from None
    link = linking.find_link(arrival)
    chosen = [item for item in _headings(link) if item.key in request.POST.getlist("key")]
    if not chosen or (len(chosen) > 1 and not _takes_many(arrival)):
        return offer(request, arrival, link, "Отметьте, что добавить.")
    from courses.lms.lti import deep_links

    fields = {"JWT": deep_links.reply(platform, arrival, chosen, link)}
    return relay(request, _return_url(arrival), fields, origins_of(platform))


def _headings(link: CourseLink | None) -> list[results.Heading]:
    return results.headings(link.course) if link else [results.WHOLE]


def _return_url(arrival: Arrival) -> str:
    return address(arrival.choice.get("deep_link_return_url"))


def _takes_many(arrival: Arrival) -> bool:
    return arrival.choice.get("accept_multiple") in (True, "true")
