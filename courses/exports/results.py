"""Quiz results, decisions made by hand, and the summaries behind the charts."""

import re
from collections.abc import Iterator, Sequence

import pandas as pd

from courses.gradebook import statistics
from courses.gradebook.selection import Selection
from courses.models import Assignment, Course, Group, ManualGrade, QuizTry
from courses.questions.pictures import plainly_described
from courses.spreadsheets.export_sheet import Column, ExportSheet, Marked, Row
from courses.text import formats
from courses.text.mathml import INLINE_FORMULA
from tasks.engine.notation import plain

_TOPIC = Column("Тема", 7, centred=True)


def quiz_sheet(course: Course, groups: Sequence[Group]) -> ExportSheet:
    columns = (
        Column("Группа", 12, "@"),
        Column("Кто отвечал", 34),
        Column("Зачётка отвечавшего", 14, "@"),
        _TOPIC,
        Column("Попытка", 10, centred=True),
        Column("Начало", 17),
        Column("Конец", 17),
        Column("Верных ответов", 10, centred=True),
        Column("Вопросов", 11, centred=True),
        Column("Доля верных", 10, "0%", centred=True),
        Column("Тест сдан", 9, centred=True),
    )
    rows = (row for group in groups for row in _quiz_rows(course, group))
    return ExportSheet("Тесты", columns, rows, frozen_columns=2)


def _quiz_rows(course: Course, group: Group) -> Iterator[Row]:
    tries = list(
        QuizTry.objects.filter(student__group=group)
        .over()
        .select_related("student__user", "topic")
        .order_by("student__list_number", "student", "topic__number", "started_at", "pk")
    )
    frame = pd.DataFrame([(t.student_id, t.topic_id) for t in tries], columns=["student", "topic"])
    numbers = frame.groupby(["student", "topic"]).cumcount() + 1
    for quiz_try, number in zip(tries, numbers.tolist(), strict=True):
        ended_at = quiz_try.ended_at
        yield [
            group.name,
            quiz_try.student.full_name,
            quiz_try.student.record_book or None,
            quiz_try.topic.number,
            number,
            quiz_try.started_at.astimezone(course.zone),
            ended_at.astimezone(course.zone) if ended_at else None,
            quiz_try.score,
            quiz_try.total,
            quiz_try.score / quiz_try.total if quiz_try.total else None,
            Marked(quiz_try.is_passed(), "good" if quiz_try.is_passed() else ""),
        ]


def manual_grade_sheet(course: Course, groups: Sequence[Group]) -> ExportSheet:
    columns = (
        Column("Группа", 12, "@"),
        Column("Кому поставлена", 34),
        _TOPIC,
        Column("Оценка", 9, centred=True),
        Column("Причина", 60, wrapped=True),
        Column("Кем поставлена", 34),
        Column("Когда", 17),
    )
    grades = ManualGrade.objects.select_related("student__user", "topic", "set_by")
    rows: Iterator[Row] = (
        [
            group.name,
            manual.student.full_name,
            manual.topic.number,
            manual.grade,
            manual.reason,
            manual.set_by.full_name if manual.set_by else None,
            manual.set_at.astimezone(course.zone),
        ]
        for group in groups
        for manual in grades.filter(student__group=group).order_by("student__list_number", "topic")
    )
    return ExportSheet("Оценки вручную", columns, rows, frozen_columns=2)


def mistake_sheet(selection: Selection) -> ExportSheet:
    columns = (
        _TOPIC,
        Column("Задача", 50),
        Column("Первая ошибка", 14),
        Column("Величина", 50),
        Column("Талонов", 11, centred=True),
        Column("Человек", 11, centred=True),
    )
    assignments = Assignment.objects.filter(topic__course=selection.course)
    topics = dict(assignments.values_list("exercise_id", "topic__number"))
    rows: Iterator[Row] = (
        [
            topics[v.exercise.id],
            v.exercise.title,
            formats.readable(v.field.plain),
            formats.readable(v.field.title),
            v.talons,
            v.students,
        ]
        for v in statistics.wrong_values(selection)
    )
    return ExportSheet("Частые ошибки", columns, rows)


def readable(text: str) -> str:
    """Simple `$formulas$` as plain text. One that would lose a sign or a bracket stays LaTeX."""

    def formula(match: re.Match[str]) -> str:
        latex = re.sub(r"\\text\{([^{}]*)\}", r"\1", match[1])
        has_groups = "{" in re.sub(r"\{,\}|[_^]\{-?[\w,]+\}", "", latex)
        is_simple = not has_groups and all(map(plain, re.findall(r"\\[A-Za-z]+", latex)))
        return formats.readable(plain(latex)) if is_simple else match[0]

    return INLINE_FORMULA.sub(formula, plainly_described(text))


def question_sheet(selection: Selection) -> ExportSheet:
    columns = (
        _TOPIC,
        Column("Вопрос", 100, wrapped=True),
        Column("Ответов", 11, centred=True),
        Column("Верных", 11, centred=True),
        Column("Доля верных", 10, "0%", centred=True),
    )
    rows: Iterator[Row] = (
        [q.question.topic.number, readable(q.question.text), q.asked, q.right, q.share_right]
        for q in statistics.hardest_questions(selection)
    )
    return ExportSheet("Трудность вопросов", columns, rows)
