"""What a student sees after an import, against what a browser shows of the author's text."""

import io
import json
import re
from html import unescape

import pytest
from django.core.management import CommandError, call_command

from courses.questions.findings import Findings, NotTakenError
from courses.questions.gift import write_gift
from courses.questions.moodle_xml import write_moodle_xml
from courses.questions.question_text import to_markdown
from courses.questions.reading import read_questions
from courses.text.richtext import render, render_inline


def seen(html):
    """Words, with `|` after a cell and `/` after a block."""
    html = re.sub(r"</(?:p|li|tr)>|<br />", " / ", re.sub("</t[dh]>", " | ", html))
    return " ".join(unescape(re.sub("<[^>]+>", "", html)).split()).strip("/ ")


def imported(html, text_format="html"):
    found = Findings()
    return render(to_markdown(html, text_format, found)), " ".join(found.notes)


def span(style, text):
    return f'<span style="{style}">{text}</span>'


@pytest.mark.parametrize(
    ("html", "shown"),
    [
        (span("font-family:Symbol", "s ³ g × D"), "σ ≥ γ ⋅ Δ"),
        ('<font face="Symbol"><b>Æ</b>12, m, j</font> mm', "∅12, μ, ϕ mm"),
        (span("font: 12pt 'Symbol'", "a" + span("font-family:Arial", "a")), "αa"),
        (span("font-family:Segoe UI Symbol;mso-symbol-font-family:Symbol", "a"), "a"),
        ("<style>.s{font-family:Symbol}</style><span class=s>e</span>", "ε"),
        ("\uf078 \uf0a3 1", "ξ ≤ 1"),
        ("10" + span("VERTICAL-ALIGN: super", "-3"), "10⁻³"),
        ("мм" + span("position:relative;top:-4.0pt", "2") + " и", "мм² и"),
        ("10" + span("vertical-align:baseline", "5"), "105"),
        ("м<sup>2 </sup>бетона", "м² бетона"),
        ('<ol type="I" start="3"><li>x<li>y</ol>', "III. x / IV. y"),
        ('<ol style="list-style-type:upper-alpha"><li>x<li value=4>y</ol>', "A. x / D. y"),
        ("<ol reversed><li>x<li>y</ol>", "2. x / 1. y"),
        ("<p>+ 5</p><p>&gt; 7</p><p># 3</p><p>2009. Год</p>", "+ 5 / > 7 / # 3 / 2009. Год"),
        ("M =<br>- 40<br>===<br>1) а", "M = / - 40 / === / 1) а"),
        ("<p>---</p><p>~~~</p><p>_(a)_ __b__</p>", "--- / ~~~ / _(a)_ __b__"),
        ("Q<Qb и x>0", "Q<Qb и x>0"),
        ("a<b и c>d, h<a", "a<b и c>d, h<a"),
        ("x<xR, l<l0 <b>да</b> <!-- y", "x<xR, l<l0 да <!-- y"),
        ("<p>a<o:p></o:p><!-- b --></p>", "a"),
        ("<b>(а)</b>б в<i>«г»</i>д <b>е</b><b>ж</b>", "(а)б в«г»д еж"),
        (r"<b>\(x\)</b>y", "xy"),
        ("<table><tr><td>a<tr><td>1<td>2|3</table>", "a | | / 1 | 2|3 |"),
        (r"<table><caption>Т</caption><tr><td>\(|x|\)<td>1<br>2</table>", "Т / |x| | 1; 2 |"),
    ],
)
def test_text_is_shown_as_a_browser_shows_it(html, shown):
    assert seen(imported(html)[0]) == shown


