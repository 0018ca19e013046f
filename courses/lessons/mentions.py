"""A ready text names other topics by their numbers in the ready course, which may not be ours."""

import re

from courses import library
from courses.lessons.pages import Page

_MENTION = re.compile(r"\bтем(?:[аеыу]|ой|ах)\s+(\d\d?(?:(?:,\s|\sи\s|–)\d\d?)*)", re.IGNORECASE)


def renumbered_topics(page: Page) -> list[str]:
    """A sentence for each topic that the page names by a number that is wrong in this course."""
    ready_id = page.home[0]
    named = _numbers(page.ready_text) & _numbers(page.text)
    topics = page.topic.course.topics.filter(ready_id=ready_id, ready_number__in=named)
    ours = dict(topics.values_list("ready_number", "number"))
    return [
        f"Тема {number} в тексте — это «{ready.title}»: "
        + (f"в вашем курсе это тема {ours[number]}." if number in ours else "в вашем курсе её нет.")
        for number in sorted(named)
        if ours.get(number) != number and (ready := library.ready_topic(ready_id, number))
    ]


def _numbers(text: str) -> set[int]:
    return {int(each) for found in _MENTION.findall(text) for each in re.findall(r"\d+", found)}
