"""Tables as a source prints them, and as a course's reference page shows them."""

import re

import tasks

_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


def numbers(text):
    return [float(each.replace(",", ".")) for each in _NUMBER.findall(text)]


def by(heads, text, scale=1):
    """A printed row under its column heads."""
    return {head: value * scale for head, value in zip(heads, numbers(text), strict=True)}


def grid(text):
    return [numbers(line) for line in text.strip().splitlines()]


def side_by_side(*columns):
    return {head: [column[head] for column in columns] for head in columns[0]}


def shown_table(course, title):
    """The one table of the reference page that has these words in its title."""
    material = tasks.reference_material(course)
    (table,) = (each for each in material if isinstance(each, tasks.Table) and title in each.title)
    return table


def shown(course, title):
    """The numbers of each row, by its first cell."""
    return {head: numbers(" ".join(cells)) for head, *cells in shown_table(course, title).rows}


def shown_grid(course, title):
    return list(shown(course, title).values())