@pytest.mark.parametrize(
    ("html", "shown", "note"),
    [
        *(
            (f"а{span(style, 'ключ')}", "а", "скрытый текст «ключ»")
            for style in ("display: none", "visibility:hidden", "font-size:0", "color:#FFF")
        ),
        ("а<p hidden>ключ</p>", "а", "скрытый"),
        ('а<span class="accesshide">ключ</span>', "а", "скрытый"),
        ("<s>15</s>20", "20", "зачёркнутый текст «15»"),
        ("{mlang en}Beam{mlang}{mlang ru}Балка{mlang}", "Балка", "языках"),
        ('<lang lang="en">Beam</lang><lang lang="ru">Балка</lang>', "Балка", "языках"),
        ('<a href="/mod/page/view.php?id=3">схема</a>', "схема", "ссылка на «/mod/page"),
        ("Что выделено: <mark>сталь</mark>?", "Что выделено: сталь?", "цветом"),
        (f"Какое {span('color:red', 'слово')} красное?", "Какое слово красное?", "цветом"),
        ("<u>не</u> верно", "не верно", "подчёркивание"),
        (
            "<table><tr><td colspan=2>a<td rowspan=2>b<tr><td>1<td>2</table>",
            "a | a | b | / 1 | 2 | b |",
            "объединённые",
        ),
    ],
)
def test_what_changes_is_named(html, shown, note):
    page, notes = imported(html)
    assert seen(page) == shown
    assert note in notes


@pytest.mark.parametrize(
    ("html", "part"),
    [
        ("R" + span("vertical-align:sub", "bt"), "<msub><mi>R</mi><mrow><mi>b</mi><mi>t</mi>"),
        ("R<sub>b</sub><sub>t</sub>", "<msub><mi>R</mi><mrow><mi>b</mi><mi>t</mi>"),
        ("<b>Итог:</b>да", "<strong>Итог</strong>:да"),
        (span("font-weight:bold", "не"), "<strong>не</strong>"),
        ("<i><p>а</p><p>б</p></i>", "<p><em>а</em></p>\n<p><em>б</em></p>"),
        ("<ol start=3><li>а<ul><li>б</ul></ol>", '<ol start="3">\n<li>а\n<ul>\n<li>б'),
        ("<ol><li>а</ol><ol><li>б</ol>", "</ol>\n<ol>"),
        ('Да!<a href="https://a.test/x (1).pdf">[1]</a>', '!<a href="https://a.test/x%20%281%29'),
        (span("color:white;background:black", "да"), "да"),
    ],
)
def test_structure_is_kept(html, part):
    assert part in imported(html)[0]


def test_other_formats_keep_their_lines_and_tags():
    assert seen(imported("Что верно?\nа) x\n- 5", "moodle")[0]) == "Что верно? / а) x / - 5"
    assert seen(imported("**10**<sup>3</sup>, a<b", "markdown")[0]) == "10³, a<b"


def test_an_option_of_several_blocks_shows_no_markup():
    option = to_markdown("<p>- 5</p><ol type=a><li>x</li></ol>", is_option=True)
    assert seen(render_inline(option)) == "- 5 / a. x"


@pytest.mark.parametrize(
    ("html", "cause"),
    [
        ('<iframe src="x"></iframe>', "iframe"),
        ('<a href="@@PLUGINFILE@@/a.pdf">схема</a>', "вложение «a.pdf»"),
        ('<img src="https://a.test/x.png">', "не вложен"),
        ("<table><tr><td colspan=900000>a<td>b</table>", "объединённых"),
        ("<table><tr><td>a<td><table><tr><td>b<td>c</table></table>", "вложена"),
        ('<ol style="list-style:hebrew"><li>a</ol>', "нумерацию"),
    ],
)
def test_what_cannot_be_shown_is_refused(html, cause):
    with pytest.raises(NotTakenError, match=cause):
        to_markdown(html)


def test_gift_needs_no_blank_lines():
    gift = (
        "$CATEGORY: А\n$CATEGORY: А/Тема 3\nОдин {T}\nДва {\n=а\n~б\n}\n$CATEGORY: Тема 4\n"
        "::в::Три {F} ::г::Четыре {T} // легко\n::д::Без ответов\n::е::Пять {T}"
    )
    found = read_questions(gift.encode())
    assert [(q.text, q.topic) for q in found.questions] == [
        *[("Один", 3), ("Два", 3)],
        *[("Три", 4), ("Четыре", 4), ("Пять", 4)],
    ]
    assert [line[:14] for line in found.rejected] == ["Строка 10, «д»"]


