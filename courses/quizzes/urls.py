from django.urls import path

from courses.common.routes import STUDY, TOPIC
from courses.quizzes import views

urlpatterns = [
    path(f"{TOPIC}quiz/", views.quiz, name="quiz"),
    path(f"{STUDY}quiz-tries/<int:try_id>/", views.quiz_try, name="quiz-try"),
]
