"""A group's gradebook, laid out to print and sign."""

from collections.abc import Iterator, Sequence

import pandas as pd
from django.utils import timezone

from courses.gradebook.selection import Selection
from courses.models import Course, Group, Topic
from courses.progress.loading import standings
from courses.progress.standing import TopicStanding
from courses.spreadsheets.export_sheet import Column, ExportSheet, Marked, Row, Tone
from courses.text import formats


def _narrow(title: str, number_format: str = "") -> Column:
    return Column(title, 6, number_format, centred=True, upright_heading=True)


def gradebook_sheets(course: Course, groups: Sequence[Group]) -> Iterator[ExportSheet]:
    topics = list(course.topics.filter(enabled=True))
    today = formats.day(timezone.now(), course.zone)
    instructors = course.instructors.order_by("full_name")
    for group in groups:
        rows = list(_rows(course, group))
        yield ExportSheet(
            group.name,
            [*_columns(topics, rows), Column("Подпись", 12)],
            ([*row, None] for row in rows),
            above=[f"Ведомость: {course.title}", f"Группа {group.name}", f"На {today}"],
            below=[
                "Жёлтым отмечены темы, сданные после срока, серым — оценки, поставленные вручную.",
                *(f"Преподаватель ____________________ / {person} /" for person in instructors),
                "Дата «____» ______________ 20____ г.",
            ],
            frozen_columns=2,
            form=True,
            heading_height=60,
        )


def whole_gradebook(course: Course, groups: Sequence[Group]) -> ExportSheet:
    """Every group in one table, for CSV."""
    columns = _columns(list(course.topics.filter(enabled=True)))
    return ExportSheet(
        "Ведомость", columns, (row for group in groups for row in _rows(course, group))
    )


def _columns(topics: Sequence[Topic], rows: Sequence[Row] = ()) -> list[Column]:
    def width(column: int, least: int) -> int:
        return min(max([least, *(len(str(row[column])) + 3 for row in rows)]), 60)

    return [
        Column("№", 4.5, centred=True),
        Column("Фамилия, имя, отчество", width(1, 28)),
        Column("Группа", width(2, 9), "@", centred=True),
        Column("№ зачётной книжки", width(3, 11), "@", centred=True),
        *(_narrow(f"Тема {t.number}, {what}") for t in topics for what in ("оценка", "попыток")),
        _narrow("Зачтено тем"),
        _narrow("Средний балл", "0.00"),
        _narrow("Тем после срока"),
    ]


def _rows(course: Course, group: Group) -> Iterator[Row]:
    students = list(Selection(course, group).students())
    by_student = standings(course, students)
    totals = _totals(by_student)
    for student in students:
        topics = by_student[student.pk]
        credited, mean = totals.get(student.pk, (0, None))
        yield [
            student.list_number,
            student.full_name,
            group.name,
            student.record_book,
            *(cell for topic in topics for cell in (_grade(topic), topic.attempts or None)),
            credited,
            mean,
            sum(topic.late for topic in topics) or None,
        ]


def _totals(by_student: dict[int, list[TopicStanding]]) -> dict[int, tuple[int, float | None]]:
    """By student, the number of credited topics and the mean of the grades given so far."""
    frame = pd.DataFrame(
        [(pk, topic.credited, topic.grade) for pk, rows in by_student.items() for topic in rows],
        columns=["student", "credited", "grade"],
    ).astype({"credited": int, "grade": float})
    totals = frame.groupby("student").agg(credited=("credited", "sum"), mean=("grade", "mean"))
    return {
        pk: (int(credited), None if pd.isna(mean) else round(mean, 2))
        for pk, credited, mean in totals.itertuples(name=None)
    }


def _grade(topic: TopicStanding) -> Marked:
    tone: Tone = "muted" if topic.manual else "warn" if topic.late else ""
    if topic.grade:
        return Marked(int(topic.grade), tone)
    return Marked("зачёт" if topic.credited else None)
