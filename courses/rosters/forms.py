"""Forms for rosters, groups and one student's card."""

from typing import Any

from django import forms

from courses.common.fields import LineField
from courses.models import Group, Student
from courses.rosters import enrolling
from courses.rosters.files.columns import ROLE_TITLES, column_role
from courses.rosters.files.layout import first_student_row, guess_columns
from courses.rosters.files.names import code_key, record_book_key
from courses.rosters.files.roster import ColumnChoice
from courses.rosters.files.sheet import MAX_LENGTHS
from courses.spreadsheets.source_sheet import SourceSheet, clean

_SAMPLE_ROWS = 8


class ColumnsForm(forms.Form):
    """Asks which column is which, over the first rows of the sheet."""

    first_row = forms.IntegerField(label="Студенты начинаются со строки", min_value=1)

    def __init__(self, sheets: list[SourceSheet], data: Any = None) -> None:
        super().__init__(data)
        sheet = next((sheet for sheet in sheets if not sheet.hidden), sheets[0])
        first = first_student_row(sheet)
        if first is None:
            first = next(index for index, row in enumerate(sheet.rows) if any(row)) + 1
        self.initial["first_row"] = first + 1
        self.sample = list(enumerate(sheet.rows, 1))[max(first - 3, 0) : first + _SAMPLE_ROWS]
        guessed = {column: role for role, column in guess_columns(sheet)[0].items()}
        for column, heading in enumerate(sheet.rows[max(first - 1, 0)]):
            self.fields[f"column_{column}"] = forms.ChoiceField(
                label=f"Столбец {column + 1}",
                choices=[("", "не нужен"), *ROLE_TITLES.items()],
                required=False,
                initial=column_role(heading) or guessed.get(column, ""),
            )

    @property
    def column_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name != "first_row"]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        roles = [data.get(field.name) for field in self.column_fields]
        columns = {role: column for column, role in enumerate(roles) if role}
        if len(columns) < sum(map(bool, roles)):
            raise forms.ValidationError("Одно и то же выбрано для двух столбцов.")
        if ("name" in columns) == ("surname" in columns):
            raise forms.ValidationError(
                "Укажите один столбец с полным именем или отдельные столбцы с фамилией и именем."
            )
        if "first_row" in data:
            data["choice"] = ColumnChoice(columns, data["first_row"] - 1)
        return data


class GroupForm(forms.Form):
    name = LineField(label="Название группы", max_length=MAX_LENGTHS["group"])

    def __init__(self, group: Group, data: Any = None) -> None:
        super().__init__(data, initial={"name": group.name})
        self.group = group

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        others = self.group.course.groups.exclude(pk=self.group.pk)
        if any(code_key(other.name) == code_key(name) for other in others):
            raise forms.ValidationError("Такая группа в курсе уже есть.")
        return name


class StudentForm(forms.Form):
    name = LineField(label="Фамилия, имя, отчество", max_length=MAX_LENGTHS["name"])
    group = forms.ModelChoiceField(Group.objects.none(), label="Группа", empty_label=None)
    number = forms.IntegerField(
        label="Номер по списку",
        min_value=1,
        max_value=99_999,
        help_text="Если в новой группе он занят, студент встанет в конец списка.",
    )
    record_book = LineField(
        label="Зачётная книжка", max_length=MAX_LENGTHS["record_book"], required=False
    )

    def __init__(self, student: Student, data: Any = None, refusal: str | None = None) -> None:
        """`refusal` says why this instructor may not rename the account."""
        initial = {
            "name": student.full_name,
            "group": student.group_id,
            "number": student.list_number,
            "record_book": student.record_book,
        }
        super().__init__(data, initial=initial)
        self.student, self.refusal = student, refusal
        if refusal and not self.is_bound:
            self.fields["name"].widget.attrs["readonly"] = True
            self.fields["name"].help_text = "Имя вам изменить нельзя: причина — в разделе «Вход»."
        self.fields["group"].queryset = student.course.groups.all()  # type: ignore[attr-defined]

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if not self.refusal:
            return name
        if name != clean(self.student.full_name):
            raise forms.ValidationError(self.refusal)
        return self.student.full_name

    def clean_record_book(self) -> str:
        book: str = self.cleaned_data["record_book"]
        others = self.student.course.students.exclude(pk=self.student.pk).exclude(record_book="")
        for other in others if book else ():
            if record_book_key(other.record_book) == record_book_key(book):
                raise forms.ValidationError(f"Эта зачётка уже записана за студентом {other}.")
        return book

    def clean(self) -> dict[str, Any]:
        data, student = self.cleaned_data, self.student
        if "group" not in data or "number" not in data:
            return data
        if data["number"] != student.list_number:
            if holder := enrolling.holder_of(data["number"], data["group"], student):
                self.add_error("number", f"Под этим номером в группе уже записан(а) {holder}.")
        elif data["group"] != student.group:
            data["number"] = enrolling.free_number(student, data["group"])
        return data
