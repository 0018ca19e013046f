from django.urls import path

from courses.common.routes import TEACH
from courses.gradebook.views import card, gradebook, student

STUDENT = f"{TEACH}gradebook/<int:student_id>/"

urlpatterns = [
    path(f"{TEACH}gradebook/", gradebook.gradebook, name="gradebook"),
    path(STUDENT, card.card, name="gradebook-student"),
    # The same page, reached from the list of students.
    path(f"{TEACH}students/<int:student_id>/", card.card, name="student-card"),
    path(f"{STUDENT}<int:number>/", student.decide, name="gradebook-decide"),
    path(f"{TEACH}charts/", gradebook.charts, name="gradebook-charts"),
]
