from typing import Any

from courses.management.base import TalonCommand
from courses.setup import ownership


class Command(TalonCommand):
    help = "Печатает курсы: адрес, название, владельца, преподавателей и состояние через табуляцию."

    def handle(self, *args: Any, **options: Any) -> None:
        for course, trouble in ownership.all_courses():
            owner = course.owner.username if course.owner else ""
            logins = ",".join(sorted(person.username for person in course.instructors.all()))
            state = trouble or ("в архиве" if course.archived else "действует")
            self.stdout.write("\t".join([course.slug, course.title, owner, logins, state]))
