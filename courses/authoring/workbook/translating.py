"""From the chosen cells back to the constants, reading nothing else."""

from collections.abc import Collection, Sequence

from courses.authoring.workbook.book import Address, Book, CellError, UnsupportedError
from courses.authoring.workbook.cells import NOT_SAVED, Cells, PendingError
from courses.authoring.workbook.formula import Formula
from courses.authoring.workbook.functions import called
from courses.authoring.workbook.parsing import formula_in, parse
from courses.authoring.workbook.values import TOO_INVOLVED
from courses.spreadsheets.limits import FileError
from tasks.authoring.formulas.tree import names_in
from tasks.authoring.limits import MAX_STEPS

_NAMED_IN_CYCLE = 8


def translate(book: Book, wanted: Sequence[Address], inputs: Collection[Address]) -> Cells:
    """An input's own formula, if it has one, is not read."""
    cells = Cells(book, inputs)
    for address in inputs:
        cell = book[address]
        if cell.is_error:
            raise CellError(address, f"в ней ошибка {cell.value}, а нужно исходное значение")
        if cell.value is None or not str(cell.value).strip():
            empty = "она пуста. Впишите в неё исходное значение и сохраните книгу"
            raise CellError(address, NOT_SAVED if cell.formula and cell.value is None else empty)
        cells.node(address)
    for address in wanted:
        if address in cells.inputs:
            raise CellError(address, "она не может быть и исходной величиной, и результатом")
        if not book[address].formula:
            state = "в ней нет формулы" if address in book.cells else "она пуста"
            raise CellError(address, f"{state}, а результат должен вычисляться")
        _translate_from(cells, address, wanted)
    return cells


def is_constant(book: Book, address: Address) -> bool:
    """As is a formula that refers to nothing, such as `=0.6-0.074`."""
    try:
        return not (book[address].formula and names_in(parse(formula_in(book[address], address))))
    except (UnsupportedError, RecursionError):
        return False


def _translate_from(cells: Cells, start: Address, wanted: Sequence[Address]) -> None:
    stack = [] if start in cells.steps else [start]
    while stack:
        address = stack[-1]
        try:
            _translate_one(cells, address, is_wanted=address in wanted)
            stack.pop()
        except PendingError as pending:
            if pending.address in stack:
                cycle = [*stack[stack.index(pending.address) :][:_NAMED_IN_CYCLE], pending.address]
                way = " → ".join(map(str, cycle))
                raise CellError(pending.address, f"циклическая ссылка: {way}") from None
            stack.append(pending.address)
        except UnsupportedError as error:
            raise CellError(address, str(error)) from None
        except RecursionError:
            raise CellError(address, TOO_INVOLVED) from None
        if len(stack) + len(cells.steps) > MAX_STEPS:
            raise FileError(
                f"К ячейке {start} ведёт больше {MAX_STEPS} формул. Выберите результат ближе к "
                "началу расчёта или назначьте промежуточные ячейки исходными величинами."
            )


def _translate_one(cells: Cells, address: Address, *, is_wanted: bool) -> None:
    cell = cells.book[address]
    tree = Formula(cells, address, called).translated()
    if cell.value is None:
        raise CellError(address, NOT_SAVED)
    if is_wanted or cell.is_error or not is_constant(cells.book, address):
        cells.add_step(address, tree)
    else:
        cells.typed_in.add(address)
