"""Who a launch becomes, and how far its session reaches."""

from types import SimpleNamespace

import pytest
from django.db import transaction
from django.urls import reverse

from courses.accounts import handouts
from courses.control import sitting
from courses.lms import delivery
from courses.models import Student, User
from courses.trial import enrolment
from tests.support.control import make_work
from tests.support.factories import PASSWORD
from tests.support.routes import PUBLIC, ROUTES, url_of

SITE_ADMINISTRATOR = "http://purl.imsglobal.org/vocab/lis/v2/system/person#Administrator"


def user_of(response):
    return User.objects.filter(pk=response.client.session.get("_auth_user_id")).first()


def decide(client, link, subject, choice):
    url = reverse("lms-people", args=[link.course.slug, link.pk])
    member = link.members.get(subject=subject)
    return client.post(f"{url}?member={member.pk}", {"as": choice}, follow=True)


def test_a_record_book_joins_once_and_the_id_finds_from_then_on(factories, launch, link):
    student = factories.make_student(link.course, record_book="007123")
    assert user_of(launch("7", book="7123")) == student.user
    assert user_of(launch("7", name="Сидоров Иван", book="555")) == student.user
    assert user_of(launch("8", book="007123")) is None
    assert Student.objects.count() == 1


def test_nothing_less_than_one_fitting_record_book_joins(factories, launch, link, instructor):
    course = link.course
    student = factories.make_student(course, record_book="100")
    for name in ("Белова Анна", "Белова Алла"):
        factories.make_student(course, name, record_book="200")
    Student.objects.create(
        user=instructor, course=course, group=student.group, list_number=9, record_book="300"
    )
    login = dict.fromkeys(("preferred_username", "email"), student.user.username)
    arrivals = [
        {"name": "Ёлкин Пётр Ильич", "more": login},
        {"name": "Elkin Petr"},
        {"name": ""},
        {"name": "Белова Анна", "book": "200"},
        {"name": "Чужаков Олег", "book": "100"},
        {"name": "Ёлкин Максим", "book": "100"},
        {"name": "Жуков Пётр Ильич", "book": "100"},
        {"name": instructor.full_name, "book": "300"},
    ]
    for subject, options in enumerate(arrivals):
        page = launch(f"u{subject}", **options)
        assert ("Нужно подтверждение" in page.text, user_of(page)) == (True, None), options
    assert Student.objects.count() == 4
    # With names switched off, the record book is all there is.
    assert user_of(launch("7", name="", book="100")) == student.user


def test_the_instructor_confirms_and_can_take_it_back(launch, link, student, instructor_client):
    launch("7")
    launch("8")
    assert "подтверждения: 2" in instructor_client.get(f"/teach/{link.course.slug}/moodle/").text
    decide(instructor_client, link, "7", f"student:{student.pk}")
    assert "уже связан" in decide(instructor_client, link, "8", f"student:{student.pk}").text
    arrived = launch("7")
    assert user_of(arrived) == student.user

    decide(instructor_client, link, "7", "nobody")
    assert arrived.client.get(arrived.url).url.startswith("/sign-in/")
    Student.objects.update(record_book="100")
    assert "не открыл вам вход" in launch("7", book="100").text

    decide(instructor_client, link, "8", f"group:{student.group_id}")
    assert user_of(launch("8")).enrolments.get().list_number == 2


def test_a_latecomer_gets_a_place_and_variants_of_their_own(launch, link, student, variant):
    arrived = launch("7", name="Новикова Ольга", book="42", middle_name="Петровна")
    new = user_of(arrived).enrolments.get()
    assert (new.full_name, new.record_book) == ("Новикова Ольга Петровна", "42")
    assert (new.group, new.list_number) == (student.group, 2)
    [own] = new.variants.all()
    assert own.assignment == variant.assignment
    assert own.given != variant.given
    assert not new.user.has_usable_password()
    assert handouts.handouts_for([new], None).lacking == [new]


@pytest.mark.parametrize(
    ("name", "middle"), [("Новикова Ольга", "$Person.name.middle"), ("Новикова Ольга", "Ольга")]
)
def test_an_unfilled_or_repeated_patronymic_is_left_out(launch, link, name, middle):
    assert user_of(launch("7", name=name, middle_name=middle)).full_name == name


