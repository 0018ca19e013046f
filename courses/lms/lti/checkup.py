"""The administrator's test button: what works between Talon and a platform, and what does not."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from ipaddress import ip_address
from urllib.parse import urlsplit

from django.utils.http import parse_http_date_safe

from courses.lms.lti import keys, services
from courses.lms.lti.http import PlatformError
from courses.lms.lti.launches import LEEWAY_SECONDS
from courses.models import Platform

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
    yield _own_address(platform, site_url)
    if not platform.deployments:
        yield Finding("Номер развёртывания", "error", "Он не указан, и войти никто не сможет.")
    try:
        date = keys.fetch_keys(platform)
    except PlatformError as error:
        yield Finding("Открытые ключи Moodle", "error", str(error))
        return
    yield Finding("Открытые ключи Moodle")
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
