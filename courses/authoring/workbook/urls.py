from django.urls import path

from courses.authoring.workbook import views
from courses.common.routes import TEACH

WORKBOOK = f"{TEACH}workbooks/<int:workbook_id>/"

urlpatterns = [
    path(f"{TEACH}workbooks/", views.upload, name="workbook-upload"),
    path(WORKBOOK, views.cells, name="workbook-cells"),
    path(f"{WORKBOOK}constants/", views.constants, name="workbook-constants"),
    path(f"{WORKBOOK}names/", views.names, name="workbook-names"),
]
