"""What each platform is owed. No feature reports a change: the grades are compared instead."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Max, Model, Q, QuerySet
from django.utils import timezone

from courses.common import audit
from courses.lms import results
from courses.models import (
    AuditEntry,
    CourseLink,
    GradeColumn,
    OutgoingScore,
    QuizTry,
    Regrade,
    Talon,
    User,
)

# A live course is compared this often even when nothing is seen to happen in it.
COMPARISON_PERIOD = timedelta(minutes=10)
# A change is stamped a little before it is committed.
_COMMIT_LAG = timedelta(seconds=3)
_OWED = OutgoingScore.State.OWED


def _traces() -> Iterator[tuple[QuerySet[Model], str, str]]:
    """The rows that a change of grades leaves behind, each with its course and its time."""
    yield AuditEntry.objects.all(), "course", "at"
    yield (
        Talon.objects.filter(state=Talon.State.DONE),
        "variant__student__course",
        "state_changed_at",
    )
    yield QuizTry.objects.all(), "student__course", "finished_at"
    yield Regrade.objects.all(), "course", "touched_at"


def notice_changes() -> None:
    """Makes a link due when something has happened in its course since it was last compared."""
    now = timezone.now()
    idle = CourseLink.objects.filter(course__archived=False).exclude(due_at__lte=now)
    links = list(idle.values_list("pk", "course", "compared_at"))
    if not links:
        return
    latest: dict[int, datetime] = {}
    since = now - COMPARISON_PERIOD
    for rows, course, at in _traces():
        recent = rows.filter(**{f"{course}__in": {pk for _, pk, _ in links}, f"{at}__gt": since})
        for pk, moment in recent.order_by().values_list(course).annotate(moment=Max(at)):
            latest[pk] = max(moment, latest.get(pk, moment))
    for link_id, course_id, compared_at in links:
        if course_id in latest and latest[course_id] > (compared_at or since) - _COMMIT_LAG:
            make_due(link_id, now)


def make_due(link_id: int, when: datetime) -> None:
    """Never later than it is due already."""
    CourseLink.objects.filter(Q(due_at=None) | Q(due_at__gt=when), pk=link_id).update(due_at=when)


def hurry(link: CourseLink) -> None:
    """Ends the pause after a failure."""
    now = timezone.now()
    CourseLink.objects.filter(pk=link.pk).update(retry_at=now)
    make_due(link.pk, now)


def scores_of(link: CourseLink) -> QuerySet[OutgoingScore]:
    return OutgoingScore.objects.filter(column__link=link)


def owed(link: CourseLink) -> QuerySet[OutgoingScore]:
    return scores_of(link).filter(state=_OWED)


def column_of(link: CourseLink, heading: results.Heading) -> GradeColumn:
    fields = {"title": heading.title, "maximum": heading.maximum}
    column, _ = link.columns.get_or_create(key=heading.key, defaults=fields)
    if (column.title, column.maximum) != (heading.title, heading.maximum):
        link.columns.filter(pk=column.pk).update(**fields)
    return column


def compare(link: CourseLink) -> None:
    """For the holder of the link's claim. A newer grade replaces one that is still owed."""
    began = timezone.now()
    columns = [column_of(link, heading) for heading in results.headings(link.course)]
    members = list(link.members.all())
    true = results.results_of(link.course)
    stored = {(score.column_id, score.member_id): score for score in scores_of(link)}
    new, changed = [], []
    for member in members:
        for column in columns:
            # Someone parted from a student must not keep that student's grades.
            result = (
                true.get(member.student_id, {}).get(column.key)
                if member.student_id
                else results.NO_RESULT
            )
            score = stored.get((column.pk, member.pk))
            if result is None or (score is None and result.value is None):
                continue
            if score is None:
                new.append(OutgoingScore(column=column, member=member, **vars(result)))
            elif results.Result(score.value, score.comment) != result:
                changed.append((score.pk, result))
    with transaction.atomic():
        OutgoingScore.objects.bulk_create(new)
        for pk, result in changed:
            _owe(OutgoingScore.objects.filter(pk=pk), **vars(result))
        # Withdrawn before it was ever sent: there is nothing of ours to erase.
        scores_of(link).filter(value=None, stamp=None).delete()
        CourseLink.objects.filter(pk=link.pk).update(compared_at=began)


def _owe(scores: QuerySet[OutgoingScore], **changes: object) -> int:
    return scores.update(state=_OWED, note="", tries=0, retry_at=timezone.now(), **changes)


@transaction.atomic
def owe_again(link: CourseLink, scores: QuerySet[OutgoingScore]) -> int:
    if count := _owe(scores):
        hurry(link)
    return count


@transaction.atomic
def move_column(column: GradeColumn, url: str) -> None:
    """A column at a new address is empty."""
    column.url = url
    GradeColumn.objects.filter(pk=column.pk).update(url=url)
    owe_again(column.link, column.scores.exclude(value=None))


@transaction.atomic
def send_again(link: CourseLink, scores: QuerySet[OutgoingScore], actor: User) -> int:
    count = owe_again(link, scores)
    hurry(link)
    text = f"В курс Moodle «{link}» заново отправлено оценок: {count}"
    audit.record(link.course, actor, "lms.resend", text)
    return count
