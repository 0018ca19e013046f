from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.utils import timezone

from courses.accounts import instructors
from tests.support.factories import PASSWORD, make_user

pytestmark = pytest.mark.django_db
NEW = "арматура-А400"
# The cookie's life in seconds, and the session's on the server in hours.
WITH_THE_BROWSER = ("", 12)
REMEMBERED = (14 * 86400, 14 * 24)


def sign_in(client, user, **fields):
    return client.post("/sign-in/", {"username": user.username, "password": PASSWORD, **fields})


def lifetime(response):
    cookie = response.cookies["sessionid"]
    left = Session.objects.get(pk=cookie.value).expire_date - timezone.now()
    return cookie["max-age"], round(left / timedelta(hours=1))


@pytest.mark.parametrize(
    ("fields", "expected"), [({}, WITH_THE_BROWSER), ({"remember": "on"}, REMEMBERED)]
)
def test_a_session_lasts_as_asked_and_a_new_password_keeps_that(client, fields, expected):
    assert lifetime(sign_in(client, make_user(), **fields)) == expected
    form = {"old_password": PASSWORD, "new_password1": NEW, "new_password2": NEW}
    assert lifetime(client.post("/password/", form)) == expected


def test_signing_in_again_without_the_tick_forgets(client):
    user = make_user()
    sign_in(client, user, remember="on")
    assert lifetime(sign_in(client, user)) == WITH_THE_BROWSER


def test_the_welcome_link_does_not_inherit_the_demos_remembered_session(client):
    sign_in(client, make_user(is_instructor=True, is_demo=True), remember="on")
    form = {"full_name": "Седова Анна", "password": NEW, "password_again": NEW}
    assert lifetime(client.post(f"/welcome/{instructors.welcome_key()}/", form)) == WITH_THE_BROWSER
    assert instructors.administrators().get().username == "sedova.a"
