"""The Celery task that sends grades, and the sweep's part in starting it."""

from datetime import timedelta

from celery import shared_task
from django.conf import settings
from django.utils import timezone

from courses.common.background import publish, run_aside
from courses.lms import delivery, outbox, platforms
from courses.models import CourseLink, Platform


@shared_task(name="talon.send_grades", soft_time_limit=120, time_limit=150)
def send_grades() -> None:
    delivery.serve_due_links()


def keep_platforms_current() -> None:
    """It calls no platform itself: the sweep's thread also marks talons."""
    if not Platform.objects.exists():
        return
    platforms.forget_expired()
    delivery.release_abandoned_claim()
    outbox.notice_changes()
    due_at = delivery.due_links().values_list("due_at", flat=True).first()
    if due_at is None or CourseLink.objects.filter(is_claimed=True).exists():
        return
    is_neglected = timezone.now() - due_at > timedelta(seconds=settings.TALON_WAIT_SECONDS)
    if is_neglected or not (settings.REDIS_URL and publish(send_grades, queue_name="bulk")):
        run_aside(send_grades)
