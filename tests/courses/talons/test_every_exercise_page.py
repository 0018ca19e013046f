"""Each exercise goes through the same pages, and they keep its reference secret until a pass."""

import re
from types import SimpleNamespace

import pytest

import tasks
from tests.support import factories
from tests.support.routes import ROUTES, parameters_of, url_of
from tests.support.sweeps import every_calculation

OWN_WORK = [
    name
    for name, route in ROUTES.items()
    if route.method == "get"
    and "practice" not in name  # another variant; its own tests show that
    and name != "control-task"  # the page of "exercise", for another variant
    and name not in ("method", "formulas")  # the same for every variant, as lessons' tests show
    and {"exercise_id", "talon_id"} & set(parameters_of(name))
]
# The geometry of drawings, and the ids of rows.
NOISE = re.compile(
    r" (?:[cdr]?[xy][12]?|[dr]|points|transform|viewBox|[\w-]*width|height"
    r'|href|action|id|data-talon)="[^"]*"|name="form_variant" value="\d+"'
)
NUMBER = re.compile(r"(?<![\w.,#-])\d+(?:[.,]\d+)?(?!\w|[.,]\d)")
NONSENSE = {"number": "7", "verdict": "нет", "bars": "9Ø6"}


def computed_values(exercise, given):
    """The reference values that no table or given value could show: those with endless digits."""
    return {
        key: value
        for key, value in tasks.solve(exercise, given).reference.items()
        if isinstance(value, float) and abs(float(f"{value:.6g}") - value) > 1e-12 * abs(value)
    }


def numbers_in(text):
    return {number.replace(",", ".") for number in NUMBER.findall(NOISE.sub("", text))}


def shown(values, numbers):
    """The values that some number spells out, to three significant digits or more."""
    found = {float(number) for number in numbers if len(number.replace(".", "").strip("0")) >= 3}

    def spellings(value):
        for places in range(2, 17):
            text = f"{abs(value):.{places}e}"
            yield float(text)
            if abs(value) < 1e-3:
                yield float(text.split("e")[0])

    return {key for key, value in values.items() if found.intersection(spellings(value))}


@pytest.mark.parametrize("exercise", every_calculation())
def test_the_reference_is_secret_until_the_talon_passes(exercise, instructor, client_for):
    course = factories.make_course(instructor, exercise.course)
    student = factories.make_student(course)
    pass_what_comes_before(student, exercise)
    variant = factories.make_variant(student, exercise.id)
    world = SimpleNamespace(course=course, student=student, assignment=variant.assignment)
    client, url = client_for(student.user), url_of("exercise", world)
    values = computed_values(exercise, variant.given)
    sheet = tasks.task_sheet(exercise, variant.given)
    public = numbers_in(" ".join([exercise.statement, *(row.text for row in sheet.rows)]))

    nonsense = {quantity.key: NONSENSE[quantity.kind] for quantity in exercise.talon}
    responses = [client.get(url), client.post(url, {}), client.post(url, nonsense, follow=True)]
    world.talon = variant.talons.get()
    assert world.talon.verdict == "wrong"
    responses += [client.get(url_of(name, world)) for name in OWN_WORK]
    assert [response.status_code for response in responses[:3]] == [200] * 3
    assert {response.status_code for response in responses[3:]} >= {200, 403}
    for response in responses:
        assert not shown(values, numbers_in(response.text) - public), response.request

    # The same search does find the values where they belong.
    review = client_for(instructor).get(url_of("talon-review", world)).text
    assert not values or shown(values, numbers_in(review))

    assert "Расчёт верен" in client.post(url, factories.right_answers(variant), follow=True).text
    solution = client.get(url_of("solution", world))
    assert solution.status_code == 200
    assert "<code>" not in solution.text, "a formula did not convert"
    assert not values or shown(values, numbers_in(solution.text))


def pass_what_comes_before(student, exercise):
    if exercise.after:
        pass_what_comes_before(student, tasks.exercise(exercise.after))
        factories.make_talon(factories.make_variant(student, exercise.after))
