"""The ready-made courses, read from `courses/content`. Plain Python: no Django, no database."""

import hashlib
import json
import math
import tomllib
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

CONTENT = Path(__file__).parent / "content"
FRONT_MATTER_FENCE = "+++"

_COMMON_KEYS = {"id", "kind", "text", "explanation", "source", "book", "lesson_anchor"}
_HISTORY_KEYS = {"edition", "replaces"}
_QUESTION_KEYS = {
    "single": _COMMON_KEYS | {"right", "wrong"},
    "multiple": _COMMON_KEYS | {"right", "wrong"},
    "numeric": _COMMON_KEYS | {"answer", "tolerance", "unit"},
}
WORDING = ("kind", "text", "right", "wrong", "answer", "tolerance", "unit", "explanation", "source")


class ContentError(ValueError):
    """A content file is malformed. The message names the file and the cause."""


class UnknownCourseError(LookupError):
    """No ready-made course has this id."""


@dataclass(frozen=True)
class ReadyQuestion:
    id: str
    kind: str
    text: str
    explanation: str
    source: str
    key_origin: str
    book: str = ""
    right: tuple[str, ...] = ()
    wrong: tuple[str, ...] = ()
    answer: float | None = None
    tolerance: float = 0.0
    unit: str = ""
    # The id of the heading in the topic's lesson under which the answer is taught.
    lesson_anchor: str = ""
    # The edition of the course's bank in which the question first appeared.
    edition: int = 1
    # The stamps of its earlier versions, by which an unedited copy is known.
    replaces: tuple[str, ...] = ()


def wording(question: object) -> dict[str, Any]:
    """What a course copies from a ready question, read from either the original or the copy."""
    values = {name: getattr(question, name) for name in WORDING}
    return values | {name: list(values[name]) for name in ("right", "wrong")}


def stamp(question: object) -> str:
    """Changes with any edit, and is equal for a ready question and its unedited copy."""
    return hashlib.sha256(json.dumps(wording(question)).encode()).hexdigest()[:12]


@dataclass(frozen=True)
class ReadyTopic:
    number: int
    title: str
    aim: str
    lesson: str
    folder: Path
    # For instructors: which formulas were rebuilt rather than read, and from what.
    provenance: str = ""

    @cached_property
    def exercise_texts(self) -> Mapping[str, str]:
        """The Markdown of the exercises' own pages, by exercise id."""
        paths = sorted(self.folder.glob("*.md"))
        return {path.stem: _read(path).strip() for path in paths if path.name != "lesson.md"}

    @cached_property
    def questions(self) -> tuple[ReadyQuestion, ...]:
        path = self.folder / "questions.toml"
        return _read_questions(path) if path.exists() else ()

    @cached_property
    def figures(self) -> Mapping[str, str]:
        """SVG source by file name."""
        return {path.name: _read(path) for path in sorted(self.folder.glob("*.svg"))}


@dataclass(frozen=True)
class ReadyCourse:
    id: str
    title: str
    summary: str
    source: str
    order: int
    folder: Path

    @cached_property
    def tables(self) -> Mapping[str, list[str]]:
        """By the first words of a reference table's title, the keys of the steps read from it."""
        path = self.folder / "course.toml"
        tables = _parse(_read(path), path).get("tables", {})
        if not isinstance(tables, dict) or not all(type(each) is list for each in tables.values()):
            raise ContentError(f"{path}: each entry of [tables] must list the keys of steps")
        return tables

    @cached_property
    def topics(self) -> tuple[ReadyTopic, ...]:
        topics = [_read_topic(path) for path in self.folder.glob("*/lesson.md")]
        return tuple(sorted(topics, key=lambda topic: topic.number))

    @cached_property
    def questions(self) -> tuple[ReadyQuestion, ...]:
        questions = tuple(question for topic in self.topics for question in topic.questions)
        for question_id, count in Counter(question.id for question in questions).items():
            if count > 1:
                raise ContentError(f"{self.folder}: question id {question_id!r} is used twice")
        return questions

    @property
    def edition(self) -> int:
        return max((question.edition for question in self.questions), default=1)

    def topic(self, number: int) -> ReadyTopic | None:
        return next((topic for topic in self.topics if topic.number == number), None)


@cache
def ready_courses(root: Path = CONTENT) -> tuple[ReadyCourse, ...]:
    """Every course under `root`, in its stated order. Topics and questions load on first use."""
    courses = [_read_course(path) for path in root.glob("*/course.toml")]
    return tuple(sorted(courses, key=lambda course: (course.order, course.id)))


def ready_course(course_id: str, root: Path = CONTENT) -> ReadyCourse:
    for course in ready_courses(root):
        if course.id == course_id:
            return course
    raise UnknownCourseError(f"Готового курса «{course_id}» нет.")


