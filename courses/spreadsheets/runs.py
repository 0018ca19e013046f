"""The text of a cell or a line, parts of which may be struck through or hidden."""

from courses.spreadsheets.limits import check_cell_length
from courses.spreadsheets.source_sheet import Mark


class Runs:
    def __init__(self) -> None:
        self.text = ""
        self._marked: dict[Mark, int] = {}

    def add(self, text: str, mark: Mark | None = None) -> None:
        check_cell_length(len(self.text) + len(text))
        self.text += text
        if mark:
            self._marked[mark] = self._marked.get(mark, 0) + _letters(text)

    @property
    def mark(self) -> Mark | None:
        """That of most of the text: one struck word is a correction, not a student who has left."""
        marked = self._marked.items()
        return next((mark for mark, count in marked if 2 * count > _letters(self.text)), None)


def _letters(text: str) -> int:
    return sum(map(str.isalnum, text))
