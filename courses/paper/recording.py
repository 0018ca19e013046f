"""Putting paper talons into the gradebook, one by one or from an uploaded sheet."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone

from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import Assignment, Course, PaperUpload, Talon, User, Variant
from courses.paper.matching import Entry, Matcher
from courses.paper.reader import PaperPage, read_pages
from courses.progress import attempts
from courses.spreadsheets.tables import FileError, read_table
from courses.talons import submission
from courses.text import formats
from courses.variants.issuing import open_assignments

MAX_TALONS = 500
KEPT_FOR = timedelta(days=7)
# The same answers entered twice for one variant are one talon.
_TOKEN = "paper"


@dataclass(frozen=True)
class CheckedSheet:
    pages: list[PaperPage]
    entries: list[Entry]

    @property
    def recordable(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.can_be_recorded]

    @property
    def unusable(self) -> int:
        return len(self.entries) - len(self.recordable)


def check_sheet(upload: PaperUpload) -> CheckedSheet:
    """Mark every row against the variant issued to its student. Stores nothing."""
    pages = read_pages(
        read_table(bytes(upload.content)),
        upload.assignment.exercise if upload.assignment else None,
        among=[assignment.exercise for assignment in open_assignments(upload.course)],
    )
    if sum(len(page.talons) for page in pages) > MAX_TALONS:
        raise FileError(f"В таблице больше {MAX_TALONS} талонов. Загрузите её по частям.")
    matcher = Matcher(upload.course)
    entries = [matcher.entry(talon, page.sheet.name) for page in pages for talon in page.talons]
    return CheckedSheet(pages, entries)


def keep_upload(
    course: Course,
    filename: str,
    content: bytes,
    handed_in_at: datetime,
    assignment: Assignment | None = None,
) -> PaperUpload:
    """Keep a readable sheet for its preview. Raises FileError for any other file."""
    upload = PaperUpload(
        course=course,
        assignment=assignment,
        filename=filename,
        content=content,
        handed_in_at=handed_in_at,
    )
    check_sheet(upload)
    PaperUpload.objects.filter(uploaded_at__lt=timezone.now() - KEPT_FOR).delete()
    upload.save()
    return upload


def record_sheet(upload: PaperUpload, actor: User) -> int:
    """Record every usable row, or none. Returns how many talons were new."""
    rows = [
        (e.variant, e.outcome.talon.answers) for e in check_sheet(upload).recordable if e.variant
    ]
    # Two sheets that lock variants in one order cannot wait for each other.
    rows.sort(key=lambda row: row[0].pk)
    with transaction.atomic():
        unrecorded = PaperUpload.objects.filter(pk=upload.pk, recorded_at=None)
        if not unrecorded.update(recorded_at=timezone.now()):
            return 0
        return sum(enter_talon(*row, actor, upload.handed_in_at)[1] for row in rows)


@transaction.atomic
def enter_talon(
    variant: Variant, answers: Mapping[str, str], actor: User, handed_in_at: datetime
) -> tuple[Talon, bool]:
    """The talon, and whether it is new. It takes its place among the attempts by its date."""
    attempts.lock_variant(variant.pk)
    known = set(variant.talons.values_list("pk", flat=True))
    talon = submission.submit_talon(
        variant, answers, token=_TOKEN, received_at=handed_in_at, entered_by=actor
    )
    if talon.pk in known:
        return talon, False
    attempts.renumber(variant.pk)
    student = variant.student
    text = (
        f"Внесён бумажный талон: «{variant.exercise.title}», "
        f"сдан {formats.moment(handed_in_at, student.course.zone)}"
    )
    audit.record(student.course, actor, "talon.paper", text, student=student, talon=talon.pk)
    return talon, True


@transaction.atomic
def withdraw_talon(talon: Talon, reason: str, actor: User) -> None:
    """Take back a mistyped paper talon and return its attempt. Its values stay in the log."""
    if talon.entered_by_id is None:
        raise RefusedError("Отозвать можно только талон, который внёс преподаватель.")
    if not reason.strip():
        raise RefusedError("Укажите причину, по которой талон отзывается.")
    attempts.lock_variant(talon.variant_id)
    questions = list(talon.consultations.values("question", "answer"))
    settled = Talon.objects.filter(pk=talon.pk).exclude(state__in=Talon.PENDING)
    if not settled.delete()[0]:
        raise RefusedError("Талон ещё проверяется или уже отозван.")
    attempts.renumber(talon.variant_id)
    student, exercise = talon.variant.student, talon.variant.exercise
    values = "; ".join(
        f"{formats.readable(q.plain)} = {talon.answers.get(q.key, '')}" for q in exercise.talon
    )
    audit.record(
        student.course,
        actor,
        "talon.withdraw",
        f"Отозван бумажный талон: «{exercise.title}» ({values}). Причина: {reason.strip()}",
        student=student,
        talon=talon.pk,
        answers=talon.answers,
        received_at=talon.received_at.isoformat(),
        verdict=talon.verdict,
        questions=questions,
    )
