"""The forms of a student's page."""

from collections.abc import Mapping
from typing import Any

from django import forms

from courses.common.stale import StaleGuard
from courses.models import Extension, Grade, ManualGrade, Student, Topic
from courses.rosters.forms import StudentForm
from courses.setup.forms.deadlines import ExtensionForm


class DetailsForm(StaleGuard, StudentForm):
    """A record book saved on an old page does not move the student back."""


class OwnDeadlineForm(StaleGuard, ExtensionForm):
    def __init__(self, student: Student, data: Any = None) -> None:
        super().__init__(student.course, data)
        self.student, self.auto_id = student, "extension-%s"

    def stored_besides(self) -> Mapping[str, object]:
        rows = self.student.extensions.order_by("topic").values_list("topic", "due_at")
        return {"Личные сроки": list(rows)}


class CancelExtensionForm(StaleGuard):
    def __init__(self, extension: Extension, data: Any = None) -> None:
        super().__init__(data, auto_id=False)
        self.extension = extension

    def stored_besides(self) -> Mapping[str, object]:
        return {"Личные сроки": self.extension.due_at}


class DecisionForm(StaleGuard):
    """Goes with every decision on a topic, whose address holds only the topic's number."""

    def __init__(self, topic: Topic, manual: ManualGrade | None, data: Any = None) -> None:
        super().__init__(data, auto_id=False)
        self.topic, self.manual = topic, manual

    def stored_besides(self) -> Mapping[str, object]:
        stored: dict[str, object] = {"Порядок тем": self.topic.pk}
        grade = self.manual and (str(self.manual.grade), self.manual.reason)
        if not self.is_bound or self._replaces(grade):
            stored["Оценка вручную"] = grade
        return stored

    def _replaces(self, grade: object) -> bool:
        """A form that is sent twice replaces nothing."""
        typed = self.data.get("grade"), self.data.get("reason", "").strip()
        return self.data.get("action") in ("grade", "clear") and grade not in (None, typed)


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
