"""Registering a platform, Talon's real key, and the test button."""

import io
import re
from urllib.parse import urlencode
from zipfile import ZipFile

import pytest
from django.test import Client

from courses.backups.write import write_archive
from courses.lms.addresses import origin_of
from courses.lms.lti import keys, services
from courses.models import Platform, PlatformInvitation, SigningKey
from tests.support.moodle import TOOL

PAGE = "/administration/moodle/"


@pytest.fixture
def admin(client_for, administrator):
    return client_for(administrator)


@pytest.fixture
def register(admin, moodle):
    """Posts the page that Moodle opens at the one-time address."""
    page = admin.post(PAGE, {"action": "invite", "address": f"{moodle.url}/my/"}, follow=True)
    [address] = re.findall(r"http://testserver(/lti/register/[\w-]+/)", page.text)

    def confirmed(site=moodle.url, token="permit", method="post"):
        configuration = f"{site}/mod/lti/openid-configuration.php"
        query = urlencode({"openid_configuration": configuration, "registration_token": token})
        return getattr(Client(enforce_csrf_checks=True), method)(f"{address}?{query}")

    return confirmed


def test_one_address_registers_once(moodle, register):
    asked = register(method="get")
    assert f"frame-ancestors {moodle.url}" in asked["Content-Security-Policy"]
    assert moodle.calls == []
    assert "CGIPassAuth" in register(token="lost").text
    assert "Талон подключён" in register().text
    settings = {name: value for name, value in moodle.settings.items() if name != "name"}
    assert list(Platform.objects.values(*settings)) == [settings]
    assert moodle.registered["redirect_uris"] == ["http://testserver/lti/launch/"]
    assert moodle.registered[TOOL]["custom_parameters"]["middle_name"] == "$Person.name.middle"
    assert "email" not in moodle.registered[TOOL]["claims"]
    assert "уже использован" in register().text


def test_an_address_serves_only_the_named_site_and_not_for_ever(moodle, register, elsewhere, wait):
    assert "не принадлежит" in register(elsewhere.url).text
    _, true = moodle._openid_configuration(None)
    for name in ("issuer", "jwks_uri", "token_endpoint", "registration_endpoint"):
        moodle.fault = lambda request, name=name: (200, true | {name: elsewhere.url})
        assert register().status_code == 403
    moodle.fault = lambda request: (302, "", {"Location": elsewhere.url})
    assert "перенаправил" in register().text
    assert (elsewhere.calls, Platform.objects.count()) == ([], 0)
    assert PlatformInvitation.objects.exists()
    wait(4 * 24 * 3600)
    assert "устарел" in register().text


def test_by_hand_moodles_addresses_follow_from_its_id(moodle, admin, settings):
    typed = {"name": "Moodle вуза", "issuer": f" {moodle.url}/", "deployments": "1"}
    typed["client_id"] = moodle.client_id
    admin.post(f"{PAGE}new/", typed)
    assert list(Platform.objects.values(*moodle.settings)) == [moodle.settings]
    assert "уже подключён" in admin.post(f"{PAGE}new/", typed).text
    assert "Нужен адрес" in admin.post(f"{PAGE}new/", typed | {"keys_url": "ftp://a"}).text
    settings.TALON_PRODUCTION = True
    assert "с https://" in admin.post(f"{PAGE}new/", typed | {"client_id": "2"}).text


@pytest.mark.parametrize(
    ("url", "origin"),
    [
        ("https://Moodle.Example:443/a?b", "https://moodle.example"),
        ("http://moodle.example:8080", "http://moodle.example:8080"),
        ("https://пример.рф/", "https://xn--e1afmkfd.xn--p1ai"),
        *(
            (url, "")
            for url in ("https://a@b.example", "https://a.example;b", "https://a:x", "//a")
        ),
    ],
)
def test_origins(url, origin):
    assert origin_of(url) == origin


