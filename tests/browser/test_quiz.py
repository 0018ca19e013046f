"""A running try loses no answer: to another tab, the device's clock, or a lost session."""

import re
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.db.models import F
from django.utils import timezone
from playwright.sync_api import expect

from courses.models import Course, QuizTry
from courses.quizzes import taking
from tests.support.browser import overflows, serious_violations, sign_in
from tests.support.factories import make_student
from tests.support.quizzes import answer_quiz, place_of, stored, url_of, use_small_bank

STATE = "**/state/"
UNSAVED = "Ответы не сохранены"
# What happens to a phone's clocks. The stopwatch stands still while it sleeps.
MOVE_CLOCKS = """([date, stopwatch]) => {
  const [dateNow, stopwatchNow] = [Date.now, performance.now.bind(performance)];
  Date.now = () => dateNow() + date * 60000;
  performance.now = () => stopwatchNow() + stopwatch * 60000;
}"""


@pytest.fixture
def quiz_try(course, student):
    topic = course.topics.get(number=2)
    use_small_bank(topic)
    return taking.start_try(student, topic)


@pytest.fixture
def tab(phone, student, quiz_try):
    sign_in(phone, student.user.username)
    phone.goto(url_of(quiz_try))
    return phone


def another_tab(tab):
    other = tab.context.new_page()
    other.goto(tab.url)
    return other


def number(tab):
    return tab.get_by_label("Ответ, мм")


def press(tab, name="Завершить тест"):
    tab.get_by_role("button", name=name).click()


def wait_for(tab, text):
    tab.get_by_text(text).locator("visible=true").first.wait_for()


def refocus(tab):
    tab.evaluate("dispatchEvent(new Event('focus'))")


def score(quiz_try):
    quiz_try.refresh_from_db()
    return quiz_try.score


def sign_in_again(tab, student):
    tab.context.clear_cookies()
    other = tab.context.new_page()
    sign_in(other, student.user.username)
    return other


def test_tabs_follow_each_other_and_an_answer_can_be_cleared(tab, quiz_try):
    other = another_tab(tab)
    answer_quiz(other, quiz_try)
    expect(number(tab)).to_have_value("7319,5")
    number(tab).fill("")
    press(tab, "Снять выбор")
    expect(number(other)).to_have_value("")
    expect(other.get_by_role("radio", checked=True)).to_have_count(0)
    assert score(quiz_try) == 1

    number(other).fill("732 кН")
    press(other)
    wait_for(other, f"Нет ответа на вопросы: {place_of(quiz_try, 'single')}.")
    press(other)
    wait_for(other, "исправьте или сотрите число")
    wait_for(other, "Единица измерения не подходит: нужны мм.")
    number(other).fill("732 см")
    press(other)
    wait_for(tab, "Верных ответов: 2 из 3")


def test_a_forgotten_tab_hands_in_what_was_answered_elsewhere(tab, quiz_try, page, student):
    tab.route(STATE, lambda route: route.abort())
    sign_in(page, student.user.username)
    page.goto(url_of(quiz_try))
    answer_quiz(page, quiz_try)
    page.close()
    expect(number(tab)).to_have_value("")
    QuizTry.objects.update(ends_at=timezone.now())
    tab.unroute(STATE)
    refocus(tab)
    wait_for(tab, "Верных ответов: 3 из 3")
    assert QuizTry.objects.get().finished_at is not None


def test_a_delayed_request_and_back_bring_no_old_answer(tab, quiz_try):
    held = []
    tab.route(
        STATE, lambda r: held.append(r) if "=111" in (r.request.post_data or "") else r.fallback()
    )
    with tab.expect_request(lambda request: request.method == "POST"):
        number(tab).fill("111")
    number(tab).fill("222")
    wait_for(tab, "Ответы сохранены")
    with tab.expect_response(lambda response: "=111" in (response.request.post_data or "")):
        held[0].continue_()
    assert (stored(quiz_try, "numeric"), number(tab).input_value()) == (["222"], "222")

    tab.goto("/guide/")
    taking.save_answers(quiz_try, {place_of(quiz_try, "numeric"): ["333"]})
    tab.go_back()
    wait_for(tab, "Осталось")
    assert (stored(quiz_try, "numeric"), number(tab).input_value()) == (["333"], "333")


