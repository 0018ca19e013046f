"""A course's pictures in the database."""

from collections.abc import Collection, Iterable
from datetime import timedelta

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from courses.common.refusals import RefusedError
from courses.models import Course, Question, QuestionPicture, User
from courses.questions.pictures import Picture, digests_in

HELD_FOR = timedelta(days=1)


@transaction.atomic
def hold_pictures(course: Course, pictures: Iterable[Picture]) -> None:
    """For a preview. One that no text has taken within a day is cleared by a later upload."""
    now = timezone.now()
    for picture in pictures:
        course.pictures.get_or_create(
            digest=picture.digest,
            defaults={
                "content_type": picture.content_type,
                "content": picture.content,
                "held_since": now,
            },
        )
        course.pictures.filter(digest=picture.digest).exclude(held_since=None).update(
            held_since=now
        )
    course.pictures.filter(held_since__lt=now - HELD_FOR).delete()


def keep_pictures(course: Course, questions: Iterable[Question]) -> None:
    """For as long as the course lasts: tries go on showing a picture that a question has lost."""
    keep_digests(course, digests_of(questions))


def keep_digests(course: Course, digests: Collection[str]) -> None:
    if course.pictures.filter(digest__in=digests).update(held_since=None) < len(digests):
        raise RefusedError("Рисунка нет в этом курсе или страница устарела. Загрузите его ещё раз.")


def digests_of(questions: Iterable[Question]) -> set[str]:
    texts = ([q.text, q.explanation, q.source, *q.options] for q in questions)
    return {digest for parts in texts for digest in digests_in(*parts)}


def stored_pictures(course: Course, digests: Collection[str]) -> dict[str, Picture]:
    return {row.digest: _picture(row) for row in course.pictures.filter(digest__in=digests)}


def picture_for(user: User, digest: str, reach: Q) -> Picture | None:
    """A copy of a course names its pictures as the original does, so any of the user's will do."""
    studied = user.enrolments.filter(dropped=False).values("course")
    is_theirs = Q(course__in=user.taught_courses.all()) | Q(course__in=studied, held_since=None)
    row = QuestionPicture.objects.filter(
        is_theirs, reach, digest=digest, content_type__startswith="image/"
    ).first()
    return _picture(row) if row else None


def _picture(row: QuestionPicture) -> Picture:
    return Picture(row.digest, row.content_type, bytes(row.content))
