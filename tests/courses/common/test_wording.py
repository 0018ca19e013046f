"""What people read, over every page and download: no keys, and one meaning of «допуск»."""

import html
import io
import re
from urllib.parse import unquote

import pytest
from django.urls import resolve
from openpyxl import load_workbook

from courses.common import archive
from courses.setup.configuration import change_settings
from courses.variants.own_values import set_fixed
from tests.support.grades import shown_texts
from tests.support.routes import ROUTES, TEACHER, Route, url_of

FAULTS = {
    "an index after an underscore": r"\b(?:[A-Za-zα-ω]′?|gamma|alpha)_\w+",
    "a key or a slug": r"\b(?:xi|rect-\w+|sp52-\w+)\b",
    "a zone that is not counted from Moscow": r"(?:Asia|Europe)/\w+|UTC\s?[+−-]",
    "a time with no zone": r"\d{4}, \d\d:\d\d(?![–\d]|\sМСК)",
    "«допуск» as tolerance": r"(?i)\bдопуск(?:а|ом)?\b[,:]? (?:[±%]|[\d,]+\s%|нет\b)|три допуска",
}
NOT_READ = {
    # They teach or edit formulas, in which an index is typed after an underscore.
    *("authoring-guide", "exercise-editor", "exercise-export", "workbook-names"),
    "paper-marked",  # It hands the instructor's own headings back.
    # Their probe would wait for the test's own transaction.
    *("healthz", "healthz-queue", "status"),
}
_UNREAD = re.compile(r"(?s)<(script|style|textarea|code|pre|math)\b.*?</\1>|\$[^$<]+\$|<[^>]+>")


def words_of(response):
    content = response.getvalue()
    name = unquote(response.headers.get("Content-Disposition", ""))
    if content.startswith(b"PK"):
        book = load_workbook(io.BytesIO(content))
        cells = [text for sheet in book for text in shown_texts(sheet)]
        return " | ".join([name, *book.sheetnames, *cells])
    if "html" not in response.headers.get("Content-Type", ""):
        return name
    return re.sub(r"[ \n]+", " ", html.unescape(_UNREAD.sub(" ", content.decode())))


def pages(world, client, role):
    for name, route in ROUTES.items():
        if route.method == "get" and role in route.who and name not in NOT_READ:
            yield name, client.get(url_of(name, world), follow=True)


@pytest.mark.parametrize("role", ["student", "instructor"])
def test_pages_and_downloads_speak_plainly(world, request, role):
    change_settings(world.course, {"time_zone": "Asia/Omsk", "tolerance": 0.02}, world.instructor)
    set_fixed(world.assignment, {"gamma_b1": 1}, world.instructor, spread=False)
    read = {
        name: words_of(page)
        for name, page in pages(world, request.getfixturevalue(f"{role}_client"), role)
    }
    assert "МСК+3" in read["audit-log" if role == "instructor" else "talon"]
    found = {
        (name, fault, match[0])
        for name, text in read.items()
        for fault, pattern in FAULTS.items()
        for match in re.finditer(pattern, text)
    }
    assert not found, "\n".join(map(str, sorted(found)))


def test_an_archived_course_hides_the_buttons_that_it_would_refuse(world, instructor_client):
    """instructor.css hides them on a page with `locks-forms`, but for marked and password forms."""
    routes = {name for name, route in ROUTES.items() if route == Route(TEACHER)}
    urls = [url_of(name, world) for name in routes - NOT_READ]
    world.talon.consultations.create(question="?")
    world.course.archived = True
    world.course.save()
    shown = set()
    for url in urls:
        page = instructor_client.get(url).getvalue().decode(errors="replace").partition("<main")[2]
        for tag in re.findall(r'<form[^>]*method="post"[^>]*>', page):
            action = re.search(r'action="(/[^"?#]*)', tag)
            target = resolve(action[1] if action else url)
            is_shown = "locks-forms" not in page or "data-in-archive" in tag
            assert is_shown == archive.is_allowed(target), (url, tag)
            shown.add(is_shown)
    assert shown == {True, False}
