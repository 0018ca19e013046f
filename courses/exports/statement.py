"""The ведомость: a group's final results, laid out to print and sign."""

from collections import Counter
from collections.abc import Iterator, Sequence

from django.utils import timezone

from courses.exports.gradebook import group_results, points_cell
from courses.models import Course, Grade, Group, PointScheme, Student
from courses.progress import point_parts, points
from courses.spreadsheets.export_sheet import Column, ExportSheet, Line, Row, Value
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
        results = [(student, score) for student, _, score in group_results(course, [group])]
        scores = [score for _, score in results]
        shows_sum = bool(parts) and any(score.exact != score.total for score in scores)
        has_gaps = any(who.list_number != row for row, (who, _) in enumerate(results, 1))
        rows: list[Row] = [
            [
                *_person(row, student, has_gaps),
                *(_by_part(score) if parts else ()),
                *([float(score.exact)] if shows_sum else ()),
                *(score.total, _result(score), None),
            ]
            for row, (student, score) in enumerate(results, 1)
        ]
        yield ExportSheet(
            group.name,
            _columns([*parts, "Сумма"] if shows_sum else parts, has_gaps),
            rows,
            above=_head(course, scheme, group),
            below=[*_totals(scheme, scores), *_notes(scores, shows_sum), *signatures],
            landscape=False,
            form=True,
            one_page=len(rows) <= MOST_ON_ONE_PAGE,
            heading_height=100 if parts else 32,
        )


def _columns(parts: Sequence[str], has_gaps: bool) -> list[Column]:
    """The hidden columns let the sheet be imported as a roster, where «№» is the list number."""
    return [
        Column("№ строки", 7.5, centred=True) if has_gaps else Column("№", 4.5, centred=True),
        Column("Фамилия, имя, отчество", 38, wrapped=True),
        Column("Группа", 12, "@", hidden=True),
        *([Column("№ по списку", hidden=True)] if has_gaps else ()),
        Column("№ зачётной книжки", 16, "@", centred=True, wrapped=True),
        *(Column(title, 6.5, centred=True, upright_heading=True) for title in parts),
        Column("Баллы", 7.5, centred=True),
        Column("Оценка", 22, centred=True),
        Column("Подпись", 11),
    ]


def _person(row: int, student: Student, has_gaps: bool) -> list[Value]:
    list_number = [student.list_number] if has_gaps else []
    return [row, student.full_name, student.group.name, *list_number, student.record_book]


def _by_part(score: points.Score) -> list[Value]:
    return [float(score.for_work), *map(points_cell, score.fixed)]


def _result(score: points.Score) -> str | None:
    return None if score.is_undecided else score.in_words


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
    counts = Counter(map(_result, scores))
    words = [*(points.result_in_words(scheme, grade) for grade in grades), points.ABSENT]
    totals = [f"«{word}» — {counts[word]}" for word in words]
    totals += [f"пока без оценки — {counts[None]}"] if counts[None] else []
    scale = ", ".join(f"«{points.result_in_words(scheme, g)}» от {least}" for g, least in steps)
    demand = "; нужен зачёт по каждой теме" if scheme.needs_every_topic else ""
    return [
        Line(""),
        Line(f"Всего студентов: {len(scores)}. Из них {', '.join(totals)}."),
        Line(f"Шкала: {scale}{demand}."),
    ]


def _notes(scores: Sequence[points.Score], shows_sum: bool) -> Iterator[Line]:
    if shows_sum:
        yield Line("Баллы — это сумма, округлённая до целого.")
    empty = {line.part.title for score in scores for line in score.fixed if line.earned is None}
    yield from (Line(f"«{title}»: баллы выставлены не всем.") for title in sorted(empty))


def _signatures(course: Course, scheme: PointScheme) -> list[Line]:
    people = [("Преподаватель", str(who)) for who in course.instructors.order_by("full_name")]
    people.append(("Заведующий кафедрой", scheme.head or "_" * 25))
    lines = [f"{post} ____________________ / {name} /" for post, name in people]
    lines.append("Дата «____» ______________ 20____ г.")
    return [line for text in lines for line in (Line(""), Line(text))]
