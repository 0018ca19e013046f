from django.urls import path

from courses.common.routes import TEACH
from courses.questions.views import bank, updates

urlpatterns = [
    path(f"{TEACH}questions/", bank.bank, name="questions"),
    path(f"{TEACH}questions/new/", bank.edit, name="question-new"),
    path(f"{TEACH}questions/<int:question_id>/", bank.edit, name="question-edit"),
    path(f"{TEACH}questions/import/", bank.upload, name="questions-import"),
    path(f"{TEACH}questions/export/", bank.export, name="questions-export"),
    path("pictures/<slug:digest>/", bank.picture, name="question-picture"),
    path(f"{TEACH}questions/update/", updates.update, name="questions-update"),
]
