from django.urls import path

from courses.common.routes import EXERCISE, TALON
from courses.talons.views import error_search, exercise, printing, review

urlpatterns = [
    path(EXERCISE, exercise.exercise, name="exercise"),
    path(f"{EXERCISE}solution/", exercise.solution, name="solution"),
    path(f"{EXERCISE}print/", printing.sheet, name="print-sheet"),
    path(f"{EXERCISE}print/talon/", printing.blank_talon, name="print-talon"),
    path(TALON, exercise.talon, name="talon"),
    path(f"{TALON}state/", exercise.talon_state, name="talon-state"),
    path(f"{TALON}solution/", exercise.talon_solution, name="talon-solution"),
    path(f"{TALON}search/", error_search.search, name="talon-search"),
    path(f"{TALON}print/", printing.protocol, name="print-protocol"),
    path(f"{TALON}review/", review.review, name="talon-review"),
    path(f"{TALON}retry/", review.retry, name="talon-retry"),
]
