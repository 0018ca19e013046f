"""A control work from the instructor's side."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from courses.models import ControlWork
from courses.progress.control_time import window_for
from courses.progress.points import score_of
from tests.support import grades
from tests.support.control import make_work, work_url
from tests.support.factories import assignment_of, right_answers


def terms(course, **changes):
    chosen = [assignment_of(course).pk]
    usual = {"title": "КР 1", "assignments": chosen, "minutes": 30, "attempts": 2, "points": "20"}
    return usual | changes


def test_setting_one_previews_the_points_that_the_topics_give_up(
    factories, course, student, variant, instructor_client
):
    student.oral_admissions.create(topic=course.topics.get(number=1))
    course.admission_required = True
    course.save()
    start = {"group": student.group_id, "day": "2090-03-01", "clock": "10:15"}
    response = instructor_client.post(
        reverse("control-new", args=[course.slug]), terms(course) | start
    )
    # Eight topics share 100 points, and then 80.
    assert grades.falls(response) == {student.full_name: ["Баллы: 12,5 ≈ 13 → 10"]}
    assert not ControlWork.objects.exists()
    grades.confirm(response)
    session = ControlWork.objects.get().sessions.get()
    assert (f"{session.starts_at:%F %H:%M}", f"{session.ends_at:%H:%M}") == (
        "2090-03-01 07:15",  # Moscow is UTC+3.
        "07:45",
    )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"day": "2020-03-01"}, "Это время уже прошло"),
        ({"clock": ""}, "Укажите день и время"),
        ({"assignments": []}, "хотя бы одну задачу"),
        ({"points": "90"}, "вместе дают 110"),
        ({"points": "1,25"}, "до десятых"),
        ({"title": "Изгиб"}, "уже есть"),
    ],
)
def test_a_mistake_is_named_and_saves_nothing(
    changes, message, course, student, work, instructor_client
):
    start = {"group": student.group_id, "day": "2090-03-01", "clock": "10:15"}
    url = reverse("control-new", args=[course.slug])
    response = instructor_client.post(url, terms(course, **start | changes))
    assert (response.status_code, ControlWork.objects.count()) == (400, 1)
    assert message in response.text


def test_exercises_and_length_change_only_before_the_start(
    course, student, instructor_client, wait
):
    work = make_work(student.group, ["tee-check"], starts_in=60)
    instructor_client.post(work_url(work, "control-edit"), terms(course))
    url = work_url(work, "control-room", student.group_id)
    instructor_client.post(url, {"action": "start", "now": 1})
    late = terms(course, minutes=5, attempts=7, assignments=[assignment_of(course, "tee-check").pk])
    instructor_client.post(work_url(work, "control-edit"), late)
    work.refresh_from_db()
    assert [each.exercise_id for each in work.assignments.all()] == ["rect-design"]
    assert work.attempts == 7
    assert window_for(work, student).ends_at == timezone.now() + timedelta(minutes=30)


def test_extra_time_is_one_students_and_an_early_end_is_everybodys(
    factories, course, student, work, drawn, send, room, wait
):
    neighbour = factories.make_student(course)
    room(action="extra", student=student.pk, minutes=15)
    wait(minutes=50)
    assert [row.phase for row in room().context["rows"]] == ["running", "over"]
    assert "ещё 10 мин" in room().text
    room(action="end")
    assert send(drawn, right_answers(drawn)).status_code == 403
    wait(hours=2)
    room(action="extra", student=student.pk, minutes=5)
    assert send(drawn, right_answers(drawn)).status_code == 200
    assert score_of(neighbour).controls[0].is_missed


def test_an_absentee_sits_it_later_with_new_values(
    student, work, drawn, send, room, wait, student_client
):
    wait(hours=2)
    room(action="apart", student=student.pk, now=1)
    fresh = student_client.post(work_url(work), follow=True).context["variant"]
    assert fresh.given != drawn.given
    send(fresh, right_answers(fresh))
    assert score_of(student).total == 10
    assert "Можно только добавить время" in room(action="apart", student=student.pk, now=1).text


def test_cancelling_is_previewed_and_can_be_undone(student, work, drawn, send, instructor_client):
    send(drawn, right_answers(drawn))
    url = work_url(work, "control-edit")
    response = instructor_client.post(url, {"action": "cancel"})
    assert "Изгиб: 10 → не учитывается" in grades.falls(response)[student.full_name]
    grades.confirm(response)
    other = student.variants.get(assignment__exercise_id="rect-check")
    assert "отменил" in send(other, right_answers(other)).text
    assert (score_of(student).total, other.talons.count()) == (0, 0)
    instructor_client.post(url, {"action": "restore"})
    assert score_of(student).total == 10


def test_the_room_answers_a_poll_with_nothing_until_there_is_news(
    student, work, drawn, send, room, instructor_client, django_assert_max_num_queries
):
    url = f"{room().wsgi_request.path}?since={room().context['stamp']}"
    with django_assert_max_num_queries(9):
        assert instructor_client.get(url).status_code == 204
    send(drawn, right_answers(drawn))
    page = instructor_client.get(url)
    assert (page.context["opened"], page.context["rows"][0].passed_count) == (1, 1)


def test_a_paper_talon_counts_in_the_gradebook_and_the_workbook(
    factories, course, student, work, room, wait, instructor_client
):
    absentee = factories.make_student(course, "Яшина Анна")
    instructor_client.post(work_url(work, "control-sheets", student.group_id))
    wait(hours=2)
    variant = student.variants.get(assignment__exercise_id="rect-design")
    entry = reverse("paper-enter", args=[course.slug, variant.pk])
    assert entry in room().text
    instructor_client.post(entry, right_answers(variant))
    table = instructor_client.get(reverse("gradebook", args=[course.slug])).text
    assert "<b>10</b><small>из 20</small>" in table
    assert "неявка" in table
    book = grades.downloaded(instructor_client.get(reverse("export-download", args=[course.slug])))
    columns = ("Кто писал", "Явка", "Решено задач", "Баллы за работу")
    assert [[row[c] for c in columns] for row in grades.records(book["Контрольные работы"])] == [
        [student.full_name, "да", 1, 10],
        [absentee.full_name, "нет", 0, 0],
    ]
    [talon] = grades.records(book["Талоны"])
    assert talon["Примечание"] == "бумажный талон; контрольная «Изгиб»"
