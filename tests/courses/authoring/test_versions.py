"""Publishing, and what a new version does to the work that is under way."""

import re

import pytest
from django.urls import reverse

from courses.authoring import drafts, publishing
from courses.backups.restore import restore_backup
from courses.backups.write import write_backup
from courses.common.refusals import RefusedError
from courses.models import Assignment, OwnValues, Regrade, Talon, Variant
from courses.setup.configuration import copy_course
from courses.talons import marking, submission
from courses.variants import issuing
from tests.support.grades import confirm, is_preview
from tests.support.own_exercises import SLAB, file_of, publish, slab_by_hand, typed


def page(own, name):
    return reverse(name, args=[own.course.slug, own.exercise_id])


def fresh(variant):
    return Variant.objects.get(pk=variant.pk)


def test_a_corrected_formula_leads_to_the_regrade_and_changes_no_grade(
    slab, issued, instructor_client
):
    right = slab_by_hand(issued.given)
    corrected = typed(right | {"A′_тр": right["A′_тр"] * 355 / 435})
    talon = submission.submit_talon(issued, corrected)
    drafts.save_draft(slab, None, file_of(SLAB.replace("/355", "/435")), slab.revision)
    assert "перейдут на неё: <b>1</b>" in instructor_client.get(page(slab, "exercise-check")).text

    response = instructor_client.post(page(slab, "exercise-check"), {"revision": slab.revision})

    regrade = Regrade.objects.get()
    assert response.url == reverse("regrade-detail", args=[slab.course.slug, regrade.pk])
    assert list(regrade.changes.values_list("talon", "kind")) == [(talon.pk, "gained")]
    assert Talon.objects.get().verdict == "wrong"
    assert fresh(issued).exercise.version == 2


def slab_with(*changes):
    text = SLAB
    for old, new in changes:
        text, count = re.subn(old, new, text)
        assert count
    return text


