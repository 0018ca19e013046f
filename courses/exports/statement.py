"""The ведомость: a group's final results, laid out to print and sign."""

from collections.abc import Iterator, Sequence

import pandas as pd
from django.utils import timezone

from courses.exports.gradebook import group_results
from courses.models import Course, Grade, Group, PointScheme
from courses.progress import point_parts, points
from courses.spreadsheets.export_sheet import Column, ExportSheet, Line, Row
from courses.text import formats

# With more parts than this, a portrait page has room for the total only.
MOST_PARTS = 4
# A longer list would have to shrink too much.
MOST_ON_ONE_PAGE = 40
_BLANK = "_" * 40


def statement_sheets(course: Course, groups: Sequence[Group]) -> Iterator[ExportSheet]:
    scheme, fixed = point_parts.scheme_of(course), point_parts.fixed_parts(course)
    parts = ["Темы", *(part.title for part in fixed)] if 0 < len(fixed) <= MOST_PARTS else []
    signatures = _signatures(course, scheme)
    for group in groups:
        results = list(group_results(course, [group]))
        rows: list[Row] = [
            [
                *(student.list_number, student.full_name, group.name, student.record_book),
                *(_by_part(score) if parts else ()),
                *(score.total, score.in_words, None),
            ]
            for student, _, score in results
        ]
        yield ExportSheet(
            group.name,
            _columns(parts),
            rows,
            above=_head(course, scheme, group),
            below=[*_totals(scheme, [score for *_, score in results]), *signatures],
            landscape=False,
            form=True,
            one_page=len(rows) <= MOST_ON_ONE_PAGE,
            heading_height=100 if parts else 32,
        )


def _columns(parts: Sequence[str]) -> list[Column]:
    return [
        Column("№", 4.5, centred=True),
        Column("Фамилия, имя, отчество", 38, wrapped=True),
        # The head names the group. This column lets the sheet be imported as a roster.
        Column("Группа", 12, "@", hidden=True),
        Column("№ зачётной книжки", 16, "@", centred=True, wrapped=True),
        *(Column(title, 6.5, centred=True, upright_heading=True) for title in parts),
        Column("Баллы", 7.5, centred=True),
        Column("Оценка", 22, centred=True),
        Column("Подпись", 11),
    ]


def _by_part(score: points.Score) -> list[float | None]:
    earned = [score.for_work, *(line.earned for line in score.fixed)]
    return [None if each is None else float(each) for each in earned]


def _head(course: Course, scheme: PointScheme, group: Group) -> list[Line]:
    kind = "ЭКЗАМЕНАЦИОННАЯ" if scheme.outcome == PointScheme.Outcome.EXAM else "ЗАЧЁТНАЯ"
    department = scheme.department or _BLANK
    if not department.lower().startswith("кафедра"):
        department = f"Кафедра {department}"
    today = formats.day(timezone.now(), course.zone)
    return [
        Line(scheme.university or f"Вуз {_BLANK}", centred=True),
        Line(department, centred=True),
        Line(f"{kind} ВЕДОМОСТЬ № ______", centred=True, is_title=True),
        Line(f"Дисциплина: {scheme.discipline or course.title}"),
        Line(f"Семестр: {scheme.semester or _BLANK}"),
        Line(f"Группа: {group.name}"),
        Line(f"Форма контроля: {scheme.get_outcome_display()}. Баллы из 100 на {today} г."),
    ]


def _totals(scheme: PointScheme, scores: Sequence[points.Score]) -> list[Line]:
    steps = points.thresholds(scheme)
    grades = [*(grade for grade, _ in reversed(steps)), Grade.UNSATISFACTORY]
    counts = pd.Series([int(score.grade) for score in scores], dtype=int).value_counts()
    totals = (f"«{points.result_in_words(scheme, g)}» — {counts.get(int(g), 0)}" for g in grades)
    scale = ", ".join(f"«{points.result_in_words(scheme, g)}» от {least}" for g, least in steps)
    demand = "; нужен зачёт по каждой теме" if scheme.needs_every_topic else ""
    empty = {line.part.title for score in scores for line in score.fixed if line.earned is None}
    return [
        Line(""),
        Line(f"Всего студентов: {len(scores)}. Из них {', '.join(totals)}."),
        Line(f"Шкала: {scale}{demand}."),
        *(Line(f"«{title}»: баллы выставлены не всем.") for title in sorted(empty)),
    ]


def _signatures(course: Course, scheme: PointScheme) -> list[Line]:
    people = [("Преподаватель", str(who)) for who in course.instructors.order_by("full_name")]
    people.append(("Заведующий кафедрой", scheme.head or "_" * 25))
    lines = [f"{post} ____________________ / {name} /" for post, name in people]
    lines.append("Дата «____» ______________ 20____ г.")
    return [line for text in lines for line in (Line(""), Line(text))]
