"""Whose work a page or an export covers."""

from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest

from courses.common.queries import chosen
from courses.models import Course, Group, Protocol, Student, Talon


@dataclass(frozen=True)
class Selection:
    course: Course
    group: Group | None = None

    def _whose(self, path: str) -> dict[str, Any]:
        place = {f"{path}group": self.group} if self.group else {f"{path}course": self.course}
        return {**place, f"{path}dropped": False}

    def students(self) -> QuerySet[Student]:
        students = Student.objects.filter(**self._whose("")).select_related("user", "group")
        return students.order_by("group", "list_number", "pk")

    def talons(self) -> QuerySet[Talon]:
        return Talon.objects.filter(**self._whose("variant__student__"))

    def protocols(self) -> QuerySet[Protocol]:
        return Protocol.objects.filter(is_current=True, **self._whose("talon__variant__student__"))


def selection_of(request: HttpRequest, course: Course) -> Selection:
    return Selection(course, chosen(request, "group", course.groups.all()))
