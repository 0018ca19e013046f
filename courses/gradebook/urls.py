from django.urls import path

from courses.common.routes import TEACH
from courses.gradebook.views import gradebook, student

STUDENT = f"{TEACH}gradebook/<int:student_id>/"

urlpatterns = [
    path(f"{TEACH}gradebook/", gradebook.gradebook, name="gradebook"),
    path(STUDENT, student.student_work, name="gradebook-student"),
    path(f"{STUDENT}<int:number>/", student.decide, name="gradebook-decide"),
    path(f"{TEACH}charts/", gradebook.charts, name="gradebook-charts"),
]
