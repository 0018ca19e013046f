from django.contrib.auth.views import LogoutView
from django.urls import path

from courses.views import accounts, administration, exercise, instructors, operations, review

EXERCISE = "courses/<slug:slug>/exercises/<slug:exercise_id>/"

urlpatterns = [
    path("", accounts.home, name="home"),
    path("sign-in/", accounts.SignInView.as_view(), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("password/", accounts.change_password, name="password"),
    path("welcome/<str:key>/", instructors.welcome, name="welcome"),
    path("instructors/", instructors.colleagues, name="instructors"),
    path("administration/", administration.overview, name="administration"),
    path("administration/accounts/", administration.search, name="administration-search"),
    path(
        "administration/accounts/<int:user_id>/",
        administration.account,
        name="administration-account",
    ),
    path(
        "administration/courses/<slug:slug>/", administration.course, name="administration-course"
    ),
    path("healthz", operations.healthz, name="healthz"),
    path("status/", operations.status, name="status"),
    path(EXERCISE, exercise.exercise, name="exercise"),
    path(EXERCISE + "solution/", exercise.solution, name="solution"),
    path("talons/<int:talon_id>/", exercise.talon, name="talon"),
    path("talons/<int:talon_id>/state/", exercise.talon_state, name="talon-state"),
    path("talons/<int:talon_id>/review/", review.review, name="talon-review"),
    path("talons/<int:talon_id>/retry/", review.retry, name="talon-retry"),
]
