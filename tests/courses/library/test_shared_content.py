"""A course that shares another's lessons and questions."""

import re

import pytest

import tasks
from courses import library
from courses.setup.forms.course import NewCourseForm
from tasks.editions.changes import cells
from tasks.editions.edition import BY_ID

SP63 = library.ready_course("sp63")
FORMER = re.compile(r"355|285|0(,|\{,\})(531|390)|A300|52-101|l/200|b3\}=0\{,\}9\b|0\{,\}9y_t")
HEAD = 'title = "T"\nsummary = "S"\nsource = "S"\norder = 1\n'


def test_no_figure_of_the_former_code_is_taught():
    found = set()
    for topic in SP63.topics:
        for name, text in {"lesson": topic.lesson, **topic.exercise_texts}.items():
            taught = text.partition("Примеры пособия рассчитаны по прежним нормам")[0]
            found |= {(topic.number, name, each[0]) for each in FORMER.finditer(taught)}
    for each in SP63.questions:
        text = " ".join([each.text, each.explanation, each.source, *each.right])
        found |= {(each.id, figure[0]) for figure in FORMER.finditer(text)}
    # A warning against old books, and the second route.
    assert found == {(1, "lesson", "355"), (5, "sp63-crack-width", "0{,}9y_t")}


def test_it_is_offered_first_and_says_that_it_is_unchecked():
    assert NewCourseForm().fields["ready_id"].initial == "sp63"
    assert "не сверены" in SP63.summary
    assert all("не сверены" in topic.provenance for topic in SP63.topics)


def test_a_question_names_table_values_that_exist():
    for edition in tasks.MATERIAL_TABLES:
        named = {cell for q in library.ready_course(edition).questions for cell in q.materials}
        assert set() < named <= set(cells(BY_ID[edition]))


def test_a_phrase_that_is_gone_from_the_shared_text_is_an_error(tmp_path):
    for name, text in {
        "old/course.toml": HEAD,
        "old/01/lesson.md": '+++\ntitle = "T"\naim = "A"\n+++\nR = 355 МПа',
        "new/course.toml": HEAD + 'shares = "old"',
        "new/01/changes.toml": '[[change]]\nfile = "lesson.md"\nold = "350"\nnew = "340"',
    }.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, "utf-8")
    with pytest.raises(library.ContentError, match=r"'350' must stand once in lesson\.md"):
        library.ready_course("new", tmp_path).topic(1)
