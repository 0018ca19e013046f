from django.urls import path

from courses.common.routes import TEACH
from courses.setup.views import colleagues, log, settings

urlpatterns = [
    path("teach/new/", settings.new_course, name="course-new"),
    path(f"{TEACH}settings/", settings.rules, name="course-settings"),
    path(f"{TEACH}plan/", settings.plan, name="course-plan"),
    path(f"{TEACH}deadlines/", settings.all_deadlines, name="deadlines"),
    path(f"{TEACH}deadlines/<int:group_id>/", settings.group_deadlines, name="group-deadlines"),
    path(f"{TEACH}manage/", settings.manage, name="course-manage"),
    path(f"{TEACH}manage/<int:user_id>/remove/", colleagues.remove, name="course-leave"),
    path(f"{TEACH}manage/<int:user_id>/owner/", colleagues.hand_over, name="course-owner"),
    path(f"{TEACH}log/", log.audit_log, name="audit-log"),
]
