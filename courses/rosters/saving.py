"""Saving a roster, with a preview first if its moves would lower a grade."""

from collections.abc import Collection
from contextlib import nullcontext

from courses.models import Course, User
from courses.progress.lowering import guarding
from courses.rosters import enrolling
from courses.rosters.files.rows import Roster
from courses.rosters.plan import RosterPlan, plan_import


def save_roster(
    course: Course, roster: Roster, actor: User | None, drop: Collection[int], confirmed: str | None
) -> RosterPlan:
    """Only a move can change results, and the guard would hash passwords under the write lock."""
    moving = plan_import(course, roster, actor).moving
    with guarding(course, confirmed, actor) if moving else nullcontext():
        return enrolling.import_roster(course, roster, actor, drop)
