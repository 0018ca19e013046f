from ipaddress import IPv4Interface

import ifaddr
import pytest
from django.urls import reverse

from courses.accounts import handouts
from courses.common.refusals import RefusedError
from courses.room import networks
from courses.room.address import DOOR
from courses.room.door import Door


@pytest.fixture
def connect(monkeypatch):
    def to(*interfaces):
        found = [networks.Network("Wi-Fi", IPv4Interface(each)) for each in interfaces]
        monkeypatch.setattr(networks, "local_networks", lambda: found)

    to("192.168.1.5/24")
    return to


@pytest.fixture
def served():
    return []


@pytest.fixture
def new_door(tmp_path, connect, served):
    """Its server only notes the address, and binds nothing."""

    def listen(host):
        if host.endswith(".13"):
            raise OSError(98, "Address already in use")
        served.append(host)
        return lambda: served.remove(host)

    return lambda: Door(tmp_path / "room", listen)


def test_the_rooms_network_is_offered_before_tunnels(monkeypatch):
    adapters = {
        "lo": "127.0.0.1",
        "VirtualBox Host-Only Ethernet Adapter": "192.168.56.1",
        "Realtek PCIe GbE": "169.254.3.4",
        "Intel Wi-Fi 6": "192.168.1.5",
        "ipv6": ("fe80::1", 0, 2),
    }
    found = [ifaddr.Adapter(name, name, [ifaddr.IP(ip, 24, name)]) for name, ip in adapters.items()]
    monkeypatch.setattr(ifaddr, "get_adapters", lambda: found)
    hosts = [network.host for network in networks.local_networks()]
    assert hosts == ["192.168.1.5", "192.168.56.1", "169.254.3.4"]


def test_the_door_follows_a_new_address_but_not_into_another_network(new_door, connect, served):
    first = new_door()
    first.open("192.168.1.5")
    first.stop()
    door = new_door()
    for interface, expected in [
        ("10.0.0.7/24", []),
        ("192.168.1.9/24", ["192.168.1.9"]),
        ("192.168.1.10/24", ["192.168.1.10"]),
        ("10.0.0.7/24", []),
    ]:
        connect(interface)
        door.follow_network()
        assert served == expected
    door.close()
    connect("192.168.1.5/24")
    new_door().follow_network()
    assert served == []


def test_a_failure_to_move_leaves_the_door_where_it_was(new_door, connect, served):
    connect("192.168.1.5/24", "10.0.0.13/24")
    (door := new_door()).open("192.168.1.5")
    for host, cause in [("10.0.0.13", "порт занят"), ("10.0.0.14", "уже нет")]:
        with pytest.raises(RefusedError, match=cause):
            door.open(host)
    assert served == ["192.168.1.5"]


def test_handouts_print_the_open_address_and_warn_of_a_local_one(
    course, instructor, student, instructor_client, new_door
):
    handouts.reset_passwords([student], instructor)
    here = {"HTTP_HOST": "127.0.0.1:8000", DOOR: new_door()}
    url = reverse("slips", args=[course.slug])
    closed = instructor_client.get(url, **here).text
    assert "только на этом компьютере" in closed and 'class="qr"' not in closed
    instructor_client.post(reverse("room"), {"action": "open", "host": "192.168.1.5"}, **here)
    opened = instructor_client.get(url, **here).text
    assert "http://192.168.1.5:8000/" in opened and 'class="qr"' in opened
    assert "127.0.0.1" not in opened


def test_a_server_shows_its_own_address_and_no_switch(instructor_client, settings):
    settings.TALON_URL = "https://talon.example.edu"
    page = instructor_client.get(reverse("room")).text
    assert "https://talon.example.edu/" in page and 'class="qr"' in page
    assert 'value="open"' not in page and "не шифруется" not in page
    refused = instructor_client.post(reverse("room"), {"action": "open"}, follow=True)
    assert "где запущен Талон" in refused.text
