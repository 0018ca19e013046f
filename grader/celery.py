"""The Celery app. Every module of `courses.jobs` holds tasks."""

import os
import pkgutil
import sys

from celery import Celery

from courses import jobs

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "grader.settings")

_path = sys.path.copy()
app = Celery(
    "talon",
    include=[module.name for module in pkgutil.iter_modules(jobs.__path__, "courses.jobs.")],
)
# Celery has put the working folder first, where a user's own tasks.py would stand in for ours.
sys.path[:] = _path
app.config_from_object("django.conf:settings", namespace="CELERY")
# Threads other than the one that made the app must find it too.
app.set_default()
