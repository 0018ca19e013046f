from django.urls import path

from courses.backups import views as backups
from courses.views import operations

urlpatterns = [
    path("healthz/queue", operations.queue, name="healthz-queue"),
    path("administration/backups/", backups.backups, name="backups"),
    path("administration/backups/download/", backups.download, name="backup-download"),
]
