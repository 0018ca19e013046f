from django.urls import path

from courses.common.routes import TALON, TEACH
from courses.consultations import views

urlpatterns = [
    path(f"{TALON}ask/", views.ask, name="consultation-ask"),
    path(f"{TALON}answers/read/", views.read, name="consultation-read"),
    path("consultations/<int:consultation_id>/answer/", views.answer, name="consultation-answer"),
    path(f"{TEACH}consultations/", views.course_list, name="consultations"),
]
