from django.urls import path

from courses.common.routes import TEACH
from courses.setup.views import colleagues, log, plan, settings

urlpatterns = [
    path("teach/new/", settings.new_course, name="course-new"),
    path(f"{TEACH}settings/", settings.rules, name="course-settings"),
    path(f"{TEACH}plan/", plan.plan, name="course-plan"),
    path(f"{TEACH}plan/topics/<int:topic_id>/", plan.topic, name="plan-topic"),
    path(f"{TEACH}plan/topics/<int:topic_id>/move/", plan.move, name="plan-move"),
    path(f"{TEACH}plan/exercises/<slug:exercise_id>/", plan.exercise, name="plan-exercise"),
    path(f"{TEACH}deadlines/", settings.all_deadlines, name="deadlines"),
    path(f"{TEACH}deadlines/<int:group_id>/", settings.group_deadlines, name="group-deadlines"),
    path(f"{TEACH}manage/", settings.manage, name="course-manage"),
    path(f"{TEACH}manage/<int:user_id>/remove/", colleagues.remove, name="course-leave"),
    path(f"{TEACH}manage/<int:user_id>/owner/", colleagues.hand_over, name="course-owner"),
    path(f"{TEACH}log/", log.audit_log, name="audit-log"),
]
