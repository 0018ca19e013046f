"""What a roster holds once it is read."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from courses.spreadsheets.limits import FileError

_PROBLEMS_SHOWN = 20


@dataclass
class RosterRow:
    group: str
    number: int | None
    name: str
    record_book: str
    place: str = ""
    # The file gave no number, so it comes from the row's position.
    counted: bool = False
    # The indexes of the sheet in its file and of the row in its sheet.
    sheet: int = 0
    index: int = 0
    group_is_tab: bool = False
    # Why the row is left out unless it is ticked.
    doubt: str = ""
    is_ticked: bool = False
    # The user has said that the row's new name belongs to the holder of its record book.
    is_rename: bool = False
    # Faults that refuse the file, unless the row is left out.
    problems: list[str] = field(default_factory=list)

    @property
    def key(self) -> str:
        """How a form names the row."""
        return f"{self.sheet}:{self.index}"

    @property
    def place_in_text(self) -> str:
        return self.place[:1].lower() + self.place[1:]


@dataclass(frozen=True)
class Selection:
    """The user's word on what to take. Rows go by their keys, and sheets by their indexes."""

    ticked: Collection[str] = ()
    left_rows: Collection[str] = ()
    left_sheets: Collection[int] = ()
    renames: Collection[str] = ()


@dataclass(frozen=True)
class Identities:
    """Who is who, from a source that knows it. Nobody is then sought by name or record book."""

    # Students' ids by their rows' keys. Any other row is a newcomer, who needs no password.
    students: Mapping[str, int]
    # May be in the source under a row that was not taken, so they are not missing from it.
    undecided: Collection[int]


@dataclass
class Roster:
    """`skipped` lists what was left out, and `warnings` what was read but deserves a look."""

    students: list[RosterRow] = field(default_factory=list)
    # Hidden, struck through or said to have left. Those that are ticked are among `students` too.
    doubtful: list[RosterRow] = field(default_factory=list)
    left_by_hand: list[RosterRow] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    identities: Identities | None = None


class RosterError(FileError):
    """Faults that must be mended in the file, a line each."""

    def __init__(self, problems: list[str]) -> None:
        self.problems = problems[:_PROBLEMS_SHOWN]
        if len(problems) > _PROBLEMS_SHOWN:
            self.problems.append(f"…и ещё ошибок: {len(problems) - _PROBLEMS_SHOWN}.")
        super().__init__("\n".join(self.problems))


class UnknownColumnsError(FileError):
    """The user has to say which column is which."""
