"""What each column of a talon sheet holds, and which exercise the sheet is for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache

import tasks
from courses.paper.headings import Vocabulary, is_unit, read_heading, spelling
from courses.rosters.files.columns import column_role

RESULT_TITLES = ("Результат проверки", "Первая ошибка", "Пояснение")

_ROLES = {
    "variant": re.compile(r"(?:№|n|номер)?вар(?:ианта?)?№?|variant(?:no|number)?"),
    "exercise": re.compile(
        r"(?:код|id|тип)?(?:задач[аи]|задани[ея]|упражнени[ея])|exercise(?:id)?|task"
    ),
}
_VERDICT_TITLES = ("Вывод", "Заключение", "verdict")
_SHORT_TITLES = {"concrete": ("Бетон",), "steel": ("Арматура", "Класс арматуры")}


@dataclass
class Layout:
    """Column numbers by the exercise's keys."""

    answers: dict[str, int] = field(default_factory=dict)
    given: dict[str, int] = field(default_factory=dict)
    repeated: list[str] = field(default_factory=list)


def role_columns(headings: Sequence[str]) -> dict[str, int]:
    """The columns that say whose talon it is and what it answers."""
    found: dict[str, int] = {}
    for column, heading in enumerate(headings):
        if role := _role(heading[:200]):
            found.setdefault(role, column)
    return found


@lru_cache(maxsize=4096)
def _role(heading: str) -> str | None:
    letters = re.sub(r"[^a-zа-я№]", "", heading.lower())
    own = (role for role, pattern in _ROLES.items() if pattern.fullmatch(letters))
    # A bare N is the axial force, not the number in the list.
    return next(own, None) or (column_role(heading) if letters != "n" else None)


def is_heading_row(cells: Sequence[str], known: Vocabulary) -> bool:
    named = {cell for cell in cells if _may_be_heading(cell) and known.knows(read_heading(cell))}
    return len(named) >= 2 and 2 * len(named) > sum(cell[:1].isdigit() for cell in cells)


def lay_out(exercise: tasks.Exercise, headings: Sequence[str]) -> Layout:
    asked = {quantity.key for quantity in exercise.talon}
    stated = {value.key for value in exercise.inputs}
    layout = Layout()
    for key, columns in _columns_by_key(exercise, headings).items():
        given = [n for n in columns if read_heading(headings[n]).says_given or key not in asked]
        answers = [n for n in columns if n not in given]
        if key in stated and not given and len(answers) == 2:
            # γ_b1 is both given and asked for: the given one stands first unless it says not.
            answers.sort(key=lambda n: read_heading(headings[n]).says_answer)
            given = [answers.pop(0)]
        if len(given) > 1 or len(answers) > 1:
            layout.repeated.append(headings[columns[-1]])
        if given and key in stated:
            layout.given[key] = given[0]
        if answers:
            layout.answers[key] = answers[0]
    return layout


def full_title(exercise: tasks.Exercise) -> str:
    """With the code of practice, where two editions share their titles."""
    edition = tasks.MATERIAL_TABLES.get(exercise.course)
    return f"{exercise.title} ({edition.name})" if edition else exercise.title


def exercise_named(text: str, among: Sequence[tasks.Exercise] = ()) -> tasks.Exercise | None:
    """The exercise whose id or title stands in the text; Excel may have cut a sheet's title."""
    words = set(re.findall(r"[a-z0-9]+(?:-[a-z0-9]+)*", re.sub("[_–—]", "-", text.lower())))
    known = {exercise.id: exercise for exercise in (*tasks.exercises(), *among)}
    found = [exercise for exercise in known.values() if exercise.id in words]
    if not found and (name := spelling(text)):
        titles = {id_: _spelled_title(exercise) for id_, exercise in known.items()}
        whole = [id_ for id_, title in titles.items() if title and title in name]
        cut = [id_ for id_, title in titles.items() if len(name) > 20 and title.startswith(name)]
        longest = max((len(titles[id_]) for id_ in whole), default=0)
        ids = [id_ for id_ in whole if len(titles[id_]) == longest] or cut
        ids = [id_ for id_ in ids if _names_edition(text, known[id_])] or ids
        # Namesakes: the course's own comes before one that it does not have.
        # With no course to go by, a title that two editions share means the first.
        originals = [known[id_] for id_ in ids if not known[id_].original]
        found = [each for each in among if each.id in ids] or originals or [known[n] for n in ids]
    return found[0] if len(found) == 1 else None