@pytest.mark.parametrize(
    ("answers", "right", "wrong"),
    [
        ("\n=x = 2a\n~x=a\n", ["x = 2a"], ["x=a"]),
        (r"=\(a \ne \frac{b}{2}\) ~$$a=\nu$$", [r"$a \ne \frac{b}{2}$"], [r"$a=\nu$"]),
        (r"=\\(\\nu\=1\\) ~а\nб", [r"$\nu=1$"], ["а\\\nб"]),
        ("=&#945; ~б", ["α"], ["б"]),
        ("~а~б=в", ["в"], ["а", "б"]),
        ("~ а = б", ["б"], ["а"]),
    ],
)
def test_gift_signs_that_are_text(answers, right, wrong):
    [question] = read_questions(f"Что? {{{answers}}}".encode()).questions
    assert (question.right, question.wrong) == (right, wrong)


@pytest.mark.parametrize(
    "answers", ["~x=1 ~y", "~%50%a = b ~%50%c ~%-100%d", "=a = b ~c", "\n=около ~5\n~10\n"]
)
def test_gift_signs_that_could_be_either_are_refused(answers):
    [refusal] = read_questions(f"Что? {{{answers}}}".encode()).rejected
    assert "неясно, начинает ли знак" in refusal


def test_lost_feedback_is_named():
    found = read_questions("Что? {=а#Да ~стержень #12}".encode())
    assert found.questions[0].explanation == "Да"
    assert ["«12»" in note for note in found.notes] == [True, True]


ORDERED = """<quiz><question type="multichoice"><questiontext><text>Что?</text></questiontext>
<single>false</single><shuffleanswers>0</shuffleanswers>
<answer fraction="0"><text>а</text></answer><answer fraction="50"><text>б</text></answer>
<answer fraction="0"><text>в</text></answer><answer fraction="50"><text>г</text></answer>
</question><question type="essay"/></quiz>"""


def test_a_fixed_order_goes_both_ways():
    [question] = read_questions(ORDERED.encode()).questions
    assert (question.fixed_order, question.options) == (True, list("абвг"))
    assert read_questions(write_moodle_xml([question]).encode()).questions == [question]
    assert "// GIFT не передаёт порядок ответов" in write_gift([question])


@pytest.fixture
def command(tmp_path):
    def run(*arguments):
        (tmp_path / "q.xml").write_text(ORDERED, encoding="utf-8")
        out, err = io.StringIO(), io.StringIO()
        call_command("import_questions", tmp_path / "q.xml", *arguments, stdout=out, stderr=err)
        return out.getvalue(), err.getvalue()

    return run


def test_a_dry_run_needs_no_database(command):
    out, err = command("--dry-run")
    expected = {"text": "Что?", "right": ["б", "г"], "wrong": ["а", "в"], "topic": None}
    assert expected.items() <= json.loads(out).items() and "Что?" in out
    assert err == "Пропущено. Вопрос 2: вид «эссе» не поддерживается.\n"


def test_a_dry_run_prints_utf8_in_any_locale(tmp_path, monkeypatch):
    (tmp_path / "q.gift").write_text("ξ мала? {T}", encoding="utf-8")
    with (tmp_path / "out").open("w", encoding="ascii", errors="replace") as out:
        monkeypatch.setattr("sys.stdout", out)
        call_command("import_questions", tmp_path / "q.gift", "--dry-run")
    assert json.loads((tmp_path / "out").read_bytes())["text"] == "ξ мала?"


def test_the_command_imports_once(command, course):
    with pytest.raises(CommandError, match="--topic"):
        command("--course", course.slug)
    assert "Добавлено: 1." in command("--course", course.slug, "--topic", "3")[1]
    assert "Добавлено: 0." in command("--course", course.slug, "--topic", "3")[1]
    assert course.topics.get(number=3).questions.get(text="Что?").options == list("абвг")
