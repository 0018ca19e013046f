"""Keeping a workbook and what is typed about it, so that any page can be left and opened again."""

import re
from collections.abc import Mapping
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from courses.authoring.workbook.reading import read_book
from courses.common.fields import UNSTORABLE
from courses.models import Course, WorkbookUpload

KEPT_FOR = timedelta(days=30)

_FIELD = re.compile(r"results|talon|inputs|title|s\d{1,3}[A-Z]{1,3}\d{1,7}-[a-z]{1,6}")
_MOST_FIELDS = 5000
_LONGEST = 20_000


def keep_upload(course: Course, filename: str, content: bytes) -> WorkbookUpload:
    """Raises `FileError` for a file that cannot be read.

    A corrected book, uploaded under the same name, starts with what was typed for the last one.
    """
    read_book(content)
    WorkbookUpload.objects.filter(changed_at__lt=timezone.now() - KEPT_FOR).delete()
    earlier = course.workbook_uploads.filter(filename=filename).order_by("-changed_at")
    typed = earlier.values_list("typed", flat=True).first() or {}
    return course.workbook_uploads.create(filename=filename, content=content, typed=typed)


@transaction.atomic
def keep_typed(upload: WorkbookUpload, fields: Mapping[str, str]) -> None:
    stored = WorkbookUpload.objects.select_for_update().filter(pk=upload.pk)
    typed = stored.values_list("typed", flat=True).first() or {}
    for name in filter(_FIELD.fullmatch, fields):
        typed.pop(name, None)
        typed[name] = UNSTORABLE.sub("", fields[name])[:_LONGEST]
    upload.typed = dict(list(typed.items())[-_MOST_FIELDS:])
    stored.update(typed=upload.typed, changed_at=timezone.now())
