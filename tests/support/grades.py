"""Talons worked by hand, and helpers for sheets."""

import io
import re
from collections import defaultdict
from html import unescape

from django.utils import timezone
from openpyxl import Workbook, load_workbook

from courses.paper import recording
from courses.regrading import lifecycle
from tests.support.hand_worked import A_LITTLE_OFF, VARIANT_1, WRONG_ALPHA  # noqa: F401


def xlsx(rows, title="Лист1"):
    book = Workbook()
    book.active.title = title
    for row in rows:
        book.active.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def downloaded(response):
    assert response.status_code == 200
    return load_workbook(io.BytesIO(response.getvalue()))


def coloured(page, colour="F8CBCB"):
    return [c.coordinate for row in page.rows for c in row if c.fill.fgColor.rgb == f"00{colour}"]


def records(page, heading_row=1):
    headings, *rows = page.iter_rows(min_row=heading_row, values_only=True)
    return [dict(zip(headings, row, strict=True)) for row in rows]


def upload_of(world):
    rows = [["ФИО", *VARIANT_1], [world.student.full_name, *VARIANT_1.values()]]
    upload = recording.keep_upload(
        world.course, "a.xlsx", xlsx(rows), timezone.now(), world.assignment
    )
    return {"upload_id": upload.pk}


def regrade_of(world):
    return {"regrade_id": lifecycle.start_regrade(world.course, world.instructor).pk}


def is_preview(response):
    return "progress/preview.html" in [template.name for template in response.templates]


def falls(response):
    """By student's name, the lines of a preview."""
    assert is_preview(response)
    return {str(who): list(map(str, lost)) for who, lost in response.context["preview"].losses}


def confirm(response, **options):
    """Press the preview's button: post the fields that its page holds."""
    assert is_preview(response)
    form = response.text.partition("<main")[2]
    fields = defaultdict(list)
    for name, value in re.findall(r'<input type="hidden" name="(.*?)" value="(.*?)">', form, re.S):
        fields[unescape(name)].append(unescape(value))
    return response.client.post(response.wsgi_request.get_full_path(), fields, **options)


def untouched(form):
    """What a browser posts for a form that nobody has changed."""
    values = {field.html_name: field.value() for field in form}
    return {
        name: value for name, value in values.items() if value is not None and value is not False
    }


def shown_texts(page):
    cells = (cell for row in page.rows for cell in row if cell.value)
    hidden = {letter for letter, column in page.column_dimensions.items() if column.hidden}
    return [str(cell.value) for cell in cells if cell.column_letter not in hidden]
