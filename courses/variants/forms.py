"""Forms for issuing variants and for the instructor's own given values."""

from datetime import datetime
from itertools import groupby
from typing import Any

from django import forms
from django.utils import timezone

import tasks
from courses.models import Assignment, Course, Topic
from courses.text import formats
from courses.variants.issuing import Order, Way, open_assignments
from courses.variants.own_values import own_values
from courses.variants.reissuing import doubts_about


class IssueForm(forms.Form):
    way = forms.ChoiceField(choices=Way.choices, initial=Way.NUMBER)
    replace = forms.BooleanField(
        label="Заменить и уже выданные варианты, по которым ещё нет талонов", required=False
    )

    def __init__(self, course: Course, data: Any = None) -> None:
        super().__init__(data)
        self.course = course
        self.assignments = list(open_assignments(course))
        self.fields["groups"] = forms.ModelMultipleChoiceField(
            course.groups.all(),
            label="Группы",
            initial=list(course.groups.values_list("pk", flat=True)),
            widget=forms.CheckboxSelectMultiple,
            error_messages={"required": "Выберите хотя бы одну группу."},
        )
        ids = [assignment.exercise_id for assignment in self.assignments]
        self.fields["exercises"] = forms.MultipleChoiceField(
            choices=list(zip(ids, ids, strict=True)),
            initial=ids,
            error_messages={"required": "Выберите хотя бы одну задачу."},
        )

    def topics(self) -> list[tuple[Topic, list[Assignment]]]:
        return [(topic, list(rest)) for topic, rest in groupby(self.assignments, lambda a: a.topic)]

    def order(self, started_at: datetime | None = None) -> Order:
        data = self.cleaned_data
        chosen = [item for item in self.assignments if item.exercise_id in data["exercises"]]
        return Order(
            self.course,
            list(data["groups"]),
            chosen,
            Way(data["way"]),
            data["replace"],
            started_at or timezone.now(),
        )


class ContinuationForm(forms.Form):
    """What one part of a long issue hands on to the next."""

    started_at = forms.DateTimeField(required=False)
    issued = forms.IntegerField(required=False, min_value=0)


class ReissueForm(forms.Form):
    assignment = forms.ModelChoiceField(Assignment.objects.none(), label="Задача", empty_label=None)
    number = forms.IntegerField(
        label="Номер варианта",
        required=False,
        min_value=1,
        max_value=99_999,
        help_text="Оставьте пустым, чтобы составить новый, которого нет ни у кого.",
    )
    # The variant that the page has warned of. A program written for release 1 does not send it.
    warned = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, course: Course, data: Any = None) -> None:
        super().__init__(data and data.copy(), prefix="reissue")
        self.fields["assignment"].queryset = open_assignments(course)  # type: ignore[attr-defined]

    def clean(self) -> dict[str, Any]:
        data, name = self.cleaned_data, self.add_prefix("warned")
        warned = data.pop("warned", "")
        assignment, number = data.get("assignment"), data.get("number")
        if not (assignment and number and name in self.data):
            return data
        chosen = f"{assignment.pk}:{number}"
        if warned != chosen and (doubts := doubts_about(assignment, number)):
            self.data[name] = chosen  # type: ignore[index]
            raise forms.ValidationError(
                [*doubts, "Выберите другой номер или нажмите «Выдать» ещё раз."]
            )
        return data


class FixedValuesForm(forms.Form):
    """A field for each given value. A blank one leaves the value as the variant has it."""

    def __init__(self, assignment: Assignment, data: Any = None) -> None:
        fixed = own_values(assignment).fixed
        initial = {
            key: value if isinstance(value, str) else tasks.decimal_text(value)
            for key, value in fixed.items()
        }
        super().__init__(data, initial=initial, prefix="fixed")
        self.inputs = assignment.exercise.inputs
        for spec in self.inputs:
            label = spec.title + (f", {spec.unit.label}" if spec.unit.label else "")
            if isinstance(spec, tasks.Option):
                choices = [("", "как в варианте"), *spec.labels.items()]
                self.fields[spec.key] = forms.ChoiceField(
                    label=label, choices=choices, required=False
                )
            else:
                widget = forms.TextInput({"placeholder": "как в варианте", "inputmode": "decimal"})
                self.fields[spec.key] = forms.CharField(
                    label=label, required=False, max_length=40, widget=widget
                )

    def clean(self) -> dict[str, Any]:
        values: tasks.Given = {}
        for spec in self.inputs:
            if typed := self.cleaned_data.get(spec.key):
                try:
                    values[spec.key] = spec.read(typed)
                except tasks.InputError as error:
                    self.add_error(spec.key, formats.without_key(str(error)))
        return dict(values)
