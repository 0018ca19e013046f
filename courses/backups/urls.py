from django.urls import path

from courses.backups import views

urlpatterns = [
    path("administration/backups/", views.backups, name="backups"),
    path("administration/backups/download/", views.download, name="backup-download"),
]
