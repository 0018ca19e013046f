"""The administrator's test button: what works between Talon and a platform, and what does not."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from http import HTTPStatus
from ipaddress import ip_address
from urllib.parse import urlsplit

from django.utils.http import parse_http_date_safe

from courses.lms.addresses import origins_of
from courses.lms.lti import keys, services
from courses.lms.lti.http import PlatformError, explaining_failure, session_for
from courses.lms.lti.launches import LEEWAY_SECONDS
from courses.models import Platform, SigningKey
from courses.text import formats

_SERVICES = {
    services.SCORES: "Передача оценок",
    services.COLUMNS: "Создание столбцов в журнале",
    services.ROSTER: "Список участников",
}


@dataclass(frozen=True)
class Finding:
    subject: str
    tone: str = "success"
    text: str = ""


def check(platform: Platform, site_url: str) -> Iterator[Finding]:
    yield from _launches(platform)
    yield _own_address(platform, site_url)
    if not platform.deployments:
        yield Finding("Номер развёртывания", "error", "Он не указан, и войти никто не сможет.")
    try:
        date = keys.fetch_keys(platform)
    except PlatformError as error:
        yield Finding("Открытые ключи Moodle", "error", str(error))
        return
    yield _whose_keys(platform)
    yield _sign_in_address(platform)
    if theirs := parse_http_date_safe(date):
        yield _clocks(abs(theirs - time.time()))
    with services.Connector(platform) as connector:
        failures = {}
        for scope in _SERVICES:
            try:
                connector.get_access_token([scope])
            except PlatformError as error:
                failures[scope] = str(error)
    if len(failures) == len(_SERVICES):
        yield Finding("Оценки и список участников", "error", failures[services.SCORES])
        return
    for scope, title in _SERVICES.items():
        yield Finding(title, "error", failures[scope]) if scope in failures else Finding(title)
    if services.ROSTER not in failures:
        yield _real_call(platform)


def _launches(platform: Platform) -> Iterator[Finding]:
    """Only a person can launch, so this tells what their launches have shown."""
    if platform.launched_at:
        text = f"С этими настройками он удался {formats.moment(platform.launched_at)}."
        yield Finding("Вход из Moodle", text=text)
    elif not platform.refused_at:
        text = (
            "Не проверен. Верен ли номер развёртывания (Deployment ID), тот ли это Client ID и "
            "включён ли инструмент в Moodle, покажет только настоящий вход. Откройте Талон из "
            "любого курса Moodle и повторите проверку."
        )
        yield Finding("Вход из Moodle", "warning", text)
    if platform.refused_at:
        subject = f"Последний отказ во входе, {formats.moment(platform.refused_at)}"
        yield Finding(subject, "info" if platform.launched_at else "error", platform.refusal)


def _whose_keys(platform: Platform) -> Finding:
    subject = "Открытые ключи Moodle"
    ours = [keys.as_jwk(key)["n"] for key in SigningKey.objects.all()]
    if any(key.get("n") in ours for key in platform.keys):
        text = "По этому адресу лежит ключ самого Талона. У Moodle адрес кончается на certs.php."
        return Finding(subject, "error", text)
    return Finding(subject)


def _sign_in_address(platform: Platform) -> Finding:
    """A platform may answer an empty request in any way, but not that it has no such page."""
    subject = "Адрес запроса аутентификации"
    try:
        with session_for(origins_of(platform)) as session, explaining_failure():
            status = session.get(platform.auth_url).status_code
    except PlatformError as error:
        return Finding(subject, "warning", f"Не проверен. {error}")
    if status == HTTPStatus.NOT_FOUND:
        return Finding(
            subject, "error", "Такой страницы нет. У Moodle адрес кончается на auth.php."
        )
    return Finding(subject, text="Такая страница есть.")


def _own_address(platform: Platform, site_url: str) -> Finding:
    subject, ours = "Адрес Талона", urlsplit(site_url)
    if ours.scheme == "http" and platform.auth_url.startswith("https:"):
        text = "Moodle работает по HTTPS, а Талон нет: браузер не покажет Талон внутри Moodle."
        return Finding(subject, "error", text)
    if ours.port not in (None, 80, 443) or _is_private(ours.hostname or ""):
        text = (
            f"{site_url} — внутренний адрес или необычный порт. По умолчанию Moodle к таким не "
            "обращается. Если остальные проверки прошли, делать ничего не нужно."
        )
        return Finding(subject, "warning", text)
    return Finding(subject)


def _is_private(host: str) -> bool:
    try:
        return ip_address(host).is_private
    except ValueError:
        return host == "localhost"


def _clocks(seconds: float) -> Finding:
    if seconds < LEEWAY_SECONDS / 2:
        return Finding("Часы")
    text = f"Часы серверов расходятся на {seconds:.0f} с. Включите на обоих синхронизацию времени."
    return Finding("Часы", "error", text)


def _real_call(platform: Platform) -> Finding:
    """Only a call that carries a token shows whether the web server passes it on."""
    subject = "Запрос к курсу"
    link = platform.links.exclude(members_url="").last()
    if link is None:
        text = "Не проверен: связанных курсов пока нет. Повторите проверку, когда появится первый."
        return Finding(subject, "info", text)
    try:
        services.read_learners(link)
    except PlatformError as error:
        return Finding(subject, "error", f"«{link}»: {error}")
    return Finding(subject)
