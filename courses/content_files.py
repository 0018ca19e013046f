"""The files of a ready course: its own, over those of the course that it `shares`.

A shared text is kept once. The sharing course lists the few phrases that it words otherwise.
"""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

LESSON, QUESTIONS, CHANGES = "lesson.md", "questions.toml", "changes.toml"


class ContentError(ValueError):
    """A content file is malformed. The message names the file and the cause."""


def read(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError as error:
        raise ContentError(f"{path}: the file must be saved as UTF-8") from error


def parse(text: str, path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise ContentError(f"{path}: {error}") from error


def required_text(table: Mapping[str, Any], key: str, where: Path | str) -> str:
    value = table.get(key)
    if not isinstance(value, str) or not value.strip():
        raise ContentError(f"{where}: {key!r} must be a non-empty text")
    return value.strip()


def rows_of(table: Mapping[str, Any], key: str, path: Path) -> list[dict[str, Any]]:
    rows = table.get(key, [])
    if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        raise ContentError(f"{path}: each {key} is a [[{key}]] table")
    return rows


def _changes(path: Path, *keys: str) -> list[list[str]]:
    rows = rows_of(parse(read(path), path), "change", path) if path.exists() else []
    return [[required_text(row, key, path) for key in keys] for row in rows]


@dataclass(frozen=True)
class TopicFiles:
    own: Path
    shared: Path | None = None
    """The same topic's folder in the shared course."""

    def texts(self, pattern: str) -> dict[str, str]:
        """By file name. A shared exercise's text is named for this course's exercise."""
        shared = self._shared_texts.items() if self.shared else ()
        found = {self._own_name(name): text for name, text in shared if Path(name).match(pattern)}
        return found | {path.name: read(path) for path in sorted(self.own.glob(pattern))}

    def _own_name(self, name: str) -> str:
        is_exercise = name.endswith(".md") and name != LESSON
        return f"{self.own.parent.name}-{name}" if is_exercise else name

    @cached_property
    def _shared_texts(self) -> dict[str, str]:
        paths = sorted(self.shared.glob("*")) if self.shared else []
        texts = {path.name: read(path) for path in paths if path.suffix in (".md", ".svg")}
        # A phrase that has been reworded at its source must not come through unchanged.
        for name, old, new in _changes(self.own / CHANGES, "file", "old", "new"):
            phrase = re.compile(r"\s".join(map(re.escape, old.split())))  # Spaces may be no-break.
            if len(found := phrase.findall(texts.get(name, ""))) != 1:
                raise ContentError(f"{self.own / CHANGES}: {old!r} must stand once in {name}")
            texts[name] = texts[name].replace(found[0], new)
        for old, new in _changes(self.own.parent / "course.toml", "old", "new"):
            texts = {name: text.replace(old, new) for name, text in texts.items()}
        return texts

    def question_rows(self) -> list[tuple[dict[str, Any], str, str]]:
        """Each row, the origin of its key, and its place for a message.

        An own row with the id of a shared one replaces the keys that it states.
        """
        shared = _question_rows(self.shared / QUESTIONS) if self.shared else []
        places = {row.get("id"): place for place, (row, _, _) in enumerate(shared)}
        added = []
        for row, origin, where in _question_rows(self.own / QUESTIONS):
            if (place := places.get(row.get("id"))) is None:
                added.append((row, origin, where))
            else:
                shared[place] = shared[place][0] | {"replaces": []} | row, origin, where
        return shared + added


def _question_rows(path: Path) -> list[tuple[dict[str, Any], str, str]]:
    if not path.exists():
        return []
    table = parse(read(path), path)
    origin = required_text(table, "key_origin", path)
    return [
        (row, origin, f"{path}, question {row.get('id', position)}")
        for position, row in enumerate(rows_of(table, "question", path), start=1)
    ]


def topic_files(course: Path, shared: Path | None) -> list[TopicFiles]:
    theirs = (
        {path.parent.name: path.parent for path in shared.glob(f"*/{LESSON}")} if shared else {}
    )
    names = {*theirs, *(path.parent.name for path in course.glob(f"*/{LESSON}"))}
    return [TopicFiles(course / name, theirs.get(name)) for name in sorted(names)]
