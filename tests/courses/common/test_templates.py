"""The conventions that every template keeps."""

import re
from pathlib import Path

import pytest
from django.conf import settings
from django.urls import reverse

from tests.support.routes import url_of

ROOT = Path(settings.TEMPLATES[0]["DIRS"][0])
SOURCES = {
    path.relative_to(ROOT).as_posix(): path.read_text("utf-8") for path in ROOT.rglob("*.html")
}


def matches(pattern):
    return [(name, found) for name, text in SOURCES.items() for found in re.findall(pattern, text)]


def test_dates_and_numbers_are_written_by_the_formats_library():
    assert matches(r"\|(?:day|moment|time_of_day)\b")
    assert matches(r"\|\s*(?:date|time|floatformat)\b|\{%\s*now\b") == []


def test_lines_are_short():
    """djLint leaves a long line as it is when a break might show on the page."""
    assert matches(r".{121,}") == []


def test_a_partial_lies_beside_its_pages_or_in_common():
    included = [(Path(page), Path(part)) for page, part in matches(r'\{% include "(.+?)"')]
    assert included
    for page, part in included:
        assert part.name.startswith("_"), page
        assert part.parent in (page.parent, Path("common")), page


def test_pages_stand_on_four_bases():
    assert {base for _, base in matches(r'\{% extends "(.+?)"')} == {
        "base.html",
        "common/instructor_base.html",
        "common/student_base.html",
        "talons/print_base.html",
    }


@pytest.mark.parametrize("name", ["course", "course-settings", "gradebook-student", "talon-review"])
def test_an_instructor_is_told_of_the_archive_before_filling_in_a_form(
    instructor_client, world, name
):
    url, notice = url_of(name, world), "Курс в архиве:"
    assert notice not in instructor_client.get(url).text
    world.course.archived = True
    world.course.save()
    assert instructor_client.get(url).text.count(notice) == 1


def test_breadcrumbs_appear_only_with_links_and_keep_text_as_text(instructor_client, course):
    assert "Вы здесь" not in instructor_client.get(reverse("instructor-home")).text
    course.title = "<i>ЖБК</i>"
    course.save()
    page = instructor_client.get(reverse("students", args=[course.slug])).text
    assert "&lt;i&gt;ЖБК" in re.search(r'"Вы здесь">(.*?)</nav>', page, re.DOTALL)[1]
