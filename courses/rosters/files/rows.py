"""What a roster holds once it is read."""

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


@dataclass
class Roster:
    """`skipped` lists what was left out, and `warnings` what was read but deserves a look."""

    students: list[RosterRow] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


class RosterError(FileError):
    """Faults that must be mended in the file, a line each."""

    def __init__(self, problems: list[str]) -> None:
        self.problems = problems[:_PROBLEMS_SHOWN]
        if len(problems) > _PROBLEMS_SHOWN:
            self.problems.append(f"…и ещё ошибок: {len(problems) - _PROBLEMS_SHOWN}.")
        super().__init__("\n".join(self.problems))


class UnknownColumnsError(FileError):
    """The user has to say which column is which."""