def test_two_tabs_without_scripts(live_server, open_page, student, quiz_try):
    tab = open_page(live_server.url, java_script_enabled=False)
    sign_in(tab, student.user.username)
    tab.goto(url_of(quiz_try))
    stale = another_tab(tab)
    answer_quiz(tab, quiz_try, status=None)
    press(tab, "Сохранить ответы")
    wait_for(tab, "Ответы сохранены")
    number(stale).fill("1")
    press(stale)
    wait_for(stale, "Страница устарела")
    assert score(quiz_try) == 3
    press(stale, "Снять выбор")
    wait_for(stale, "Ответы сохранены")
    press(tab)
    wait_for(tab, "Верных ответов: 2 из 3")


def test_only_the_servers_clock_counts(tab, quiz_try):
    timer = tab.get_by_role("timer")
    # The date set forward and back, a stopwatch that ran ahead, and a sleep of two minutes.
    moves = [(60, 0), (-120, 0), (30, 30), (2, 0)]
    for minutes_left, move in zip((12, 10, 8, 6), moves, strict=True):
        QuizTry.objects.update(ends_at=timezone.now() + timedelta(minutes=minutes_left, seconds=50))
        tab.evaluate(MOVE_CLOCKS, move)
        expect(timer).to_contain_text(f"Осталось {minutes_left}:")
    assert QuizTry.objects.get().finished_at is None

    tab.context.set_offline(True)
    tab.evaluate(MOVE_CLOCKS, (5, 0))
    expect(timer).to_have_text(re.compile(r"До \d\d?:\d\d"))


def test_answers_outlive_the_session_and_wait_for_their_student(tab, quiz_try, course, student):
    Session.objects.all().delete()
    answer_quiz(tab, quiz_try, status=UNSAVED)
    wait_for(tab, "Сеанс закончился")
    assert (serious_violations(tab), overflows(tab)) == ([], False)

    neighbour = make_student(course)
    their_try = taking.start_try(neighbour, quiz_try.topic)
    theirs = sign_in_again(tab, neighbour)
    theirs.goto(url_of(their_try))
    wait_for(theirs, "Осталось")
    refocus(tab)
    wait_for(tab, "вошёл другой пользователь")
    assert number(tab).is_hidden() and number(theirs).input_value() == ""
    assert (score(quiz_try), score(their_try)) == (0, 0)

    tab.close()
    theirs.goto("about:blank")  # Or its next request could replace the sign-in form's cookie.
    back = sign_in_again(theirs, student)
    back.goto(url_of(quiz_try))
    wait_for(back, "Ответы сохранены")
    assert (score(quiz_try), back.evaluate("localStorage.length")) == (3, 0)


def test_signing_in_again_in_another_tab_needs_no_reload(tab, quiz_try, student):
    wait_for(tab, "Осталось")
    sign_in_again(tab, student)
    with tab.expect_response(lambda response: response.status == 403):
        answer_quiz(tab, quiz_try)
    press(tab)
    wait_for(tab, "Верных ответов: 3 из 3")


def test_each_trouble_is_named_and_the_answers_are_saved_after_it(tab, quiz_try):
    tab.context.set_offline(True)
    answer_quiz(tab, quiz_try, status=UNSAVED)
    wait_for(tab, "нет связи")
    tab.route(STATE, lambda route: route.fulfill(status=503))
    tab.context.set_offline(False)
    press(tab)
    wait_for(tab, "Сервер временно недоступен")
    wait_for(tab, "Тест не завершён")
    Course.objects.update(archived=True)
    tab.unroute(STATE)
    tab.reload()
    wait_for(tab, "Курс убран в архив")
    assert (score(quiz_try), number(tab).input_value()) == (0, "7319,5")
    Course.objects.update(archived=False)
    wait_for(tab, "Ответы сохранены")
    assert score(quiz_try) == 3


def test_the_review_names_an_answer_that_came_too_late(tab, quiz_try):
    tab.context.set_offline(True)
    number(tab).fill("7319,5")
    wait_for(tab, UNSAVED)
    QuizTry.objects.update(ends_at=F("started_at") - timedelta(minutes=1))
    tab.context.set_offline(False)
    wait_for(tab, f"не засчитаны. Номера вопросов: {place_of(quiz_try, 'numeric')}.")
    assert (score(quiz_try), tab.evaluate("localStorage.length")) == (0, 0)
