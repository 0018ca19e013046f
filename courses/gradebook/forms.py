"""A grade set by hand."""

from django import forms

from courses.models import Grade


class ManualGradeForm(forms.Form):
    grade = forms.TypedChoiceField(
        choices=Grade.choices,
        coerce=int,
        error_messages=dict.fromkeys(("required", "invalid_choice"), "Выберите оценку."),
    )
    reason = forms.CharField(
        max_length=1000,
        error_messages={"required": "Укажите причину, по которой оценка ставится вручную."},
    )
