"""Every shipped lesson, figure and question."""

import re
from collections import Counter

import pytest
from defusedxml import ElementTree
from django.urls import reverse

import tasks
from courses import library
from courses.lessons.examples import example_given
from courses.text import richtext
from tests.support.sweeps import every_exercise

TEXTBOOK = "sp52-101"
# How many control questions the textbook prints in each topic.
BOOK_QUESTIONS = {2: 6, 3: 7, 4: 8, 5: 9, 6: 7, 7: 8, 8: 5}

COURSES = library.ready_courses()
every_course = pytest.mark.parametrize("ready", COURSES, ids=lambda ready: ready.id)
every_topic = pytest.mark.parametrize(
    "topic",
    [pytest.param(topic, id=f"{c.id}-{topic.number}") for c in COURSES for topic in c.topics],
)


def test_every_exercise_has_its_lesson():
    lessons = {(ready.id, topic.number) for ready in COURSES for topic in ready.topics}
    assert {(each.course, each.topic) for each in tasks.exercises()} - lessons == set()


@every_topic
def test_a_text_belongs_to_an_exercise_of_its_topic(topic):
    exercises = tasks.exercises(topic.folder.parent.name)
    assert set(topic.exercise_texts) <= {ex.id for ex in exercises if ex.topic == topic.number}


@every_topic
def test_what_was_rebuilt_is_told_only_to_the_instructor(topic):
    assert "восстановлен" not in " ".join([topic.lesson, *topic.exercise_texts.values()]).lower()


def test_the_textbook_is_covered():
    ready = library.ready_course(TEXTBOOK)
    assert [topic.number for topic in ready.topics] == [1, 2, 3, 4, 5, 6, 7, 8]
    book = {f"{topic}.{n + 1}" for topic, count in BOOK_QUESTIONS.items() for n in range(count)}
    assert len(book) == 50
    assert {question.book for question in ready.questions} - {""} == book
    assert {question.kind for question in ready.questions} == {"single", "multiple", "numeric"}


@every_course
def test_a_course_has_enough_questions_with_a_stated_origin(ready):
    assert min(len(topic.questions) for topic in ready.topics) >= 12
    assert {question.key_origin for question in ready.questions} == {"model-labelled"}
    folders = {path for path in ready.folder.iterdir() if path.is_dir()}
    assert folders == {topic.folder for topic in ready.topics}


@every_topic
def test_every_formula_converts(topic):
    texts = (topic.lesson, topic.provenance, *topic.exercise_texts.values())
    pages = [richtext.render(text, topic.figures) for text in texts]
    for question in topic.questions:
        pages += map(richtext.render, (question.text, question.explanation))
        pages += map(richtext.render_inline, (question.source, *question.right, *question.wrong))
    for html in pages:
        # An unread formula comes back as code, and an unknown command as its own name.
        assert re.findall(r".{0,40}(?:<code>|\$|\\[a-zA-Z]).{0,40}", html) == []


@every_topic
def test_figures_exist_and_obey_the_content_security_policy(topic):
    text = " ".join([topic.lesson, *topic.exercise_texts.values()])
    assert set(re.findall(r"\]\(([^)]+\.svg)\)", text)) == set(topic.figures) != set()
    for svg in topic.figures.values():
        root = ElementTree.fromstring(svg)
        assert root.tag == "{http://www.w3.org/2000/svg}svg"
        assert root.get("viewBox")
        for element in root.iter():
            assert not element.tag.endswith(("}script", "}style", "}image", "}foreignObject"))
            for name, value in element.items():
                assert name != "style" and not name.startswith("on")
                assert not name.endswith("href") or value.startswith("#")


@pytest.mark.parametrize("exercise", every_exercise())
def test_the_worked_example_passes_for_no_numbered_variant(exercise):
    given = example_given(exercise, tasks.main_branches(exercise)[0], [])
    talon = tasks.solve(exercise, given).printed
    marks = {tasks.mark(exercise, tasks.variant(exercise, n), talon).status for n in range(1, 31)}
    assert marks == {"wrong"}


@every_course
def test_every_question_names_a_heading_of_its_lesson(ready):
    for topic in ready.topics:
        texts = [*topic.exercise_texts.values(), topic.lesson]
        pages = [richtext.render_lesson(text, topic.figures) for text in texts]
        by_page = [re.findall(r'<h[23] id="([^"]+)"', page) for page in pages]
        assert all(len(headings) == len(set(headings)) for headings in by_page)
        places = Counter(heading for headings in by_page for heading in headings)
        assert [each.id for each in topic.questions if places[each.lesson_anchor] != 1] == []


def test_the_lesson_page_carries_the_anchors(course, instructor_client):
    page = instructor_client.get(reverse("lesson", args=[course.slug, 2])).text
    assert '<h2 id="граница-сжатой-зоны">Граница сжатой зоны</h2>' in page
