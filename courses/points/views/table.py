"""A group's points, with the instructor's columns open for typing."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from courses.common.access import current_user, taught_course
from courses.common.queries import chosen
from courses.gradebook.selection import Selection
from courses.points.entering import Grid, enter_points
from courses.progress.loading import standings
from courses.progress.point_parts import column_key, fixed_parts, left_for_topics
from courses.progress.points import scores
from courses.text import formats


def points(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    group = chosen(request, "group", course.groups.all()) or course.groups.first()
    students = list(Selection(course, group).students())
    if request.method == "POST":
        grid = enter_points(course, students, request.POST.dict(), current_user(request))
        if not grid.has_errors:
            cells_changed = formats.amount(len(grid.changed), "клетке,клетках,клетках")
            done = f"Баллы сохранены в {cells_changed}." if grid.changed else "Изменений нет."
            messages.success(request, done)
            return redirect(request.get_full_path())
    else:
        grid = Grid(course, students)
    by_student, fixed = scores(course, standings(course, students)), fixed_parts(course)
    rows = []
    for student in students:
        score = by_student[student.pk]
        cells = {column_key(cell.column.pk): cell for cell in grid.rows[student.pk]}
        rows.append((student, score, [(line, cells.get(line.part.key)) for line in score.fixed]))
    context = {
        "course": course,
        "group": group,
        "groups": course.groups.all(),
        "grid": grid,
        "now": timezone.now(),
        "rows": rows,
        "fixed": fixed,
        "for_topics": left_for_topics(fixed),
        "checkpoints": course.checkpoints.all(),
    }
    return render(request, "points/table.html", context, status=400 if grid.has_errors else 200)
