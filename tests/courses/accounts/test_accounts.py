import logging
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.utils import timezone

from courses.accounts import credentials, instructors, throttle
from courses.accounts.passwords import OwaspArgon2Hasher
from courses.models import SignInThrottle, User
from tests.support.factories import PASSWORD, make_user

pytestmark = pytest.mark.django_db
NEW = "арматура-А400"


def sign_in(client, login, password=PASSWORD, **fields):
    return client.post("/sign-in/", {"username": login, "password": password, **fields})


def test_a_login_typed_on_a_phone_is_accepted(client):
    assert sign_in(client, f"{make_user().username.capitalize()} ").status_code == 302


def test_sign_in_never_leads_to_another_site(client):
    assert sign_in(client, make_user().username, next="https://example.org/").url == "/"


def test_guessing_locks_one_account_and_not_the_class_behind_the_address(client):
    victim, neighbour = make_user(), make_user()
    for _ in range(10):
        assert "Неверный логин" in sign_in(client, victim.username.upper(), "guess").text

    assert "Слишком много" in sign_in(client, victim.username).text
    assert sign_in(client, neighbour.username).status_code == 302

    SignInThrottle.objects.update(since=timezone.now() - throttle.WINDOW)
    assert sign_in(client, victim.username).status_code == 302


def test_an_unknown_login_is_answered_like_a_known_one(client):
    pages = [sign_in(client, "nobody", "guess").text for _ in range(11)]
    assert "Неверный логин" in pages[9]
    assert "Слишком много" in pages[10]


def test_a_success_or_a_new_password_clears_the_count(client):
    user = make_user()
    for _ in range(12):
        assert sign_in(client, user.username).status_code == 302
    for _ in range(10):
        sign_in(client, user.username, "guess")
    assert sign_in(client, user.username, credentials.reset_password(user)).status_code == 302


def test_a_one_time_password_must_be_replaced_first(client):
    user = make_user()
    one_time = credentials.reset_password(user)
    sign_in(client, user.username, one_time)
    assert client.get("/").url == "/password/"

    same = client.post("/password/", {"new_password1": one_time, "new_password2": one_time})
    assert "должен отличаться" in same.text
    client.post("/password/", {"new_password1": NEW, "new_password2": NEW})

    assert client.get("/", follow=True).request["PATH_INFO"] not in ("/password/", "/sign-in/")
    assert User.objects.get(pk=user.pk).check_password(NEW)


def test_changing_a_lasting_password_takes_the_old_one(client_for):
    user = make_user()
    form = {"new_password1": NEW, "new_password2": NEW}
    assert client_for(user).post("/password/", form).status_code == 200
    assert client_for(user).post("/password/", form | {"old_password": PASSWORD}).status_code == 302


def test_passwords_reach_neither_the_log_nor_the_throttle_table(client, caplog):
    caplog.set_level(logging.DEBUG)
    sign_in(client, make_user().username)
    sign_in(client, PASSWORD, PASSWORD)
    client.post("/nowhere/", {"password": PASSWORD})
    assert "/nowhere/" in caplog.text
    assert PASSWORD not in caplog.text + str(list(SignInThrottle.objects.values()))


def test_passwords_are_hashed_as_owasp_recommends():
    hasher = OwaspArgon2Hasher()
    assert "$argon2id$v=19$m=19456,t=2,p=1$" in hasher.encode(PASSWORD, hasher.salt())


def test_demo_accounts_do_not_work_in_production(client, settings):
    settings.TALON_PRODUCTION = True
    assert "отключены" in sign_in(client, make_user(is_demo=True).username).text


def test_logins_are_latin_and_keep_namesakes_apart():
    names = ["Ёлкин Пётр Ильич", "ЕЛКИН П.И.", "Щербакова-Юдина Яна", "李"]
    logins = [credentials.create_account(name).username for name in names]
    assert logins == ["elkin.pi", "elkin.pi2", "shcherbakovayudina.y", "user"]


def test_the_welcome_link_makes_one_instructor_and_dies(client):
    make_user(is_instructor=True, is_demo=True)
    assert client.get("/welcome/guess/").status_code == 404
    link = f"/welcome/{instructors.welcome_key()}/"
    form = {"full_name": "Седова Анна", "password": NEW, "password_again": NEW}
    assert "не совпадают" in client.post(link, form | {"password_again": "x"}).text

    assert "sedova.a" in client.post(link, form, follow=True).text

    assert client.post(link, form).status_code == 404
    assert instructors.real_instructors().get().check_password(NEW)


def test_an_instructor_adds_a_colleague_but_a_demo_one_cannot(instructor_client, client_for):
    form = {"full_name": "Петров Олег", "login": "Petrov"}
    demo = client_for(make_user(is_instructor=True, is_demo=True))
    assert demo.post("/instructors/", form).status_code == 403

    password = instructor_client.post("/instructors/", form).context["password"]

    colleague = User.objects.get(username="petrov")
    assert colleague.is_instructor and colleague.must_change_password
    assert colleague.check_password(password)
    assert "уже занят" in instructor_client.post("/instructors/", form).text


def test_accounts_from_the_command_line():
    for command in (["add_instructor", "Петров", "Олег"], ["reset_password", "Petrov.O"]):
        call_command(*command, stdout=(output := StringIO()))
        assert User.objects.get(username="petrov.o").check_password(output.getvalue().split()[-1])
    with pytest.raises(CommandError, match="nobody"):
        call_command("reset_password", "nobody")
