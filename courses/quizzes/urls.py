from django.urls import path

from courses.common.routes import STUDY, TEACH, TOPIC
from courses.quizzes.views import remark, tries

urlpatterns = [
    path(f"{TOPIC}quiz/", tries.quiz, name="quiz"),
    path(f"{STUDY}quiz-tries/<int:try_id>/", tries.quiz_try, name="quiz-try"),
    path(f"{STUDY}quiz-tries/<int:try_id>/state/", tries.try_state, name="quiz-try-state"),
    path(f"{TEACH}quiz-tries/<int:try_id>/", tries.review, name="quiz-try-review"),
    path(f"{TEACH}questions/<int:question_id>/remark/", remark.remark, name="question-remark"),
]
