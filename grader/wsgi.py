"""The application for another WSGI server. Loading it also starts the housekeeping."""

import os

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "grader.settings")

application = get_wsgi_application()

from grader.housekeeping import start_housekeeping  # noqa: E402  (needs the apps loaded)

start_housekeeping()
