"""The text of a question on a protocol, or of the answer to it."""

from typing import Any

from django import forms

MAX_LENGTH = 2000


class _Text(forms.CharField):
    def to_python(self, value: object) -> str | None:
        # A browser counts a line break as one character and sends it as two.
        text = super().to_python(value)
        return text.replace("\r\n", "\n") if text else text


class AskForm(forms.Form):
    text = _Text(
        label="Ваш вопрос",
        max_length=MAX_LENGTH,
        widget=forms.Textarea({"rows": 3}),
        error_messages={"required": "Напишите текст."},
    )


class AnswerForm(AskForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["text"].label = "Ваш ответ"