def _names_edition(text: str, exercise: tasks.Exercise) -> bool:
    title = full_title(exercise)
    return title != exercise.title and spelling(title) in spelling(text)


@lru_cache(maxsize=1024)
def _spelled_title(exercise: tasks.Exercise) -> str:
    return spelling(exercise.title)


def exercises_fitting(
    headings: Sequence[str], among: Sequence[tasks.Exercise]
) -> list[tasks.Exercise]:
    """Those whose whole talon is on the sheet and which account for the most columns."""
    scores = []
    filled = sum(map(bool, headings))
    for exercise in (exercise for exercise in among if len(exercise.talon) <= filled):
        layout = lay_out(exercise, headings)
        if len(layout.answers) == len(exercise.talon):
            has_all_given = len(layout.given) == len(exercise.inputs)
            scores.append(((len(layout.answers) + len(layout.given), has_all_given), exercise))
    best = max((score for score, _ in scores), default=None)
    return [exercise for score, exercise in scores if score == best]


def _may_be_heading(cell: str) -> bool:
    return bool(cell) and not cell[0].isdigit()


def _columns_by_key(exercise: tasks.Exercise, headings: Sequence[str]) -> dict[str, list[int]]:
    taken = set(role_columns(headings).values())
    vocabulary = _vocabulary(exercise)
    matches: dict[str, list[tuple[int, int]]] = {}
    for column, text in enumerate(headings):
        is_free = text and column not in taken and text not in RESULT_TITLES
        if is_free and (match := vocabulary.find(read_heading(text))):
            matches.setdefault(match[0], []).append((match[1], column))
    return {key: _closest(found, headings) for key, found in matches.items()}


def _closest(matches: list[tuple[int, int]], headings: Sequence[str]) -> list[int]:
    """A loose match gives way to an exact one, unless one of the two is the given value."""
    labelled = [n for _, n in matches if read_heading(headings[n]).says_given]
    others = [match for match in matches if match[1] not in labelled]
    return labelled + [n for looseness, n in others if looseness == min(others)[0]]


def _with_own_unit(quantity: tasks.Quantity) -> tuple[str, ...]:
    """An author's unit is not cut from a heading, as the known ones are."""
    unit = quantity.unit.label
    names = (quantity.key, quantity.plain, quantity.title) if unit and not is_unit(unit) else ()
    return tuple(form for name in names for form in (f"{name}, {unit}", f"{name} ({unit})"))


def _talon_names(exercise: tasks.Exercise) -> list[tuple[str, str]]:
    return [
        (quantity.key, name)
        for quantity in exercise.talon
        for name in (quantity.key, quantity.symbol, quantity.plain, quantity.title)
        + _with_own_unit(quantity)
        + (_VERDICT_TITLES if quantity.kind == "verdict" else ())
        if name
    ]


@lru_cache(maxsize=256)
def _vocabulary(exercise: tasks.Exercise) -> Vocabulary:
    given = [
        (value.key, name)
        for value in exercise.inputs
        for name in (value.key, value.symbol, value.title, *_SHORT_TITLES.get(value.key, ()))
        if name
    ]
    return Vocabulary(_talon_names(exercise) + given)


@lru_cache(maxsize=16)
def every_talon(*among: tasks.Exercise) -> Vocabulary:
    """The headings of the built-in talons, and of these."""
    exercises = {*tasks.exercises(), *among}
    return Vocabulary(name for exercise in exercises for name in _talon_names(exercise))
