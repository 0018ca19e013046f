from django.urls import path

from courses.common.routes import TEACH
from courses.questions import update_views, views

urlpatterns = [
    path(f"{TEACH}questions/", views.bank, name="questions"),
    path(f"{TEACH}questions/new/", views.edit, name="question-new"),
    path(f"{TEACH}questions/<int:question_id>/", views.edit, name="question-edit"),
    path(f"{TEACH}questions/import/", views.upload, name="questions-import"),
    path(f"{TEACH}questions/export/", views.export, name="questions-export"),
    path("pictures/<slug:digest>/", views.picture, name="question-picture"),
    path(f"{TEACH}questions/update/", update_views.update, name="questions-update"),
]
