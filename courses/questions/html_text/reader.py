"""Walking the tree: what the author's student saw, as blocks of Markdown."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from urllib.parse import quote

from courses.questions import pictures
from courses.questions.findings import NotTakenError, quoted
from courses.questions.html_text import blocks, inline, styles
from courses.questions.html_text.styles import Element
from courses.questions.html_text.tree import BLOCKS
from courses.text import richtext

OTHER_LANGUAGES = "из текста на нескольких языках оставлен один"
# Alone, or after a size in the `font` shorthand. «Segoe UI Symbol» is an ordinary font.
_SYMBOL_FONT = re.compile(r"""(?:^|(?:[0-9]|pt|px|em|%) ["']?)symbol(?: ?mt)?$""")
_PICTOGRAMS = re.compile(r"wingdings|webdings|dingbats|mt extra")
# Emphasis between spaces always holds.
_TOUCHING_EMPHASIS = re.compile(r"\S[\x01\x03]|[\x02\x04]\S")
_NAMES_A_COLOUR = re.compile(
    r"(?i)\b(?:цвет|красн|син[иеяю]|голуб|зел[её]н|ж[её]лт|оранжев|выделен|подсве[чт]|отмечен)"
)


@dataclass(frozen=True)
class _Look:
    """What a text inherits. `wanted` emphasis is `applied` by the outermost inline element."""

    keeps_lines: bool = False
    font: str = ""
    colour: str = ""
    background: str = ""
    wanted: frozenset[str] = frozenset()
    applied: frozenset[str] = frozenset()


class _Flow:
    """Finished blocks, and the paragraph that is being written."""

    def __init__(self) -> None:
        self.blocks: list[str] = []
        self.line = ""


class Reader:
    """`find_picture` gives the digest of a source. An option is one paragraph and no more."""

    def __init__(
        self, notes: list[str], find_picture: Callable[[str], str], *, is_option: bool
    ) -> None:
        self.notes, self.find_picture, self.is_option = notes, find_picture, is_option
        self.is_coloured = False
        self.digests: dict[str, str] = {}

    def markdown(self, root: Element, *, keep_lines: bool) -> str:
        found = self._blocks(root, _Look(keep_lines))
        if self.is_coloured and _NAMES_A_COLOUR.search(root.text):
            self.notes.append("выделение цветом не сохраняется")
        if self.is_option:
            return re.sub(r"(?<!\\)\n+", "\\\\\n", "\n".join(filter(None, found)))
        return blocks.joined(found)

    def _blocks(self, element: Element, look: _Look) -> list[str]:
        flow = _Flow()
        self._write_children(element, self._look(element, look), flow)
        self._end_paragraph(flow)
        return flow.blocks

    def _end_paragraph(self, flow: _Flow) -> None:
        for part in re.split(r"\x00(?:\s*+\x00)+", flow.line):
            part = part.strip(f" \xa0{inline.BREAK}")
            if not part:
                continue
            marked, plain = inline.finished(part, starts_block=not self.is_option)
            blocks.check_size(plain)
            if _TOUCHING_EMPHASIS.search(part) and _asterisks(marked) != _asterisks(plain):
                self.notes.append(f"выделение в {quoted(plain)} не сохраняется")
                marked = plain
            if marked:
                flow.blocks.append(marked)
        flow.line = ""

    def _shown(self, element: Element) -> Iterator[Element | str]:
        children = [child for child in element.children if isinstance(child, Element)]
        language = preferred([child.language for child in children if child.language])
        for child in element.children:
            if isinstance(child, str):
                yield child
            elif child.language not in ("", language):
                self.notes.append(OTHER_LANGUAGES)
            elif child.is_hidden or child.has_line("line-through"):
                if child.text.strip() or child.tag == "img":
                    kind = "скрытый" if child.is_hidden else "зачёркнутый"
                    self.notes.append(f"{kind} текст {quoted(child.text or 'рисунок')} убран")
                if child.tag in ("td", "th", "li") and not child.takes_no_room:
                    yield Element(child.tag, child.attributes)
            else:
                yield child

    def _look(self, element: Element, look: _Look) -> _Look:
        wanted = {inline.BOLD} if element.is_bold else set()
        if element.is_italic:
            wanted.add(inline.ITALIC)
        if element.has_line("underline") and element.tag != "a" and element.text.strip():
            self.notes.append("подчёркивание заменено полужирным шрифтом")
            wanted.add(inline.BOLD)
        if element.has_line("overline"):
            self.notes.append(f"черта над {quoted(element.text)} не сохраняется")
        if element.tag == "details":
            self.notes.append(f"свёрнутый текст {quoted(element.text)} будет виден сразу")
        self.is_coloured |= bool(element.colour or element.background or element.tag == "mark")
        return _Look(
            look.keeps_lines or element.tag == "pre",
            element.font or look.font,
            element.colour or look.colour,
            element.background or look.background,
            look.wanted | wanted,
            look.applied,
        )

    def _write_children(self, element: Element, look: _Look, flow: _Flow) -> None:
        marks = [] if element.has_blocks else sorted(look.wanted - look.applied)
        if marks:
            inner = _Flow()
            self._write_children(element, replace(look, applied=look.wanted), inner)
            for mark in marks:
                inner.line = inline.emphasised(inner.line, mark)
            flow.line += inner.line
            return
        for child in self._shown(element):
            if isinstance(child, Element):
                self._write(child, look, flow)
            elif look.wanted - look.applied:
                self._write_children(Element("span", children=[child]), look, flow)
            else:
                keeps_lines = look.keeps_lines and not (element.has_blocks and child.isspace())
                flow.line += inline.as_text(self._letters(child, look), keeps_lines)

    def _letters(self, text: str, look: _Look) -> str:
        if not text.strip():
            return text
        if styles.is_invisible(look.colour, look.background):
            self.notes.append(f"скрытый текст {quoted(text)} убран")
            return ""
        if _PICTOGRAMS.search(look.font):
            self.notes.append(f"знаки шрифта {quoted(look.font)} заменены точкой «•»")
            return re.sub(r"\S", "•", text)
        if _SYMBOL_FONT.search(look.font):
            text = text.translate(styles.SYMBOL)
        text = text.translate(styles.PRIVATE_SYMBOL)
        if re.search("[\ue000-\uf8ff\ufffd]", text):
            self.notes.append(f"в {quoted(text)} есть знак, который не удаётся прочесть")
        return text

    def _write(self, element: Element, look: _Look, flow: _Flow) -> None:
        tag = element.tag
        if tag in BLOCKS:
            self._end_paragraph(flow)
            read = {"ul": self._list, "ol": self._list, "table": self._table}
            flow.blocks += read.get(tag, self._blocks)(element, look)
            return
        look = self._look(element, look)
        if tag == "br":
            flow.line += inline.BREAK
        elif tag == "img":
            description = element.attributes.get("alt", "").strip()[: pictures.MAX_DESCRIPTION]
            if (source := element.attributes.get("src", "")) not in self.digests:
                self.digests[source] = self.find_picture(source)
            digest = self.digests[source]
            flow.line += pictures.reference(description or pictures.NO_DESCRIPTION, digest)
        elif element.index and element.text.strip() and not element.has_blocks:
            if (text := self._index_text(element, look)).strip():
                flow.line = inline.with_index(flow.line, element.index, text)
        elif tag == "a" and element.attributes.get("href", "#")[:1] != "#":
            self._link(element, look, flow)
        else:
            flow.line += "«" * (tag == "q")
            self._write_children(element, look, flow)
            flow.line += "»" * (tag == "q")

    def _index_text(self, element: Element, look: _Look) -> str:
        parts = []
        for child in self._shown(element):
            if isinstance(child, str):
                parts.append(self._letters(child, look))
                continue
            if child.tag == "img" or (child.index and element.tag in ("sub", "sup")):
                self.notes.append(f"индекс {quoted(element.text)} упрощён")
            parts.append(self._index_text(child, self._look(child, look)))
        return "".join(parts)

    def _link(self, element: Element, look: _Look, flow: _Flow) -> None:
        address = element.attributes["href"].strip()
        if "@@PLUGINFILE@@" in address:
            raise NotTakenError(f"в нём есть вложение {quoted(address.rpartition('/')[2])}")
        is_web = re.match(r"(?i)https?://", address)
        if not is_web or element.has_blocks:
            self.notes.append(f"ссылка на {quoted(address)} не сохраняется")
            self._write_children(element, look, flow)
            return
        inner = _Flow()
        self._write_children(element, look, inner)
        text = inner.line
        if not pictures.IN_TEXT.search(text) and "$" not in text:
            text = re.sub(r"(?<!\\)[\[\]]", r"\\\g<0>", text)
        if flow.line.endswith("!"):
            flow.line = f"{flow.line[:-1]}\\!"
        flow.line += f"[{text}]({quote(address, safe=':/?#@!&=+,;%~')})"

    def _list(self, element: Element, look: _Look) -> list[str]:
        look = self._look(element, look)
        leading: list[str] = []
        items: list[Element] = []
        contents: list[list[str]] = []
        for child in self._shown(element):
            if isinstance(child, Element) and child.tag == "li":
                items.append(child)
                contents.append(self._blocks(child, look))
            else:
                # Editors put a nested list beside its item, not inside it.
                stray = Element("div", children=[child], has_blocks=True)
                (contents[-1] if contents else leading).extend(self._blocks(stray, look))
        return leading + blocks.as_list(blocks.labels(element, items), contents)

    def _table(self, element: Element, look: _Look) -> list[str]:
        captions: list[str] = []
        rows: list[list[tuple[Element, list[str]]]] = []

        def collect(parent: Element, look: _Look) -> None:
            look = self._look(parent, look)
            children = [child for child in self._shown(parent) if isinstance(child, Element)]
            if parent.tag == "tr":
                rows.append([(cell, self._blocks(cell, look)) for cell in children])
                return
            for child in sorted(children, key=lambda part: part.tag == "tfoot"):
                if child.tag == "caption":
                    captions.extend(self._blocks(child, look))
                else:
                    collect(child, look)

        collect(element, look)
        cells = [cell for row in rows for cell in row]
        if len(cells) < 2:  # Only a frame.
            return captions + [block for _, content in cells for block in content]
        if self.is_option:
            raise NotTakenError("в варианте ответа есть таблица")
        spans = (
            blocks.whole_number(c, name, 1) for c, _ in cells for name in ("colspan", "rowspan")
        )
        if any(span != 1 for span in spans):
            self.notes.append("объединённые ячейки таблицы разделены, их текст повторён")
        texts = [[(cell, blocks.as_cell(content)) for cell, content in row] for row in rows]
        return [*captions, blocks.as_table(texts)]


def preferred(languages: list[str]) -> str:
    """Russian, else the version for any other language, else the first."""
    russian = [language for language in languages if re.search(r"\bru(?![a-z])", language)]
    return next(iter(russian or [name for name in languages if name == "other"] or languages), "")


def _asterisks(markdown: str) -> int:
    return richtext.words(markdown).count("*")
