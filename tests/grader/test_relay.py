"""The room's server and its relay, on loopback addresses."""

import socket
import threading
from http.client import HTTPConnection
from ipaddress import IPv4Interface

import pytest

from courses.room import networks
from courses.room.address import FROM_ROOM
from grader.room_server import with_door


def test_a_begun_request_is_answered_and_knows_its_caller(settings, tmp_path, monkeypatch):
    with socket.create_server(("127.0.0.2", 0)) as probe:
        settings.TALON_PORT, settings.TALON_DATA = probe.getsockname()[1], tmp_path
    room = networks.Network("Wi-Fi", IPv4Interface("127.0.0.2/8"))
    monkeypatch.setattr(networks, "local_networks", lambda: [room])
    begun, may_end = threading.Event(), threading.Event()

    def application(environ, start_response):
        begun.set()
        may_end.wait(10)
        start_response("200 OK", [])
        said = f"{environ['REMOTE_ADDR']} {environ[FROM_ROOM]} "
        return [said.encode() + environ["wsgi.input"].read()]

    door = with_door(application, {"threads": 1})[1]
    door.open("127.0.0.2")
    address, body = ("127.0.0.2", settings.TALON_PORT), b"talon" * 100_000
    student = HTTPConnection(*address, timeout=10, source_address=("127.0.0.3", 0))
    student.request("POST", "/", body, {"X-Forwarded-For": "127.0.0.1"})
    assert begun.wait(10)
    (closing := threading.Thread(target=door.close)).start()
    threading.Timer(0.2, may_end.set).start()
    assert student.getresponse().read() == b"127.0.0.3 True " + body
    student.close()
    closing.join()
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection(address)


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("host", "status"), [("192.168.1.5:8000", 200), ("talon.example", 400), ("1.5.example", 400)]
)
def test_an_address_is_served_and_a_strange_name_is_not(client, host, status):
    assert client.get("/sign-in/", HTTP_HOST=host).status_code == status
