"""`python -m tasks batch`: one JSON object a line in, one out, in order."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

import tasks
from tasks.authoring.opening import exercise_at
from tasks.engine.solution import reference_values
from tasks.errors import InputError


def _object(request: dict[str, Any], key: str) -> dict[str, Any]:
    value = request[key]
    if not isinstance(value, dict):
        raise InputError(f"{key}: нужен объект JSON", key)
    return value


def _as_typed(key: str, value: object) -> str:
    if isinstance(value, list | dict):
        raise InputError(f"answers: значение {key} должно быть строкой", key)
    if isinstance(value, bool):
        return "да" if value else "нет"
    return "" if value is None else str(value)


def _given(exercise: tasks.Exercise, request: dict[str, Any]) -> tasks.Given:
    named = [key for key in ("given", "variant", "seed") if request.get(key) is not None]
    if len(named) != 1:
        raise InputError("нужно ровно одно из полей given, variant и seed")
    if named == ["variant"]:
        return tasks.variant(exercise, request["variant"])
    if named == ["seed"]:
        return tasks.seeded_variant(exercise, str(request["seed"]))
    return tasks.read_given(exercise, _object(request, "given"))


def _exercise(request: dict[str, Any]) -> tasks.Exercise:
    if request.get("file") is None:
        if not isinstance(request.get("exercise"), str):
            raise InputError("exercise: не указана задача", "exercise")
        return tasks.exercise(request["exercise"])
    if not isinstance(request["file"], str) or request.get("exercise") is not None:
        raise InputError("file: нужен путь к файлу задачи, без поля exercise", "file")
    return exercise_at(request["file"])


def answer(request: object) -> dict[str, Any]:
    if not isinstance(request, dict):
        raise InputError("строка должна быть объектом JSON")
    exercise = _exercise(request)
    given = _given(exercise, request)
    defaults = {spec.key: spec.default for spec in exercise.inputs}
    # A file's fixed values may be left out of a request, and are on its task sheet all the same.
    stated = given if request.get("file") else request.get("given") or {}
    reply: dict[str, Any] = {
        "given": {k: value for k, value in given.items() if k in stated or value != defaults[k]},
        "reference": reference_values(exercise, exercise.run(given)),
    }
    if request.get("answers") is not None:
        typed = {key: _as_typed(key, value) for key, value in _object(request, "answers").items()}
        protocol = tasks.mark(exercise, given, typed)
        reply |= {
            "status": protocol.status,
            "first_wrong": protocol.first_wrong,
            "slip": protocol.slip,
        }
    return reply


def _reply(line: bytes) -> dict[str, Any]:
    try:
        request = json.loads(line.decode("utf-8-sig"))
    except UnicodeDecodeError:
        return {"error": "строка не в кодировке UTF-8"}
    except (ValueError, RecursionError) as error:
        return {"error": f"строка не читается как JSON: {error}"}
    try:
        return answer(request)
    except InputError as error:
        return {"error": str(error)}
    except Exception as error:  # One line's failure must not cost the caller the lines after it.
        return {"error": f"внутренняя ошибка: {error!r}"}


def serve(lines: Iterable[bytes]) -> Iterator[bytes]:
    for line in lines:
        # A lone surrogate from the request leaves as the JSON escape that it came in as.
        yield json.dumps(_reply(line), ensure_ascii=False).encode(errors="backslashreplace") + b"\n"
