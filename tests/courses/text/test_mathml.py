import pytest

from courses.templatetags.markup import math_text
from courses.text.mathml import split_chain, to_mathml


def test_a_fraction_with_a_decimal_comma():
    mathml = to_mathml(r"\frac{\alpha}{0{,}262}")
    assert "<mfrac>" in mathml and "<mi>α</mi>" in mathml
    assert "<mn>0,262</mn>" in mathml


@pytest.mark.parametrize(
    "latex",
    [
        r"\text{<script>alert(1)</script>}",
        r"\text{&lt;script&gt;}",
        r"\href{javascript:alert(1)}{x}",
        r"\style{position:fixed}{x}",
        r"\frac{<script>",
        "{" * 3000 + "<script>",
    ],
    ids=lambda latex: latex[:20],
)
def test_a_formula_carries_no_markup_links_or_styles(latex):
    mathml = to_mathml(latex)
    assert mathml.startswith(("<math", "<code>"))
    for forbidden in ("<script", "href=", " style="):
        assert forbidden not in mathml


def test_a_chain_is_cut_only_at_its_top_level_relations():
    assert split_chain(r"x=\sum_{i=1}a\le\left[b=c\right]") == [
        "x",
        r"=\sum_{i=1}a",
        r"\le\left[b=c\right]",
    ]


def test_text_around_formulas_is_escaped():
    assert math_text("<i> $x$").startswith("&lt;i&gt; <math")
    assert math_text("5 $ <i>") == "5 $ &lt;i&gt;"


def test_a_long_sum_is_cut_between_its_terms():
    term = r"R_{b}\cdot b\cdot x\cdot (h_{0}-0{,}5\cdot x)"
    assert split_chain(f"-a+{term}-{term}") == [f"-a+{term}", "{}-" + term]


def test_symbols_in_plain_text_get_subscripts_and_the_rest_stays_text():
    assert math_text("<b>R_bt,ser, ξ_R·b") == "&lt;b&gt;R<sub>bt,ser</sub>, ξ<sub>R</sub>·b"


@pytest.mark.parametrize("prices", ["5$ за метр, 7$ с монтажом", "от $5 до $7", "5$, 7$."])
def test_prices_are_not_a_formula(prices):
    assert math_text(prices) == prices
