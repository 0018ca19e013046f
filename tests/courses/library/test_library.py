import pytest

from courses import library

COURSE = 'title = "Курс"\nsummary = "О чём"\nsource = "Откуда"\norder = 1\n'
LESSON = '+++\ntitle = "Тема"\naim = "Цель"\n+++\n\nТекст +++ урока\n'
HEAD = 'key_origin = "model-labelled"\n'
COMMON = '[[question]]\nid = "1-01"\ntext = "?"\nexplanation = "!"\nsource = "СП"\n'
SINGLE = COMMON + 'kind = "single"\nright = ["a"]\nwrong = ["b"]\n'
NUMERIC = COMMON + 'kind = "numeric"\nanswer = 2\ntolerance = 0.1\n'


def load(root, course=COURSE, lesson=LESSON, questions=HEAD + SINGLE, encoding="utf-8"):
    (root / "new" / "01").mkdir(parents=True)
    files = {"course.toml": course, "01/lesson.md": lesson, "01/questions.toml": questions}
    for name, text in files.items():
        (root / "new" / name).write_bytes(text.encode(encoding))
    ready = library.ready_course("new", root)
    assert ready.tables == {}
    return ready, ready.questions


def test_reads_a_course_saved_by_a_windows_editor(tmp_path):
    ready, (question,) = load(tmp_path, lesson=LESSON.replace("\n", "\r\n"), encoding="utf-8-sig")
    (topic,) = ready.topics
    assert (ready.title, topic.number, topic.aim) == ("Курс", 1, "Цель")
    assert topic.lesson == "Текст +++ урока"
    assert (question.right, question.wrong) == (("a",), ("b",))


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"course": "title = "}, "course.toml: Invalid value"),
        ({"course": COURSE.replace("summary", "about")}, "'summary' must be"),
        ({"lesson": "# Тема"}, "lesson.md: must start with front matter"),
        ({"course": COURSE + '[tables]\nA = "R_b"'}, "must list the keys of steps"),
        ({"encoding": "cp1251"}, "must be saved as UTF-8"),
        ({"questions": SINGLE}, "'key_origin' must be"),
        ({"questions": HEAD + SINGLE + SINGLE}, "'1-01' is used twice"),
        ({"questions": HEAD + SINGLE.replace('["a"]', '["a", "c"]')}, "1-01: .* exactly one right"),
        ({"questions": HEAD + SINGLE.replace('["b"]', '["a"]')}, "listed twice"),
        ({"questions": HEAD + SINGLE.replace("single", "essay")}, "'kind' must be one of"),
        ({"questions": HEAD + SINGLE + "answer = 1"}, "has no 'answer'"),
        ({"questions": HEAD + SINGLE + "edition = 0"}, "'edition' must be"),
        ({"questions": HEAD + SINGLE + 'replaces = "a"'}, "'replaces' must list"),
        ({"questions": HEAD + NUMERIC.replace("= 2", "= nan")}, "'answer' must be a number"),
        ({"questions": HEAD + NUMERIC.replace("0.1", "-1")}, "must not be negative"),
    ],
)
def test_names_the_file_and_the_cause(tmp_path, files, message):
    with pytest.raises(library.ContentError, match=message):
        load(tmp_path, **files)


def test_unknown_course():
    with pytest.raises(library.UnknownCourseError, match="nothing"):
        library.ready_course("nothing")
