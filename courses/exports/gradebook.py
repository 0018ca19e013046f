"""Students by topics: their grades, attempts and points."""

from collections.abc import Iterator, Sequence

from courses.gradebook.selection import Selection
from courses.models import Course, Group, Student
from courses.points.scheme import planned_parts
from courses.progress.loading import standings
from courses.progress.point_parts import fixed_parts
from courses.progress.points import ABSENT_MARK, Line, Score, scores
from courses.progress.standing import TopicStanding
from courses.spreadsheets.export_sheet import Column, ExportSheet, Marked, Row, Tone, Value
from courses.text import formats

_GROUP = Column("Группа", 12, "@")
_RESULT = Column("Итог", 23, centred=True)


def group_results(
    course: Course, groups: Sequence[Group]
) -> Iterator[tuple[Student, list[TopicStanding], Score]]:
    """Read a group at a time, so memory does not grow with the course."""
    for group in groups:
        students = list(Selection(course, group).students())
        topics = standings(course, students)
        points = scores(course, topics)
        yield from ((student, topics[student.pk], points[student.pk]) for student in students)


def whole_gradebook(course: Course, groups: Sequence[Group]) -> ExportSheet:
    """Everything in one table, for other programs. New columns go last."""
    columns = [
        Column("№", 4.5, centred=True),
        Column("Фамилия, имя, отчество", 40, wrapped=True),
        _GROUP,
        Column("№ зачётной книжки", 14, "@", centred=True),
        *_by_topic(course, "оценка", "попыток"),
        *_summary_columns(),
        _narrow("Баллы"),
        _RESULT,
    ]
    rows: Iterator[Row] = (
        [
            *(student.list_number, student.full_name, student.group.name, student.record_book),
            *(cell for topic in topics for cell in (_grade(topic), topic.attempts or None)),
            *_summary(topics),
            *(score.total, score.in_words),
        ]
        for student, topics, score in group_results(course, groups)
    )
    return ExportSheet("Ведомость", columns, rows, heading_height=60)


def grade_sheet(course: Course, groups: Sequence[Group]) -> ExportSheet:
    columns = [*_by_topic(course, "оценка"), *_summary_columns()]
    rows = (
        (student, [*map(_grade, topics), *_summary(topics)])
        for student, topics, _ in group_results(course, groups)
    )
    notes = [
        "Жёлтым отмечены темы, сданные после срока, серым — оценки, поставленные вручную.",
        "Средний балл появляется, когда есть оценки за все темы.",
    ]
    return _sheet("Оценки по темам", columns, rows, notes)


def attempt_sheet(course: Course, groups: Sequence[Group]) -> ExportSheet:
    rows = (
        (student, [topic.attempts or None for topic in topics])
        for student, topics, _ in group_results(course, groups)
    )
    return _sheet("Попытки", _by_topic(course, "попыток"), rows)


def points_sheet(course: Course, groups: Sequence[Group]) -> ExportSheet:
    parts = [part for part in (*planned_parts(course), *fixed_parts(course)) if part.maximum]
    titles = [f"{part.title} (из {formats.points(part.maximum)})" for part in parts]
    titles += [f"{p.title} ({formats.calendar_day(p.day)})" for p in course.checkpoints.all()]
    columns = [Column(title, 16, centred=True) for title in (*titles, "Баллы")]
    rows = ((student, _points(score)) for student, _, score in group_results(course, groups))
    return _sheet("Баллы", [*columns, _RESULT], rows, heading_height=84)


def _sheet(
    title: str,
    columns: Sequence[Column],
    rows: Iterator[tuple[Student, Row]],
    notes: Sequence[str] = (),
    heading_height: int = 60,
) -> ExportSheet:
    return ExportSheet(
        title,
        [_GROUP, Column("Студент", 40, wrapped=True), Column("Зачётка", 14, "@"), *columns],
        ([who.group.name, who.full_name, who.record_book, *cells] for who, cells in rows),
        below=notes,
        frozen_columns=2,
        heading_height=heading_height,
    )


def _narrow(title: str, number_format: str = "") -> Column:
    return Column(title, 6, number_format, centred=True, upright_heading=True)


def _by_topic(course: Course, *subjects: str) -> list[Column]:
    topics = course.topics.filter(enabled=True)
    return [_narrow(f"Тема {topic.number}, {what}") for topic in topics for what in subjects]


def _summary_columns() -> list[Column]:
    return [_narrow("Зачтено тем"), _narrow("Средний балл", "0.0"), _narrow("Тем после срока")]


def _summary(topics: list[TopicStanding]) -> Row:
    """The mean waits for the last grade: that of two topics in eight says nothing."""
    grades = [topic.grade for topic in topics if topic.grade]
    is_complete = grades and all(topic.grade for topic in topics if topic.required)
    return [
        sum(topic.credited for topic in topics),
        round(sum(grades) / len(grades), 2) if is_complete else None,
        sum(topic.late for topic in topics) or None,
    ]


def _grade(topic: TopicStanding) -> Marked:
    tone: Tone = "muted" if topic.manual else "warn" if topic.late else ""
    if topic.grade:
        return Marked(int(topic.grade), tone)
    return Marked("зачёт" if topic.credited else None)


def points_cell(line: Line) -> Value:
    if line.is_missed:
        return ABSENT_MARK
    return None if line.earned is None else float(line.earned)


def _points(score: Score) -> Row:
    return [
        *map(points_cell, score.lines),
        *(Marked(each.points, "bad" if each.is_missed else "") for each in score.checkpoints),
        score.total,
        score.in_words,
    ]
