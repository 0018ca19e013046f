"""Believing `X-Forwarded-Proto` only from the proxy that TALON_PROXY names."""

import logging
import socket
from collections.abc import Iterable
from ipaddress import IPv4Network, IPv6Address, IPv6Network, ip_address, ip_network
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.core.exceptions import ImproperlyConfigured

from grader.lobby import is_health_check, unavailable

logger = logging.getLogger(__name__)

Network = IPv4Network | IPv6Network


def proxy_networks(setting: str) -> list[Network]:
    names = setting.replace("*", "0.0.0.0/0 ::/0").replace(",", " ").split()
    return [network for name in names for network in _networks(name.strip("[]"))]


def _networks(name: str) -> list[Network]:
    try:
        return [ip_network(name, strict=False)]
    except ValueError:
        pass
    try:
        return [ip_network(found[4][0]) for found in socket.getaddrinfo(name, None)]
    except (OSError, ValueError):
        raise ImproperlyConfigured(
            f"TALON_PROXY: «{name}» — не IP-адрес, не подсеть и не известное имя компьютера."
        ) from None


def behind_proxy(application: WSGIApplication, networks: list[Network]) -> WSGIApplication:
    def check(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        peer = ip_address(environ["REMOTE_ADDR"])
        if isinstance(peer, IPv6Address):
            peer = peer.ipv4_mapped or peer
        if not any(peer in network for network in networks):
            scheme = environ.pop("HTTP_X_FORWARDED_PROTO", "")
            # A redirect to HTTPS would come back by the same proxy, for ever.
            if scheme == "https" and not is_health_check(environ):
                logger.error("A proxy at %s is not believed: add it to TALON_PROXY", peer)
                reason = f"Администратору нужно добавить адрес прокси {peer} в TALON_PROXY."
                return unavailable(start_response, reason)
        return application(environ, start_response)

    return check
