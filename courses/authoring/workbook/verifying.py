"""The exercise is held to the values that the book saved."""

import math
from collections.abc import Mapping, Sequence

from courses.authoring.workbook.book import Address, Book, Cell, CellError
from courses.authoring.workbook.cells import Cells, plain
from courses.spreadsheets.limits import FileError
from tasks import ExerciseFile, ExerciseFileError, Fault, number_text
from tasks.authoring.formulas.scope import Scope
from tasks.authoring.plan import examine
from tasks.authoring.program import Program, draw_one
from tasks.authoring.tables import key_of
from tasks.engine.inputs import Given
from tasks.engine.sheet import Sheet

_RELATIVE, _ABSOLUTE = 1e-7, 1e-12
_RETYPED_DIGITS = 3


def refusal(faults: Sequence[Fault], addresses: Mapping[str, Address]) -> FileError:
    fault = faults[0]
    if fault.section in ("given", "step") and fault.name in addresses:
        return CellError(addresses[fault.name], fault.message)
    return FileError(str(fault))


def _agrees(cell: Cell, value: object) -> bool:
    """`value` is None where the step is skipped, which is so for a text in place of a number."""
    if value is None:
        return isinstance(cell.value, str)
    saved = plain(cell.value)
    if isinstance(value, str) or isinstance(saved, str):
        return isinstance(value, str) and key_of(value) in (key_of(saved), cell.shown)
    assert isinstance(value, int | float)
    return math.isclose(value, saved, rel_tol=_RELATIVE, abs_tol=_ABSOLUTE)


def verify(book: Book, file: ExerciseFile, addresses: Mapping[str, Address]) -> None:
    """Every step is done, even past a failure, as in the book. `file` has no guards or choices."""
    plan = examine(file)
    if faults := [fault for fault in plan.faults if fault.section != "file" or not plan.rows]:
        raise refusal(faults, addresses)
    given: Given = {}
    scope = Scope(Sheet(given, until=""))
    try:
        for each in plan.givens:
            given[each.spec.key] = draw_one(each, scope, 0, each.written.example)
    except ExerciseFileError as error:
        raise refusal(error.faults, addresses) from None
    for place, action in Program(plan).actions:
        address = addresses[place.name]
        cell = book[address]
        try:
            action(scope)
        except ExerciseFileError as error:
            if cell.is_error:
                continue
            found = f"формула не вычисляется: {error.faults[0].message}"
        else:
            value = scope.values.get(place.name)
            if place.section == "given" or _agrees(cell, value):
                continue
            shown = number_text(value, 10) if isinstance(value, float) else Cell(value).shown
            found = f"по формуле выходит «{shown}»"
        saved = number_text(cell.value, 10) if isinstance(cell.value, float) else cell.shown
        raise CellError(
            address,
            f"в книге сохранено «{saved[:80]}», а {found}. Пересчитайте книгу (F9) и сохраните "
            "её. Если не поможет, проверьте, не смешаны ли в ней русские и латинские буквы, числа "
            "и текст",
        )


def retyped_from(cells: Cells) -> dict[Address, Address]:
    """Constants that repeat a computed cell, wholly or to the three or more digits typed."""
    book, found = cells.book, {}
    computed = [
        (address, cell.value)
        for address, cell in book.cells.items()
        if cell.formula and isinstance(cell.value, float) and address not in cells.typed_in
    ]
    rounded: dict[int, dict[str, list[Address]]] = {}
    for address, value in cells.constants.items():
        if isinstance(value, str) or (abs(value) <= 10 and value.is_integer()):
            continue
        digits = len(f"{abs(value):.14e}".partition("e")[0].replace(".", "").rstrip("0"))
        digits = digits if digits >= _RETYPED_DIGITS else 12
        if digits not in rounded:
            rounded[digits] = {}
            for other, number in computed:
                rounded[digits].setdefault(f"{number:.{digits}g}", []).append(other)
        for other in rounded[digits].get(f"{value:.{digits}g}", ())[:_RETYPED_DIGITS]:
            # A cell that is computed from this one is no source of it.
            if address not in (cells.precedents.behind([other], ()) or [address]):
                found[address] = other
                break
    return found
