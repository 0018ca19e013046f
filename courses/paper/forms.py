"""Forms for talons handed in on paper."""

from datetime import datetime
from typing import Any

from django import forms
from django.utils import timezone

from courses.models import Course
from courses.regrading.forms import assignment_field
from courses.spreadsheets.limits import FileError, check_size


class ReasonForm(forms.Form):
    reason = forms.CharField(max_length=1000)


class HandedInForm(forms.Form):
    handed_in_at = forms.DateTimeField(
        label="Когда сдан талон",
        required=False,
        help_text="По этому времени определяется опоздание. Если не указано — сейчас.",
        widget=forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M"),
    )

    def clean_handed_in_at(self) -> datetime:
        now = timezone.now()
        moment: datetime = self.cleaned_data["handed_in_at"] or now
        if moment.year < 2000:
            raise forms.ValidationError("Проверьте год.")
        if moment > now:
            raise forms.ValidationError("Это время ещё не наступило.")
        return moment


class PaperUploadForm(HandedInForm):
    file = forms.FileField(
        label="Заполненная таблица",
        max_length=255,
        help_text="Excel, OpenDocument или CSV, до 10 МБ.",
        widget=forms.FileInput({"accept": ".xlsx,.xls,.ods,.csv,.txt"}),
    )

    def __init__(self, course: Course, *args: Any) -> None:
        super().__init__(*args)
        self.fields["assignment"] = assignment_field(course, "указана в таблице")
        self.fields["handed_in_at"].label = "Когда сданы талоны"
        self.order_fields(["file", "assignment"])

    def clean_file(self) -> Any:
        try:
            check_size(self.cleaned_data["file"].size)
        except FileError as error:
            raise forms.ValidationError(str(error)) from None
        return self.cleaned_data["file"]
