"""Forms for the bank of questions."""

from dataclasses import replace
from typing import Any

from django import forms

from courses.common.fields import UNSTORABLE, DecimalField
from courses.common.uploads import upload_bytes
from courses.models import Course, Question
from courses.questions.question_data import MAX_OPTIONS, MAX_TEXT
from courses.questions.reading import read_questions
from courses.spreadsheets.limits import FileError


class TextField(forms.CharField):
    def __init__(self, label: str, rows: int, **options: Any) -> None:
        widget = forms.Textarea({"rows": rows})
        super().__init__(label=label, max_length=MAX_TEXT, widget=widget, **options)

    def to_python(self, value: Any) -> Any:
        return (super().to_python(value) or "").replace("\r\n", "\n")


class OptionsField(forms.Field):
    """A list of texts, typed one to a line."""

    widget = forms.Textarea({"rows": 4})

    def to_python(self, value: Any) -> list[str]:
        text = UNSTORABLE.sub("", str(value or ""))
        lines = [line.strip() for line in text.split("\n") if line.strip()]
        if len(lines) > MAX_OPTIONS or len(text) > MAX_TEXT:
            raise forms.ValidationError(f"Не больше {MAX_OPTIONS} ответов и {MAX_TEXT} знаков.")
        return lines

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, list):
            return value
        return "\n".join(option.replace("\\\n", " ").replace("\n", " ") for option in value)


class QuestionForm(forms.ModelForm):  # type: ignore[type-arg]
    text = TextField(
        "Вопрос",
        4,
        help_text=r"Формулы пишутся между знаками доллара: $\xi \le \xi_R$. Выделение: **так**.",
    )
    right = OptionsField(label="Верные ответы", required=False, help_text="По одному в строке.")
    wrong = OptionsField(label="Неверные ответы", required=False, help_text="По одному в строке.")
    answer = DecimalField(label="Верное число", required=False)
    tolerance = DecimalField(
        label="Допуск, ±", required=False, min_value=0, help_text="В тех же единицах, что и ответ."
    )
    explanation = TextField("Пояснение", 3, required=False, help_text="Видно после теста.")
    source = TextField("Источник", 1, required=False)

    class Meta:
        model = Question
        fields = [
            "topic",
            "kind",
            "text",
            "right",
            "wrong",
            "answer",
            "tolerance",
            "unit",
            "explanation",
            "source",
            "enabled",
        ]
        labels = {"topic": "Тема"}

    def __init__(self, course: Course, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["topic"] = forms.ModelChoiceField(
            course.topics.all(), label="Тема", empty_label=None
        )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("kind") == Question.Kind.NUMERIC:
            return data | {"right": [], "wrong": [], "tolerance": data.get("tolerance") or 0.0}
        return data | {"answer": None, "tolerance": 0.0, "unit": ""}


class QuestionFileForm(forms.Form):
    file = forms.FileField(
        label="Файл Moodle XML или GIFT",
        help_text="До 10 МБ и 2000 вопросов.",
        error_messages={"empty": "Файл пуст."},
    )

    def __init__(self, course: Course, *args: Any) -> None:
        super().__init__(*args)
        self.fields["topic"] = forms.ModelChoiceField(
            course.topics.all(),
            label="В какую тему",
            required=False,
            empty_label="По категориям файла («Тема 2»)",
        )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        try:
            found = read_questions(upload_bytes(data["file"]))
        except FileError as error:
            raise forms.ValidationError(str(error)) from None
        if topic := data["topic"]:
            found.questions = [replace(item, topic=topic.number) for item in found.questions]
        elif found.questions and not any(item.topic for item in found.questions):
            self.add_error("topic", "В файле темы не указаны. Выберите тему и файл ещё раз.")
        return data | {"found": found}
