"""Forms for a course's settings, plan and instructors."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.conf import settings
from django.core.validators import MaxValueValidator

import tasks
from courses import library
from courses.accounts.forms import InstructorForm
from courses.accounts.instructors import real_instructors
from courses.common import sources
from courses.common.fields import DecimalField, LineField
from courses.common.stale import StaleGuard
from courses.models import Assignment, Course, Topic, User
from courses.models.people import normalize_login
from courses.setup.configuration import state_of
from courses.setup.forms.topics import NumberedForm
from courses.text import formats
from courses.text.ordering import natural_key

_A_MONTH_OF_MINUTES = 31 * 24 * 60


def _zone_field(current: str) -> forms.ChoiceField:
    return forms.ChoiceField(
        label="Часовой пояс",
        choices={zone: formats.zone_title(zone) for zone in (*formats.ZONE_CITIES, current)},
        initial=current,
        help_text="В нём показаны все даты и считаются сроки.",
    )


class NewCourseForm(forms.Form):
    EMPTY = "empty"

    ready_id = forms.ChoiceField(widget=forms.RadioSelect)
    title = LineField(
        label="Название",
        max_length=200,
        required=False,
        help_text="Например, «ЖБК, 3 курс, осень». Его можно изменить позже.",
    )

    def __init__(self, data: Any = None) -> None:
        super().__init__(data)
        self.ready = [ready for ready in library.ready_courses() if ready.topics]
        self.fields["ready_id"] = forms.ChoiceField(
            choices=[*((ready.id, ready.title) for ready in self.ready), (self.EMPTY, "Пустой")],
            initial=self.ready[0].id,
            error_messages={"required": "Выберите курс."},
        )
        self.fields["time_zone"] = _zone_field(settings.TIME_ZONE)

    def clean_ready_id(self) -> str:
        chosen = str(self.cleaned_data["ready_id"])
        return "" if chosen == self.EMPTY else chosen


class SettingsForm(StaleGuard, forms.ModelForm):  # type: ignore[type-arg]
    SECTIONS = {
        "Курс": ("title", "time_zone"),
        "Проверка талонов": ("tolerance", "accepted_methods", "error_search"),
        "Оценка и попытки": (
            "excellent_attempts",
            "good_attempts",
            "late_grade",
            "attempt_limit",
            "attempt_pause_minutes",
            "slow_guessing",
        ),
        "Допуск и тесты": (
            "admission_required",
            "topics_in_order",
            "quiz_questions",
            "quiz_fresh_questions",
            "quiz_pass_percent",
            "quiz_time_limit_minutes",
            "quiz_pause_minutes",
        ),
    }

    tolerance = DecimalField(
        label="Допустимая погрешность, %",
        min_value=0.1,
        max_value=20,
        help_text="Обычно 1 %. Накопленное округление учитывается отдельно, "
        "поэтому увеличивать погрешность ради него не нужно.",
    )

    class Meta:
        model = Course
        fields = [
            "title",
            "error_search",
            "excellent_attempts",
            "good_attempts",
            "late_grade",
            "attempt_limit",
            "attempt_pause_minutes",
            "slow_guessing",
            "admission_required",
            "topics_in_order",
            "quiz_questions",
            "quiz_fresh_questions",
            "quiz_pass_percent",
            "quiz_time_limit_minutes",
            "quiz_pause_minutes",
        ]
        labels = {
            "excellent_attempts": "До какой попытки включительно ставить «отлично»",
            "good_attempts": "До какой попытки включительно ставить «хорошо»",
            "attempt_limit": "Попыток на задачу",
            "quiz_pause_minutes": "Пауза после несданного теста, мин",
            "admission_required": "Талоны темы открываются после теста",
            "topics_in_order": "Следующая тема открывается после зачёта по предыдущей",
        }
        help_texts = {
            "error_search": "После неверного талона студент один раз вводит шаги, которых нет в "
            "талоне, и узнаёт, в каком из них ошибся. Эталон не показывается.",
            "slow_guessing": "После пяти неверных талонов за десять минут студент ждёт и получает "
            "совет потренироваться. Вы видите это в журнале.",
            "quiz_fresh_questions": "Такие вопросы составляются по задачам темы, каждый раз с "
            "другими числами, поэтому ответы нельзя заучить. 0 — не задавать.",
            "good_attempts": "При большем числе попыток — «удовлетворительно».",
            "attempt_limit": "Оставьте пустым, чтобы не ограничивать.",
            "quiz_time_limit_minutes": "Оставьте пустым, чтобы не ограничивать.",
        }

    def __init__(self, course: Course, data: Any = None) -> None:
        initial = {"tolerance": course.tolerance * 100, "accepted_methods": course.accepted_methods}
        # Validation writes to its instance, and the page must go on showing the stored course.
        super().__init__(data, instance=Course.objects.get(pk=course.pk), initial=initial)
        self.fields["time_zone"] = _zone_field(course.time_zone)
        for name, field in self.fields.items():
            if isinstance(field, forms.IntegerField) and name != "tolerance":
                # SQLite would take any size.
                most = _A_MONTH_OF_MINUTES if "pause" in name else 1000
                field.validators.append(MaxValueValidator(most))
        self.fields["quiz_fresh_questions"].required = False
        self.methods = sources.book_methods(course)
        self.fields["accepted_methods"] = forms.MultipleChoiceField(
            label="Ошибочные приёмы пособия",
            choices=[(method.name, method.title) for method in self.methods],
            required=False,
        )

    def clean_tolerance(self) -> float:
        return round(float(self.cleaned_data["tolerance"]) / 100, 8)

    def clean_accepted_methods(self) -> list[str]:
        chosen, stored = self.cleaned_data["accepted_methods"], self.instance.accepted_methods
        return list(stored) if set(chosen) == set(stored) else sorted(set(chosen))

    def clean_quiz_fresh_questions(self) -> int:
        fresh, total = (self.cleaned_data.get(f"quiz_{n}questions") for n in ("fresh_", ""))
        if "quiz_fresh_questions" not in self.data:
            # A program written for release 1 does not send the field.
            stored = self.instance.quiz_fresh_questions
            return int(min(stored, total or stored))
        if fresh and total and fresh > total:
            raise forms.ValidationError(
                f"Не может быть больше, чем всего вопросов в тесте ({total})."
            )
        return int(fresh or 0)

    def sections(self) -> Iterator[tuple[str, list[forms.BoundField]]]:
        return ((title, [self[name] for name in names]) for title, names in self.SECTIONS.items())


class PlanForm(NumberedForm):
    STATES = [("required", "обязательная"), ("optional", "по желанию"), ("off", "не задавать")]

    def __init__(self, course: Course, data: Any = None) -> None:
        super().__init__(list(course.topics.prefetch_related("assignments")), data)
        self.assignments = [item for topic in self.topics for item in topic.assignments.all()]
        for topic in self.topics:
            self.fields[f"topic_{topic.number}"] = forms.BooleanField(
                label=str(topic), required=False, initial=topic.enabled
            )
        for item in self.assignments:
            self.fields[item.exercise_id] = forms.ChoiceField(
                label=str(item), choices=self.STATES, initial=state_of(item)
            )

    def sections(self) -> Iterator[tuple[Topic, forms.BoundField, list[forms.BoundField]]]:
        for topic in self.topics:
            fields = [self[item.exercise_id] for item in topic.assignments.all()]
            yield topic, self[f"topic_{topic.number}"], fields

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        topics = {topic.number: data[f"topic_{topic.number}"] for topic in self.topics}
        if topics and not any(topics.values()):
            raise forms.ValidationError("Оставьте в курсе хотя бы одну тему.")
        states = {item.exercise_id: data.get(item.exercise_id, "off") for item in self.assignments}
        for item in self.assignments:
            self._check_order(item, states)
        return {"topics": topics, "exercises": states}

    def _check_order(self, item: Assignment, states: dict[str, str]) -> None:
        first = item.exercise.after
        if first and states[item.exercise_id] != "off" and states.get(first) == "off":
            self.add_error(
                item.exercise_id,
                f"Эта задача продолжает задачу «{tasks.exercise(first).title}». "
                "Включите обе или выключите обе.",
            )


class ColleagueForm(forms.Form):
    login = forms.CharField(label="Преподаватель", max_length=150)

    def __init__(self, course: Course, data: Any = None) -> None:
        super().__init__(data)
        self.course = course
        others = real_instructors().filter(is_active=True).exclude(taught_courses=course)
        self.candidates = [
            (person.username, f"{person} ({person.username})")
            for person in sorted(others, key=lambda person: natural_key(person.full_name))
        ]
        self.fields["login"].widget = forms.Select(choices=[("", "выберите"), *self.candidates])

    def clean_login(self) -> User:
        login = normalize_login(self.cleaned_data["login"])
        colleague = User.objects.filter(username=login, is_instructor=True, is_active=True).first()
        if colleague is None:
            raise forms.ValidationError("Преподавателя с таким логином нет.")
        if colleague.is_demo and not self.course.makes_demo_accounts:
            raise forms.ValidationError("Демонстрационную учётную запись добавить в курс нельзя.")
        if self.course.instructors.contains(colleague):
            raise forms.ValidationError("Этот преподаватель уже ведёт курс.")
        return colleague


class NewColleagueForm(InstructorForm):
    def __init__(self, data: Any = None) -> None:
        super().__init__(data, prefix="new")

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        name = natural_key(" ".join(data.get("full_name", "").split()))
        known = (who for who in real_instructors() if natural_key(who.full_name) == name)
        if not self.errors and not data["login"] and (namesake := next(known, None)):
            self.add_error(
                "full_name",
                f"Такой преподаватель уже есть, логин {namesake.username}. "
                "Если это другой человек, придумайте ему логин.",
            )
        return data


class CopyForm(forms.Form):
    title = LineField(label="Название нового курса", max_length=200)
    archive = forms.BooleanField(label="Убрать нынешний курс в архив", required=False)
