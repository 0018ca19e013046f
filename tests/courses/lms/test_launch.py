"""A launch, and each way in which one is refused."""

import subprocess
import sys
import time

import jwt
import pytest
from django.db import transaction
from django.test import Client

from courses.lms import platforms
from courses.lms.lti import keys
from courses.models import LaunchNonce, Platform
from tests.support.moodle import CLAIM, hidden_fields


def is_signed_in(client):
    return "_auth_user_id" in client.session


def test_a_launch_opens_the_course_once(moodle, link, client):
    message = moodle.message(client, moodle.claims("7"))
    assert client.post("/lti/launch/", message).url == f"/courses/{link.course.slug}/"
    assert client.get(f"/courses/{link.course.slug}/").status_code == 200
    assert client.cookies["sessionid"]["max-age"] == ""

    client.post("/sign-out/")
    for browser in (client, Client()):
        assert "уже использовано" in browser.post("/lti/launch/", message).text
        assert not is_signed_in(browser)


def test_each_refusal_names_its_cause(moodle, link):
    now = int(time.time())
    cases = [
        ({"iat": now - 200, "exp": now - 140}, "истёк"),
        ({"iat": now + 300, "exp": now + 360}, "будущим временем"),
        ({"exp": None}, "повреждено"),
        ({"iss": "https://other.example"}, "«https://other.example» не подключён"),
        ({"iss": f"{moodle.url} "}, "не соответствует LTI 1.3"),
        ({"aud": "someone"}, "другому получателю"),
        ({"aud": None}, "другому получателю"),
        ({"aud": [moodle.client_id, "someone"], "azp": "someone"}, "другому получателю"),
        ({f"{CLAIM}deployment_id": "9"}, "развёртывания (Deployment ID) «9»"),
        ({"nonce": "of-its-own"}, "начинал не Талон"),
        ({f"{CLAIM}version": "1.1"}, "не соответствует LTI 1.3"),
        ({f"{CLAIM}resource_link": "1"}, "не соответствует LTI 1.3"),
        ({f"{CLAIM}context": []}, "который называет курс"),
        ({"sub": "7\0"}, "который называет пользователя"),
        ({f"{CLAIM}context": {"id": "3"}}, "ещё не связан"),
        ({f"{CLAIM}roles": []}, "не студент и не преподаватель"),
    ]
    for changes, cause in cases:
        client = Client()
        with transaction.atomic():
            page = moodle.launch(client, moodle.claims("7") | changes)
        assert (page.status_code, cause in page.text) == (403, True), changes
        assert not is_signed_in(client)
    assert not link.members.exists()


def test_a_wrong_or_missing_signature_is_refused(moodle, link, client):
    message = moodle.message(client, moodle.claims("7"), key="another")
    claims = jwt.decode(message["id_token"], options={"verify_signature": False})
    unsigned = jwt.encode(claims, None, "none", {"kid": moodle.key_id})
    for token in (message["id_token"], unsigned):
        page = client.post("/lti/launch/", message | {"id_token": token})
        assert "Подпись сообщения неверна" in page.text
    assert "повреждено" in client.post("/lti/launch/", message | {"id_token": "a.b"}).text
    # None of them has used up the true launch.
    true = message | {"id_token": moodle.sign(claims)}
    assert client.post("/lti/launch/", true).status_code == 302


def test_a_launch_ends_only_in_the_browser_that_began_it(moodle, link, client):
    other = Client()
    page = other.post("/lti/launch/", moodle.message(client, moodle.claims("7")))
    assert "в другом браузере" in page.text
    assert not is_signed_in(other)


def test_a_clock_two_seconds_ahead_is_forgiven(launch, link):
    assert launch("7", more={"iat": int(time.time()) + 3}).status_code == 302


def test_keys_are_kept_and_fetched_again_for_an_unknown_id(moodle, launch, link, wait):
    assert launch("7").status_code == launch("7").status_code == 302
    moodle.key_id = "another"
    assert launch("7").status_code == 403  # Too soon to ask again.
    assert len(moodle.calls) == 1
    wait(keys.ASKING_PAUSE.total_seconds() + 1)
    assert launch("7").status_code == 302

    moodle.fault = lambda request: (503, "")
    wait(2 * 3600)
    assert launch("7").status_code == 302
    moodle.key_id = "first"
    wait(60)
    assert "Не удалось получить ключ" in launch("7").text


def test_two_registrations_of_one_site_do_not_share_launches(moodle, link, client):
    Platform.objects.create(**moodle.settings | {"client_id": "second"})
    page = moodle.launch(client, moodle.claims("7") | {"aud": "second"})
    assert "начинал не Талон" in page.text


def test_only_the_pages_between_may_be_framed_and_only_by_the_platform(moodle, link, client):
    fields = {"iss": moodle.url, "login_hint": "7", "target_link_uri": "http://t/lti/launch/"}
    page = client.get("/lti/login/", fields)
    policy = page["Content-Security-Policy"].split("; ")
    assert {f"frame-ancestors {moodle.url}", f"form-action 'self' {moodle.url}"} <= set(policy)
    assert "X-Frame-Options" not in page
    assert 'data-relay target="_blank"' in " ".join(page.text.split())
    assert not LaunchNonce.objects.exists()
    assert client.post("/lti/login/", hidden_fields(page.text)).url.startswith(moodle.url)

    choice = client.post("/lti/login/", fields | {"target_link_uri": "http://t/lti/choose/"})
    assert "_blank" not in choice.text

    moodle.launch(client, moodle.claims("7"))
    course = client.get(f"/courses/{link.course.slug}/")
    assert "frame-ancestors 'none'" in course["Content-Security-Policy"]
    assert course["X-Frame-Options"] == "DENY"
    assert "Ёлкин" in course.text
    assert "Ёлкин" not in client.get("/lti/launch/").text


def test_a_second_launch_keeps_the_forms_of_open_tabs_valid(launch, link, client):
    launch("7", client=client)
    before = {name: client.cookies[name].value for name in ("sessionid", "csrftoken")}
    launch("7", client=client)
    assert before == {name: client.cookies[name].value for name in before}


def test_old_nonces_are_forgotten(launch, link, wait):
    launch("7")
    platforms.forget_expired()
    assert LaunchNonce.objects.exists()
    wait(3700)
    platforms.forget_expired()
    assert not LaunchNonce.objects.exists()


def test_without_a_platform_no_page_speaks_of_moodle(instructor_client, course):
    assert "Moodle" not in Client().get("/sign-in/").text
    assert "Moodle" not in instructor_client.get(f"/teach/{course.slug}/students/").text


@pytest.mark.slow
def test_starting_loads_none_of_the_libraries():
    code = (
        "import sys, grader, django; django.setup(); import grader.urls, courses.operations.sweep;"
        "print(sorted({'pylti1p3', 'requests', 'jwt', 'cryptography.hazmat'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"
