"""The ready-made courses, read from `courses/content`. Plain Python: no Django, no database."""

import hashlib
import json
import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from courses.content_files import LESSON, TopicFiles, parse, read, required_text, topic_files
from courses.content_files import ContentError as ContentError

CONTENT = Path(__file__).parent / "content"
FRONT_MATTER_FENCE = "+++"

_COMMON_KEYS = {"id", "kind", "text", "explanation", "source", "book", "lesson_anchor", "materials"}
_HISTORY_KEYS = {"edition", "replaces"}
_QUESTION_KEYS = {
    "single": _COMMON_KEYS | {"right", "wrong"},
    "multiple": _COMMON_KEYS | {"right", "wrong"},
    "numeric": _COMMON_KEYS | {"answer", "tolerance", "unit"},
}
WORDING = ("kind", "text", "right", "wrong", "answer", "tolerance", "unit", "explanation", "source")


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
    # The table values that it rests on, such as `A400 R_s`. A course that changes one skips it.
    materials: tuple[str, ...] = ()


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
    files: TopicFiles
    # For instructors: which formulas were rebuilt rather than read, and from what.
    provenance: str = ""

    @property
    def folder(self) -> Path:
        return self.files.own

    @cached_property
    def exercise_texts(self) -> Mapping[str, str]:
        """The Markdown of the exercises' own pages, by exercise id."""
        texts = self.files.texts("*.md").items()
        return {name.removesuffix(".md"): text.strip() for name, text in texts if name != LESSON}

    @cached_property
    def questions(self) -> tuple[ReadyQuestion, ...]:
        return tuple(_read_question(*each) for each in self.files.question_rows())

    @cached_property
    def figures(self) -> Mapping[str, str]:
        """SVG source by file name."""
        return self.files.texts("*.svg")


@dataclass(frozen=True)
class ReadyCourse:
    id: str
    title: str
    summary: str
    source: str
    order: int
    folder: Path
    # The course whose lessons and questions are this one's too, but for its changes.
    shared: "ReadyCourse | None" = None
    # Said to instructors under every lesson.
    provenance: str = ""

    @cached_property
    def tables(self) -> Mapping[str, list[str]]:
        """By the first words of a reference table's title, the keys of the steps read from it."""
        path = self.folder / "course.toml"
        tables = parse(read(path), path).get("tables", {})
        if not isinstance(tables, dict) or not all(type(each) is list for each in tables.values()):
            raise ContentError(f"{path}: each entry of [tables] must list the keys of steps")
        # An empty list takes out a table of the shared course.
        merged = {**(self.shared.tables if self.shared else {}), **tables}
        return {title: steps for title, steps in merged.items() if steps}

    @cached_property
    def topics(self) -> tuple[ReadyTopic, ...]:
        found = topic_files(self.folder, self.shared.folder if self.shared else None)
        topics = [_read_topic(files, self.provenance) for files in found]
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
    table = parse(read(path), path)
    order = table.get("order")
    if not isinstance(order, int):
        raise ContentError(f"{path}: 'order' must be a whole number")
    title, summary, source = (
        required_text(table, key, path) for key in ("title", "summary", "source")
    )
    provenance = required_text(table, "provenance", path) if "provenance" in table else ""
    shared = _shared_course(table, path)
    folder = path.parent
    return ReadyCourse(folder.name, title, summary, source, order, folder, shared, provenance)


def _shared_course(table: dict[str, Any], path: Path) -> ReadyCourse | None:
    if "shares" not in table:
        return None
    other = path.parents[1] / required_text(table, "shares", path) / path.name
    if not other.exists() or "shares" in parse(read(other), other):
        raise ContentError(f"{path}: 'shares' must name a course that shares nothing itself")
    return _read_course(other)


def _read_topic(files: TopicFiles, of_course: str) -> ReadyTopic:
    path = files.own / LESSON
    if not path.parent.name.isdecimal():
        raise ContentError(f"{path.parent}: a topic's folder is named by its number, like 01")
    parts = files.texts(LESSON)[LESSON].split(FRONT_MATTER_FENCE, 2)
    if len(parts) < 3 or parts[0].strip():
        raise ContentError(f"{path}: must start with front matter between '+++' lines")
    table = parse(parts[1], path)
    title, aim = required_text(table, "title", path), required_text(table, "aim", path)
    own = required_text(table, "provenance", path) if "provenance" in table else ""
    provenance = f"{of_course} {own}".strip()
    return ReadyTopic(int(path.parent.name), title, aim, parts[2].strip(), files, provenance)


def _read_question(row: dict[str, Any], key_origin: str, where: str) -> ReadyQuestion:
    kind = required_text(row, "kind", where)
    if kind not in _QUESTION_KEYS:
        raise ContentError(f"{where}: 'kind' must be one of {', '.join(_QUESTION_KEYS)}")
    if unknown := sorted(row.keys() - _QUESTION_KEYS[kind] - _HISTORY_KEYS):
        raise ContentError(f"{where}: a {kind} question has no {unknown[0]!r}")
    fields: dict[str, Any] = {
        key: required_text(row, key, where) for key in ("id", "text", "explanation", "source")
    }
    optional = ("book", "unit", "lesson_anchor")
    fields |= {key: required_text(row, key, where) for key in optional if row.get(key, "") != ""}
    fields |= _numeric_key(row, where) if kind == "numeric" else _choice_key(row, kind, where)
    if not isinstance(materials := row.get("materials", []), list):
        raise ContentError(f"{where}: 'materials' must list table values, such as 'A400 R_s'")
    fields["materials"] = tuple(materials)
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
