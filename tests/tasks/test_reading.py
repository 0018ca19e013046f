import math

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from tasks.engine import units
from tasks.engine.notation import number_text
from tasks.engine.quantity import Bars, Quantity, bars_field, verdict_field
from tasks.engine.reading import DASH, read_answer, read_number
from tasks.errors import UnreadableError

seeded = settings(derandomize=True, max_examples=600, deadline=None, database=None)
FIELDS = [Quantity("x", "x", "x", units.MM2), verdict_field("ok", "?"), bars_field("bars", "?")]


@pytest.mark.parametrize(
    ("value", "forms"),
    [
        (0.125, ["0,125", "0.125", ",125", " +0,125 ", "12,5%", "\ufeff0,125\u200b"]),
        (1.25, ["1,250"]),
        (1250.5, ["1 250,5", "1\xa0250,5", "1\u2009250,5", "1\u202f250.5"]),
        (1_250_000, ["1 250 000", "1,25e6", "1,25·10⁶", "1.25E+06"]),
        (-3.5, ["-3,5", "−3,5", "–3,5", "—3,5", "‑ 3,5"]),
        (1.905e-6, ["1,905e-6", "1,905Е-06", "1,905*10^-6", "1,905·10⁻⁶", "1,905х10^(-6)"]),
        (1.905e-6, ["1,905 × 10^{−6}", "1.905x10**-6", "1,905∙10-6", "1,905 е−6"]),
        (1e-6, ["10^-6", "10⁻⁶"]),
        (1269, ["≈1269", "~1269", "= 1269", "≈ 1 269", "~=1269"]),
        (105, ["105", "105,", "105."]),
    ],
)
def test_numbers_as_students_type_them(value, forms):
    assert [read_number(text) for text in forms] == [value] * len(forms)


@pytest.mark.parametrize(
    ("unit", "value", "forms"),
    [
        (units.MM, 560, ["560 мм", "56 см", "0,56м", "560mm", "56 cм", "560 мм."]),
        (units.MM2, 1269, ["12,69 см2", "12,69 см²", "1269 мм^2", "12,69 кв. см"]),
        (units.KNM, 229.4, ["229,4 кН*м", "229,4 кНм", "229,4 кН·м", "229,4 kNm", "229,4 кH-м"]),
        (units.KNM, 229.4, ["229,4·10⁶ Н·мм", "22940 кН·см", "0,2294 МН м"]),
        (units.KNM, 9.80665, ["1 тс·м", "1 т·м", "100 т·см", "1000 кгс·м", "100000 кг·см"]),
        (units.KN_PER_M, 102.68, ["102,68 Н/мм", "102,68 кН / м"]),
        (units.MPA, 11.5, ["11,5 МПа", "11,5 Н/мм²", "1,15 кН/см2", "11,5 MPa"]),
        (units.PER_MM, 2e-6, ["2e-6 1/мм", "0,002 1/м", "2·10⁻⁵ см⁻¹", "2·10⁻⁶ мм^-1"]),
        (units.CM4, 693550, ["6,9355·10⁹ мм⁴"]),
    ],
)
def test_units_are_converted(unit, value, forms):
    assert [read_number(text, unit) for text in forms] == [value] * len(forms)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1.250,5", "больше одной запятой"),
        ("12,5,3", "больше одной запятой"),
        ("1_0", "лишние знаки"),
        ("1 25", "лишние знаки"),
        ("600-40", "лишние знаки"),
        ("1/2", "лишние знаки"),
        ("nan", "не число"),
        ("inf", "не число"),
        ("٣", "не число"),
        (",", "не число"),
        ("1e999999", "порядок"),
        ("1e-999999", "порядок"),
        ("5e", "единица"),
        ("", "не заполнено"),
        ("\xa0", "не заполнено"),
        ("1" * 101, "длиннее 100"),
        ("560 кН", "нужны мм"),
        ("560 мм2", "нужны мм"),
    ],
)
def test_unreadable_text_names_its_cause(text, cause):
    with pytest.raises(UnreadableError, match=cause):
        read_number(text, units.MM)


def test_dashes_verdicts_and_bars():
    number, verdict, bars = FIELDS
    assert [read_answer(number, text) for text in ("-", "–", " — ")] == [DASH] * 3
    assert all(read_answer(verdict, text) is True for text in ("да", "ДА", "Обеспечена", "Yes"))
    assert all(read_answer(verdict, text) is False for text in ("Нет", "не  обеспечена", "NO"))
    assert {read_answer(bars, t) for t in ("4Ø25", "4ø25", "4Ф25", "4d25", "4 ⌀ 25")} == {
        Bars(4, 25)
    }
    for field, text in [(verdict, "1"), (verdict, "да нет"), (bars, "425"), (bars, "0d25")]:
        with pytest.raises(UnreadableError):
            read_answer(field, text)


@seeded
@given(st.text(max_size=30) | st.text("0123456789 ,.eЕ-−+*·^()⁻⁶²хсмØd", max_size=14))
@example("1e" + "9" * 98)
@example("9" * 96 + "e100")
def test_any_text_is_read_or_refused(text):
    for field in FIELDS:
        try:
            answer = read_answer(field, text)
        except UnreadableError as error:
            assert str(error)
        else:
            assert math.isfinite(getattr(answer, "value", 0))


@seeded
@given(st.floats(1e-12, 1e15), st.sampled_from([1, -1]))
def test_what_the_product_prints_reads_back(size, sign):
    assert read_number(number_text(sign * size)) == pytest.approx(sign * size, rel=5.001e-4)
