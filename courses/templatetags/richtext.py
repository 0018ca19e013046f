"""Filters for Markdown with formulas: `{% load richtext %}`."""

from django import template

from courses.text import richtext

register = template.Library()
register.filter("rich", richtext.render)
register.filter("rich_inline", richtext.render_inline)
