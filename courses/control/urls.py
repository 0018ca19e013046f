from django.urls import path

from courses.common.routes import STUDY, TEACH
from courses.control.views import room, student, works

_WRITE = f"{STUDY}control/<int:work_id>/"
_SET = f"{TEACH}control/<int:work_id>/"
_ROOM = f"{_SET}groups/<int:group_id>/"

urlpatterns = [
    path(_WRITE, student.overview, name="control"),
    path(f"{_WRITE}state/", student.state, name="control-state"),
    path(f"{_WRITE}tasks/<slug:exercise_id>/", student.task, name="control-task"),
    path(f"{TEACH}control/", works.listing, name="control-works"),
    path(f"{TEACH}control/new/", works.new, name="control-new"),
    path(_SET, works.edit, name="control-edit"),
    path(_ROOM, room.room, name="control-room"),
    path(f"{_ROOM}print/", room.sheets, name="control-sheets"),
]
