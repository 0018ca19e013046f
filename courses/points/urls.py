from django.urls import path

from courses.common.routes import STUDY, TEACH
from courses.points.views import scheme, student, table

urlpatterns = [
    path(f"{TEACH}points/", table.points, name="points"),
    path(f"{TEACH}points/scheme/", scheme.scheme, name="points-scheme"),
    path(f"{STUDY}points/", student.points, name="student-points"),
]
