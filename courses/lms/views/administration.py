"""The administrator's pages: platforms, one-time addresses, the key and the test button."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from courses.common.access import current_administrator
from courses.common.queries import chosen
from courses.lms import linking, platforms
from courses.lms.addresses import origin_of, site_url
from courses.lms.forms import InvitationForm, PlatformForm
from courses.models import Platform, SigningKey


def overview(request: HttpRequest) -> HttpResponse:
    current_administrator(request)
    action = request.POST.get("action")
    form = InvitationForm(request.POST if action == "invite" else None)
    if form.is_valid():
        platforms.invite(origin_of(form.cleaned_data["address"]))
    elif action == "cancel":
        platforms.open_invitations().filter(token=request.POST.get("token", "")[:64]).delete()
    elif action == "rotate":
        from courses.lms.lti import keys

        keys.rotate()
        messages.success(
            request, "Ключ заменён. Если он вставлен в Moodle текстом, вставьте новый."
        )
    else:
        context = {
            "form": form,
            "platforms": Platform.objects.annotate(
                link_count=Count("links", filter=Q(links__is_live=True))
            ).order_by("name"),
            "invitations": platforms.open_invitations(),
            "site": site_url(request),
            "key": SigningKey.objects.last(),
        }
        return render(request, "lms/administration.html", context)
    return redirect("lms-administration")


def new_platform(request: HttpRequest) -> HttpResponse:
    current_administrator(request)
    form = PlatformForm(Platform(), request.POST if request.method == "POST" else None)
    return _save(request, form) or render(request, "lms/new_platform.html", {"form": form})


def _save(request: HttpRequest, form: PlatformForm) -> HttpResponse | None:
    if not form.is_valid():
        return None
    from courses.lms.lti import keys

    keys.signing_pair()
    saved = form.save()
    messages.success(request, "Настройки сохранены. Теперь проверьте связь.")
    return redirect("lms-platform", saved.pk)


def platform(request: HttpRequest, platform_id: int) -> HttpResponse:
    actor, action = current_administrator(request), request.POST.get("action")
    shown = get_object_or_404(Platform, pk=platform_id)
    if action == "remove":
        platforms.remove(shown, actor)
        messages.success(request, f"Moodle «{shown}» отключён.")
        return redirect("lms-administration")
    if action == "forget" and (known := chosen(request, "instructor", shown.instructors.all())):
        linking.forget_instructor(known, actor)
        messages.success(request, f"{known.user}: при следующем входе Талон спросит, кто это.")
        return redirect("lms-platform", shown.pk)
    # Validation writes to its instance, and the page must go on showing the stored platform.
    form = PlatformForm(
        Platform.objects.get(pk=shown.pk), request.POST if action == "save" else None
    )
    context: dict[str, object] = {
        "platform": shown,
        "form": form,
        "links": shown.links.select_related("course"),
        "known": shown.instructors.select_related("user").order_by("user__full_name"),
    }
    if action == "check":
        from courses.lms.lti import checkup

        context["findings"] = list(checkup.check(shown, site_url(request)))
        context["key"] = SigningKey.objects.last()
    return _save(request, form) or render(request, "lms/platform.html", context)
