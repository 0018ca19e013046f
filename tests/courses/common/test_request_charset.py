"""A form that names its own encoding."""

from django.urls import reverse

from tests.courses.models.test_database_limits import post_in_utf7


def test_half_of_a_surrogate_pair_is_a_bad_request(client, db):
    response = post_in_utf7(client, reverse("sign-in"), {"username": "a+2AA-", "password": "b"})
    assert response.status_code == 400