def test_moodles_group_numbers_place_a_latecomer_only_beside_groupmates(factories, launch, link):
    factories.make_student(link.course, "Белова Анна", record_book="1", group="А-1")
    mate = factories.make_student(link.course, "Котов Иван", record_book="2", group="Б-2")
    launch("1", name="Белова Анна", book="1", group_ids="11")
    launch("2", name="Котов Иван", book="2", group_ids="12,30")
    placed = user_of(launch("3", name="Новиков Олег", group_ids="30,12"))
    assert placed.enrolments.get().group == mate.group
    assert user_of(launch("4", name="Орлов Олег", group_ids="13")) is None
    assert user_of(launch("5", name="Панов Олег", group_ids="$Moodle.Person.userGroupIds")) is None


def test_a_closed_course_enrols_nobody(launch, link, instructor_client):
    student = user_of(launch("7")).enrolments.get()
    instructor_client.post(reverse("lms-people", args=[link.course.slug, link.pk]))
    assert user_of(launch("8", name="Новиков Олег")) is None
    link.course.archived = True
    link.course.save()
    assert "убран в архив" in launch("9", name="Орлов Олег").text
    assert user_of(launch("7")) == student.user
    Student.objects.update(dropped=True)
    assert "выбывший" in launch("7").text


def test_a_one_time_password_is_neither_asked_for_nor_replaceable(factories, launch, link):
    student = factories.make_student(link.course, record_book="100")
    User.objects.filter(pk=student.user_id).update(must_change_password=True)
    arrived = launch("7", book="100")
    assert arrived.client.get(arrived.url).status_code == 200
    new = dict.fromkeys(("new_password1", "new_password2"), "chosen-by-moodle-7")
    assert arrived.client.post("/password/", new).status_code == 403
    assert user_of(arrived).check_password(PASSWORD)


def test_a_new_instructor_gets_an_account_with_no_password_and_makes_a_course(
    launch, administrator
):
    first = launch(
        "3", "Instructor", administrator.full_name, more={"email": administrator.username}
    )
    client = first.client
    assert (first.url, user_of(first)) == ("/lti/account/", None)
    assert client.post("/lti/account/", {"action": "own"}).status_code == 200
    assert client.post("/lti/account/", {"action": "new"}).url == "/lti/link/"
    assert client.get("/").url == "/lti/link/"
    page = client.post("/lti/link/", {"source": "new:marine", "title": "Причалы"}, follow=True)
    assert "Курс связан" in page.text
    user = user_of(page)
    assert (user.is_administrator, user.has_usable_password()) == (False, False)
    assert [course.title for course in user.owned_courses.all()] == ["Причалы"]
    assert client.post("/lti/link/", {"source": "new:marine"}).status_code == 403
    assert user_of(launch("3", "Instructor")) == user
    assert "обычной роли" in launch("3", "Learner").text


def test_an_own_course_is_linked_only_after_a_password(factories, launch, instructor, course):
    foreign = factories.make_course(ready_id="st-sev-1406")
    credentials = {"username": instructor.username, "password": PASSWORD}
    client = launch("3", "Instructor").client
    client.post("/sign-in/", credentials)
    client.post("/lti/account/", {"action": "own"})

    client = launch("3", "Instructor").client
    assert "войдите с паролем" in client.get("/lti/link/").text
    assert "Выберите курс" in client.post("/lti/link/", {"source": f"link:{course.pk}"}).text
    client.post("/sign-in/", credentials)
    assert "Выберите курс" in client.post("/lti/link/", {"source": f"link:{foreign.pk}"}).text
    client.post("/lti/link/", {"source": f"link:{course.pk}"})
    assert course.links.get().context_id == "2"
    # A session that a password opened is not narrowed by a launch.
    launch("3", "Instructor", client=client)
    assert client.get("/instructors/").status_code == 200


def test_a_role_in_the_whole_site_teaches_nothing(launch, link):
    assert launch("1", SITE_ADMINISTRATOR).status_code == 403


def test_a_colleague_from_moodle_joins_the_course_and_makes_no_staff(launch, link, administrator):
    client = launch("4", "Instructor", "Котов Иван").client
    colleague = user_of(client.post("/lti/account/", {"action": "new"}))
    assert link.course.instructors.contains(colleague)

    url = reverse("course-manage", args=[link.course.slug])
    assert administrator.username not in client.get(url).text
    fields = {"new-full_name": "Новый Олег", "login": administrator.username, "title": "Копия"}
    for action in ("create", "add", "copy"):
        assert client.post(url, fields | {"action": action}).status_code == 403
    User.objects.filter(pk=colleague.pk).update(is_active=False)
    assert "отключена" in launch("4", "Instructor").text


