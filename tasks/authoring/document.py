"""An exercise file as plain data. It may be unfinished: `examine` says what is wrong with it.

Each field is the key of the same name in the file. docs/exercise-files.md describes them.
"""

from dataclasses import dataclass, field

FORMAT = 1

Cell = float | str


@dataclass(frozen=True, kw_only=True)
class FileGiven:
    name: str = ""
    title: str = ""
    unit: str = ""
    symbol: str = ""
    range: tuple[Cell, ...] = ()
    """From, to and step. The first two may be formulas."""
    values: tuple[Cell, ...] = ()
    labels: tuple[str, ...] = ()
    value: Cell | None = None
    formula: str = ""
    example: Cell | None = None
    talon: bool = False
    cell: str = ""


@dataclass(frozen=True, kw_only=True)
class FileSlip:
    formula: str = ""
    title: str = ""
    hint: str = ""
    known: str = ""


@dataclass(frozen=True, kw_only=True)
class FileRule:
    formula: str = ""
    text: str = ""


@dataclass(frozen=True, kw_only=True)
class FileStep:
    name: str = ""
    title: str = ""
    unit: str = ""
    symbol: str = ""
    when: str = ""
    formula: str = ""
    range: tuple[Cell, ...] = ()
    values: tuple[Cell, ...] = ()
    counts: tuple[Cell, ...] = ()
    diameters: tuple[Cell, ...] = ()
    rules: tuple[FileRule, ...] = ()
    talon: bool = False
    result: bool = False
    exact: bool | None = None
    """None leaves it to the formula."""
    within: float | None = None
    dash: str = ""
    source: str = ""
    cell: str = ""
    slips: tuple[FileSlip, ...] = ()

    @property
    def is_choice(self) -> bool:
        return bool(self.range or self.values or self.counts or self.diameters)


@dataclass(frozen=True, kw_only=True)
class FileTable:
    name: str = ""
    title: str = ""
    source: str = ""
    corner: str = ""
    columns: tuple[Cell, ...] = ()
    """Empty for a table of one key."""
    rows: tuple[tuple[Cell, ...], ...] = ()
    """Each is its key and then its values. An empty text is an empty cell."""


@dataclass(frozen=True, kw_only=True)
class FilePicture:
    title: str = ""
    svg: str = ""
    data: str = field(default="", repr=False)
    """A PNG or a JPEG in base64."""


@dataclass(frozen=True, kw_only=True)
class ExerciseFile:
    title: str = ""
    statement: str = ""
    source: str = ""
    edition: str = ""
    require: tuple[str, ...] = ()
    realistic: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    hide: tuple[str, ...] = ()
    given: tuple[FileGiven, ...] = ()
    tables: tuple[FileTable, ...] = ()
    step: tuple[FileStep, ...] = ()
    picture: FilePicture | None = None
