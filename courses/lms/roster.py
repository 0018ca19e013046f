"""The platform's list of learners, as a roster for the usual preview."""

from collections import defaultdict
from collections.abc import Sequence

from courses.lms import members
from courses.lms.identities import Row
from courses.models import CourseLink, User
from courses.rosters.files.names import code_key
from courses.rosters.files.rows import Identities, Roster, RosterRow, Selection
from courses.rosters.plan import RosterPlan


def as_roster(link: CourseLink, rows: Sequence[Row], selection: Selection) -> Roster:
    """Students keep their list numbers, and newcomers follow the last."""
    last: dict[str, int] = defaultdict(int)
    for name, number in link.course.students.values_list("group__name", "list_number"):
        last[code_key(name)] = max(last[code_key(name)], number)
    roster, students, spellings = Roster(), {}, dict[str, str]()
    undecided = {student.pk for row in rows for student in row.candidates}
    for row in (row for row in rows if not row.doubt):
        group, login = code_key(row.group), row.person.login
        place = f"№ {row.person.subject} в Moodle" + (login and f", {login}")
        listed = RosterRow(
            spellings.setdefault(group, row.group), None, row.name, row.record_book, place
        )
        listed.index = row.index
        listed.is_ticked = listed.key in selection.ticked
        if listed.key in selection.left_rows:
            roster.left_by_hand.append(listed)
            undecided.update([row.student.pk] if row.student else [])
            continue
        if row.student:
            students[listed.key] = row.student.pk
        if row.student and code_key(row.student.group.name) == group:
            listed.number = row.student.list_number
        else:
            listed.number = last[group] = last[group] + 1
        roster.students.append(listed)
    roster.identities = Identities(students, undecided)
    return roster


def join_listed(link: CourseLink, rows: Sequence[Row], plan: RosterPlan, actor: User) -> None:
    """Makes the joins that the preview showed. Those in doubt go on the list of who waits."""
    entries = (entry for group in plan.groups for entry in group.entries)
    students = {entry.row.index: entry.student or entry.enrolled for entry in entries}
    for row in rows:
        student = students.get(row.index)
        if student or row.doubt:
            member = members.note_person(link, row.person)
            if student and not member.student_id:
                members.join(member, student, actor)
