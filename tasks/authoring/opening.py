"""Exercise files from text, from data, from a path, and the examples in the package."""

from collections.abc import Mapping
from functools import lru_cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from tasks.authoring.building import build_exercise
from tasks.authoring.document import FORMAT, ExerciseFile
from tasks.authoring.faults import ExerciseFileError, Fault, shortened
from tasks.authoring.plan import examine
from tasks.authoring.reading import from_data
from tasks.authoring.toml_text import MAX_BYTES, toml_data
from tasks.engine.exercise import Exercise


def _read(data: Mapping[str, Any], *, draft: bool) -> ExerciseFile:
    file, faults = from_data(data)
    if faults or not draft:
        # A field that was left out for its shape would be named again, as missing.
        misshapen = {(each.section, each.row) for each in faults}
        faults += [
            each for each in examine(file).faults if (each.section, each.row) not in misshapen
        ]
    if faults:
        raise ExerciseFileError(faults)
    return file


def read_exercise_file(source: str | bytes, *, draft: bool = False) -> ExerciseFile:
    """Raises `ExerciseFileError`. A `draft` need only have known keys, of the right types."""
    return _read(toml_data(source), draft=draft)


def exercise_file_from(data: Mapping[str, Any]) -> ExerciseFile:
    """A draft from what `dataclasses.asdict` gives, such as an editor's JSON."""
    return _read({"format": FORMAT, **data}, draft=True)


def example_exercise_files() -> dict[str, ExerciseFile]:
    """Starting points from other subjects, by a short name."""
    found = sorted((files(__package__) / "examples").iterdir(), key=lambda each: each.name)
    return {
        each.name.removesuffix(".toml"): read_exercise_file(each.read_bytes(), draft=True)
        for each in found
        if each.name.endswith(".toml")
    }


def content_at(path: str) -> bytes:
    try:
        # Opening a pipe would wait for its writer.
        if Path(path).is_file():
            with Path(path).open("rb") as stream:
                return stream.read(MAX_BYTES + 1)
    except (OSError, ValueError):
        pass
    message = f"«{shortened(path, 200)}» не найден или не открывается"
    raise ExerciseFileError([Fault(message=message)])


@lru_cache(maxsize=16)
def _exercise(content: bytes, name: str) -> Exercise:
    return build_exercise(read_exercise_file(content, draft=True), name)


def exercise_at(path: str) -> Exercise:
    """As the file is now. Its id is the file's name."""
    return _exercise(content_at(path), Path(path).stem)
