from django.urls import path

from courses.common.routes import TEACH
from courses.rosters.views import handouts, roster_import, students

GROUP = f"{TEACH}students/groups/<int:group_id>/"
STUDENT = f"{TEACH}students/<int:student_id>/"

urlpatterns = [
    path(f"{TEACH}students/", students.groups, name="students"),
    path(f"{TEACH}students/import/", roster_import.upload, name="roster-import"),
    path(f"{TEACH}students/export/", students.roster_file, name="roster-export"),
    path(f"{TEACH}students/slips/", handouts.of_course, name="slips"),
    path(GROUP, students.group, name="group"),
    path(f"{GROUP}slips/", handouts.of_course, name="group-slips"),
    path(f"{STUDENT}slip/", handouts.of_student, name="student-slip"),
    path(f"{STUDENT}password/", handouts.reset_password, name="student-password"),
    path(f"{STUDENT}extensions/<int:number>/", students.cancel_extension, name="extension-cancel"),
]
