"""This computer's addresses. The system is asked, and nothing is sent to any other host."""

import re
from dataclasses import dataclass
from ipaddress import IPv4Interface

import ifaddr

_VIRTUAL = re.compile(
    r"(?i)virtual|vmware|vethernet|hyper-v|vpn|wireguard|tailscale|zerotier|hamachi|bluetooth"
    r"|^(?:docker|br-|veth|virbr|vbox|vmnet|u?tun|tap|wg|ppp)"
)


@dataclass(frozen=True)
class Network:
    adapter: str
    # The computer's address with the network's prefix: 192.168.1.5/24.
    interface: IPv4Interface

    @property
    def host(self) -> str:
        return str(self.interface.ip)

    @property
    def is_unlikely(self) -> bool:
        """A tunnel, a virtual machine's network, or an adapter that was given no address."""
        return bool(_VIRTUAL.search(self.adapter)) or self.interface.ip.is_link_local

    @property
    def is_public(self) -> bool:
        return self.interface.ip.is_global


def local_networks() -> list[Network]:
    """The likeliest to be the room's comes first."""
    found = (
        Network(adapter.nice_name, IPv4Interface(f"{each.ip}/{each.network_prefix}"))
        for adapter in ifaddr.get_adapters()
        for each in adapter.ips
        if each.is_IPv4
    )
    return sorted(
        (network for network in found if not network.interface.ip.is_loopback),
        key=lambda network: (network.is_unlikely, network.is_public),
    )
