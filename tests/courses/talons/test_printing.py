import re
from datetime import UTC, datetime

from django.urls import reverse

from tests.support.factories import make_talon, right_answers


def test_the_protocol_carries_what_the_books_talon_does(course, variant, student_client):
    talon = make_talon(variant)
    talon.protocols.update(created_at=datetime(2026, 3, 1, 21, 30, tzinfo=UTC))
    page = student_client.get(reverse("print-protocol", args=[talon.pk])).text.split("<main")[1]
    facts = [
        "Ёлкин Пётр Ильич",
        "03-401",
        "Седова Анна Николаевна",
        "№ 1",
        "2 марта 2026",
        "отлично",
    ]
    assert set(facts) <= set(re.findall(r"<dd>\s*(.*?)\s*</dd>", page))
    assert talon.answers
    for value in talon.answers.values():
        assert f">{value}</td>" in page
    assert "Подпись преподавателя" in page


def test_nothing_printed_before_a_pass_holds_the_answer(course, variant, student_client):
    talon = make_talon(variant, passed=False)
    urls = [
        reverse(name, args=[course.slug, "rect-design"]) for name in ("print-sheet", "print-talon")
    ]
    pages = [
        student_client.get(url).text for url in [*urls, reverse("print-protocol", args=[talon.pk])]
    ]
    for page in pages:
        assert "Ёлкин" in page and right_answers(variant)["A_s"] not in page
    assert "не зачтено" in pages[-1]


def test_a_waiting_talon_prints_with_no_grade(variant, student_client):
    talon = variant.talons.create(answers={}, token="t", attempt=1)
    page = student_client.get(reverse("print-protocol", args=[talon.pk])).text
    assert "ещё не проверен" in page and "Оценка" not in page
