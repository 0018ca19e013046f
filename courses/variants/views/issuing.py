"""Issuing variants, and printing the task sheets, the table of variants and the answer key."""

from itertools import groupby

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache

import tasks
from courses.common.access import current_user, taught_course
from courses.common.refusals import RefusedError
from courses.models import Assignment, Group, Variant
from courses.variants import issuing, preview
from courses.variants.forms import ContinuationForm, IssueForm
from courses.variants.group_table import group_table
from courses.variants.readiness import issued_counts


def issue(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    form = IssueForm(course, request.POST or None)
    context = {"course": course, "form": form}
    if form.is_valid() and request.POST.get("action") == "confirm":
        try:
            return _issue_part(request, form)
        except RefusedError as error:
            form.add_error(None, f"{str(error).rstrip('.')}. Выдача остановлена.")
    elif form.is_valid() and request.POST.get("action") != "back":
        return render(request, "variants/issue_preview.html", context | _preview(form.order()))
    counts, behind = issued_counts(course), issued_counts(course, on_old_version=True)
    topics = [
        (topic, [(item, counts.get(item.pk, 0), behind.get(item.pk)) for item in items])
        for topic, items in form.topics()
    ]
    context |= {
        "topics": topics,
        "any_issued": bool(counts),
        "students": course.students.filter(dropped=False).count(),
    }
    return render(request, "variants/variants.html", context)


def _issue_part(request: HttpRequest, form: IssueForm) -> HttpResponse:
    """A big course takes several requests; the page between them sends the next by itself."""
    continuation = ContinuationForm(request.POST)
    earlier = continuation.cleaned_data if continuation.is_valid() else {}
    order = form.order(earlier.get("started_at"))
    swapped = " ".join(request.POST.getlist("swap")).split()
    progress = issuing.issue(order, current_user(request), swapped)
    issued = (earlier.get("issued") or 0) + progress.issued_variants
    if not progress.waiting_students:
        messages.success(request, f"Выдано вариантов: {issued}.")
        return redirect("course", order.course.slug)
    students = order.course.students.filter(group__in=order.groups, dropped=False).count()
    context = {
        "course": order.course,
        "form": form,
        "continuation": ContinuationForm(
            {"started_at": order.started_at.isoformat(), "issued": issued}
        ),
        "swapped": swapped,
        "students": students,
        "served": students - progress.waiting_students,
    }
    return render(request, "variants/issue_progress.html", context)


def _preview(order: issuing.Order) -> dict[str, object]:
    plan = issuing.plan_issue(order)
    findings = preview.findings(order, plan)
    return {
        "order": order,
        "total": sum(map(len, plan.values())),
        "students": len(plan),
        "numbers": preview.numbers_by_group(plan).items(),
        "twins": preview.count_twins(order, plan),
        "findings": findings,
        "doubtful": [finding for finding in findings if finding.needs_attention],
        "guessable": [
            f"{finding.assignment}. {line}" for finding in findings for line in finding.guessable
        ],
    }


def _printed(request: HttpRequest, group: Group) -> tuple[QuerySet[Variant], dict[str, object]]:
    """The group's current variants, of one topic if the address names it."""
    topics = group.course.topics.filter(enabled=True, assignments__enabled=True).distinct()
    topic = next((t for t in topics if str(t.number) == request.GET.get("topic")), None)
    variants = Variant.objects.filter(
        student__group=group,
        student__dropped=False,
        is_current=True,
        assignment__enabled=True,
        assignment__topic__in=[topic] if topic else list(topics),
    ).select_related("student__user", "assignment__topic")
    return variants, {"course": group.course, "group": group, "topics": topics, "topic": topic}


def sheets(request: HttpRequest, slug: str, group_id: int) -> HttpResponse:
    group = get_object_or_404(taught_course(request, slug).groups, pk=group_id)
    variants, context = _printed(request, group)
    ordered = variants.order_by(
        "student__list_number", "student", "assignment__topic__number", "assignment__position"
    )
    pages = [(v, tasks.task_sheet(v.exercise, v.given)) for v in ordered]
    return render(request, "variants/print_sheets.html", context | {"pages": pages})


def _by_exercise(variants: QuerySet[Variant]) -> list[tuple[Assignment, list[Variant]]]:
    """Variants that stay on an earlier version have other columns, and so a table of their own."""
    ordered = variants.order_by(
        "assignment__topic__number",
        "assignment__position",
        "assignment",
        "kept_version",
        "student__list_number",
    )
    groups = groupby(ordered, lambda each: (each.assignment, each.kept_version_id))
    return [(item, list(held)) for (item, _), held in groups]


def given_values(request: HttpRequest, slug: str, group_id: int) -> HttpResponse:
    group = get_object_or_404(taught_course(request, slug).groups, pk=group_id)
    variants, context = _printed(request, group)
    tables = [group_table(assignment, held) for assignment, held in _by_exercise(variants)]
    return render(request, "variants/group_table.html", context | {"tables": tables})


@never_cache
def answer_key(request: HttpRequest, slug: str, group_id: int) -> HttpResponse:
    group = get_object_or_404(taught_course(request, slug).groups, pk=group_id)
    variants, context = _printed(request, group)
    tables = [
        (assignment, [(variant, _answers(variant)) for variant in held])
        for assignment, held in _by_exercise(variants)
    ]
    return render(request, "variants/answer_key.html", context | {"tables": tables})


def _answers(variant: Variant) -> list[str]:
    exercise = variant.exercise
    printed = tasks.solve(exercise, variant.given).printed
    return [printed[quantity.key] for quantity in exercise.talon]
