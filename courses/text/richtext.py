"""Markdown with `$LaTeX$` to HTML that is safe whoever wrote it.

Raw HTML stays text. The only images are the figures that the caller hands in, and a course's own
pictures, written as `![description](picture:digest)`.
"""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt
from markdown_it.renderer import RendererHTML
from markdown_it.rules_core import StateCore
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from courses.text.mathml import split_chain, to_mathml

# An inline formula longer than this may not fit a phone, so it is cut into pieces that wrap.
LONG_FORMULA = 40
PICTURE_SCHEME = "picture:"
_PICTURE = re.compile(rf"{PICTURE_SCHEME}([0-9a-f]{{32}})")
_ALLOWED_LINK = re.compile(r"https?://|#|[\w-]+\.svg$", re.IGNORECASE)
_TAIL = re.compile(r"[.,;:?!)»]+|\N{NO-BREAK SPACE}\S{1,10}")
_SVG_ID = re.compile(r"""(\sid=["']|url\(#|href=["']#)""")


def render(text: str, figures: Mapping[str, str] | None = None) -> SafeString:
    """Paragraphs, lists and tables. `figures` maps file names to trusted SVG source."""
    return SafeString(_markdown.render(text, {"figures": figures or {}}))


@lru_cache(maxsize=4096)
def render_inline(text: str) -> SafeString:
    """One line, such as an option of a question: «1. …» or «- …» does not become a list."""
    return SafeString(_markdown.renderInline(text, {"figures": {}}))


def render_lesson(text: str, figures: Mapping[str, str]) -> SafeString:
    """Also gives each heading an id: its words in lower case, joined by hyphens."""
    return SafeString(_markdown.render(text, {"figures": figures, "heading_ids": True}))


def words(text: str) -> str:
    """What one line shows, less its formulas and pictures."""
    return _words(_markdown.parseInline(text)[0])


def picture_of(token: Token) -> tuple[str, str] | None:
    """The digest and the description, if the image is a course's picture."""
    picture = _PICTURE.fullmatch(str(token.attrs["src"]))
    return (picture[1], _words(token)) if picture else None


def _words(token: Token) -> str:
    return "".join(child.content for child in token.children or [] if child.type.startswith("text"))


def _inline_math(_: RendererHTML, tokens: Sequence[Token], index: int, *rest: Any) -> str:
    latex = tokens[index].content.strip()
    pieces = split_chain(latex) if len(latex) > LONG_FORMULA else [latex]
    html = [to_mathml(piece) for piece in pieces]
    # A browser would let the full stop or the unit after a formula begin the next line.
    following = tokens[index + 1] if index + 1 < len(tokens) else None
    if following and following.type == "text" and (stop := _TAIL.match(following.content)):
        following.content = following.content[stop.end() :]
        html[-1] = format_html('<span class="nowrap">{}{}</span>', html[-1], stop[0])
    return "<wbr>".join(html)


def _display_math(_: RendererHTML, tokens: Sequence[Token], index: int, *rest: Any) -> str:
    pieces = split_chain(tokens[index].content.strip())
    html = " ".join(to_mathml(rf"\displaystyle {piece}") for piece in pieces)
    return f'<span class="formula display" tabindex="0">{html}</span>'


def _image(
    renderer: RendererHTML, tokens: Sequence[Token], index: int, options: Any, env: Any
) -> str:
    token = tokens[index]
    if picture := picture_of(token):
        address = reverse("question-picture", args=[picture[0]])
        return format_html('<img class="picture" src="{}" alt="{}">', address, picture[1])
    name = str(token.attrs["src"])
    caption = renderer.renderInline(token.children or [], options, env)
    if not (svg := env["figures"].get(name)):
        return caption
    # Figures share the page, and so their ids.
    svg = _SVG_ID.sub(lambda match: f"{match[0]}{name.removesuffix('.svg')}-", svg)
    return format_html(
        '<figure class="drawing"><div role="img" aria-label="{}">{}</div>'
        "<figcaption>{}</figcaption></figure>",
        token.content.replace("$", ""),
        mark_safe(svg[svg.index("<svg") :]),
        mark_safe(caption),
    )


def _fit_to_page(state: StateCore) -> None:
    for index, token in enumerate(state.tokens):
        # The content security policy forbids style attributes.
        if style := token.attrs.pop("style", None):
            token.attrSet("class", str(style).replace("text-align:", "align-"))
        # The page has its own first heading.
        if token.tag == "h1":
            token.tag = "h2"
        if token.type == "heading_open" and state.env.get("heading_ids"):
            words = re.findall(r"\w+", state.tokens[index + 1].content.lower())
            token.attrSet("id", "-".join(words))
        children = token.children or []
        for child in children:
            if child.type == "link_open":
                child.attrSet("rel", "noopener noreferrer nofollow")
        # A figure cannot stand inside a paragraph.
        is_figure = len(children) == 1 and children[0].type == "image"
        is_figure = is_figure and not picture_of(children[0])
        if is_figure and state.tokens[index - 1].type == "paragraph_open":
            state.tokens[index - 1].hidden = state.tokens[index + 1].hidden = True


class _Markdown(MarkdownIt):
    def validateLink(self, url: str) -> bool:  # noqa: N802 (the library's name)
        return bool(_ALLOWED_LINK.match(url) or _PICTURE.fullmatch(url))


def _build() -> MarkdownIt:
    markdown = _Markdown("commonmark", {"html": False}).enable("table")
    markdown.use(dollarmath_plugin, allow_labels=False, double_inline=True)
    markdown.core.ruler.push("fit_to_page", _fit_to_page)
    markdown.add_render_rule("math_inline", _inline_math)
    markdown.add_render_rule("math_inline_double", _display_math)
    markdown.add_render_rule("math_block", _display_math)
    markdown.add_render_rule("image", _image)
    markdown.add_render_rule(
        "table_open", lambda *_: '<div class="table-wrap" tabindex="0"><table>'
    )
    markdown.add_render_rule("table_close", lambda *_: "</table></div>")
    return markdown


_markdown = _build()
