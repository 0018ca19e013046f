from django.urls import path

from courses.common.routes import TEACH
from courses.trial import views

urlpatterns = [path(f"{TEACH}as-student/", views.switch, name="trial")]
