"""Breadcrumbs and a course's tabs: `{% load navigation %}`."""

from dataclasses import dataclass

from django import template
from django.urls import NoReverseMatch, reverse
from django.utils.html import format_html

from courses.common import archive, trial_mode
from courses.consultations import asking
from courses.lms import members
from courses.models import Course

register = template.Library()
register.filter("allowed_in_archive", archive.is_allowed)

TABS = {
    "course": "Обзор",
    "students": "Студенты",
    "variants": "Варианты",
    "gradebook": "Журнал",
    "control-works": "Контрольные",
    "consultations": "Консультации",
    "paper": "Бумажные талоны",
    "lms-course": "Moodle",
    "course-settings": "Настройки",
}
GRADEBOOK_TABS = {
    "gradebook": "Оценки по темам",
    "points": "Баллы",
    "gradebook-charts": "Статистика",
    "export": "Выгрузка",
}
SETTINGS_TABS = {
    "course-settings": "Правила",
    "course-plan": "Темы и задачи",
    "own-exercises": "Свои задачи",
    "course-materials": "Материалы",
    "deadlines": "Сроки",
    "points-scheme": "Баллы и ведомость",
    "questions": "Вопросы тестов",
    "course-manage": "Преподаватели и архив",
    "regrade": "Перепроверка",
    "audit-log": "История изменений",
}
SUBTABS = {"gradebook": GRADEBOOK_TABS, "course-settings": SETTINGS_TABS}


@dataclass(frozen=True)
class Tab:
    title: str
    url: str
    current: bool
    waiting: int


@register.inclusion_tag("common/_tabs.html", takes_context=True)
def course_tabs(context: template.Context) -> dict[str, object]:
    """The current tab is the one whose address is the longest prefix of the page's."""
    course, path = context["course"], context["request"].path
    urls = {}
    for name in TABS | GRADEBOOK_TABS | SETTINGS_TABS:
        try:
            urls[name] = reverse(name, args=[course.slug])
        except NoReverseMatch:
            continue
    waiting = {"consultations": asking.unanswered(course).count()}
    if course.links.exists():
        waiting["lms-course"] = members.waiting(course).count()
    else:
        del urls["lms-course"]
    above = [name for name, url in urls.items() if path.startswith(url)]
    here = max(above, key=lambda name: len(urls[name]), default="")
    section = next((name for name, titles in SUBTABS.items() if here in titles), here)

    def tabs(titles: dict[str, str], current: str) -> list[Tab]:
        return [
            Tab(titles[name], urls[name], name == current, waiting.get(name, 0))
            for name in titles
            if name in urls
        ]

    return {
        "tabs": tabs(TABS, section),
        "subtabs": tabs(SUBTABS.get(section, {}), here),
        "section": TABS.get(section),
    }


@register.simple_tag(takes_context=True)
def trial_course(context: template.Context) -> Course | None:
    """The course, if this page is shown to its instructor as to a student."""
    request = context.get("request")
    return trial_mode.shown_course(request) if request else None


@register.simple_block_tag
def breadcrumbs(content: str) -> str:
    """A page with no links to show gets no empty landmark."""
    if not content.strip():
        return ""
    return format_html('<nav class="crumbs" aria-label="Вы здесь">{}</nav>', content)
