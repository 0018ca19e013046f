from django.urls import path

from courses.common.routes import EXERCISE, STUDY, TOPIC
from courses.lessons import views

urlpatterns = [
    path(f"{TOPIC}lesson/", views.lesson, name="lesson"),
    path(f"{EXERCISE}method/", views.method, name="method"),
    path(f"{EXERCISE}formulas/", views.formulas, name="formulas"),
    path(f"{STUDY}reference/", views.reference, name="reference"),
    path(f"{STUDY}marking/", views.marking_rules, name="marking-rules"),
]
