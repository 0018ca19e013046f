"""The address that students type, and its QR code."""

from dataclasses import dataclass
from functools import cached_property
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest
from django.utils.safestring import SafeString, mark_safe

from courses.room import networks
from courses.room.door import Door

# Keys of the WSGI environment, which no header can set.
DOOR, FROM_ROOM = "talon.door", "talon.from_room"


@dataclass(frozen=True)
class Address:
    url: str

    def __str__(self) -> str:
        return self.url

    @property
    def is_local(self) -> bool:
        """Whether it opens on this computer only."""
        return urlsplit(self.url).hostname in ("127.0.0.1", "localhost", "::1")

    @property
    def is_encrypted(self) -> bool:
        return self.url.startswith("https://")

    @cached_property
    def qr_code(self) -> SafeString:
        import segno

        code = segno.make_qr(self.url, error="m")
        return mark_safe(
            code.svg_inline(omitsize=True, light="#fff", svgclass="qr", lineclass=None)
        )


def address_on(host: str) -> Address:
    return Address(f"http://{host}:{settings.TALON_PORT}/")


def door_of(request: HttpRequest) -> Door | None:
    """None where the settings fix the address."""
    return request.META.get(DOOR)


def is_from_room(request: HttpRequest) -> bool:
    return FROM_ROOM in request.META


def is_at_the_computer(request: HttpRequest) -> bool:
    return not is_from_room(request) and Address(request.build_absolute_uri("/")).is_local


def students_address(request: HttpRequest) -> Address:
    if settings.TALON_URL:
        return Address(f"{settings.TALON_URL}/")
    if (door := door_of(request)) and (network := door.network):
        return address_on(network.host)
    own = Address(request.build_absolute_uri("/"))
    if own.is_local and settings.TALON_HOST == "0.0.0.0" and (found := networks.local_networks()):
        return address_on(found[0].host)
    return own
