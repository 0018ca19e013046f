"""From an uploaded workbook to a draft in the editor, in three stages."""

from collections.abc import Callable
from functools import wraps
from pathlib import PurePath
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from courses.authoring.drafts import create_draft
from courses.authoring.workbook.forms import UploadForm
from courses.authoring.workbook.grid import grid_of, row_pages
from courses.authoring.workbook.reading import read_book
from courses.authoring.workbook.stages import Stages
from courses.authoring.workbook.uploads import KEPT_FOR, keep_typed, keep_upload
from courses.common.access import current_user, taught_course
from courses.common.uploads import upload_bytes
from courses.models import WorkbookUpload
from courses.spreadsheets.limits import FileError

STAGES = {
    "workbook-cells": "Результаты",
    "workbook-constants": "Исходные величины",
    "workbook-names": "Имена",
}

_RECENT = 10

_Stage = Callable[[HttpRequest, WorkbookUpload, Stages], HttpResponse]


def upload(request: HttpRequest, slug: str) -> HttpResponse:
    course = taught_course(request, slug)
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        file = form.cleaned_data["file"]
        try:
            return redirect(
                "workbook-cells", slug, keep_upload(course, file.name, upload_bytes(file)).pk
            )
        except FileError as error:
            form.add_error("file", str(error))
    recent = course.workbook_uploads.defer("content", "typed").order_by("-changed_at")[:_RECENT]
    context = {"course": course, "form": form, "recent": recent, "days": KEPT_FOR.days}
    return render(request, "authoring/workbook/upload.html", context)


def _address(name: str, kept: WorkbookUpload) -> str:
    return reverse(name, args=[kept.course.slug, kept.pk])


def _stage(view: _Stage) -> Callable[[HttpRequest, str, int], HttpResponse]:
    """A POST keeps what is typed, and then goes where its button says."""

    @wraps(view)
    def staged(request: HttpRequest, slug: str, workbook_id: int) -> HttpResponse:
        uploads = taught_course(request, slug).workbook_uploads.defer("content")
        kept = get_object_or_404(uploads, pk=workbook_id)
        if request.method == "POST":
            keep_typed(kept, {name: str(text) for name, text in request.POST.items()})
            if (go := request.POST.get("go", "")) in STAGES:
                return redirect(_address(go, kept))
            if go.isdecimal():
                return redirect(f"{_address('workbook-cells', kept)}?part={go}")
            if go != "editor":
                return HttpResponse(status=204)
        return view(request, kept, Stages(read_book(bytes(kept.content)), kept.typed))

    return staged


def _page(request: HttpRequest, kept: WorkbookUpload, page: str, **context: Any) -> HttpResponse:
    context |= {
        "course": kept.course,
        "upload": kept,
        "stages": STAGES,
        "stage": f"workbook-{page}",
    }
    return render(request, "authoring/workbook/stage.html", context)


def _back(request: HttpRequest, kept: WorkbookUpload, name: str, error: FileError) -> HttpResponse:
    messages.error(request, str(error))
    return redirect(_address(name, kept))


@_stage
def cells(request: HttpRequest, kept: WorkbookUpload, stages: Stages) -> HttpResponse:
    book, form = stages.book, stages.cells
    form.is_valid()
    roles = {cell: name for name, named in form.cleaned_data.items() for cell in named}
    parts = [(sheet, rows) for sheet in book.sheets for rows in row_pages(book, sheet)]
    asked = request.GET.get("part")
    part = next((n for n in range(len(parts)) if str(n) == asked), 0)
    sheets = [sheet for sheet, _ in parts]
    titles = [f"{s}, {rows[0]}–{rows[-1]}" if sheets.count(s) > 1 else s for s, rows in parts]
    # In one spelling, so that a click finds a cell that was typed.
    spelled = {name: ", ".join(c.typed for c in named) for name, named in form.cleaned_data.items()}
    form.data = {**form.data, **spelled}
    grid = grid_of(book, *parts[part], roles)
    return _page(request, kept, "cells", form=form, grid=grid, parts=titles, part=part)


@_stage
def constants(request: HttpRequest, kept: WorkbookUpload, stages: Stages) -> HttpResponse:
    try:
        rows = [(form, stages.listed.labels[form.address]) for form in stages.constants]
    except FileError as error:
        return _back(request, kept, "workbook-cells", error)
    return _page(request, kept, "constants", rows=rows, warnings=stages.listed.warnings)


@_stage
def names(request: HttpRequest, kept: WorkbookUpload, stages: Stages) -> HttpResponse:
    try:
        forms = stages.labels
    except FileError as error:
        return _back(request, kept, "workbook-constants", error)
    title, imported = kept.typed.get("title", PurePath(kept.filename).stem), stages.classed
    if request.method == "POST":
        try:
            file = stages.file(title)
        except FileError as error:
            return _back(request, kept, "workbook-names", error)
        return redirect(create_draft(kept.course, current_user(request), file))
    rows = [(f, imported.formula(f.address) if f.address in imported.steps else "") for f in forms]
    return _page(request, kept, "names", rows=rows, title=title, warnings=imported.warnings)
