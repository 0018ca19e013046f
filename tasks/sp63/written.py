"""The exercises that a course project starts and ends with. They are exercise files."""

from importlib.resources import files

from tasks.authoring.building import shipped_exercise
from tasks.authoring.opening import read_exercise_file
from tasks.engine.exercise import Exercise
from tasks.sp63 import COURSE


def _from_file(name: str, topic: int) -> Exercise:
    content = (files(__package__) / "files" / f"{name}.toml").read_bytes()
    file = read_exercise_file(content, draft=True)
    return shipped_exercise(file, f"{COURSE}-{name}", course=COURSE, topic=topic)


LOADS = _from_file("loads", 1)
ANCHORAGE = _from_file("anchorage", 9)
FOOTING = _from_file("footing", 10)
