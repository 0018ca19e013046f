"""What a regrade's changes mean for each student's grade."""

from collections.abc import Sequence
from dataclasses import dataclass

import tasks
from courses.models import Regrade, RegradeChange
from courses.progress import lowering
from courses.progress.loading import standings
from courses.progress.standing import TopicStanding
from courses.regrading.steps import to_apply
from courses.talons.reports import talon_field


@dataclass(frozen=True)
class PreviewRow:
    change: RegradeChange
    old_field: tasks.Quantity | None
    new_field: tasks.Quantity | None
    # The topic as it stands, and as it would with every change made. None once decided.
    before: TopicStanding | None
    after: TopicStanding | None


def preview_rows(regrade: Regrade, changes: Sequence[RegradeChange]) -> list[PreviewRow]:
    before: dict[int, list[TopicStanding]] = {}
    after: dict[int, list[TopicStanding]] = {}
    if regrade.state == Regrade.State.READY:
        students = {change.talon.variant.student for change in changes}
        theirs = regrade.changes.filter(talon__variant__student__in=students).exclude(new_status="")
        verdicts = dict(theirs.values_list("talon", "new_status"))
        before = standings(regrade.course, students)
        after = standings(regrade.course, students, verdicts=verdicts)
    return [
        PreviewRow(
            change,
            _field(change, change.old_first_wrong),
            _field(change, change.new_first_wrong),
            _topic(change, before),
            _topic(change, after),
        )
        for change in changes
    ]


def lowered_by(regrade: Regrade) -> lowering.Preview:
    """What would fall if the regrade were applied, given its `revoke_passes`."""
    course, verdicts = regrade.course, dict(to_apply(regrade).values_list("talon", "new_status"))
    before, after = lowering.results(course), lowering.results(course, verdicts=verdicts)
    return lowering.Preview(course, lowering.losses(before, after))


def _field(change: RegradeChange, key: str) -> tasks.Quantity | None:
    return talon_field(change.talon.variant.exercise, key) if key else None


def _topic(
    change: RegradeChange, by_student: dict[int, list[TopicStanding]]
) -> TopicStanding | None:
    variant = change.talon.variant
    topics = by_student.get(variant.student_id, ())
    return next((item for item in topics if item.topic.pk == variant.assignment.topic_id), None)
