import pytest

import tasks


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (2.5, "2,5"),
        (200.0, "200"),
        (0, "0"),
        (-0.75, "-0,75"),
        (0.1 + 0.2, "0,3"),
        (1234567.5, "1234567,5"),
    ],
)
def test_decimal_text_drops_only_the_noise_of_floats(value, text):
    assert tasks.decimal_text(value) == text


@pytest.mark.parametrize(
    ("value", "spec", "text"), [(2, ".2f", "2,00"), (0.125, ".1%", "12,5%"), (3.14, "+.1f", "+3,1")]
)
def test_decimal_text_follows_a_format_spec(value, spec, text):
    assert tasks.decimal_text(value, spec) == text


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (170.85, "170,9"),
        (0.12345, "0,1235"),
        (1268.5, "1269"),
        (-2.0625, "−2,063"),
        (170.8499, "170,8"),
    ],
)
def test_a_half_is_printed_rounded_up(value, text):
    assert tasks.number_text(value) == text
