"""The editor's page, and the requests that its script makes."""

import json
from dataclasses import asdict, replace
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

import tasks
from courses.authoring import drafts, live
from courses.authoring.views.access import own_context, taught_exercise
from courses.common.access import current_user
from courses.common.refusals import RefusedError
from courses.models import OwnExercise
from courses.spreadsheets.limits import FileError

_LONGEST_PASTE = 200_000


@never_cache
@require_safe
def editor(request: HttpRequest, slug: str, own_id: str) -> HttpResponse:
    own = taught_exercise(request, slug, own_id)
    context = {"start": live.start_data(own), "functions": tasks.FORMULA_FUNCTIONS}
    return render(request, "authoring/editor.html", own_context(own, "editor") | context)


def _sent(request: HttpRequest, **kinds: type | tuple[type, ...]) -> dict[str, Any]:
    try:
        data = json.loads(request.body) if request.content_type == "application/json" else None
    except (ValueError, RecursionError):
        data = None
    if isinstance(data, dict) and all(isinstance(data.get(k), kind) for k, kind in kinds.items()):
        return data
    raise RefusedError("Запрос не прочитан. Обновите страницу: правка сохранена в браузере.")


def _file(own: OwnExercise, sent: dict[str, Any]) -> tasks.ExerciseFile:
    """A picture is sent once, and not with every letter typed."""
    file = tasks.exercise_file_from(sent["file"])
    return file if "picture" in sent["file"] else replace(file, picture=own.file.picture)


@require_POST
def draft(request: HttpRequest, slug: str, own_id: str) -> JsonResponse:
    """Previews what was sent, and saves it if it names the revision that it replaces."""
    own = saved = taught_exercise(request, slug, own_id)
    try:
        sent = _sent(request, file=dict, sample=int, revision=(int, type(None)))
        file = _file(own, sent)
        if sent.get("revision") is not None:
            saved = drafts.save_draft(own, current_user(request), file, sent["revision"])
    except (RefusedError, tasks.ExerciseFileError) as error:
        return JsonResponse({"problem": str(error)}, status=400)
    if saved != own:
        messages.warning(
            request,
            f"Задачу «{own}» тем временем изменили в другом окне. Сохранены обе правки: та — в "
            "самой задаче, ваша — в этой копии. Чтобы сделать вашу основной, откройте «Версии и "
            "файл» и поменяйте черновики местами.",
        )
        return JsonResponse({"revision": saved.revision, "copy": live.addresses(saved)})
    preview = live.preview_data(file, sent["sample"])
    return JsonResponse({"revision": saved.revision, "preview": preview})


@require_POST
def paste(request: HttpRequest, slug: str, own_id: str) -> JsonResponse:
    taught_exercise(request, slug, own_id)
    try:
        sent = _sent(request, text=str, table=bool)
        text = sent["text"].encode(errors="ignore").decode()
        if len(text) > _LONGEST_PASTE:
            raise RefusedError("Слишком много текста. Вставьте его по частям.")
        read = live.pasted_table(text) if sent["table"] else asdict(tasks.read_pasted_rows(text))
    except (RefusedError, FileError) as error:
        return JsonResponse({"problem": str(error)}, status=400)
    return JsonResponse(read)
