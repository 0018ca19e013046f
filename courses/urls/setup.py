from django.urls import path

from courses.views.desk import (
    colleagues,
    home,
    own_values,
    questions,
    roster_import,
    settings,
    students,
    variants,
)

COURSE = "teach/<slug:slug>/"
GROUP = f"{COURSE}students/groups/<int:group_id>/"
STUDENT = f"{COURSE}students/<int:student_id>/"
PRINTED = f"{COURSE}variants/groups/<int:group_id>/"
EXERCISE = f"{COURSE}variants/exercises/<slug:exercise_id>/"

urlpatterns = [
    path("teach/", home.home, name="instructor-home"),
    path("teach/guide/", home.guide, name="instructor-guide"),
    path("teach/new/", home.new_course, name="course-new"),
    path(COURSE, home.overview, name="course"),
    path(f"{COURSE}settings/", settings.rules, name="course-settings"),
    path(f"{COURSE}plan/", settings.plan, name="course-plan"),
    path(f"{COURSE}deadlines/", settings.all_deadlines, name="deadlines"),
    path(f"{COURSE}deadlines/<int:group_id>/", settings.group_deadlines, name="group-deadlines"),
    path(f"{COURSE}manage/", settings.manage, name="course-manage"),
    path(f"{COURSE}manage/<int:user_id>/remove/", colleagues.remove, name="course-leave"),
    path(f"{COURSE}manage/<int:user_id>/owner/", colleagues.hand_over, name="course-owner"),
    path(f"{COURSE}students/", students.groups, name="students"),
    path(f"{COURSE}students/import/", roster_import.upload, name="roster-import"),
    path(f"{COURSE}students/export/", students.roster_file, name="roster-export"),
    path(f"{COURSE}students/slips/", students.sign_in_slips, name="slips"),
    path(GROUP, students.group, name="group"),
    path(f"{GROUP}slips/", students.sign_in_slips, name="group-slips"),
    path(STUDENT, students.card, name="student-card"),
    path(f"{STUDENT}slip/", students.student_slip, name="student-slip"),
    path(f"{STUDENT}password/", students.reset_password, name="student-password"),
    path(f"{STUDENT}extensions/<int:number>/", students.cancel_extension, name="extension-cancel"),
    path(f"{COURSE}variants/", variants.issue, name="variants"),
    path(f"{PRINTED}sheets/", variants.sheets, name="group-sheets"),
    path(f"{PRINTED}key/", variants.answer_key, name="answer-key"),
    path(EXERCISE, own_values.values, name="own-values"),
    path(f"{EXERCISE}template/", own_values.template, name="variant-template"),
    path(f"{COURSE}questions/", questions.bank, name="questions"),
    path(f"{COURSE}questions/new/", questions.edit, name="question-new"),
    path(f"{COURSE}questions/<int:question_id>/", questions.edit, name="question-edit"),
    path(f"{COURSE}questions/import/", questions.upload, name="questions-import"),
    path(f"{COURSE}questions/export/", questions.export, name="questions-export"),
]
