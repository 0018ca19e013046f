"""The lesson editor's form."""

from django import forms

from courses.common.fields import UNSTORABLE

MAX_LENGTH = 100_000
# A ready figure goes into the page whole, each time that it is named.
MAX_PICTURES = 100


class TextForm(forms.Form):
    text = forms.CharField(
        label="Текст", required=False, strip=False, widget=forms.Textarea({"rows": 24})
    )
    stamp = forms.CharField(widget=forms.HiddenInput, required=False)

    def clean_text(self) -> str:
        text = UNSTORABLE.sub("\ufffd", self.cleaned_data["text"]).replace("\r\n", "\n")
        if len(text) > MAX_LENGTH:
            raise forms.ValidationError(
                "Текст длиннее 100 000 знаков. Разделите его на темы или приложите файлом."
            )
        if text.count("![") > MAX_PICTURES:
            raise forms.ValidationError(
                f"На странице может быть не больше {MAX_PICTURES} рисунков."
            )
        return text
