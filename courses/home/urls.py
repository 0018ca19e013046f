from django.urls import path

from courses.common.routes import STUDY, TEACH, TOPIC
from courses.home.views import entrance, instructor, student

urlpatterns = [
    path("", entrance.home, name="home"),
    path("courses/", student.home, name="student-home"),
    path("guide/", student.guide, name="student-guide"),
    path(STUDY, student.course_home, name="student-course"),
    path(TOPIC, student.topic, name="topic"),
    path("teach/", instructor.home, name="instructor-home"),
    path("teach/guide/", instructor.guide, name="instructor-guide"),
    path(TEACH, instructor.overview, name="course"),
]
