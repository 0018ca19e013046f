"""A grade set by hand, and one more attempt."""

from typing import Any

from django import forms

from courses.models import Grade, Student, Topic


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


class AttemptForm(forms.Form):
    seen_limit = forms.IntegerField()

    def __init__(self, student: Student, topic: Topic, data: Any) -> None:
        super().__init__(data)
        variants = student.variants.filter(assignment__topic=topic)
        self.fields["variant"] = forms.ModelChoiceField(variants)
