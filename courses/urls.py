"""Every feature's routes."""

from django.urls import include, path

FEATURES = (
    "accounts",
    "authoring",
    "authoring.workbook",
    "backups",
    "consultations",
    "control",
    "exports",
    "gradebook",
    "lessons",
    "lms",
    "materials",
    "operations",
    "paper",
    "points",
    "practice",
    "questions",
    "quizzes",
    "regrading",
    "room",
    "rosters",
    "setup",
    "talons",
    "trial",
    "variants",
    # Last, or `teach/new/` would be taken for a course's address.
    "home",
)

urlpatterns = [path("", include(f"courses.{feature}.urls")) for feature in FEATURES]
