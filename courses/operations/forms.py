"""The administrator's forms."""

from typing import Any

from django import forms

from courses.accounts.instructors import real_instructors
from courses.common.fields import LineField
from courses.models import Course, User


class PersonField(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: User) -> str:
        return f"{obj} ({obj.username})"


class HandOverForm(forms.Form):
    remove_previous = forms.BooleanField(label="Убрать прежнего владельца из курса", required=False)

    def __init__(self, course: Course, data: Any = None) -> None:
        super().__init__(data)
        heirs = real_instructors().filter(is_active=True).exclude(owned_courses=course)
        self.fields["owner"] = PersonField(
            heirs.order_by("full_name"),
            label="Новый владелец",
            to_field_name="username",
            empty_label="Выберите преподавателя",
        )
        self.order_fields(["owner"])


class SearchForm(forms.Form):
    q = LineField(label="Фамилия или логин", max_length=200)


class NameForm(forms.Form):
    full_name = LineField(label="Фамилия, имя, отчество", max_length=200)
