"""The Celery task that carries a regrade on by one short step."""

from celery import shared_task

from courses.common.background import run_in_background
from courses.regrading import steps


@shared_task(name="talon.regrade", soft_time_limit=60, time_limit=90)
def continue_regrade(regrade_id: int) -> None:
    if steps.take_step(regrade_id):
        run_in_background(continue_regrade, regrade_id)
