from django.urls import path

from courses.common.routes import TEACH
from courses.exports import views

urlpatterns = [
    path(f"{TEACH}export/", views.export, name="export"),
    path(f"{TEACH}export/download/", views.download, name="export-download"),
]
