"""Registering a platform, and choosing the course to link."""

from typing import Any

from django import forms
from django.db.models import QuerySet

from courses import library
from courses.common.fields import LineField
from courses.common.refusals import RefusedError
from courses.lms.addresses import require_origin
from courses.models import Course, Platform
from courses.models.platforms import MAX_ID_LENGTH, MAX_URL_LENGTH

_MOODLE_PATHS = {"keys_url": "certs.php", "token_url": "token.php", "auth_url": "auth.php"}


class AddressField(LineField):
    def validate(self, value: str) -> None:
        super().validate(value)
        try:
            if value:
                require_origin(value)
        except RefusedError as error:
            raise forms.ValidationError(str(error)) from None


class InvitationForm(forms.Form):
    address = AddressField(
        label="Адрес Moodle",
        max_length=MAX_ID_LENGTH,
        help_text="Например, https://moodle.example.edu. Подключиться сможет только он.",
    )


def _service_address(label: str) -> AddressField:
    return AddressField(
        label=label,
        max_length=MAX_URL_LENGTH,
        required=False,
        help_text="Для Moodle можно не заполнять.",
    )


class PlatformForm(forms.ModelForm):  # type: ignore[type-arg]
    name = LineField(label="Название", max_length=200, help_text="Его видят преподаватели.")
    issuer = AddressField(label="Идентификатор платформы (Platform ID)", max_length=MAX_ID_LENGTH)
    client_id = LineField(label="Идентификатор клиента (Client ID)", max_length=MAX_ID_LENGTH)
    deployments = LineField(
        label="Номер развёртывания (Deployment ID)",
        max_length=2000,
        help_text="Если их несколько, перечислите через запятую.",
    )
    keys_url = _service_address("Адрес открытых ключей (Public keyset URL)")
    token_url = _service_address("Адрес токенов доступа (Access token URL)")
    auth_url = _service_address("Адрес запроса аутентификации (Authentication request URL)")

    class Meta:
        model = Platform
        fields = ["name", "issuer", "client_id", "deployments", *_MOODLE_PATHS]

    def __init__(self, platform: Platform, data: Any = None) -> None:
        initial = {"deployments": ", ".join(platform.deployments)}
        super().__init__(data, instance=platform, initial=initial)

    def clean_issuer(self) -> str:
        """Moodle's has no slash at the end, and a browser's address bar adds one."""
        issuer = str(self.cleaned_data["issuer"])
        return issuer if self.data.get("auth_url") else issuer.rstrip("/")

    def clean_deployments(self) -> list[str]:
        if ids := str(self.cleaned_data["deployments"]).replace(",", " ").split():
            return ids
        raise forms.ValidationError("Укажите хотя бы один номер.")

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        for name, path in _MOODLE_PATHS.items():
            data[name] = data[name] or f"{data['issuer']}/mod/lti/{path}"
        twins = Platform.objects.filter(issuer=data["issuer"], client_id=data["client_id"])
        if twin := twins.exclude(pk=self.instance.pk).first():
            raise forms.ValidationError(f"Этот Moodle с этим Client ID уже подключён: «{twin}».")
        if any(data[name] != getattr(self.instance, name) for name in data if name != "name"):
            # What launches showed was true of other settings.
            self.instance.launched_at = self.instance.refused_at = None
        if data["keys_url"] != self.instance.keys_url:
            self.instance.keys, self.instance.keys_asked_at = [], None
        return data


class LinkForm(forms.Form):
    """`cleaned_data["source"]` is "link", "copy" or "new", with a course or a ready one's id."""

    title = LineField(
        label="Название в Талоне",
        max_length=200,
        required=False,
        help_text="Для копии и для нового курса.",
    )

    def __init__(self, courses: QuerySet[Course], title: str, data: Any = None) -> None:
        super().__init__(data, initial={"title": title})
        own = list(courses.prefetch_related("links"))
        ready = [course for course in library.ready_courses() if course.topics]
        sections: dict[str, list[tuple[str, Any, str]]] = {
            "Связать с моим курсом": [("link", c, _label(c)) for c in own if not c.archived],
            "Скопировать мой курс без студентов и сроков": [("copy", c, c.title) for c in own],
            "Создать новый курс": [
                *(("new", course.id, course.title) for course in ready),
                ("new", "", "Пустой курс"),
            ],
        }
        self.sources: dict[str, tuple[str, Any]] = {}
        choices: dict[str, dict[str, str]] = {}
        for heading, options in sections.items():
            for action, source, label in options:
                value = f"{action}:{getattr(source, 'pk', source)}"
                self.sources[value] = action, source
                choices.setdefault(heading, {})[value] = label
        self.fields["source"] = forms.ChoiceField(
            choices=choices,
            widget=forms.RadioSelect,
            error_messages=dict.fromkeys(("required", "invalid_choice"), "Выберите курс."),
        )
        self.choices = choices

    def clean_source(self) -> tuple[str, Any]:
        return self.sources[self.cleaned_data["source"]]


def _label(course: Course) -> str:
    linked = ", ".join(f"«{link}»" for link in course.links.all())
    return f"{course.title} — уже связан с {linked}" if linked else course.title
