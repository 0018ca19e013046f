"""The bank's Markdown to and from Moodle's HTML, where formulas stand in \\( \\) or $$ $$."""

import base64
import re
from collections.abc import Mapping, Sequence
from functools import partial
from html import escape
from typing import Any
from urllib.parse import quote, unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from courses.questions.findings import Findings, NotTakenError, quoted
from courses.questions.html_text import inline as paragraph
from courses.questions.html_text import tree
from courses.questions.html_text.blocks import check_size
from courses.questions.html_text.reader import OTHER_LANGUAGES, Reader, preferred
from courses.questions.pictures import NO_DESCRIPTION, Picture, read_picture, reference
from courses.spreadsheets.limits import FileError
from courses.text.richtext import picture_of

_MAX_SOURCE = 50_000
_MAX_PICTURES = 30
_ATTACHED = "@@PLUGINFILE@@/"
_PASTED_PICTURE = re.compile(r"""(?<=["'(])data:image/[\w+.-]{1,20};base64,([\w+/=\s]*+)""")
_VERSION = re.compile(r"(?is)\{mlang\s++([\w, -]{1,40})\}((?>(?:(?!\{mlang).)*))\{mlang\}")
_TAG_IN_FORMULA = re.compile(r"(?i)</?span\b[^<>]*+>|(<br\s*+/?>)")


def to_html(
    text: str, *, inline: bool = False, pictures: Mapping[str, Picture] | None = None
) -> str:
    """A picture becomes a link to an attached file, which is named after it."""
    render = _markdown.renderInline if inline else _markdown.render
    return str(render(tree.CONTROL.sub(" ", text), {"pictures": pictures or {}})).strip()


def to_markdown(
    text: str,
    text_format: str = "html",
    found: Findings | None = None,
    *,
    files: Mapping[str, str] | None = None,
    is_option: bool = False,
) -> str:
    """Never a tag or a script. `files` holds the attached ones by path, in base64."""
    if not text:
        return ""
    found, attached = found or Findings(), dict(files or {})

    def attach(match: re.Match[str]) -> str:
        name = f"вставка {len(attached) + 1}"
        attached[name] = match[1]
        return _ATTACHED + quote(name)

    is_plain = text_format in ("plain", "plain_text")
    text = tree.CONTROL.sub(" ", text if is_plain else _PASTED_PICTURE.sub(attach, text)).strip()
    if len(text) > _MAX_SOURCE or text.count("<") > tree.MAX_TAGS:
        raise NotTakenError("текст слишком длинный")
    text = _in_one_language(text, found)
    if text_format == "markdown":
        text = paragraph.FORMULA.sub(paragraph.dollars, re.sub(r"\\(\\[()\[\]])", r"\1", text))
        if not (tree.has_tags(text) or "](" in text):
            return text
        check_size(text)
        text = _moodle_markdown.render(text)
        if text.count("<") > 2 * tree.MAX_TAGS:
            raise NotTakenError("текст слишком длинный")
    elif is_plain:
        text = escape(text)
    root = tree.parse(paragraph.FORMULA.sub(_whole_formula, text))
    reader = Reader(found.notes, partial(_picture, attached, found), is_option=is_option)
    return reader.markdown(root, keep_lines=text_format not in ("html", "markdown"))


def attached_picture(name: str, content: str, found: Findings) -> str:
    """The Markdown for a picture that comes in base64, outside any text."""
    return reference(NO_DESCRIPTION, _picture({name: content}, found, quote(name)))


def _whole_formula(match: re.Match[str]) -> str:
    """An editor leaves its own tags inside a formula."""
    text = match[0]
    if text.count("<span") == text.count("</span"):
        text = _TAG_IN_FORMULA.sub(lambda tag: " " if tag[1] else "", text)
    return re.sub(r"<(?![^<>]*>)", "&lt;", text)


def _in_one_language(text: str, found: Findings) -> str:
    languages = [match[1].lower() for match in _VERSION.finditer(text)]
    if len(set(languages)) > 1:
        found.notes.append(OTHER_LANGUAGES)
    language = preferred(languages)
    return _VERSION.sub(lambda match: match[2] if match[1].lower() == language else "", text)


def _picture(files: Mapping[str, str], found: Findings, source: str) -> str:
    name = unquote(source.removeprefix(_ATTACHED).partition("?")[0])
    if not files.get(name):
        raise NotTakenError(f"рисунок {quoted(name)} не вложен в файл")
    if len(found.pictures) >= _MAX_PICTURES:
        raise NotTakenError(f"больше {_MAX_PICTURES} рисунков")
    try:
        picture = read_picture(base64.b64decode(files[name]))
    except FileError as error:
        raise NotTakenError(f"{error} ({name[:50]})") from None
    except ValueError:
        raise NotTakenError(f"рисунок {quoted(name)} повреждён") from None
    found.pictures[picture.digest] = picture
    return picture.digest


def _image(_: object, tokens: Sequence[Token], index: int, options: Any, env: Any) -> str:
    if not (picture := picture_of(tokens[index])):
        return escape(tokens[index].content)
    digest, description = picture
    name = env["pictures"][digest].filename if digest in env["pictures"] else digest
    return f'<img src="{_ATTACHED}{name}" alt="{escape(description)}">'


def _inline_formula(_: object, tokens: Sequence[Token], index: int, *rest: Any) -> str:
    return rf"\({escape(tokens[index].content.strip(), quote=False)}\)"


def _display_formula(_: object, tokens: Sequence[Token], index: int, *rest: Any) -> str:
    formula = rf"\[{escape(tokens[index].content.strip(), quote=False)}\]"
    return f"<p>{formula}</p>\n" if tokens[index].block else formula


def _build(*, html: bool) -> MarkdownIt:
    markdown = MarkdownIt("commonmark", {"html": html}).enable("table")
    markdown.use(dollarmath_plugin, allow_labels=False, double_inline=True)
    markdown.add_render_rule("math_inline", _inline_formula)
    markdown.add_render_rule("math_inline_double", _display_formula)
    markdown.add_render_rule("math_block", _display_formula)
    return markdown


_markdown = _build(html=False)
_markdown.add_render_rule("image", _image)
# Moodle lets HTML stand in Markdown.
_moodle_markdown = _build(html=True)
