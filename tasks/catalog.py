"""Finds the exercises, slips and reference material in the folders of the design codes.

A folder is a course when its `__init__` sets `COURSE`. Nothing is registered by hand.
"""

import importlib
import pkgutil
from functools import cache, lru_cache
from pathlib import Path
from types import ModuleType
from typing import TypeVar

from tasks.editions.changes import as_text
from tasks.editions.edition import Changes
from tasks.engine import slips as common_slips
from tasks.engine.exercise import Exercise
from tasks.engine.material import Figure, Reference, Table
from tasks.engine.quantity import Slip
from tasks.errors import InputError
from tasks.marking.coarse import TOO_COARSE

T = TypeVar("T")


@cache
def _packages() -> dict[str, ModuleType]:
    folders = (
        each.name for each in pkgutil.iter_modules([str(Path(__file__).parent)]) if each.ispkg
    )
    packages = (importlib.import_module(f"tasks.{folder}") for folder in folders)
    courses = sorted((p for p in packages if hasattr(p, "COURSE")), key=lambda p: p.ORDER)
    return {package.COURSE: package for package in courses}


@cache
def _contents() -> dict[str, list[object]]:
    """By course, everything that its modules define or import."""
    contents = {}
    for package in _packages().values():
        found = pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
        modules = [importlib.import_module(each.name) for each in found]
        contents[package.COURSE] = [item for each in modules for item in vars(each).values()]
    return contents


def _found(kind: type[T], course: str) -> list[T]:
    return list(dict.fromkeys(i for i in _contents().get(course, ()) if isinstance(i, kind)))


@cache
def _by_id() -> dict[str, Exercise]:
    return {
        each.id: each
        for course in _contents()
        for each in sorted(_found(Exercise, course), key=lambda e: (e.topic, e.order))
        if each.course == course
    }


def exercises(course: str | None = None) -> tuple[Exercise, ...]:
    """The exercises of one course, or of all, in teaching order."""
    return tuple(each for each in _by_id().values() if course in (None, each.course))


def exercise(exercise_id: str) -> Exercise:
    try:
        return _by_id()[exercise_id]
    except KeyError:
        raise InputError(f"exercise: задачи «{exercise_id[:60]}» нет", "exercise") from None


@cache
def slips() -> dict[str, Slip]:
    common = [item for item in vars(common_slips).values() if isinstance(item, Slip)]
    special = [slip for course in _contents() for slip in _found(Slip, course)]
    return {slip.name: slip for slip in (*common, *special, TOO_COARSE)}


def slip_title(name: str) -> str:
    return slips()[name].title if name in slips() else name.removeprefix(common_slips.OWN)


def book_methods(course: str) -> tuple[Slip, ...]:
    """The faulty methods of the course's textbook, which an instructor may accept."""
    shared = getattr(_packages().get(course), "SHARES", course)
    found = (slip for slip in _found(Slip, shared) if slip.book_method)
    return tuple(sorted(found, key=lambda slip: slip.name))


@cache
def _built(reference: Reference) -> Table | Figure:
    return reference.build()


def reference_material(course: str, changes: Changes | None = None) -> tuple[Table | Figure, ...]:
    """`changes` are an instructor's own values for its tables of concrete and steel."""
    return _reference_material(course, as_text(changes or {}))


@lru_cache(maxsize=256)
def _reference_material(course: str, materials: str) -> tuple[Table | Figure, ...]:
    return tuple(
        each.changed(materials) if materials and each.changed else _built(each)
        for each in sorted(_found(Reference, course), key=lambda r: r.order)
    )
