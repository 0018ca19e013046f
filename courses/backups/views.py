"""The administrator's page of backups."""

import logging
from datetime import UTC, datetime
from pathlib import Path

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from courses.backups import daily
from courses.backups.write import backup_folder, default_name, write_archive
from courses.common.access import current_administrator
from courses.spreadsheets.download import file_response, scratch_file

logger = logging.getLogger(__name__)

KINDS = {
    "daily": "ежедневная",
    "before-upgrade": "перед обновлением",
    "before-restore": "перед восстановлением",
}


def _stored() -> dict[str, Path]:
    return {path.name: path for path in backup_folder().glob("*.zip")}


@require_safe
def backups(request: HttpRequest) -> HttpResponse:
    current_administrator(request)
    copies = [
        (datetime.fromtimestamp(path.stat().st_mtime, UTC), name, _kind(name), path.stat().st_size)
        for name, path in _stored().items()
    ]
    context = {
        "copies": sorted(copies, reverse=True),
        "folder": backup_folder(),
        "is_automatic": daily.is_automatic(),
        "kept": {"days": daily.DAYS, "weeks": daily.WEEKS, "months": daily.MONTHS},
    }
    return render(request, "backups/backups.html", context)


def _kind(name: str) -> str:
    return next((kind for label, kind in KINDS.items() if name.startswith(label)), "по команде")


@require_POST
def download(request: HttpRequest) -> HttpResponseBase:
    """The stored copy that the form names, or else a new one."""
    administrator, name = current_administrator(request), request.POST.get("name")
    if name and name not in _stored():
        raise Http404
    try:
        file = _stored()[name].open("rb") if name else scratch_file()
        if not name:
            write_archive(file)
    except OSError as error:
        messages.error(request, f"Не удалось подготовить копию: {error.strerror}.")
        return redirect("backups")
    logger.warning("%s has downloaded a backup", administrator.username)
    return file_response(file, name or default_name(), "application/zip")
