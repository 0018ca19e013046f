from django.urls import path

from courses.operations.views import administration, health

ACCOUNTS = "administration/accounts/"
COURSE = "administration/courses/<slug:slug>/"

urlpatterns = [
    path("healthz", health.healthz, name="healthz"),
    path("healthz/queue", health.queue, name="healthz-queue"),
    path("status/", health.status, name="status"),
    path("administration/", administration.overview, name="administration"),
    path(ACCOUNTS, administration.search, name="administration-search"),
    path(f"{ACCOUNTS}<int:user_id>/", administration.account, name="administration-account"),
    path(COURSE, administration.course, name="administration-course"),
    path(f"{COURSE}handouts/", administration.handouts, name="administration-handouts"),
]
