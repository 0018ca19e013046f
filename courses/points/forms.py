"""The forms of the page that sets up a course's points."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator

from courses.common.fields import DecimalField, LineField
from courses.common.stale import StaleGuard
from courses.models import Course, PointScheme
from courses.points import scheme
from courses.progress.point_parts import TOTAL, WorkPart, scheme_of
from courses.setup.forms.deadlines import DayField
from courses.text import formats

MOST_ROWS = 20
_HEADER = ("university", "department", "discipline", "semester", "head")


class PointsField(DecimalField):
    """From 0 to `most`, in tenths."""

    def __init__(self, most: Decimal | int = TOTAL, **options: Any) -> None:
        super().__init__(**options)
        self.most = Decimal(most)

    def clean(self, value: Any) -> Decimal | None:
        if (number := super().clean(value)) is None:
            return None
        points = Decimal(str(number))
        if not 0 <= points <= self.most:
            raise forms.ValidationError(f"Нужно число от 0 до {formats.points(self.most)}.")
        if points != round(points, 1):
            raise forms.ValidationError("Не больше одного знака после запятой.")
        return abs(points)  # «−0» is 0.

    def prepare_value(self, value: Any) -> Any:
        return value if isinstance(value, str) else formats.points(value)


class SchemeForm(StaleGuard, forms.ModelForm):  # type: ignore[type-arg]
    SECTIONS = {
        "shares": ("by_exercise", "good_percent", "satisfactory_percent"),
        "result": ("outcome", "pass_from", "good_from", "excellent_from", "needs_every_topic"),
        "header": _HEADER,
    }

    class Meta:
        model = PointScheme
        fields = [
            *("by_exercise", "good_percent", "satisfactory_percent"),
            *("outcome", "pass_from", "good_from", "excellent_from", "needs_every_topic"),
            *_HEADER,
        ]
        field_classes = dict.fromkeys(_HEADER, LineField)
        labels = {
            "pass_from": "Баллов для зачёта или «удовлетворительно»",
            "good_from": "Баллов для «хорошо»",
            "excellent_from": "Баллов для «отлично»",
        }
        help_texts = {
            "by_exercise": "Список задач появится здесь после сохранения.",
            "satisfactory_percent": "«Отлично» и зачёт без оценки дают все баллы.",
            "excellent_from": "Для зачёта без оценки нужен только первый порог.",
            "needs_every_topic": "Тогда студент с долгом не сдаёт курс при любой сумме баллов.",
            "discipline": "Если не заполнить, будет название курса.",
            "semester": "Например, «5 семестр, 2026/2027 учебный год».",
        }

    def __init__(self, course: Course, data: Any = None) -> None:
        super().__init__(data, instance=scheme_of(course))
        self.course = course
        for field in self.fields.values():
            if isinstance(field, forms.IntegerField):
                field.validators.append(MaxValueValidator(TOTAL))
        self.parts = scheme.planned_parts(course)
        ids = dict(course.topics.values_list("number", "pk"))
        self._topics = {_name(p): f"topic#{ids[p.number]}" for p in self.parts if not p.exercise_id}
        for part in self.parts:
            field = self.fields[_name(part)] = PointsField(label=part.title, required=False)
            field.initial = self.instance.named_points.get(part.key)
            field.widget.attrs["placeholder"] = formats.points(part.maximum)

    def identity(self, name: str) -> str:
        return self._topics.get(name, name)

    def stored_besides(self) -> Mapping[str, object]:
        return {
            "Свои столбцы": list(self.course.point_columns.values_list()),
            "Контрольные точки": list(self.course.checkpoints.values_list()),
        }

    def sections(self) -> dict[str, list[forms.BoundField]]:
        return {key: [self[name] for name in names] for key, names in self.SECTIONS.items()}

    def part_rows(self) -> Iterator[tuple[WorkPart, forms.BoundField, bool]]:
        """With each, whether the points named for it have had to be scaled."""
        for part in self.parts:
            named = self.instance.named_points.get(part.key)
            yield part, self[_name(part)], named not in (None, float(part.maximum))

    def values(self) -> dict[str, Any]:
        """Points named for what is switched off are kept for its return."""
        data = self.cleaned_data
        shown = {part.key: data[_name(part)] for part in self.parts if _name(part) in self.data}
        named = self.instance.named_points | shown
        kept = {key: float(points) for key, points in named.items() if points is not None}
        return {name: data[name] for name in self.Meta.fields} | {"named_points": kept}


def _name(part: WorkPart) -> str:
    return f"points-{part.key}"


class _RowForm(forms.Form):
    id = forms.IntegerField(widget=forms.HiddenInput, required=False, min_value=1, max_value=2**62)
    title = LineField(label="Название", max_length=60)


class ColumnForm(_RowForm):
    maximum = PointsField(label="Максимум")
    day = DayField(label="Дата, если нужна", required=False)

    def clean_maximum(self) -> Decimal:
        if not self.cleaned_data["maximum"]:
            raise forms.ValidationError("Максимум должен быть больше нуля.")
        return Decimal(self.cleaned_data["maximum"])


class CheckpointForm(_RowForm):
    minimum = forms.IntegerField(label="Нужно баллов", required=False, min_value=0, max_value=TOTAL)
    day = DayField(label="Дата")


class Rows(forms.BaseFormSet):  # type: ignore[type-arg]
    def kept(self) -> list[scheme.Row]:
        filled = (dict(form.cleaned_data) for form in self.forms if form.cleaned_data)
        return [row for row in filled if not row.pop("DELETE")]

    def clean(self) -> None:
        titles = [] if any(self.errors) else [row["title"].casefold() for row in self.kept()]
        if len(set(titles)) < len(titles):
            raise forms.ValidationError("Названия не должны повторяться.")


def row_forms(form: type[_RowForm], stored: Any, prefix: str, data: Any) -> Rows:
    """A form for each stored row, and blank ones for new rows."""
    # A posted page may be stale, and its rows must not be matched with today's by their place.
    initial = [] if data else list(stored.values(*form.base_fields))
    factory: Any = forms.formset_factory(
        form,
        Rows,
        extra=1 if initial else 3,
        can_delete=True,
        max_num=MOST_ROWS,
        validate_max=True,
    )
    rows: Rows = factory(data, initial=initial, prefix=prefix)
    return rows
