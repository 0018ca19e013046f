"""What a practice variant may be aimed at: a main branch, or a slip that the student has made."""

from dataclasses import dataclass

from django.db.models import Count

import tasks
from courses.models import Assignment, Protocol, Student


@dataclass(frozen=True)
class Aim:
    branch: tasks.MainBranch | None = None
    slip: str | None = None

    @property
    def key(self) -> str:
        """What the form sends and the practice stores. It is empty for any variant."""
        return self.branch.key if self.branch else self.slip or ""

    @property
    def slip_title(self) -> str:
        return tasks.slip_title(self.slip or "")

    def draw(self, exercise: tasks.Exercise, seed: str) -> tasks.Given | None:
        if not self.key:
            return tasks.seeded_variant(exercise, seed)
        return tasks.aimed_variant(exercise, seed, branch=self.branch, slip=self.slip)


ANY = Aim()


def offered_aims(student: Student, assignment: Assignment) -> list[Aim]:
    """Slips come from the student's talons in the whole course, the commonest first."""
    exercise = assignment.exercise
    protocols = Protocol.objects.filter(
        talon__variant__student=student, talon__variant__sitting=None, is_current=True
    )
    made = protocols.exclude(slip="").values_list("slip").annotate(times=Count("pk"))
    return [
        *(Aim(branch=each) for each in tasks.main_branches(exercise) if each.decisions),
        *(
            Aim(slip=name)
            for name, _ in made.order_by("-times", "slip")
            if tasks.slip_can_show(exercise, name)
        ),
    ]


def offered_aim(student: Student, assignment: Assignment, key: str) -> Aim | None:
    if not key:
        return ANY
    return next((aim for aim in offered_aims(student, assignment) if aim.key == key), None)
