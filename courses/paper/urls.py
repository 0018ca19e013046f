from django.urls import path

from courses.common.routes import TEACH
from courses.paper import views

urlpatterns = [
    path(f"{TEACH}paper/", views.paper_talons, name="paper"),
    path(f"{TEACH}paper/blank/", views.blank, name="paper-blank"),
    path(f"{TEACH}paper/enter/<int:variant_id>/", views.enter, name="paper-enter"),
    path(f"{TEACH}paper/withdraw/<int:talon_id>/", views.withdraw, name="paper-withdraw"),
    path(f"{TEACH}paper/<int:upload_id>/", views.uploaded, name="paper-upload"),
    path(f"{TEACH}paper/<int:upload_id>/marked/", views.marked, name="paper-marked"),
]
