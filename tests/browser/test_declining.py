"""«Не сохранять» leads back to the form as it was filled."""

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from courses.progress import decisions
from tests.support.factories import make_student

pytestmark = pytest.mark.slow


def test_forms_come_back_as_they_were_filled(course, student, instructor_client, page, live_server):
    other = make_student(course, "Яшина Вера")
    labs = course.point_columns.create(title="Лабораторные", maximum=30)
    labs.entries.create(student=student, points=20)
    decisions.set_grade(student, course.topics.get(number=2), 5, "У доски", None)
    cookies = instructor_client.cookies.items()
    page.context.add_cookies(
        [{"name": name, "value": each.value, "url": live_server.url} for name, each in cookies]
    )

    def decline(button):
        button.click()
        page.get_by_role("link", name="Не сохранять").click()
        expect(page.get_by_text("осталось в форме")).to_be_in_viewport()

    page.goto(reverse("points", args=[course.slug]))
    cells = {
        page.get_by_label(f"Лабораторные: {who}"): n for who, n in ((student, "5"), (other, "9"))
    }
    for cell, typed in cells.items():
        cell.fill(typed)
    decline(page.get_by_role("button", name="Сохранить баллы"))
    assert [cell.input_value() for cell in cells] == ["5", "9"]
    expect(page.get_by_text("Не сохранено клеток: 2")).to_be_visible()
    page.get_by_role("button", name="Сохранить баллы").click()
    page.get_by_role("button", name="Снизить и сохранить").click()
    expect(page.get_by_text("Баллы сохранены")).to_be_visible()
    expect(page.get_by_text("осталось в форме")).to_have_count(0)

    page.goto(reverse("points-scheme", args=[course.slug]))
    page.get_by_label("Удалить").check()
    page.get_by_label("Форма контроля").select_option("exam")
    decline(page.get_by_role("button", name="Сохранить"))
    expect(page.get_by_label("Удалить")).to_be_checked()
    expect(page.get_by_label("Форма контроля")).to_have_value("exam")

    # Three forms of this topic post to one address, and this one is folded.
    page.goto(reverse("student-card", args=[course.slug, student.pk]))
    topic = page.locator("#topic-2")
    topic.get_by_text("Поставить оценку вручную").click()
    topic.get_by_role("combobox").select_option("3")
    topic.get_by_label("Причина").fill("Не защитил")
    decline(topic.get_by_role("button", name="Поставить"))
    expect(topic.get_by_label("Причина")).to_be_visible()
    expect(topic.get_by_label("Причина")).to_have_value("Не защитил")
    assert student.manual_grades.get().grade == 5
