"""The students' address, the switch that opens it, and a poster of it."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from courses.common.access import current_instructor
from courses.common.refusals import RefusedError, reporting_refusal
from courses.room import networks
from courses.room.address import door_of, is_at_the_computer, students_address


def room(request: HttpRequest) -> HttpResponse:
    current_instructor(request)
    door = door_of(request)
    may_switch = door is not None and is_at_the_computer(request)
    if request.method == "POST":
        with reporting_refusal(request):
            if not (door and may_switch):
                raise RefusedError("Вход открывают и закрывают на компьютере, где запущен Талон.")
            if request.POST.get("action") == "open":
                door.open(request.POST.get("host", ""))
            else:
                door.close()
                messages.success(request, "Вход из сети закрыт.")
        return redirect("room")
    context = {
        "address": students_address(request),
        "door": door,
        "may_switch": may_switch,
        "networks": networks.local_networks() if may_switch else [],
        "port": str(settings.TALON_PORT),
    }
    return render(request, "room/room.html", context)


@require_safe
def poster(request: HttpRequest) -> HttpResponse:
    current_instructor(request)
    return render(request, "room/poster.html", {"address": students_address(request)})
