"""The list of learners, from Moodle through the usual preview."""

import pytest
from django.urls import reverse

from courses.lms.lti import http
from tests.support.moodle import hidden_fields


def member(subject, name, book="", **fields):
    family, _, given = name.partition(" ")
    names = {"family_name": family, "given_name": given} if name else {}
    return {"user_id": subject, "roles": ["Learner"], "lis_person_sourcedid": book} | names | fields


@pytest.fixture
def post(moodle, link, instructor_client):
    link.members_url = f"{moodle.url}/members"
    link.save()

    def posted(page=None, **fields):
        url = reverse("lms-roster", args=[link.course.slug, link.pk])
        return instructor_client.post(
            url, (hidden_fields(page.text) if page else {}) | fields, follow=True
        )

    return posted


def listed(link):
    return sorted(
        link.members.values_list(
            "subject", "student__user__full_name", "student__group__name", "student__list_number"
        )
    )


def test_the_instructor_names_the_groups_and_confirms(factories, moodle, link, post, launch):
    known = factories.make_student(link.course, "Ёлкин Пётр Ильич", 7, group="А-1")
    moodle.page_size = 2
    moodle.members = [
        member(3, "Седова Анна", roles=["Instructor"]),
        member(7, "Ёлкин Пётр"),
        member(8, "Котов Иван", "0042"),
        member(9, "Белова Анна"),
        member(10, "Ушедший Олег", status="Inactive"),
        member(11, ""),
        member(12, "Агеев Юрий"),
    ]
    groups = post()
    assert "как студент из списка: Ёлкин Пётр Ильич" in groups.text
    assert "не сообщил: 1" in groups.text
    preview = post(groups, action="preview", ticked=["8", "9"], common="Б-2", **{"group:12": "А-1"})
    assert "Проверьте список" in preview.text
    assert (link.course.students.count(), link.members.count()) == (1, 0)
    post(preview, action="confirm")
    expected = [
        ("12", "Агеев Юрий", "А-1", 8),
        ("7", "Ёлкин Пётр Ильич", "А-1", 7),
        ("8", "Котов Иван", "Б-2", 2),
        ("9", "Белова Анна", "Б-2", 1),
    ]
    assert listed(link) == expected
    assert launch("7").client.session["_auth_user_id"] == str(known.user_id)
    launch("8", name="Котов Иван", middle_name="Ильич")
    launch("12", name="Другой Юрий", middle_name="Ильич")
    expected[2] = ("8", "Котов Иван Ильич", "Б-2", 2)

    # A new surname in Moodle makes no new student; a suspended one is simply left out by Moodle.
    moodle.members = [member(7, "Ёлкин Пётр"), member(9, "Чернова Анна")]
    preview = post(post(), action="preview")
    assert {s.full_name for s in preview.context["plan"].missing} == {"Агеев Юрий", expected[2][1]}
    post(preview, action="confirm")
    assert (listed(link), link.course.students.count()) == (expected, 4)


def test_one_group_is_named_once_and_namesakes_stay_apart(moodle, link, post):
    moodle.members = [member(7, "Котов Иван"), member(8, "Котов Иван")]
    asked = post(post(), action="preview")
    assert "Осталось студентов: 2" in asked.text
    post(post(asked, action="preview", common="А-1"), action="confirm")
    assert {student.record_book for student in link.course.students.all()} == {""}
    assert listed(link) == [("7", "Котов Иван", "А-1", 1), ("8", "Котов Иван", "А-1", 2)]


def test_pages_are_followed_within_the_site_and_within_limits(moodle, post, elsewhere, monkeypatch):
    def with_next(url, size=1):
        page = {"members": [member(7, "Котов Иван")] * size}
        answer = 200, page, {"Link": f"<{url}/members>; rel=next"}
        moodle.fault = lambda request: answer if request.route == "/members" else None
        return post().text

    assert "не принадлежит этому Moodle" in with_next(elsewhere.url)
    assert elsewhere.calls == []
    assert "слишком много страниц" in with_next(moodle.url)
    monkeypatch.setattr(http, "MAX_BYTES", 10_000)
    assert "слишком велик" in with_next(moodle.url, 1000)


def test_namesakes_wait_and_keep_their_places(factories, moodle, link, post):
    factories.make_student(link.course, "Иванов Иван Петрович", 2, group="А-1")
    factories.make_student(link.course, "Иванов Иван", 2, group="А-2")
    factories.make_student(link.course, "Котов Олег", 3, group="А-1")
    factories.make_student(link.course, "Белова Анна Ильинична", 1, group="А-1")
    before = list(link.course.students.values_list("group", "list_number", "dropped"))
    moodle.members = [
        member(7, "Иванов Иван", ext_user_username="ivanov7"),
        member(8, "Иванов Иван", email="i8@example.edu"),
        member(9, "Котов Олег"),
        member(10, "Котов Олег"),
        member(11, "Белова Анна"),
    ]
    preview = post(post(), action="preview", **{"group:7": "А-2", "group:8": "А-1"})
    for words in ("ivanov7", "i8@example.edu", "/user/view.php?id=9&amp;course=2", "только имя"):
        assert words in preview.text
    assert "Белова Анна Ильинична, А-1, № 1" in preview.text
    assert preview.context["plan"].missing == []
    assert "Пока не могут войти" in post(preview, action="confirm").text
    joins = dict(link.members.values_list("subject", "student__list_number"))
    assert joins == {"7": None, "8": None, "9": None, "10": None, "11": 1}
    assert list(link.course.students.values_list("group", "list_number", "dropped")) == before


def test_no_row_blocks_the_rest(factories, moodle, link, post, launch):
    factories.make_student(link.course, "Чужой Семён Семёнович", record_book="5006")
    factories.make_student(link.course, "Орлов Олег", record_book="1")
    moodle.members = [
        member(1, "Позднякова Ольга", "5006"),
        member(2, "Котов Иван", "77"),
        member(3, "Белов Иван", "077"),
        member(4, "Орлов Олег", "2"),
        member(5, "Итого ??"),
        member(6, "Агеев Юрий"),
    ]
    groups = post()
    assert "Будет входить" not in groups.text
    preview = post(groups, action="preview", common="А-1")
    people = post(preview, action="confirm", leave="0:4")
    assert "Зачётка 5006 в Талоне уже занята: Чужой Семён Семёнович" in people.text
    joins = dict(link.members.values_list("subject", "student__user__full_name"))
    assert joins == dict.fromkeys("1234") | {"6": "Агеев Юрий"}
    link.course.students.update(group=link.course.groups.get(name="А-1"))
    link.course.groups.exclude(name="А-1").delete()
    assert "Нужно подтверждение" in launch("2", name="Котов Иван", book="77").text


def test_only_the_joins_that_were_shown_are_saved(factories, moodle, link, post):
    moodle.members = [member(7, "Котов Иван")]
    preview = post(post(), action="preview", common="А-1")
    factories.make_student(link.course, "Котов Иван Ильич", group="А-1")
    again = post(preview, action="confirm")
    assert ("Совпало только имя" in again.text, link.members.count()) == (True, 0)
    for _ in range(2):
        post(again, action="confirm")
    assert (listed(link), link.course.students.count()) == (
        [("7", "Котов Иван Ильич", "А-1", 1)],
        1,
    )
