"""Posting the pages of points as a browser would."""

from django.urls import reverse

from tests.support.grades import untouched


def scheme_form(client, course):
    """The fields of the scheme's page, as it is drawn now."""
    page = client.get(reverse("points-scheme", args=[course.slug])).context
    forms = [page["form"]]
    for rows in (page["columns"], page["checkpoints"]):
        forms += [rows.management_form, *rows]
    return {name: value for form in forms for name, value in untouched(form).items()}


def cell(student, column, typed, was=""):
    name = f"points-{student.pk}-{column.pk}"
    return {name: typed, f"was-{name}": was}
