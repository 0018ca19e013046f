"""Importing an exercise file, and placing an exercise in the course."""

from typing import Any

from django import forms

import tasks
from courses.common.uploads import upload_bytes
from courses.models import Course
from courses.spreadsheets.limits import FileError


class ImportForm(forms.Form):
    file = forms.FileField(
        label="Файл задачи",
        help_text="Файл .toml, который вы или коллега скачали из «Талона».",
        widget=forms.FileInput({"accept": ".toml"}),
        error_messages={"required": "Выберите файл.", "empty": "Файл пуст."},
    )

    def clean_file(self) -> tasks.ExerciseFile:
        try:
            return tasks.read_exercise_file(upload_bytes(self.cleaned_data["file"]), draft=True)
        except FileError as error:
            raise forms.ValidationError(str(error)) from None
        except tasks.ExerciseFileError as error:
            raise forms.ValidationError([str(fault) for fault in error.faults[:10]]) from None


class RevisionForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput)


class PlacingForm(RevisionForm):
    """For a first version."""

    new_topic = forms.CharField(label="Название новой темы", required=False, max_length=200)
    required = forms.BooleanField(
        label="Обязательная: нужна для зачёта по теме", required=False, initial=True
    )
    field_order = ("topic", "new_topic", "required")

    def __init__(self, course: Course, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["topic"] = forms.ModelChoiceField(
            course.topics.all(), label="Тема", required=False, empty_label="Новая тема"
        )
        self.order_fields(self.field_order)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not (self.errors or data["topic"] or data["new_topic"]):
            self.add_error("new_topic", "Назовите новую тему или выберите одну из имеющихся.")
        return data
