"""Forms for a topic and for what is taken into a course."""

from typing import Any

from django import forms
from django.forms.models import model_to_dict

import tasks
from courses import library
from courses.common import sources
from courses.common.fields import LineField
from courses.common.stale import StaleGuard
from courses.models import Course, Topic
from courses.setup.ready_content import absent_topics


class NumberedForm(StaleGuard):
    """Its fields are named by the numbers of topics, which can change while it is open."""

    def __init__(self, topics: list[Topic], data: Any = None) -> None:
        super().__init__(data)
        self.topics = topics

    def identity(self, name: str) -> str:
        kind, _, number = name.partition("_")
        ids = (f"{kind}#{topic.pk}" for topic in self.topics if str(topic.number) == number)
        return next(ids, name)


class NewTopicForm(forms.Form):
    title = LineField(label="Название темы", max_length=200)


class TopicForm(StaleGuard, NewTopicForm):
    aim = LineField(
        label="Цель",
        max_length=500,
        required=False,
        widget=forms.Textarea({"rows": 2}),
        help_text="Одно-два предложения под названием темы.",
    )
    fresh_quiz = forms.BooleanField(
        label="Проводить тест, даже если в теме нет вопросов",
        required=False,
        help_text="Сервис сам составит его по шагам задач темы, каждый раз с новыми числами. "
        "Без этой отметки тема без вопросов обходится без теста.",
    )

    def __init__(self, topic: Topic, data: Any = None) -> None:
        super().__init__(data, initial=model_to_dict(topic, self.base_fields))


class ReadyTopicForm(forms.Form):
    def __init__(self, course: Course, data: Any = None) -> None:
        super().__init__(data)
        self.offered = {
            ready.title: {f"{ready.id}/{topic.number}": topic.title for topic in absent}
            for ready in library.ready_courses()
            if (absent := absent_topics(course, ready))
        }
        self.fields["ready"] = forms.ChoiceField(
            label="Готовая тема",
            choices={"": "выберите", **self.offered},
            help_text="Вместе с уроком, вопросами теста и задачами.",
            error_messages=dict.fromkeys(
                ("required", "invalid_choice"), "Выберите тему, которой ещё нет в курсе."
            ),
        )

    def clean_ready(self) -> tuple[str, int]:
        ready_id, number = self.cleaned_data["ready"].split("/")
        return ready_id, int(number)


class ReadyExercisesForm(forms.Form):
    def __init__(self, course: Course, data: Any = None) -> None:
        super().__init__(data)
        held = sources.exercise_ids(course)
        self.offered = [
            (ready, absent)
            for ready in library.ready_courses()
            if (absent := [each for each in tasks.exercises(ready.id) if each.id not in held])
        ]
        self.fields["exercises"] = forms.MultipleChoiceField(
            choices=[(each.id, each.title) for each in tasks.exercises()],
            error_messages=dict.fromkeys(
                ("required", "invalid_choice"), "Отметьте хотя бы одну задачу из списка."
            ),
        )
