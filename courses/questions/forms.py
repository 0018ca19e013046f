"""Forms for the bank of questions."""

import re
from typing import Any

from django import forms
from django.utils.text import capfirst

from courses.common.fields import UNSTORABLE, DecimalField, LineField
from courses.common.uploads import upload_bytes
from courses.models import Course, Question
from courses.questions import pictures
from courses.questions.html_text.blocks import MAX_TEXT
from courses.questions.question_data import MAX_OPTIONS
from courses.questions.reading import read_questions
from courses.spreadsheets.limits import FileError

# Where the picture stands in the editor's text, unless it comes last.
PICTURE_PLACE = "[рисунок]"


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


class PlacesField(forms.Field):
    """Numbers from 1 as typed, and places from 0 as stored."""

    widget = forms.TextInput({"class": "short"})

    def to_python(self, value: Any) -> list[int]:
        numbers = re.findall(r"[^\s,;]+", str(value or ""))
        if not all(re.fullmatch("[0-9]{1,2}", number) for number in numbers):
            raise forms.ValidationError("Введите номера через запятую, например 2, 4.")
        return sorted({int(number) - 1 for number in numbers})

    def prepare_value(self, value: Any) -> Any:
        return ", ".join(str(place + 1) for place in value) if isinstance(value, list) else value


class PictureField(forms.FileField):
    widget = forms.FileInput({"accept": ",".join(f"image/{f.lower()}" for f in pictures.FORMATS)})

    def clean(self, data: Any, initial: Any = None) -> pictures.Picture | None:
        if not (upload := super().clean(data, initial)):
            return None
        try:
            return pictures.read_picture(upload.read(pictures.MAX_BYTES + 1))
        except FileError as error:
            raise forms.ValidationError(f"{capfirst(str(error))}.") from None


class QuestionForm(forms.ModelForm):  # type: ignore[type-arg]
    text = TextField(
        "Вопрос",
        4,
        help_text=r"Формулы пишутся между знаками доллара: $\xi \le \xi_R$. Выделение: **так**.",
    )
    picture = PictureField(
        label="Рисунок",
        required=False,
        help_text="PNG, JPEG, GIF или WebP, до 2 МБ. Встанет под вопросом или там, где в тексте "
        f"написано {PICTURE_PLACE}.",
        error_messages={"empty": "Файл пуст."},
    )
    # The picture that the question has, or that was uploaded before a preview or a mistake.
    picture_digest = forms.RegexField("^[0-9a-f]{32}$", required=False, widget=forms.HiddenInput)
    picture_description = LineField(
        label="Что на рисунке",
        required=False,
        max_length=pictures.MAX_DESCRIPTION,
        help_text="Для тех, кто его не видит. Не подсказывайте ответ.",
    )
    remove_picture = forms.BooleanField(label="Убрать рисунок", required=False)
    right = OptionsField(label="Верные ответы", required=False, help_text="По одному в строке.")
    wrong = OptionsField(label="Неверные ответы", required=False, help_text="По одному в строке.")
    right_places = PlacesField(
        label="Места верных ответов",
        required=False,
        help_text="Например, 4 или 1, 3. Неверные ответы займут остальные места по порядку.",
    )
    answer = DecimalField(label="Верное число", required=False)
    tolerance = DecimalField(
        label="Погрешность, ±",
        required=False,
        min_value=0,
        help_text="В тех же единицах, что и ответ.",
    )
    explanation = TextField("Пояснение", 3, required=False, help_text="Видно после теста.")
    source = TextField("Источник", 1, required=False)

    class Meta:
        model = Question
        fields = [
            "topic",
            "kind",
            "text",
            "picture",
            "picture_description",
            "remove_picture",
            "right",
            "wrong",
            "fixed_order",
            "right_places",
            "answer",
            "tolerance",
            "unit",
            "explanation",
            "source",
            "enabled",
        ]
        labels = {"topic": "Тема", "fixed_order": "Не перемешивать ответы"}

    def __init__(self, course: Course, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["topic"] = forms.ModelChoiceField(
            course.topics.all(), label="Тема", empty_label=None
        )
        text = self.instance.text
        if found := list(pictures.IN_TEXT.finditer(text)):
            last = found[-1]
            text = f"{text[: last.start()]}{PICTURE_PLACE}{text[last.end() :]}"
            self.initial["text"] = text.removesuffix(f"\n\n{PICTURE_PLACE}")
            self.initial["picture_digest"] = last[2]
            self.initial["picture_description"] = pictures.description_of(last)
        if not self.instance.fixed_order:
            self.initial["right_places"] = []
        elif not self.instance.right_places:
            self.initial["right_places"] = list(range(len(self.instance.right)))

    @property
    def shown_picture(self) -> str:
        """Markdown, for the page to show what would be replaced or removed."""
        digest = self["picture_digest"].value()
        text = pictures.reference(pictures.NO_DESCRIPTION, digest or "")
        return text if pictures.IN_TEXT.fullmatch(text) else ""

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        self._place_picture(data)
        is_numeric = data.get("kind") == Question.Kind.NUMERIC
        if is_numeric or not data.get("fixed_order"):
            self.errors.pop("right_places", None)
            data |= {"fixed_order": False, "right_places": []}
        elif {"right", "wrong", "right_places"} <= data.keys():
            self._check_places(data["right_places"], len(data["right"]), len(data["wrong"]))
        if is_numeric:
            return data | {"right": [], "wrong": [], "tolerance": data.get("tolerance") or 0.0}
        return data | {"answer": None, "tolerance": 0.0, "unit": ""}

    def _check_places(self, places: list[int], right: int, wrong: int) -> None:
        if len(places) != right or not set(places) <= set(range(right + wrong)):
            self.add_error(
                "right_places", f"Укажите место каждого верного ответа: от 1 до {right + wrong}."
            )

    def _place_picture(self, data: dict[str, Any]) -> None:
        digest = "" if data.get("remove_picture") else data.get("picture_digest", "")
        if picture := data.get("picture"):
            digest = picture.digest
            # A browser does not send a file twice, so the page that comes back names it.
            self.data = self.data.copy()  # type: ignore[attr-defined]
            self.data.update({"picture_digest": digest, "remove_picture": ""})
        description = data.get("picture_description", "")
        if digest and not description and "picture_description" in data:
            self.add_error("picture_description", "Опишите рисунок в нескольких словах.")
        if "text" not in data:
            return
        text = data["text"]
        if digest:
            text = text if PICTURE_PLACE in text else f"{text}\n\n{PICTURE_PLACE}"
            data["text"] = text.replace(PICTURE_PLACE, pictures.reference(description, digest), 1)
        elif data.get("remove_picture"):
            data["text"] = text.replace(PICTURE_PLACE, "", 1).strip()
            if not data["text"]:
                self.add_error("text", "Без рисунка вопрос останется пустым.")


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
            found.put_in_topic(topic.number)
        elif found.questions and not any(item.topic for item in found.questions):
            self.add_error("topic", "В файле темы не указаны. Выберите тему и файл ещё раз.")
        return data | {"found": found}
