from django.urls import path

from courses.common.routes import EXERCISE, STUDY, TEACH, TOPIC
from courses.lessons.views import editor, reading

urlpatterns = [
    path(f"{TOPIC}lesson/", reading.lesson, name="lesson"),
    path(f"{EXERCISE}method/", reading.method, name="method"),
    path(f"{EXERCISE}formulas/", reading.formulas, name="formulas"),
    path(f"{STUDY}reference/", reading.reference, name="reference"),
    path(f"{STUDY}marking/", reading.marking_rules, name="marking-rules"),
    path(f"{STUDY}guides/<int:guide_id>/", reading.guide, name="lesson-guide"),
    path(f"{TEACH}plan/topics/<int:topic_id>/lesson/", editor.lesson, name="lesson-edit"),
    path(f"{TEACH}plan/topics/<int:topic_id>/guides/", editor.change_guides, name="lesson-guides"),
    path(f"{TEACH}plan/exercises/<slug:exercise_id>/text/", editor.method, name="method-edit"),
    path(f"{TEACH}plan/pictures/", editor.picture, name="lesson-picture"),
]
