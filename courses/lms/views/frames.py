"""The few pages that a platform may frame, post to, or be posted to from."""

from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import Any

from csp.constants import SELF
from csp.decorators import csp_replace
from django.contrib.auth.decorators import login_not_required
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.debug import sensitive_post_parameters

from courses.common.refusals import RefusedError
from courses.lms.claims import text
from courses.models import Platform


def framed_page(
    request: HttpRequest,
    template: str,
    context: Mapping[str, object],
    origins: Sequence[str],
    *,
    status: int = 200,
    posts_out: bool = True,
) -> HttpResponseBase:
    """It shows nothing of whoever is signed in, so the page around it has nothing to click."""

    def page(request: HttpRequest) -> HttpResponse:
        return render(request, template, {**context, "user": None, "messages": ()}, status=status)

    policy = {"frame-ancestors": origins, "form-action": [SELF, *(origins if posts_out else ())]}
    response: HttpResponseBase = csp_replace(policy)(xframe_options_exempt(page))(request)
    return response


def named_platforms(request: HttpRequest) -> QuerySet[Platform]:
    """Those that a post claims to be from. One of its two names may be mistyped in Talon."""
    issuer, client_id = (text(request.POST.get(name), 300) for name in ("iss", "client_id"))
    if (token := request.POST.get("id_token")) and Platform.objects.exists():
        from courses.lms.lti import launches

        issuer, client_id = launches.named_in(token)
    exact = Platform.objects.filter(issuer=issuer, client_id=client_id)
    return exact or Platform.objects.filter(Q(issuer=issuer) | Q(client_id=client_id))


def for_platforms(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """A signature or a one-time address stands in for the sign-in and for the CSRF token."""

    @wraps(view)
    def explaining(request: HttpRequest, **parameters: Any) -> HttpResponseBase:
        try:
            return view(request, **parameters)
        except RefusedError as error:
            # Any site may frame it: the one that must read it is often not registered.
            context = {"reason": str(error), "platform": named_platforms(request).first()}
            return framed_page(
                request, "lms/refused.html", context, ["*"], status=403, posts_out=False
            )

    return login_not_required(csrf_exempt(sensitive_post_parameters()(explaining)))


def relay(
    request: HttpRequest,
    action: str,
    fields: Mapping[str, str],
    origins: Sequence[str],
    *,
    needs_window: bool = False,
) -> HttpResponseBase:
    """A form that posts itself. One that needs a window of its own waits for a click in a frame."""
    context = {"action": action, "fields": fields.items(), "needs_window": needs_window}
    return framed_page(request, "lms/relay.html", context, origins)
