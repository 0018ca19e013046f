from django.urls import path

from courses.common.routes import EXERCISE
from courses.practice import views

urlpatterns = [
    path(f"{EXERCISE}practice/", views.practice, name="practice"),
]
