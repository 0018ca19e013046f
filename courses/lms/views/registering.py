"""What a platform and its administrator open, with no account in Talon."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from courses.lms import platforms
from courses.lms.addresses import tool_urls
from courses.lms.claims import CUSTOM_PARAMETERS, address
from courses.lms.views.frames import for_platforms, framed_page
from courses.models import SigningKey


@for_platforms
def register(request: HttpRequest, token: str) -> HttpResponseBase:
    invitation = platforms.find_invitation(token)
    configuration = address(request.GET.get("openid_configuration"))
    context: dict[str, object] = {"invitation": invitation, "is_asked": bool(configuration)}
    if request.method == "POST" and configuration:
        from courses.lms.lti import keys, registration

        keys.signing_pair()
        with platforms.spending(invitation):
            context["platform"] = registration.register(
                invitation.origin,
                configuration,
                request.GET.get("registration_token", ""),
                tool_urls(request),
            )
    response = framed_page(request, "lms/register.html", context, [invitation.origin])
    # A platform that opened a window waits for a message from it.
    response["Cross-Origin-Opener-Policy"] = "unsafe-none"
    return response


@login_not_required
@require_safe
def public_keys(request: HttpRequest) -> HttpResponse:
    if (key := SigningKey.objects.last()) is None:
        return JsonResponse({"keys": []})
    from courses.lms.lti import keys

    return JsonResponse({"keys": [keys.as_jwk(key)]})


@login_not_required
@require_safe
def guide(request: HttpRequest) -> HttpResponse:
    context = {
        "urls": tool_urls(request),
        "parameters": CUSTOM_PARAMETERS.items(),
        "key": SigningKey.objects.last(),
    }
    return render(request, "lms/guide.html", context)
