"""Filters for numbers, dates and times: `{% load formats %}`."""

from django import template

import tasks
from courses.text import formats

register = template.Library()
register.filter("decimal", tasks.decimal_text)
register.filter("percent", formats.percent)
register.filter("day", formats.day)
register.filter("moment", formats.moment)
register.filter("time_of_day", formats.time_of_day)
register.filter("period", formats.period)
register.filter("zone_title", formats.zone_title)
register.simple_tag(formats.zone_name)
register.filter("plural", formats.plural)
register.filter("amount", formats.amount)
register.filter("readable", formats.readable)
register.filter("without_key", formats.without_key)
register.filter("points", formats.points)
register.filter("calendar_day", formats.calendar_day)
