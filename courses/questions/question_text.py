"""The bank's Markdown to and from Moodle's HTML, where formulas stand in \\( \\) or $$ $$."""

import re
from collections import Counter
from collections.abc import Sequence
from html import escape
from html.parser import HTMLParser
from typing import Any

import nh3
from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

_MAX_SOURCE = 50_000
_MAX_TAGS = 2_000
_DEEPEST = 60
_TANGLED = "слишком много вложенных или незакрытых тегов"
# HTML opens these again in every later paragraph until they are closed.
_FORMATTING = re.compile(r"<(/?)(a|b|big|code|em|font|i|nobr|s|small|strike|strong|tt|u)\b")
_MEDIA = re.compile(
    r"(?i)<(?:img|svg|video|audio|object|embed|math)\b|@@PLUGINFILE@@|!\[[^\[\]]*\]\("
)
_FORMULA = re.compile(
    r"\\\(((?:(?!\\\().)+?)\\\)|\\\[((?:(?!\\\[).)+?)\\\]|\$\$(.+?)\$\$", re.DOTALL
)
_MARKDOWN_SIGN = re.compile(
    r"[\\*$`|]|(?<![^\W_])(?<!_)_{1,2}(?=[^\W_])|\](?=[(:])|&(?=#?\w+;)|<(?=\w+:)"
)
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_EMPHASIS = {"b": "**", "strong": "**", "i": "*", "em": "*"}
_BLOCKS = {"p", "div", "ul", "ol", "table", "blockquote", "pre", "h1", "h2", "h3", "h4", "h5", "h6"}
_KEPT_TAGS = {*_EMPHASIS, *_BLOCKS, "br", "li", "sub", "sup", "tr", "td", "th"}
_RAISED = str.maketrans("0123456789-−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁺")


class NotTakenError(ValueError):
    """One question cannot be taken. The rest of the file is still read."""


def to_html(text: str, *, inline: bool = False) -> str:
    text = _CONTROL.sub(" ", text)
    return str(_markdown.renderInline(text) if inline else _markdown.render(text)).strip()


def to_markdown(text: str, text_format: str = "html") -> str:
    """Only text, emphasis, lists, tables and formulas come through: never a tag or a script."""
    text = _CONTROL.sub(" ", text)
    if text_format not in ("plain", "plain_text") and _MEDIA.search(text):
        raise NotTakenError("в нём есть рисунок или вложение")
    if len(text) > _MAX_SOURCE or text.count("<") > _MAX_TAGS:
        raise NotTakenError("текст слишком длинный")
    if text_format == "markdown":
        return _FORMULA.sub(_dollars, re.sub(r"\\(\\[()\[\]])", r"\1", text)).strip()
    if text_format in ("plain", "plain_text"):
        text = escape(text)
    elif text_format != "html":
        # Typed by hand: in «x<y» the sign opens no tag.
        text = re.sub(r"<(?!/?[a-zA-Z]\w*(?:\s+[\w-]+=[^<>]*|\s*/?)>)", "&lt;", text)
    text = _FORMULA.sub(lambda match: re.sub(r"<(?![^<>]*>)", "&lt;", match[0]), text)
    reader = _HtmlReader()
    reader.feed(_well_formed(text))
    reader.close()
    return reader.markdown()


def _well_formed(html: str) -> str:
    unclosed: Counter[str] = Counter()
    for closes, tag in _FORMATTING.findall(html.lower()):
        unclosed[tag] = max(unclosed[tag] + (-1 if closes else 1), 0)
        if unclosed.total() > _DEEPEST:
            raise NotTakenError(_TANGLED)
    cleaned = nh3.clean(html, tags=_KEPT_TAGS, attributes={})
    if cleaned.count("<") > 2 * _MAX_TAGS:
        raise NotTakenError(_TANGLED)
    return cleaned


def _dollars(match: re.Match[str]) -> str:
    latex = " ".join((match[1] or match[2] or match[3]).split())
    # Moodle's authors write $$ $$ inside a sentence too.
    return f"$${latex}$$" if match[2] else f"${latex}$" if latex else ""


