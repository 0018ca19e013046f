"""The Celery task that marks one talon."""

from celery import shared_task

from courses.talons import marking


@shared_task(name="talon.mark", soft_time_limit=20, time_limit=25)
def mark_talon(talon_id: int) -> None:
    marking.process_talon(talon_id)
