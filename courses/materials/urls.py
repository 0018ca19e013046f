from django.urls import path

from courses.common.routes import TEACH
from courses.materials import views

urlpatterns = [path(f"{TEACH}materials/", views.materials, name="course-materials")]