def _as_text(text: str) -> str:
    parts, start = [], 0
    for match in _FORMULA.finditer(text):
        parts += [_MARKDOWN_SIGN.sub(r"\\\g<0>", text[start : match.start()]), _dollars(match)]
        start = match.end()
    return re.sub(r"[ \t\r\n]+", " ", "".join(parts) + _MARKDOWN_SIGN.sub(r"\\\g<0>", text[start:]))


class _HtmlReader(HTMLParser):
    """Reads well-formed HTML. Each open tag collects its own text."""

    def __init__(self) -> None:
        super().__init__()
        self.open: list[tuple[str, list[str]]] = [("", [])]

    def markdown(self) -> str:
        lines = (line.strip() for line in "".join(self.open[0][1]).split("\n"))
        text = re.sub(r"\n{3,}", "\n\n", re.sub(r"(?m)(?:^\x00\n)+", "\n", "\n".join(lines) + "\n"))
        return re.sub(r"\x00(?=\n\n|\n?\Z)", "", text).replace("\x00", "\\").strip()

    def handle_data(self, data: str) -> None:
        self.open[-1][1].append(_as_text(data))

    def handle_starttag(self, tag: str, attrs: object) -> None:
        if tag == "br":
            # A stand-in for Markdown's backslash, which is right only inside a paragraph.
            self.open[-1][1].append("\x00\n")
        elif len(self.open) > _DEEPEST:
            raise NotTakenError(_TANGLED)
        else:
            self.open.append((tag, []))

    def handle_endtag(self, tag: str) -> None:
        if len(self.open) > 1:
            tag, parts = self.open.pop()
            text = self._closed(tag, "".join(parts))
            self.open[-1][1].append(text)

    def _closed(self, tag: str, text: str) -> str:
        parent, siblings = self.open[-1]
        line = " ".join(text.replace("\x00", "").split())
        if tag in _EMPHASIS and line and "\n" not in text:
            return text.replace(text.strip(), f"{_EMPHASIS[tag]}{line}{_EMPHASIS[tag]}", 1)
        if tag in ("sub", "sup") and line:
            return _index(tag, line, siblings)
        if tag == "li":
            number = sum(part.endswith("\n") for part in siblings) + 1
            return f"{number}. {line}\n" if parent == "ol" else f"- {line}\n"
        if tag in ("td", "th"):
            return f" {line} |"
        if tag == "tr":
            is_first = not "".join(siblings).strip()
            return f"| {line}\n" + ("|" + " --- |" * text.count(" |") + "\n" if is_first else "")
        return f"\n\n{text}\n\n" if tag in _BLOCKS else text


def _index(tag: str, text: str, before: list[str]) -> str:
    """«мм<sup>2</sup>» becomes «мм²», and «R<sub>b</sub>» a formula."""
    if tag == "sup" and re.fullmatch(r"[-−+]?[0-9]+", text):
        return text.translate(_RAISED)
    opening = "${}"
    if before and (letter := re.search(r"(?:\b([^\W\d_])|\*([^\W\d_])\*)$", before[-1][-4:])):
        opening, before[-1] = f"${letter[1] or letter[2]}", before[-1][: -len(letter[0])]
    elif before and re.search(r"[^\\$]\$$", before[-1]):
        opening, before[-1] = "", before[-1][:-1]
    index = re.sub(r"[\\${}*%#&^_]", "", text)
    return f"{opening}{'_' if tag == 'sub' else '^'}{{{index}}}$"


def _inline_formula(_: object, tokens: Sequence[Token], index: int, *rest: Any) -> str:
    return rf"\({escape(tokens[index].content.strip(), quote=False)}\)"


def _display_formula(_: object, tokens: Sequence[Token], index: int, *rest: Any) -> str:
    formula = rf"\[{escape(tokens[index].content.strip(), quote=False)}\]"
    return f"<p>{formula}</p>\n" if tokens[index].block else formula


_markdown = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
_markdown.use(dollarmath_plugin, allow_labels=False, double_inline=True)
_markdown.add_render_rule("math_inline", _inline_formula)
_markdown.add_render_rule("math_inline_double", _display_formula)
_markdown.add_render_rule("math_block", _display_formula)
