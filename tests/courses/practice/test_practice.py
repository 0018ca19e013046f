import pytest
from django.urls import reverse

import tasks
from courses.models import Practice, Talon
from courses.practice import drills as service
from courses.practice.stepwise import check_steps
from courses.variants.likeness import gives_away
from tests.support.factories import assignment_of, make_course, make_student, make_variant
from tests.support.sweeps import every_calculation

# By hand: R_b = 14.5, h0 = 650, alpha_m = 300e6 / (14.5 * 300 * 650**2) = 0.1632,
# xi = 1 - sqrt(1 - 2 * 0.1632) = 0.1793, A_s = 14.5 * 300 * 0.1793 * 650 / 355 = 1428.
BEAM = {
    "b": 300,
    "h": 700,
    "a": 50,
    "a_c": 30,
    "concrete": "B25",
    "steel": "A400",
    "gamma_b1": 1,
    "M": 300,
}
BY_HAND = {
    "gamma_b1": "1",
    "R_b": "14,5",
    "h0": "650",
    "alpha_m": "0,163",
    "xi": "0,179",
    "A_sc": "-",
    "A_s": "1428",
}
OTHER = BEAM | {"b": 220, "h": 440, "concrete": "B30", "M": 77}


@pytest.fixture
def deal(monkeypatch):
    """Makes the generator yield these variants, and then the last one for ever."""

    def stack(*givens):
        def dealt(exercise, seed):
            serial = int(seed.rpartition("/")[2])
            return tasks.read_given(exercise, givens[min(serial, len(givens)) - 1])

        monkeypatch.setattr(tasks, "seeded_variant", dealt)

    return stack


@pytest.fixture
def url(course):
    return reverse("practice", args=[course.slug, "rect-design"])


@pytest.fixture
def act(student_client, url, deal):
    deal(BEAM, OTHER)
    student_client.get(url)

    def post(**fields):
        response = student_client.post(url, {"serial": 1} | fields, follow=True)
        assert response.status_code == 200
        return response.text

    return post


def test_each_step_is_checked_and_nothing_counts(act):
    for key, value in BY_HAND.items():
        if key == "h0":
            assert "Значение неверно" in act(key=key, value="700")
            assert 'aria-invalid="true"' in act(key=key, value="6,5,0")
        page = act(key=key, value=value)
        assert ("Вариант решён" in page) == (key == "A_s")
        assert ("1428" in page) == (key == "A_s")
    assert not Talon.objects.exists()


def test_a_step_or_the_solution_is_shown_on_request(act):
    act(action="reveal", key="gamma_b1")
    page = act(action="reveal", key="R_b")
    assert "14,5" in page and "1428" not in page
    assert "14,5" not in act(action="back")
    assert "1428" in act(action="solution")
    assert "1428" not in act(action="next")


def test_a_revealed_step_follows_the_students_design_choice(course, student, deal):
    assignment = assignment_of(course, "stirrup-design")
    deal(assignment.exercise.example)
    practice = service.current_practice(student, assignment)
    for quantity in assignment.exercise.talon:
        if quantity.key == "s_w":
            service.answer_step(practice, "s_w", "100")
        else:
            service.reveal_step(practice, quantity.key)
    assert check_steps(practice).current is None
    assert tasks.solve(assignment.exercise, practice.given).printed["s_w"] != "100"
    q_sw, area = (tasks.read_number(practice.answers[key]) for key in ("q_sw", "A_sw"))
    resistance = {"A240": 170, "A400": 285, "B500": 300}[practice.given["stirrup_steel"]]
    assert area == pytest.approx(q_sw * 100 / resistance, rel=0.002)


def test_a_form_of_the_previous_variant_does_not_touch_the_next(act):
    act(action="next")
    assert "вариант сменился" in act(key="gamma_b1", value="1")
    assert Practice.objects.get().answers == {}


def test_the_browser_cannot_choose_the_variant(variant, student_client, url):
    wishes = {**variant.given, "seed": "1", "variant": 1, "number": 1}
    pages = [student_client.get(url, wishes)]
    for _ in range(2):
        form = {"serial": pages[-1].context["practice"].serial, "action": "next"}
        pages.append(student_client.post(url, wishes | form, follow=True))
    seen = [page.context["practice"].given for page in pages]
    assert variant.given not in seen
    assert seen[0] != seen[1] != seen[2]


def test_the_first_answer_goes_to_the_variant_that_was_shown(student_client, url):
    shown = student_client.get(url).context["practice"]
    assert not Practice.objects.exists()
    student_client.post(url, {"serial": shown.serial, "key": "gamma_b1", "value": "1"})
    assert Practice.objects.values_list("given", "answers").get() == (
        shown.given,
        {"gamma_b1": "1"},
    )


@pytest.mark.parametrize(
    "change", [{}, {"M": 303}, {"a_c": 45}], ids=["equal", "near", "idle value"]
)
@pytest.mark.parametrize("whose", ["own", "groupmate"])
def test_a_draw_like_an_issued_variant_is_thrown_away(course, student, deal, change, whose):
    make_variant(student if whose == "own" else make_student(course), given=BEAM)
    deal(BEAM | change, OTHER)
    assert service.current_practice(student, assignment_of(course)).given == OTHER


def test_a_numbered_variant_is_guarded_before_it_is_issued(course, student, deal):
    deal(tasks.variant(tasks.exercise("rect-design"), 17), OTHER)
    assert service.current_practice(student, assignment_of(course)).given == OTHER


def test_a_check_of_the_issued_beam_would_name_its_bars(course, student, deal):
    make_variant(student, given=BEAM)
    deal(BEAM | {"M": 250, "A_s": 1473, "A_sc": 0}, OTHER | {"A_s": 628, "A_sc": 0})
    assert service.current_practice(student, assignment_of(course, "rect-check")).given["b"] == 220


def test_a_variant_issued_later_ends_the_practice_on_it(student, act):
    make_variant(student, given=BEAM)
    assert "1428" not in act(action="solution")


def test_with_no_free_variant_practice_says_so(student, student_client, url, deal):
    make_variant(student, given=BEAM)
    deal(BEAM)
    assert "Не нашлось варианта" in student_client.get(url).text


def test_another_moment_alone_gives_away_a_check_but_not_a_design():
    bars = BEAM | {"A_s": 1473, "A_sc": 0}
    assert gives_away(tasks.exercise("rect-check"), bars, bars | {"M": 400})
    assert not gives_away(tasks.exercise("rect-design"), BEAM, BEAM | {"M": 400})


@pytest.mark.parametrize("exercise", every_calculation())
def test_every_exercise_can_be_practised_to_the_end(db, exercise, settings):
    settings.SECRET_KEY = "the same draws on every run"
    student = make_student(make_course(ready_id=exercise.course))
    variant = make_variant(student, exercise.id)
    practice = service.current_practice(student, variant.assignment)
    printed = tasks.solve(exercise, practice.given).printed
    for done, (key, value) in enumerate(printed.items(), start=1):
        service.answer_step(practice, key, value)
        assert check_steps(practice).done == done, practice.given
