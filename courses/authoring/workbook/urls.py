from django.urls import path

from courses.authoring.workbook import views
from courses.common.routes import TEACH

# Under the list of own exercises, whose tab these pages belong to.
WORKBOOKS = f"{TEACH}own-exercises/workbooks/"
WORKBOOK = f"{WORKBOOKS}<int:workbook_id>/"

urlpatterns = [
    path(WORKBOOKS, views.upload, name="workbook-upload"),
    path(WORKBOOK, views.cells, name="workbook-cells"),
    path(f"{WORKBOOK}constants/", views.constants, name="workbook-constants"),
    path(f"{WORKBOOK}names/", views.names, name="workbook-names"),
]
