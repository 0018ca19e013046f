from django.urls import path

from courses.common.routes import TEACH
from courses.lms.views import (
    administration,
    choosing,
    course,
    first_launch,
    launch,
    people,
    registering,
    roster,
)

PLATFORMS = "administration/moodle/"
LINK = f"{TEACH}moodle/<int:link_id>/"

urlpatterns = [
    path("lti/login/", launch.login, name="lti-login"),
    path("lti/launch/", launch.launch, name="lti-launch"),
    path("lti/choose/", choosing.choose, name="lti-choose"),
    path("lti/keys/", registering.public_keys, name="lti-keys"),
    path("lti/register/<slug:token>/", registering.register, name="lti-register"),
    path("lti/guide/", registering.guide, name="lms-guide"),
    path("lti/account/", first_launch.account, name="lms-account"),
    path("lti/link/", first_launch.link, name="lms-link"),
    path(PLATFORMS, administration.overview, name="lms-administration"),
    path(f"{PLATFORMS}new/", administration.new_platform, name="lms-platform-new"),
    path(f"{PLATFORMS}<int:platform_id>/", administration.platform, name="lms-platform"),
    path(f"{TEACH}moodle/", course.overview, name="lms-course"),
    path(f"{LINK}people/", people.people, name="lms-people"),
    path(f"{LINK}roster/", roster.fetch, name="lms-roster"),
    path(f"{LINK}grades/", course.scores, name="lms-scores"),
    path(f"{LINK}unlink/", course.unlink, name="lms-unlink"),
]