CHANGES = {
    "a given is renamed": slab_with(("М_расч", "M")),
    "a given has another unit": slab_with(("кН·м", "тс·м")),
    "a given is added": slab_with(
        (r"given = \[", 'given = [{ name = "R_s", values = [355, 435] },'), ("/355", "/R_s")
    ),
    "a given is removed": slab_with(('{ name = "бетон".*', ""), ("; бетон", "; «B20»")),
    "a field is renamed": slab_with(("A′_тр", "A_s")),
    "a field is added": slab_with(('name = "h0"', 'name = "h0"\ntalon = true')),
    "a field is removed": slab_with((r'(бетон\)")\ntalon = true', r"\1")),
    "the table's rows are gone": slab_with(("B15", "B30"), ("B20", "B35"), ("B25", "B40")),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_variant_that_the_new_version_cannot_take_keeps_working(
    change, factories, empty, slab, issued, client_for, instructor_client
):
    right = slab_by_hand(issued.given)
    old = submission.submit_talon(issued, typed(right | {"A′_тр": 1.4 * right["A′_тр"]}))
    waiting = Talon.objects.create(variant=issued, answers=typed(right), token="t", attempt=2)
    student = client_for(issued.student.user)
    assert student.get(page(slab, "practice")).status_code == 200

    publish(empty, file_of(CHANGES[change]), slab)
    newcomer = factories.make_variant(factories.make_student(empty), slab.exercise_id)

    assert (fresh(issued).exercise.version, newcomer.exercise.version) == (1, 2)
    marking.process_talon(waiting.pk)
    assert Talon.objects.get(pk=waiting.pk).passed
    assert factories.make_talon(newcomer, passed=False).protocol.exercise_version == 2
    assert "Требуемая площадь" in student.get(reverse("talon", args=[old.pk])).text
    for name in ("exercise", "solution", "print-sheet", "practice"):
        assert student.get(page(slab, name)).status_code == 200, name
    group = [empty.slug, issued.student.group_id]
    for name in ("answer-key", "group-variants"):
        assert instructor_client.get(reverse(name, args=group)).text.count("<table") == 2
    for name in ("gradebook", "gradebook-charts", "course", "paper", "export-download"):
        assert instructor_client.get(reverse(name, args=[empty.slug])).status_code == 200, name
    instructor_client.post(reverse("regrade", args=[empty.slug]))
    assert (Regrade.objects.get().done, Regrade.objects.get().changes.count()) == (3, 0)


def test_a_variant_left_behind_goes_on_when_a_later_version_takes_it(empty, slab, issued):
    publish(empty, file_of(CHANGES["a field is renamed"]), slab)
    publish(empty, file_of(CHANGES["a given is renamed"]), slab)
    assert fresh(issued).exercise.version == 1
    publish(empty, file_of(SLAB.replace("h0", "d")), slab)
    assert fresh(issued).exercise.version == 4


def test_values_chosen_before_a_publication_stay_with_their_version(factories, empty, slab):
    student = factories.make_student(empty)
    order = issuing.Order(empty, [student.group], list(slab.assignments), issuing.Way("number"))
    publish(empty, file_of(CHANGES["a given is renamed"]), slab)
    issuing.issue(order, empty.owner)
    variant = Variant.objects.get()
    assert submission.submit_talon(variant, typed(slab_by_hand(variant.given))).passed


def test_a_constant_for_a_value_that_is_gone_is_dropped(empty, slab):
    OwnValues.objects.create(assignment=slab.assignments.get(), fixed={"М_расч": 10, "h": 140})
    publish(empty, file_of(CHANGES["a given is renamed"]), slab)
    assert OwnValues.objects.get().fixed == {"h": 140}


@pytest.mark.parametrize(
    ("text", "stale", "message"),
    [
        (SLAB.replace("/355", "/R_s"), 0, "R_s"),
        (SLAB.replace("α_m", "form_token"), 0, "слово занято"),
        (SLAB.replace("/355", "/435"), 1, "изменился после проверки"),
    ],
    ids=["a fault", "a name of the form's own", "a later edit"],
)
def test_what_is_not_published(text, stale, message, slab, instructor):
    drafts.save_draft(slab, None, file_of(text), slab.revision)
    with pytest.raises(RefusedError, match=message):
        publishing.publish(slab, instructor, slab.revision - stale)
    assert slab.versions.count() == 1


def test_a_new_required_exercise_asks_before_it_takes_a_credit(
    factories, empty, issued, instructor_client
):
    factories.make_talon(issued)
    second = drafts.create_draft(empty, None, file_of(title="Вторая"))
    data = {"revision": 1, "topic": empty.topics.get().pk, "required": "on"}
    response = instructor_client.post(page(second, "exercise-check"), data)
    assert is_preview(response) and not second.versions.exists()
    confirm(response)
    assert second.assignments.get().exercise.title == "Вторая"


def test_removal_loses_nothing(factories, slab, issued, client_for, instructor_client):
    talon = factories.make_talon(issued, passed=False)
    instructor_client.post(page(slab, "exercise-versions"), {"action": "remove"})
    assert not slab.assignments.get().enabled
    assert client_for(issued.student.user).get(reverse("talon", args=[talon.pk])).status_code == 200
    shelf = reverse("own-exercises", args=[slab.course.slug])
    assert "Убранные задачи: 1" in instructor_client.get(shelf).text
    instructor_client.post(page(slab, "exercise-versions"), {"action": "restore"})
    assert "Убранные задачи" not in instructor_client.get(shelf).text


def test_a_courses_copy_has_the_exercise_as_its_own(empty, slab, instructor):
    copy = copy_course(empty, "Следующий год", instructor)
    twin = copy.own_exercises.get()
    assert twin.assignments.get().version.own == twin
    publish(copy, file_of(title="Иначе"), twin)
    titles = [each.exercises()[slab.exercise_id].title for each in (empty, copy)]
    assert titles == ["Арматура плиты", "Иначе"]


def test_an_exercise_costs_no_query_once_built(slab, django_assert_num_queries):
    assert Assignment.objects.get().exercise.version == 1
    assignment = Assignment.objects.get()
    with django_assert_num_queries(0):
        assert assignment.exercise.id == slab.exercise_id


@pytest.mark.django_db(transaction=True)
def test_a_backup_holds_every_version_and_a_restore_serves_no_stale_one(
    empty, slab, issued, tmp_path
):
    publish(empty, file_of(CHANGES["a field is renamed"]), slab)
    write_backup(tmp_path / "backup.zip")
    publish(empty, file_of(title="Пропадёт"), slab)
    restore_backup(tmp_path / "backup.zip", replace=True)

    assert fresh(issued).exercise.version == 1
    assert [each.key for each in Assignment.objects.get().exercise.talon][-1] == "A_s"
    publish(empty, file_of(title="Третья"), slab)
    exercise = Assignment.objects.get().exercise
    assert (exercise.version, exercise.title) == (3, "Третья")


def test_what_keeps_a_variant_behind_is_named_and_then_counted(
    empty, slab, issued, instructor_client
):
    renamed, variants = (
        file_of(CHANGES["a given is renamed"]),
        reverse("variants", args=[empty.slug]),
    )
    drafts.save_draft(slab, None, renamed, slab.revision)
    assert "«М_расч» переименована" in instructor_client.get(page(slab, "exercise-check")).text
    assert "на прежней версии" not in instructor_client.get(variants).text
    publish(empty, renamed, slab)
    assert "на прежней версии: 1" in instructor_client.get(variants).text


def test_a_corrected_fixed_value_is_said_to_stay_in_issued_variants(
    factories, empty, instructor_client
):
    def with_steel(strength):
        fixed = f'given = [{{ name = "R_s", value = {strength} }},'
        return file_of(slab_with((r"given = \[", fixed), ("/355", "/R_s")))

    own = publish(empty, with_steel(355))
    variant = factories.make_variant(factories.make_student(empty), own.exercise_id)
    drafts.save_draft(own, None, with_steel(340), own.revision)
    assert "R_s = 355 вместо 340" in instructor_client.get(page(own, "exercise-check")).text
    publish(empty, with_steel(340), own)
    assert (fresh(variant).exercise.version, fresh(variant).given["R_s"]) == (2, 355)
