"""Choosing what to regrade."""

from typing import Any

from django import forms

from courses.models import Assignment, Course
from courses.variants.issuing import open_assignments
from courses.variants.other_materials import variants_on_other_materials


class AssignmentField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: Assignment) -> str:
        return f"Тема {obj.topic.number}. {obj.exercise.title}"


def assignment_field(course: Course, empty_label: str | None) -> AssignmentField:
    return AssignmentField(
        open_assignments(course), label="Задача", required=False, empty_label=empty_label
    )


class RegradeForm(forms.Form):
    def __init__(self, course: Course, *args: Any) -> None:
        super().__init__(*args)
        self.fields["assignment"] = assignment_field(course, "все задачи курса")
        if kept := len(variants_on_other_materials(course)):
            self.fields["moves_materials"] = forms.BooleanField(
                label=f"Перевести выданные варианты на нынешние значения материалов ({kept})",
                required=False,
                help_text="Тем, кто уже начал считать, придётся пересчитать задачу. Вариант с "
                "зачётом, оставленным в силе, сохранит прежние значения.",
            )
