from django.urls import path

from courses.common.routes import TEACH
from courses.regrading import views

urlpatterns = [
    path(f"{TEACH}regrade/", views.regrades, name="regrade"),
    path(f"{TEACH}regrade/<int:regrade_id>/", views.regrade_detail, name="regrade-detail"),
]
