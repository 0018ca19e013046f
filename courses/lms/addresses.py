"""Talon's addresses as a platform is given them, and the platform's own."""

import re
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest
from django.templatetags.static import static
from django.urls import reverse

from courses.common.refusals import RefusedError
from courses.models import Platform

_USUAL_PORTS = {"http": 80, "https": 443}


def origin_of(url: str) -> str:
    """`https://host[:port]` in one spelling, fit for a header. Empty for any other kind of text."""
    try:
        parts = urlsplit(url)
        host, port = (parts.hostname or "").encode("idna").decode(), parts.port
    except ValueError:
        return ""
    is_plain = url.isprintable() and "@" not in parts.netloc and re.fullmatch(r"[\w.-]+", host)
    if parts.scheme not in _USUAL_PORTS or not is_plain:
        return ""
    suffix = "" if port in (None, _USUAL_PORTS[parts.scheme]) else f":{port}"
    return f"{parts.scheme}://{host}{suffix}"


def require_origin(url: str) -> str:
    """For an address that the administrator has typed."""
    if not (origin := origin_of(url)):
        raise RefusedError("Нужен адрес вида https://moodle.example.edu.")
    if settings.TALON_PRODUCTION and not origin.startswith("https://"):
        raise RefusedError("Талон работает по HTTPS, и адрес Moodle должен начинаться с https://.")
    return origin


def origins_of(platform: Platform) -> list[str]:
    urls = (platform.issuer, platform.auth_url, platform.token_url, platform.keys_url)
    return sorted({origin_of(url) for url in urls} - {""})


def site_url(request: HttpRequest) -> str:
    return settings.TALON_URL or request.build_absolute_uri("/").rstrip("/")


def tool_urls(request: HttpRequest) -> dict[str, str]:
    site = site_url(request)
    urls = {name: site + reverse(f"lti-{name}") for name in ("login", "launch", "choose", "keys")}
    return urls | {"icon": site + static("talon/icon.svg")}