def ready_topic(course_id: str, number: int | None) -> ReadyTopic | None:
    """None also for a course that this release does not have."""
    course = next((each for each in ready_courses(CONTENT) if each.id == course_id), None)
    return course.topic(number) if course and number else None


def _read_course(path: Path) -> ReadyCourse:
    table = _parse(_read(path), path)
    order = table.get("order")
    if not isinstance(order, int):
        raise ContentError(f"{path}: 'order' must be a whole number")
    title, summary, source = (_text(table, key, path) for key in ("title", "summary", "source"))
    return ReadyCourse(path.parent.name, title, summary, source, order, path.parent)


def _read_topic(path: Path) -> ReadyTopic:
    if not path.parent.name.isdecimal():
        raise ContentError(f"{path.parent}: a topic's folder is named by its number, like 01")
    parts = _read(path).split(FRONT_MATTER_FENCE, 2)
    if len(parts) < 3 or parts[0].strip():
        raise ContentError(f"{path}: must start with front matter between '+++' lines")
    table = _parse(parts[1], path)
    title, aim = _text(table, "title", path), _text(table, "aim", path)
    provenance = _text(table, "provenance", path) if "provenance" in table else ""
    return ReadyTopic(int(path.parent.name), title, aim, parts[2].strip(), path.parent, provenance)


def _read_questions(path: Path) -> tuple[ReadyQuestion, ...]:
    table = _parse(_read(path), path)
    key_origin = _text(table, "key_origin", path)
    rows = table.get("question", [])
    if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        raise ContentError(f"{path}: each question is a [[question]] table")
    return tuple(
        _read_question(row, key_origin, f"{path}, question {row.get('id', position)}")
        for position, row in enumerate(rows, start=1)
    )


def _read_question(row: dict[str, Any], key_origin: str, where: str) -> ReadyQuestion:
    kind = _text(row, "kind", where)
    if kind not in _QUESTION_KEYS:
        raise ContentError(f"{where}: 'kind' must be one of {', '.join(_QUESTION_KEYS)}")
    if unknown := sorted(row.keys() - _QUESTION_KEYS[kind] - _HISTORY_KEYS):
        raise ContentError(f"{where}: a {kind} question has no {unknown[0]!r}")
    fields: dict[str, Any] = {
        key: _text(row, key, where) for key in ("id", "text", "explanation", "source")
    }
    optional = ("book", "unit", "lesson_anchor")
    fields |= {key: _text(row, key, where) for key in optional if row.get(key, "") != ""}
    fields |= _numeric_key(row, where) if kind == "numeric" else _choice_key(row, kind, where)
    return ReadyQuestion(kind=kind, key_origin=key_origin, **fields, **_history(row, where))


def _history(row: dict[str, Any], where: str) -> dict[str, Any]:
    edition, replaces = row.get("edition", 1), row.get("replaces", [])
    if type(edition) is not int or edition < 1:
        raise ContentError(f"{where}: 'edition' must be a whole number from 1")
    if not isinstance(replaces, list) or not all(isinstance(each, str) for each in replaces):
        raise ContentError(f"{where}: 'replaces' must list the stamps of earlier versions")
    return {"edition": edition, "replaces": tuple(replaces)}


def _numeric_key(row: dict[str, Any], where: str) -> dict[str, float]:
    for key in ("answer", "tolerance"):
        if type(row.get(key)) not in (int, float) or not math.isfinite(row[key]):
            raise ContentError(f"{where}: {key!r} must be a number")
    if row["tolerance"] < 0:
        raise ContentError(f"{where}: 'tolerance' must not be negative")
    return {"answer": float(row["answer"]), "tolerance": float(row["tolerance"])}


def _choice_key(row: dict[str, Any], kind: str, where: str) -> dict[str, tuple[str, ...]]:
    for key in ("right", "wrong"):
        texts = row.get(key)
        if not isinstance(texts, list) or not texts:
            raise ContentError(f"{where}: {key!r} must list at least one option")
        if not all(isinstance(text, str) and text.strip() for text in texts):
            raise ContentError(f"{where}: every option in {key!r} must be a text")
    right, wrong = tuple(row["right"]), tuple(row["wrong"])
    if kind == "single" and len(right) > 1:
        raise ContentError(f"{where}: a single-choice question has exactly one right option")
    if len({*right, *wrong}) < len(right) + len(wrong):
        raise ContentError(f"{where}: an option is listed twice")
    return {"right": right, "wrong": wrong}


def _read(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError as error:
        raise ContentError(f"{path}: the file must be saved as UTF-8") from error


def _parse(text: str, path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise ContentError(f"{path}: {error}") from error


def _text(table: Mapping[str, Any], key: str, where: Path | str) -> str:
    value = table.get(key)
    if not isinstance(value, str) or not value.strip():
        raise ContentError(f"{where}: {key!r} must be a non-empty text")
    return value.strip()
