"""Filters for formulas and Markdown: `{% load markup %}`."""

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from courses.text import formats, richtext
from courses.text.mathml import INLINE_FORMULA, split_chain, to_mathml

register = template.Library()
register.filter("rich", richtext.render)
register.filter("rich_inline", richtext.render_inline)


def _subscripted(text: str) -> str:
    return formats.SUBSCRIPT.sub(r"<sub>\1</sub>", escape(text))


@register.filter
def math(latex: str) -> SafeString:
    return to_mathml(latex)


@register.filter
def math_text(text: str) -> SafeString:
    """Plain text with `$formulas$`, and with symbols such as R_bt,ser, in it."""
    parts = INLINE_FORMULA.split(str(text))
    return mark_safe(
        "".join(
            to_mathml(part) if index % 2 else _subscripted(part) for index, part in enumerate(parts)
        )
    )


@register.filter
def math_chain(latex: str) -> SafeString:
    """A long `symbols = numbers = result` line, in pieces that wrap on a narrow screen."""
    return mark_safe(" ".join(to_mathml(rf"\displaystyle {part}") for part in split_chain(latex)))
