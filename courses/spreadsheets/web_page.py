"""HTML, which universities' systems export under the name .xls."""

import html
import re
from dataclasses import dataclass

from courses.spreadsheets.allowance import Allowance
from courses.spreadsheets.document import DocumentSheet, span
from courses.spreadsheets.limits import MAX_COLUMNS
from courses.spreadsheets.runs import Runs
from courses.spreadsheets.source_sheet import Mark, SourceSheet

# Not html.parser, which takes quadratic time over unclosed tags in the Pythons that we support.
_TOKEN = re.compile(
    r"<!--.*?(?:-->|\Z)"
    r"|<(?P<raw>script|style|title|xml)\b[^<>]*+>(?P<content>.*?)(?:</(?P=raw)\s*+>|\Z)"
    r"""|<(?P<closes>/?)(?P<tag>[a-z][\w:-]*+)(?P<attributes>(?>(?:="[^"<]*+"|[^<>])*))>"""
    r"|<[!?][^<>]*+>"
    r"|(?P<text>[^<]++|<)",
    re.IGNORECASE | re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""([\w:-]++)(?:\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|(\S*+)))?""")
_LONGEST_TAG = 5_000
_DEEPEST = 100
_LINES = {"p", "div", "br", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6", "body"}
_EMPTY = {"br", "hr", "img", "col", "meta", "link", "input"}
# What a tag closes when it opens, since closing tags may be left out.
_CLOSED_BY = {"tr": ("td", "th", "tr"), "td": ("td", "th"), "th": ("td", "th")}
_CLOSED_BY |= {"p": ("p",), "li": ("li",)}


def read_web_page(text: str) -> SourceSheet:
    allowance = Allowance(len(text))
    page = _Page(allowance)
    for token in _TOKEN.finditer(text):
        allowance.tags.spend()
        if token["text"]:
            page.text(token["text"])
        elif token["closes"]:
            page.close(token["tag"].lower())
        elif token["tag"]:
            page.open(token["tag"].lower(), _attributes(token["attributes"]))
        elif (token["raw"] or "").lower() == "style":
            page.read_styles(token["content"])
    return page.finish()


def _attributes(text: str) -> dict[str, str]:
    found = _ATTRIBUTE.findall(text[:_LONGEST_TAG].lower())
    return {name: "".join(values) for name, *values in found}


def _css_mark(css: str) -> Mark | None:
    if re.search(r"display\s*+:\s*+none", css):
        return Mark.HIDDEN
    return Mark.STRUCK if re.search(r"line-through(?!\s*+:\s*+none)", css) else None


@dataclass
class _Element:
    tag: str
    mark: Mark | None
    # In a numbered list, the number of the next item.
    number: int | None = None


class _Page:
    def __init__(self, allowance: Allowance) -> None:
        self.sheet, self.tags = DocumentSheet(allowance), allowance.tags
        self.stack = [_Element("", None)]
        self.class_marks: dict[str, Mark] = {}
        self.runs = Runs()
        self.cell: int | None = None
        self.row = self.column = 0
        # By column: the first row that a tall cell no longer covers.
        self.covered: dict[int, int] = {}

    def read_styles(self, css: str) -> None:
        for rule in css.lower().split("}"):
            selectors, _, declarations = rule.rpartition("{")
            if mark := _css_mark(declarations):
                for selector in selectors.replace("<!--", "").split(","):
                    if found := re.fullmatch(r"\s*+\w*+\.([\w-]++)\s*+", selector):
                        self.class_marks[found[1]] = mark

    def text(self, text: str) -> None:
        mark = self.stack[-1].mark
        # Excel hides fillers and notes inside cells; a hidden row keeps its text.
        if mark == Mark.HIDDEN and self.cell is not None and not self._cell_is_hidden():
            return
        text = re.sub(r"&#\d{8,}", "", re.sub(r"\s++", " ", text))
        self.runs.add(html.unescape(text), mark)

    def open(self, tag: str, attributes: dict[str, str]) -> None:
        for earlier in _CLOSED_BY.get(tag, ()):
            self.close(earlier)
        if tag in _LINES:
            self._end_line()
        elif tag in ("table", "tr", "td", "th"):
            self._open_in_table(tag, attributes)
        if tag == "li" and (number := self.stack[-1].number):
            self.runs.add(f"{number}. ")
            self.stack[-1].number = number + 1
        # Old pages open <font> in every line and never close it.
        if tag not in _EMPTY and len(self.stack) < _DEEPEST:
            mark = self._mark(tag, attributes) or self.stack[-1].mark
            number = span(attributes.get("start")) if tag == "ol" else None
            self.stack.append(_Element(tag, mark, number))

    def close(self, tag: str) -> None:
        self.tags.spend(len(self.stack) // 10)
        for depth in range(len(self.stack) - 1, 0, -1):
            if self.stack[depth].tag == tag:
                while len(self.stack) > depth:
                    self._ended(self.stack.pop().tag)
            if len(self.stack) <= depth or self.stack[depth].tag == "table":
                return

    def finish(self) -> SourceSheet:
        self._end_cell()
        self._end_line()
        return self.sheet.build()

    def _mark(self, tag: str, attributes: dict[str, str]) -> Mark | None:
        if tag in ("s", "strike", "del"):
            return Mark.STRUCK
        if "hidden" in attributes:
            return Mark.HIDDEN
        by_class = map(self.class_marks.get, attributes.get("class", "").split())
        return _css_mark(attributes.get("style", "")) or next(filter(None, by_class), None)

    def _cell_is_hidden(self) -> bool:
        cells = (element for element in reversed(self.stack) if element.tag in ("td", "th"))
        return next(cells, self.stack[-1]).mark == Mark.HIDDEN

    def _open_in_table(self, tag: str, attributes: dict[str, str]) -> None:
        self._end_cell()
        self._end_line()
        if tag in ("table", "tr"):
            if self.column:
                self._ended("tr")
            if tag == "table":
                self.covered = {}
            return
        while self.covered.get(self.column, 0) > self.row:
            self.column += 1
        self.cell, self.column = self.column, self.column + span(attributes.get("colspan"))
        if (height := span(attributes.get("rowspan"))) > 1:
            columns = range(self.cell, min(self.column, MAX_COLUMNS))
            self.tags.spend(len(columns))
            self.covered |= dict.fromkeys(columns, self.row + height)

    def _ended(self, tag: str) -> None:
        if tag in ("td", "th"):
            self._end_cell()
        elif tag == "tr":
            self.tags.spend(len(self.covered) // 10)
            self.sheet.end_row()
            self.row, self.column = self.row + 1, 0
        elif tag in _LINES:
            self._end_line()

    def _end_cell(self) -> None:
        if self.cell is not None:
            self.sheet.add_cell(self.cell, self.runs)
            self.cell, self.runs = None, Runs()

    def _end_line(self) -> None:
        if self.cell is not None:
            self.runs.add(" ")
        elif self.runs.text:
            if self.runs.text.strip():
                self.sheet.add_line(self.runs)
            self.runs = Runs()
