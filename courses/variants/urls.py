from django.urls import path

from courses.common.routes import TEACH
from courses.variants.views import issuing, own_values

GROUP = f"{TEACH}variants/groups/<int:group_id>/"
VALUES = f"{TEACH}variants/exercises/<slug:exercise_id>/"

urlpatterns = [
    path(f"{TEACH}variants/", issuing.issue, name="variants"),
    path(f"{GROUP}sheets/", issuing.sheets, name="group-sheets"),
    path(f"{GROUP}table/", issuing.given_values, name="group-variants"),
    path(f"{GROUP}key/", issuing.answer_key, name="answer-key"),
    path(VALUES, own_values.values, name="own-values"),
    path(f"{VALUES}template/", own_values.template, name="variant-template"),
]
