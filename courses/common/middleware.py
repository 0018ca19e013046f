"""What holds for every request."""

import re
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin

from courses.common import confinement, traffic, trial_mode
from courses.common.refusals import RefusedError

Handler = Callable[[HttpRequest], HttpResponseBase]


def guard_requests(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        length = request.META.get("CONTENT_LENGTH") or ""
        if length.isdecimal() and int(length) > settings.TALON_MAX_REQUEST_BYTES:
            return HttpResponse(render_to_string("413.html"), status=413)
        if _has_broken_text(request):
            return HttpResponse(render_to_string("400.html"), status=400)
        try:
            with traffic.serving():
                response = get_response(request)
        finally:
            # The thread's next request may belong to a course in another time zone.
            timezone.deactivate()
        # Computers in a class are shared: "Back" after signing out must show nothing.
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    return middleware


def _has_broken_text(request: HttpRequest) -> bool:
    """An encoding such as UTF-7 can yield half of a surrogate pair, which no database takes."""
    if (request.encoding or "utf-8").lower() == "utf-8":
        return False
    fields = (*request.GET.lists(), *request.POST.lists())
    return any(re.search("[\ud800-\udfff]", name + "".join(values)) for name, values in fields)


class SignInRequiredMiddleware(LoginRequiredMiddleware):
    """Pages are private unless marked otherwise; a one-time password only lets you replace it."""

    def process_view(
        self,
        request: HttpRequest,
        view_func: Callable[..., HttpResponseBase],
        view_args: tuple[Any, ...],
        view_kwargs: dict[Any, Any],
    ) -> HttpResponseBase | None:
        if not getattr(view_func, "login_required", True):
            return None  # before the session is read: /healthz must answer with no database
        if request.user.is_authenticated and confinement.is_confined(request):
            return confinement.divert(request)  # No password was used, so none has to be replaced.
        is_one_time = getattr(request.user, "must_change_password", False)
        if is_one_time and request.path not in (reverse("password"), reverse("sign-out")):
            return redirect("password")
        return super().process_view(request, view_func, view_args, view_kwargs)


class RefusalMiddleware(MiddlewareMixin):
    """A refusal that its view has not shown in place gets a page of its own."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, trial_mode.TrialNeededError):
            context = {"course": error.course, "trial_next": request.path}
            return render(request, "common/trial_offer.html", context, status=403)
        if not isinstance(error, RefusedError):
            return None
        return render(request, "403.html", {"reason": str(error)}, status=403)
