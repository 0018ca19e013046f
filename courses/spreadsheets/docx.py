"""Word documents (.docx): tables and lines, with tracked changes taken as accepted."""

import zipfile
from typing import IO
from xml.parsers.expat import ExpatError

from courses.spreadsheets.allowance import Allowance, Quota
from courses.spreadsheets.archive import packed_size
from courses.spreadsheets.document import DocumentSheet, span
from courses.spreadsheets.docx_numbering import Format, Numbering, Styles, attribute
from courses.spreadsheets.limits import FileError
from courses.spreadsheets.runs import Runs
from courses.spreadsheets.source_sheet import Mark, SourceSheet
from courses.spreadsheets.xml_stream import XmlReader

# A second copy of a text box, and what tracked changes have replaced.
_UNSEEN = {"Fallback", "moveFrom", "pPrChange", "rPrChange", "tcPrChange", "trPrChange"}
_SIGNS = {"tab": "\t", "noBreakHyphen": "-"}
# Word spends several times the tags of a workbook on each cell, and they pack as well.
_WORDINESS = 3


def read_docx(archive: zipfile.ZipFile) -> SourceSheet:
    size = packed_size(archive)
    tags = Allowance(_WORDINESS * size).tags
    styles, numbering = Styles(tags), Numbering(tags)
    body = _Body(Allowance(size), tags, styles, numbering)
    names = {name.lower(): name for name in archive.namelist()}
    for part, reader in (("styles", styles), ("numbering", numbering), ("document", body)):
        if name := names.get(f"word/{part}.xml"):
            with archive.open(name) as stream:
                _read_part(reader, stream)
    return body.sheet.build()


def _read_part(reader: XmlReader, stream: IO[bytes]) -> None:
    try:
        reader.read(stream)
    except ExpatError:
        raise FileError("Документ Word повреждён. Откройте его и сохраните заново.") from None


class _Body(XmlReader):
    def __init__(
        self, allowance: Allowance, tags: Quota, styles: Styles, numbering: Numbering
    ) -> None:
        super().__init__(tags)
        self.sheet = DocumentSheet(allowance)
        self.characters, self.styles, self.numbering = allowance.characters, styles, numbering
        self.paragraph, self.run = Format(), Format()
        self.runs, self.deleted = Runs(), Runs()
        self.is_labelled = self.in_cell = False
        self.column, self.width, self.unseen = 0, 1, 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.unseen += self.path[-1] in _UNSEEN
        if self.unseen:
            return
        match self.path[-3:]:
            case [*_, "p"]:
                self.paragraph, self.is_labelled = Format(), False
            case [*_, "r"]:
                self._label()
                self.run = Format()
            case ["r", "rPr", name]:
                self.run.take(name, attribute(attributes))
            case ["p", "pPr", name] | ["pPr", "numPr", name]:
                self.paragraph.take(name, attribute(attributes))
            case ["pPr", "rPr", "del"]:
                self.is_labelled = True
            case [_, "r", "br" | "cr"]:
                self._end_line()
            case [_, "r", name] if name in _SIGNS:
                self.runs.add(_SIGNS[name])
            case [*_, "tr"]:
                self.column = 0
            case [_, "trPr", "gridBefore"]:
                self.column = int(attribute(attributes))
            case [*_, "tc"]:
                self.in_cell, self.width = True, 1
            case [_, "tcPr", "gridSpan"]:
                self.width = span(attribute(attributes))
            case [*_, "tbl"] if self.in_cell:
                self._end_cell()
                self.sheet.end_row()

    def text(self, text: str) -> None:
        if self.unseen or self.path[-1] not in ("t", "delText"):
            return
        self.characters.spend(len(text))
        if self.path[-1] == "delText":
            self.deleted.add(text, Mark.STRUCK)
        else:
            paragraph = self.styles.applied(self.paragraph)
            self.runs.add(text, self.styles.applied(self.run).over(paragraph).mark)

    def end(self, tag: str) -> None:
        name = self.path[-1]
        if self.unseen:
            self.unseen -= name in _UNSEEN
        elif name == "p":
            self._label()
            self._end_line()
        elif name == "tc":
            self._end_cell()
        elif name == "tr":
            self.sheet.end_row()

    def _label(self) -> None:
        if not self.is_labelled:
            self.is_labelled = True
            self.runs.add(self.numbering.next_label(self.styles.applied(self.paragraph)))

    def _end_line(self) -> None:
        if self.in_cell:
            self.runs.add(" ")
        else:
            self.sheet.add_line(self._taken())

    def _end_cell(self) -> None:
        self.sheet.add_cell(self.column, self._taken())
        self.column, self.in_cell = self.column + self.width, False

    def _taken(self) -> Runs:
        """Words that were all deleted are shown as struck through, so that nobody goes unseen."""
        runs, deleted = self.runs, self.deleted
        self.runs, self.deleted = Runs(), Runs()
        if any(map(str.isalpha, deleted.text)) and not any(map(str.isalpha, runs.text)):
            runs.add(deleted.text, Mark.STRUCK)
        return runs
