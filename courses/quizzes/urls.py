from django.urls import path

from courses.common.routes import STUDY, TEACH, TOPIC
from courses.quizzes import remark_views, views

urlpatterns = [
    path(f"{TOPIC}quiz/", views.quiz, name="quiz"),
    path(f"{STUDY}quiz-tries/<int:try_id>/", views.quiz_try, name="quiz-try"),
    path(f"{STUDY}quiz-tries/<int:try_id>/state/", views.try_state, name="quiz-try-state"),
    path(
        f"{TEACH}questions/<int:question_id>/remark/", remark_views.remark, name="question-remark"
    ),
]