def test_the_real_key_rotates_and_no_backup_holds_it(
    moodle, platform, admin, monkeypatch, settings
):
    monkeypatch.undo()

    def is_accepted():
        with services.Connector(platform) as connector:
            published = Client().get("/lti/keys/").json()
            moodle.tool_keys = lambda: published
            connector.get_access_token([services.SCORES])
        [key] = published["keys"]
        assert "d" not in key
        return key["kid"]

    first = is_accepted()
    assert is_accepted() == first
    admin.post(PAGE, {"action": "rotate"})
    second = is_accepted()
    assert second != first

    write_archive(backup := io.BytesIO())
    stored = ZipFile(backup).read("courses_signingkey.jsonl").decode()
    assert "BEGIN ENCRYPTED PRIVATE KEY" in stored
    assert keys.signing_pair()[0].splitlines()[12] not in stored
    # As after a restore on a machine with another secret key.
    settings.SECRET_KEY = "another"
    assert is_accepted() not in (first, second)
    assert SigningKey.objects.count() == 1


def test_two_clients_of_one_issuer_get_their_own_tokens(moodle, platform):
    second = Platform.objects.create(**moodle.settings | {"client_id": f"{moodle.client_id}-2"})
    for registration in (platform, second):
        with services.Connector(registration) as connector:
            token = connector.get_access_token([services.SCORES])
            assert connector.get_access_token([services.SCORES]) == token
        assert moodle.tokens[token] == registration.client_id


def test_the_test_button_says_what_is_wrong(moodle, link, admin):
    def errors(ending="", answer=None):
        moodle.fault = lambda request: answer if request.route.endswith(ending) else None
        page = admin.post(f"{PAGE}{link.platform_id}/", {"action": "check"})
        found = page.context["findings"]
        return " ".join(f"{item.subject}: {item.text}" for item in found if item.tone == "error")

    link.members_url = f"{moodle.url}/members"
    link.save()
    assert errors() == ""
    blocked = "<html>jwks_helper::fix_jwks_alg(): Argument #1 must be of type array</html>"
    assert "вставить его ключ текстом" in errors("token.php", (404, blocked))
    assert "Client ID" in errors("token.php", (400, {"error": "invalid_client"}))
    assert "CGIPassAuth" in errors("members", (401, ""))
    assert "не удалось разобрать" in errors("certs.php", (200, "<html>"))
    assert "код 404" in errors("certs.php", (404, "<html>"))
    assert "auth.php" in errors("auth.php", (404, "<html>"))
    keys.rotate()
    assert "самого Талона" in errors("certs.php", (200, Client().get("/lti/keys/").json()))
    moodle.scopes.pop()
    assert errors() == "Список участников: В настройках инструмента в Moodle эта служба выключена."
    moodle.stop()
    assert "Нет связи" in errors()


def test_the_test_button_tells_what_launches_have_shown(moodle, launch, link, admin):
    page = f"{PAGE}{link.platform_id}/"

    def first_finding(**changes):
        if changes:
            admin.post(page, moodle.settings | changes | {"action": "save"})
        return admin.post(page, {"action": "check"}).context["findings"][0]

    assert first_finding().tone == "warning"
    launch("7")
    assert first_finding().tone == "success"
    assert "Не проверен" in first_finding(deployments="22").text
    assert f'href="{moodle.url}"' in launch("7").text
    refused = first_finding()
    assert (refused.tone, "(Deployment ID) «1»" in refused.text) == ("error", True)
    first_finding(client_id="mistyped")
    Client().post("/lti/login/", moodle.login_fields())
    assert "(Client ID) «talon-client»" in first_finding().text


def test_removing_a_platform_keeps_the_students(launch, link, admin):
    launch("7")
    admin.post(f"{PAGE}{link.platform_id}/", {"action": "remove"})
    assert (link.course.students.count(), link.course.links.count()) == (1, 0)
    assert "связь с курсом" in link.course.audit_entries.get(action="lms.unlink").text
