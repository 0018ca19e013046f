from html.parser import HTMLParser

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from courses.text import richtext

HOSTILE = [
    "<script>alert(1)</script>",
    "<img src=x onerror=alert(1)>",
    "![x](https://example.org/x.png)",
    "![<b onclick=a>](missing.svg)",
    "[x](javascript:alert(1))",
    "[x](data:text/html,a)",
    '[x](https://example.org "a\\" onclick=\\"b")',
    r"$\text{<script>a</script>}$",
    r"$$\href{javascript:a}{x} \style{color:red}{y}$$",
    r"$\frac{<img src=x>$",
    "| a |\n|--:|\n| <svg onload=a> |",
    '```"><script>\nx\n```',
]


def elements(html):
    found = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.append((tag, dict(attributes)))
    parser.feed(html)
    return found


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.sampled_from([*HOSTILE, "$", "$$", "\n\n", "*", "`", "[", "](", ")", "> "])))
@example([text + "\n\n" for text in HOSTILE])
def test_nothing_active_gets_through(pieces):
    for render in (richtext.render, richtext.render_inline):
        for tag, attributes in elements(render("".join(pieces))):
            assert tag not in ("script", "img", "svg", "style", "iframe")
            assert not [name for name in attributes if name == "style" or name.startswith("on")]
            assert attributes.get("href", "https://").startswith("https://")


def test_raw_html_is_shown_as_text():
    assert richtext.render("<b>a</b>") == "<p>&lt;b&gt;a&lt;/b&gt;</p>\n"


@pytest.mark.parametrize("text", ["$h_0 = h_1$", "$$h_0 = h_1$$", "до $$h_0 = h_1$$ после"])
def test_underscores_in_a_formula_are_subscripts(text):
    tags = [tag for tag, _ in elements(richtext.render(text))]
    assert (tags.count("msub"), tags.count("em")) == (2, 0)


def test_punctuation_stays_with_its_formula():
    assert richtext.render_inline("($x$), и").endswith("</math>),</span> и")


def test_a_unit_stays_with_its_formula():
    assert richtext.render_inline("$x=2$\xa0мм, и").endswith("</math>\xa0мм,</span> и")


def test_an_option_that_looks_like_a_list_stays_as_typed():
    assert richtext.render_inline("1. Стадия") == "1. Стадия"


def test_figures_on_one_page_keep_their_own_ids():
    svg = '<?xml version="1.0"?><svg><marker id="tip"/><path marker-end="url(#tip)"/></svg>'
    html = richtext.render("![Один](a.svg)\n\n![Два](b.svg)", {"a.svg": svg, "b.svg": svg})
    found = elements(html)
    assert [attrs["id"] for tag, attrs in found if tag == "marker"] == ["a-tip", "b-tip"]
    assert [attrs["marker-end"] for tag, attrs in found if tag == "path"] == [
        "url(#a-tip)",
        "url(#b-tip)",
    ]
    assert "<p>" not in html and "<?xml" not in html


def test_a_picture_is_served_from_our_own_address():
    html = richtext.render(f'![a "b"](picture:{"f" * 32}) ![c](picture:../x)')
    assert [attrs for tag, attrs in elements(html) if tag == "img"] == [
        {"class": "picture", "src": f"/pictures/{'f' * 32}/", "alt": 'a "b"'}
    ]
