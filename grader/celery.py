"""The Celery app. A feature keeps its tasks in its `jobs` module."""

import os
import sys

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "grader.settings")

_path = sys.path.copy()
app = Celery("talon", include=["courses.talons.jobs", "courses.regrading.jobs", "courses.lms.jobs"])
# Celery has put the working folder first, where a user's own tasks.py would stand in for ours.
sys.path[:] = _path
app.config_from_object("django.conf:settings", namespace="CELERY")
# Threads other than the one that made the app must find it too.
app.set_default()
