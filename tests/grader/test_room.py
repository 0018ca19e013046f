"""Opening the embedded service to the room, whose address here is 127.0.0.2."""

import re
import sys
from urllib.error import URLError

import pytest

from tests.support.deployment import Visitor

WEB = (sys.executable, "-m", "tests.support.room_web")


def switch(visitor, action):
    fields = visitor.form("/room/") | {"action": action, "host": "127.0.0.2"}
    return visitor.post("/room/", fields)[1]


def from_a_browser(url):
    visitor = Visitor(url)
    visitor.opener.addheaders.append(("Origin", url))
    return visitor


def test_the_room_is_opened_remembered_and_closed(embedded):
    student, demo = embedded.seed(students=2)["students"]
    embedded.sql(f"UPDATE courses_user SET is_demo = 1 WHERE username = '{demo['login']}'")
    [(login,)] = embedded.sql("SELECT username FROM courses_user WHERE is_instructor")
    instructor = student | {"login": login}
    web, room = embedded.start_web(WEB), embedded.url.replace("127.0.0.1", "127.0.0.2")
    with pytest.raises(URLError):
        Visitor(room).get("/healthz")

    desk = from_a_browser(embedded.url).sign_in(instructor)
    assert f"{room}/" in switch(desk, "open")
    from_a_browser(room).sign_in(student).submit(student["right"])
    assert embedded.settled_talons() == [("done", "passed", 1, 1)]
    with pytest.raises(AssertionError, match="здесь отключены"):
        from_a_browser(room).sign_in(demo)
    Visitor(embedded.url).sign_in(demo)
    assert "где запущен Талон" in switch(from_a_browser(room).sign_in(instructor), "close")

    web.terminate()
    assert web.wait() == 0
    embedded.start_web(WEB)
    assert Visitor(room).get("/healthz") == (200, "ok\n")
    assert re.findall("Адрес для студентов: (.*)", embedded.log) == [f"{room}/"]

    assert "Вход из сети закрыт" in switch(desk, "close")
    with pytest.raises(URLError):
        Visitor(room).get("/healthz")
    assert not (embedded.folder / "data" / "room").exists()
    switch(desk, "open")
    assert Visitor(room).get("/healthz") == (200, "ok\n")
    assert "Traceback" not in embedded.log
