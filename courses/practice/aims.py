"""What a practice variant may be aimed at: a main branch, or a slip that the student has made."""

from dataclasses import dataclass

from django.db.models import Count, QuerySet

import tasks
from courses.models import Assignment, Protocol, Student

WRONG_BRANCH = "wrong-branch"


@dataclass(frozen=True)
class Aim:
    branch: tasks.MainBranch | None = None
    slip: str | None = None
    """With a branch, that is the one which the student missed."""

    @property
    def key(self) -> str:
        """What the form sends and the practice stores. It is empty for any variant."""
        return ":".join(filter(None, (self.slip, self.branch.key if self.branch else "")))

    @property
    def slip_title(self) -> str:
        return tasks.slip_title(self.slip or "")

    @property
    def question(self) -> str:
        """At which the student turned wrong. Its answer is left to them."""
        return self.branch.decisions[0].question if self.branch and self.slip else ""

    def draw(self, exercise: tasks.Exercise, seed: str) -> tasks.Given | None:
        if not self.key:
            return tasks.seeded_variant(exercise, seed)
        return tasks.aimed_variant(exercise, seed, branch=self.branch, slip=self.slip)


ANY = Aim()


def _missed_branches(assignment: Assignment, protocols: QuerySet[Protocol]) -> list[Aim]:
    """A branch belongs to its exercise, so a wrong one is practised only where it was taken."""
    exercise = assignment.exercise
    wrong = protocols.filter(slip=WRONG_BRANCH, talon__variant__assignment=assignment)
    rows = wrong.values_list("talon__variant__given", "first_wrong", "talon__answers")
    missed = (
        tasks.missed_branch(exercise, given, key, answers.get(key, ""))
        for given, key, answers in rows
    )
    return [
        Aim(branch, WRONG_BRANCH)
        for branch in dict.fromkeys(missed)
        if branch and tasks.slip_can_show(exercise, WRONG_BRANCH, branch)
    ]


def offered_aims(student: Student, assignment: Assignment) -> list[Aim]:
    """Slips come from the student's talons in the whole course, the commonest first."""
    exercise = assignment.exercise
    protocols = Protocol.objects.filter(
        talon__variant__student=student, talon__variant__sitting=None, is_current=True
    )
    named = protocols.exclude(slip__in=("", WRONG_BRANCH))
    made = named.values_list("slip").annotate(times=Count("pk"))
    return [
        *(Aim(branch=each) for each in tasks.main_branches(exercise) if each.decisions),
        *_missed_branches(assignment, protocols),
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
