import io
import re

import pytest
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse

from courses.models import Course, Student, Talon, User
from tests.support import factories
from tests.support.grades import VARIANT_1


def demo(*options):
    printed = io.StringIO()
    call_command("demo", *options, stdout=printed)
    return re.findall(r"логин (\S+)\s+пароль (\S+)", printed.getvalue())


def signed_in(login, password):
    client = Client()
    assert client.login(username=login, password=password)
    return client


def test_the_demo_is_ready_for_both_its_people_and_is_made_once(db):
    teacher, student = demo()
    course = Course.objects.get(slug="demo")
    assert course.groups.count() == 2
    assert all(user.is_demo and "(демо)" in user.full_name for user in User.objects.all())
    assert sum(user.has_usable_password() for user in User.objects.all()) == 2

    for group in course.groups.all():
        charts = signed_in(*teacher).get(
            reverse("gradebook-charts", args=["demo"]), {"group": group.pk}
        )
        assert min(len(charts.context[name]) for name in ("values", "slips", "questions")) >= 3
    gradebook = signed_in(*teacher).get(reverse("gradebook", args=["demo"])).context
    assert gradebook["copies"] and gradebook["book"].obstacles
    assert all(row.score.total and row.score.checkpoints for row in gradebook["book"].rows)

    count = Talon.objects.count()
    assert demo() == []
    assert Talon.objects.count() == count

    assert Student.objects.get(user__username=student[0]).list_number == 1
    signed_in(*student).post(reverse("exercise", args=["demo", "rect-design"]), VARIANT_1)
    talon = Talon.objects.get(variant__student__user__username=student[0])
    assert (talon.attempt, talon.passed) == (1, True)

    renewed, _ = demo("--reset-passwords")
    assert renewed != teacher
    signed_in(*renewed)


def test_a_real_course_at_that_address_is_left_alone(db):
    factories.make_course(slug="demo")
    with pytest.raises(CommandError, match="уже занят"):
        demo()


def test_production_gets_no_demo_accounts(db, settings):
    settings.TALON_PRODUCTION = True
    with pytest.raises(CommandError):
        demo()
    assert not User.objects.exists()
