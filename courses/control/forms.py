"""A control work's terms, and a start typed in the course's local time."""

from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from django import forms
from django.utils import timezone

from courses.common.fields import DecimalField, LineField
from courses.common.stale import StaleGuard
from courses.control.scheduling import has_begun
from courses.models import Assignment, ControlWork, Course, Group, Student
from courses.setup.forms.deadlines import ClockField, DayField
from courses.variants.issuing import open_assignments

MOST_MINUTES = 600
MOST_EXERCISES = 10
# A form that was filled in for "this very minute" takes a while to send.
_JUST_NOW = timedelta(minutes=5)


def _short(label: str, most: int, **options: Any) -> forms.IntegerField:
    widget = forms.NumberInput({"class": "short"})
    return forms.IntegerField(label=label, min_value=1, max_value=most, widget=widget, **options)


class _ExercisesField(forms.ModelMultipleChoiceField):  # type: ignore[type-arg]
    widget = forms.CheckboxSelectMultiple

    def label_from_instance(self, obj: Assignment) -> str:
        return f"Тема {obj.topic.number}. {obj}"


class WorkForm(forms.Form):
    title = LineField(label="Название", max_length=100)
    assignments = _ExercisesField(
        Assignment.objects.none(),
        label="Задачи",
        error_messages={"required": "Отметьте хотя бы одну задачу."},
    )
    minutes = _short("Длительность, мин", MOST_MINUTES, initial=45)
    attempts = _short("Попыток на задачу", 99, initial=3)
    points = DecimalField(
        label="Баллы за всю работу",
        min_value=0,
        max_value=100,
        initial=10,
        help_text="Из 100 баллов курса, у всех его групп; темы делят остальное. "
        "Задачи весят поровну. С нулём работа на баллы не влияет.",
    )
    hints = forms.BooleanField(
        label="Подсказки",
        required=False,
        help_text="Без них протокол до конца работы говорит только «верно» или «есть ошибка», "
        "а уроки тем этой работы с их файлами, формулы её задач, «Найти ошибку» и вопросы "
        "преподавателю закрыты. Открытыми остаются справочные таблицы, уроки других тем, "
        "разборы и тренировка других задач, даже похожих.",
    )

    def __init__(self, work: ControlWork, data: Any = None) -> None:
        initial: dict[str, Any] = {
            "title": f"Контрольная работа {work.course.control_works.count() + 1}"
        }
        offered = open_assignments(work.course)
        if work.pk:
            initial = forms.model_to_dict(work) | {"points": float(work.points)}
            offered |= Assignment.objects.filter(pk__in=work.assignments.values("pk"))
        super().__init__(data, initial=initial)
        if work.pk and has_begun(work):
            offered = offered.filter(pk__in=work.assignments.values("pk"))
            self.fields["assignments"].disabled = self.fields["minutes"].disabled = True
            self.initial["assignments"] = [each.pk for each in offered]
        self.work = work
        self.fields["assignments"].queryset = offered  # type: ignore[attr-defined]

    def clean_title(self) -> str:
        """It heads a column of the points."""
        title: str = self.cleaned_data["title"]
        others = self.work.course.control_works.filter(title=title, cancelled=False)
        if others.exclude(pk=self.work.pk or 0).exists():
            raise forms.ValidationError(
                "Работа с таким названием уже есть. Другой группе её назначают на её странице."
            )
        return title

    def clean_assignments(self) -> list[Assignment]:
        if len(chosen := list(self.cleaned_data["assignments"])) > MOST_EXERCISES:
            raise forms.ValidationError(f"В одной работе не больше {MOST_EXERCISES} задач.")
        return chosen

    def clean_points(self) -> Decimal:
        points = Decimal(str(self.cleaned_data["points"]))
        if points != round(points, 1):
            raise forms.ValidationError("Баллы задаются с точностью до десятых.")
        return points


class StoredWorkForm(StaleGuard, WorkForm):
    """For a work that is already set, and may be open in another tab."""


class StartForm(forms.Form):
    day = DayField(label="День", required=False)
    clock = ClockField(label="Время начала", required=False)

    def __init__(self, course: Course, data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        self.course = course
        self.initial.setdefault("day", timezone.localdate(timezone=course.zone))

    def clean(self) -> dict[str, Any]:
        """`starts_at` is None for a start right now, which a button named `now` asks for."""
        data, now = self.cleaned_data, timezone.now()
        data["starts_at"] = None
        if "now" in self.data or self.errors:
            return data
        if not data["day"] or data["clock"] is None:
            raise forms.ValidationError("Укажите день и время начала или начните сейчас.")
        starts_at = datetime.combine(data["day"], data["clock"], self.course.zone)
        if starts_at < now - _JUST_NOW:
            raise forms.ValidationError("Это время уже прошло. Нет ли ошибки в дате?")
        data["starts_at"] = starts_at if starts_at > now else None
        return data


class SessionForm(StartForm):
    group = forms.ModelChoiceField(Group.objects.none(), label="Группа", empty_label=None)
    field_order = ["group"]

    def __init__(self, course: Course, data: Any = None, **options: Any) -> None:
        super().__init__(course, data, **options)
        self.fields["group"].queryset = course.groups.all()  # type: ignore[attr-defined]


def _student_field(group: Group) -> "forms.ModelChoiceField[Student]":
    present = group.students.filter(dropped=False).select_related("user")
    return forms.ModelChoiceField(present, label="Студент")


class ApartForm(StartForm):
    def __init__(self, group: Group, data: Any = None) -> None:
        super().__init__(group.course, data, auto_id="apart-%s")
        self.fields = {"student": _student_field(group), **self.fields}


class ExtraAttemptForm(forms.Form):
    def __init__(self, group: Group, data: Any = None) -> None:
        super().__init__(data, auto_id="attempt-%s")
        self.fields["student"] = _student_field(group)


class ExtraTimeForm(forms.Form):
    def __init__(self, group: Group, data: Any = None) -> None:
        super().__init__(data, auto_id="extra-%s")
        self.fields["student"] = _student_field(group)
        self.fields["minutes"] = _short("Минут", MOST_MINUTES, initial=10)