@pytest.mark.slow
@pytest.mark.parametrize("role", ["Instructor", "Learner"])
def test_a_launch_reaches_no_route_outside_its_course(factories, launch, link, instructor, role):
    """Although the account is the administrator's, or a student's, in the other course too."""
    other = factories.make_course(instructor)
    student = factories.make_student(other)
    variant = factories.make_variant(student)
    world = SimpleNamespace(
        instructor=instructor,
        course=other,
        group=student.group,
        student=student,
        topic=variant.assignment.topic,
        assignment=variant.assignment,
        variant=variant,
        talon=factories.make_talon(variant, passed=False),
    )
    User.objects.filter(pk=instructor.pk).update(is_administrator=True)
    link.platform.instructors.create(subject="Instructor", user=instructor)
    here = factories.make_student(link.course)
    Student.objects.filter(pk=here.pk).update(user=student.user)
    link.members.create(subject="Learner", student=here)
    arrived = launch(role, role)
    assert arrived.client.get(arrived.url).status_code == 200

    reached = set()
    for name, route in ROUTES.items():
        if name == "sign-out" or route.who == PUBLIC:
            continue
        with transaction.atomic():
            response = getattr(arrived.client, route.method)(url_of(name, world))
            transaction.set_rollback(True)
        is_led_back = link.course.slug in response.get("Location", "")
        if not (response.status_code in (403, 404) or is_led_back):
            reached.add(name)
    assert reached == {"student-guide"} | ({"instructor-guide"} if role == "Instructor" else set())


def test_a_launch_cannot_take_the_password_of_a_student_who_has_another_course(
    factories, launch, link, instructor
):
    only_here, shared = factories.make_student(link.course), factories.make_student(link.course)
    elsewhere = factories.make_student(factories.make_course(instructor))
    Student.objects.filter(pk=elsewhere.pk).update(user=shared.user)
    link.platform.instructors.create(subject="Instructor", user=instructor)
    client = launch("Instructor", "Instructor").client

    def is_reset(student):
        before = student.user.password
        client.post(reverse("student-password", args=[link.course.slug, student.pk]))
        return User.objects.get(pk=student.user_id).password != before

    assert (is_reset(only_here), is_reset(shared)) == (True, False)


def test_a_latecomer_gets_no_control_variant_and_no_trial_group(launch, link, student, instructor):
    enrolment.enrol(link.course, instructor)
    sitting.open_work(make_work(student.group), student)
    new = user_of(launch("7", name="Новикова Ольга")).enrolments.get()
    assert (new.group, new.variants.count()) == (student.group, 0)


def test_undoing_a_join_lists_the_talons_sent_during_it(
    factories, launch, link, student, variant, instructor_client
):
    before = factories.make_talon(variant, passed=False)
    launch("7")
    decide(instructor_client, link, "7", f"student:{student.pk}")
    during = factories.make_talon(variant)
    page = decide(instructor_client, link, "7", "nobody").text
    assert f'<a href="/talons/{during.pk}/review/">' in page
    assert f"/talons/{before.pk}/" not in page


def test_a_teacher_removed_before_their_first_launch_stays_out(factories, launch, link):
    link.course.instructors.add(colleague := factories.make_instructor("Котов Иван"))
    link.platform.instructors.create(subject="4", user=colleague)
    delivery.serve_due_links()
    link.course.instructors.remove(colleague)
    assert "больше не ведёте" in launch("4", "Instructor").text


def test_a_removed_teacher_comes_back_only_when_the_owner_says(launch, link, instructor_client):
    client = launch("4", "Instructor", "Котов Иван").client
    colleague = user_of(client.post("/lti/account/", {"action": "new"}))
    link.course.instructors.remove(colleague)
    assert "больше не ведёте" in launch("4", "Instructor").text
    assert not link.course.instructors.contains(colleague)

    tab = reverse("lms-course", args=[link.course.slug])
    assert "Котов Иван ведёт курс в Moodle" in instructor_client.get(tab).text
    back = f"{tab}?instructor={link.instructors.get(user=colleague).pk}"
    other = launch("5", "Instructor", "Орлов Олег").client
    other.post("/lti/account/", {"action": "new"})
    assert "только владелец" in other.post(back, follow=True).text
    instructor_client.post(back)
    assert user_of(launch("4", "Instructor")) == colleague
