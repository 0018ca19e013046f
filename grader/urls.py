from courses.urls import core, grades, operations, setup, student

urlpatterns = [
    pattern for part in (core, operations, student, setup, grades) for pattern in part.urlpatterns
]
