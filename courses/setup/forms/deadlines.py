"""Forms for deadlines and extensions, typed in the course's local time."""

import datetime as dt
from collections.abc import Iterator
from typing import Any

from django import forms

from courses.common.fields import LineField
from courses.models import Course, Group, Topic
from courses.setup.forms.topics import NumberedForm

# «До 23:59» includes that minute.
END_OF_DAY = dt.time(23, 59, 59)


class DayField(forms.DateField):
    widget = forms.DateInput({"type": "date", "min": "2000-01-01", "max": "2099-12-31"}, "%Y-%m-%d")

    def validate(self, value: dt.date | None) -> None:
        super().validate(value)
        if value and not 2000 <= value.year < 2100:
            raise forms.ValidationError("Проверьте год.")


class ClockField(forms.TimeField):
    widget = forms.TimeInput({"type": "time"}, "%H:%M")


def moment(course: Course, day: dt.date | None, clock: dt.time | None) -> dt.datetime | None:
    if clock is None or (clock.hour, clock.minute) == (23, 59):
        clock = END_OF_DAY
    return dt.datetime.combine(day, clock, course.zone) if day else None


class DeadlinesForm(NumberedForm):
    everybody = forms.BooleanField(label="Поставить эти же сроки всем группам", required=False)

    def __init__(self, group: Group, data: Any = None) -> None:
        super().__init__(list(group.course.topics.filter(enabled=True)), data)
        self.course = group.course
        self.stored = {
            deadline.topic_id: deadline.due_at.astimezone(group.course.zone)
            for deadline in group.deadlines.all()
        }
        for topic in self.topics:
            due = self.stored.get(topic.pk)
            self.fields[f"day_{topic.number}"] = DayField(
                label=f"Тема {topic.number}, дата", required=False, initial=due and due.date()
            )
            self.fields[f"clock_{topic.number}"] = ClockField(
                label=f"Тема {topic.number}, время",
                required=False,
                initial=due.time() if due else END_OF_DAY,
            )

    def rows(self) -> Iterator[tuple[Topic, list[forms.BoundField]]]:
        for topic in self.topics:
            yield topic, [self[f"day_{topic.number}"], self[f"clock_{topic.number}"]]

    def due(self) -> dict[Topic, dt.datetime | None]:
        data, result = self.cleaned_data, {}
        for topic in self.topics:
            typed = moment(self.course, data[f"day_{topic.number}"], data[f"clock_{topic.number}"])
            stored = self.stored.get(topic.pk)
            # The form shows no seconds, and an untouched row must not count as a change.
            same = typed and stored and f"{typed:%Y%m%d%H%M}" == f"{stored:%Y%m%d%H%M}"
            result[topic] = stored if same else typed
        return result


class ExtensionForm(forms.Form):
    topic = forms.ModelChoiceField(Topic.objects.none(), label="Тема", empty_label=None)
    day = DayField(label="Новый срок")
    clock = ClockField(label="Время", required=False, initial=END_OF_DAY)
    reason = LineField(label="Причина", max_length=300, required=False)

    def __init__(self, course: Course, data: Any = None) -> None:
        super().__init__(data)
        topics = course.topics.filter(enabled=True)
        self.fields["topic"].queryset = topics  # type: ignore[attr-defined]
