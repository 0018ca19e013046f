import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from courses import library
from courses.questions.gift import write_gift
from courses.questions.moodle_xml import write_moodle_xml
from courses.questions.question_data import QuestionData
from courses.questions.question_text import to_html, to_markdown
from courses.questions.reading import read_questions
from courses.spreadsheets.limits import FileError
from courses.text.richtext import render

GIFT = r"""
// Составлено вручную
$CATEGORY: $course$/top/ЖБК/Тема 2. Изгиб

::Высота::Чему равна \(h_0\) при a\=50?{
  =$$h-a$$#Расстояние до центра арматуры.
  ~h
  ~%50%h\: 2
}

Бетон {~хорошо =плохо} работает на растяжение.

Что растянуто? {~%50%низ ~%50%хомут ~%-100%верх ####Общий отзыв}

Сталь упруга при x<y.{F}

Найдите ξ {#0,25..0,27}

Найдите x {#=120:2 =%50%120:10}

::Эссе::Расскажите.{}

Столица? {=Казань =Kazan}

Пары {=а -> б =в -> г}

Формула \frac{a}{b} {=1 ~2}

[html]<img src\="x.png"> Что это? {=1 ~2}

Нет верного {~1 ~2}
"""

XML = """<?xml version="1.0" encoding="windows-1251"?>
<quiz>
<question type="category"><category><text>$course$/top/Тема 4</text></category></question>
<question type="multichoice"><name><text>Хомуты</text></name>
 <questiontext format="html"><text><![CDATA[<p>Что такое <b>R</b>?</p>]]></text></questiontext>
 <single>false</single>
 <answer fraction="50" format="html"><text>один</text></answer>
 <answer fraction="50" format="html"><text>два</text></answer>
 <answer fraction="-100" format="html"><text>три</text></answer>
</question>
<question type="truefalse"><questiontext><text>Верно ли?</text></questiontext>
 <answer fraction="100"><text>true</text></answer><answer fraction="0"><text>false</text></answer>
</question>
<question type="numerical"><questiontext><text>Шаг?</text></questiontext>
 <generalfeedback format="html"><text>Не больше 300.</text></generalfeedback>
 <answer fraction="100"><text>250</text><tolerance>5</tolerance></answer>
 <answer fraction="0"><text>*</text></answer>
 <units><unit><multiplier>1</multiplier><unit_name>мм</unit_name></unit></units>
</question>
<question type="cloze"><name><text>Пропуски</text></name></question>
</quiz>"""


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_gift(encoding):
    found = read_questions(GIFT.replace("\n", "\r\n").encode(encoding))
    height, gap, several, truth, ranged, numeric = found.questions
    assert height == QuestionData(
        "single",
        "Чему равна $h_0$ при a=50?",
        ["$h-a$"],
        ["h", "h: 2"],
        explanation="Расстояние до центра арматуры.",
        topic=2,
    )
    assert (gap.text, gap.right) == ("Бетон _____ работает на растяжение.", ["плохо"])
    assert (several.kind, several.right) == ("multiple", ["низ", "хомут"])
    assert several.explanation == "Общий отзыв"
    assert (truth.text, truth.right) == ("Сталь упруга при x<y.", ["Неверно"])
    assert (ranged.answer, ranged.tolerance) == (0.26, 0.01)
    assert (numeric.answer, numeric.tolerance) == (120, 2)
    causes = ["эссе", "краткий ответ", "соответствие", "фигурных", "рисунок", "не отмечен верный"]
    assert all(cause in line for cause, line in zip(causes, found.rejected, strict=True))
    assert found.rejected[0].startswith("Строка 21, «Эссе»")
    assert len(found.notes) == 2


def test_moodle_xml():
    found = read_questions(XML.encode("cp1251"))
    assert found.questions == [
        QuestionData("multiple", "Что такое **R**?", ["один", "два"], ["три"], topic=4),
        QuestionData("single", "Верно ли?", ["Верно"], ["Неверно"], topic=4),
        QuestionData(
            "numeric", "Шаг?", [], [], 250, 5, "мм", explanation="Не больше 300.", topic=4
        ),
    ]
    assert found.rejected == ["Вопрос 4, «Пропуски»: вид «вложенные ответы» не поддерживается."]


@pytest.mark.parametrize(
    ("html", "markdown"),
    [
        ("R<sub>b</sub> в мм<sup>2</sup>, 10<sup>-6</sup>", "$R_{b}$ в мм², 10⁻⁶"),
        ("<p>a<br>b<br></p><p><br></p><p>c</p>", "a\\\nb\n\nc"),
        ("<ol><li>a</li><li><p>b</p></li></ol>", "1. a\n2. b"),
        ("<table><tr><td>a<td>b<tr><td>1<td>2</table>", "| a | b |\n| --- | --- |\n| 1 | 2 |"),
        (r"2*3*4 стоит $5, \(x &lt; h_0\)", r"2\*3\*4 стоит \$5, $x < h_0$"),
        (r"<p>\(x<h\), \(y>0\)</p>", "$x<h$, $y>0$"),
        ("<script>alert(1)</script><a href='javascript:x' onclick=x>ссылка</a>", "ссылка"),
    ],
)
def test_html_becomes_markdown(html, markdown):
    assert to_markdown(html) == markdown


@pytest.mark.parametrize("text_format", ["html", "markdown", "moodle", "plain"])
@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script>",
        "&lt;script&gt;alert(1)&lt;/script&gt;",
        "[x](javascript:alert(1))",
        r"\(\text{&lt;script&gt;} \href{javascript:alert(1)}{x}\)",
    ],
)
def test_imported_text_stays_inert(text, text_format):
    shown = render(to_markdown(f"Вопрос {text}", text_format))
    assert "Вопрос" in shown and "<script" not in shown
    assert "href=" not in shown


def as_shown(question):
    texts = [question.text, question.explanation, question.source, question.unit]
    return (
        ["".join(to_html(text).split()) for text in texts],
        [
            [to_html(text, inline=True) for text in side]
            for side in (question.right, question.wrong)
        ],
        (question.kind, question.answer, question.tolerance, question.key_origin, question.topic),
    )


@pytest.mark.parametrize("write", [write_gift, write_moodle_xml])
def test_every_ready_question_survives_export_and_import(write):
    names = ["kind", "text", "right", "wrong", "answer", "tolerance", "unit", "explanation"]
    names += ["source", "key_origin"]
    questions = [
        QuestionData(**{name: getattr(question, name) for name in names}, topic=topic.number)
        for course in library.ready_courses()
        for topic in course.topics
        for question in topic.questions
    ]
    questions.append(
        QuestionData("single", r"a::b {c} \\n $\nu$ ####", ["%5% = ~"], ["[html]"], topic=1)
    )
    found = read_questions(write(questions).encode())
    assert found.rejected == []
    for before, after in zip(questions, found.questions, strict=True):
        assert as_shown(after) == as_shown(before)


def test_gift_is_written_as_moodle_reads_it():
    question = QuestionData("multiple", "$a_{1}=2$?", ["x", "y", "z"], ["w"], topic=3)
    assert write_gift([question]) == (
        "$CATEGORY: $course$/top/Тема 3\n\n"
        "::3-01::[html]<p>\\\\(a_\\{1\\}\\=2\\\\)?</p>{\n"
        "\t~%33.33333%x\n\t~%33.33333%y\n\t~%33.33333%z\n\t~%-100%w\n}\n"
    )


REFUSED = {
    "ENTITY": b'<!DOCTYPE quiz [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><quiz>&b;</quiz>',
    "сущностей": '<?xml version="1.0"?><!DOCTYPE q [<!ENTITY a SYSTEM "x">]><quiz/>'.encode(
        "utf-16"
    ),
    "Строка 2: файл XML повреждён": b"<quiz>\n<question></quiz>",
    "не Moodle XML": b'<?xml version="1.0"?><html/>',
    "нет вопросов": "Просто текст".encode(),
    "2000 вопросов": b"a {T}\n\n" * 2001,
    "400 000": b"<quiz>" + b"<a/>" * 400_000,
    "10 МБ": b" " * (10 * 2**20 + 1),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_name_the_cause(cause):
    with pytest.raises(FileError, match=cause):
        read_questions(REFUSED[cause])


PIECES = st.sampled_from(
    [*"{}=~#:%\\\n$<>", "::", "####", "..", "%50%", "nan", "1e999", "<sub>", "<li>", "<tr>", "\\("]
) | st.text(max_size=3)


@pytest.mark.parametrize("sample", [GIFT, XML], ids=["gift", "xml"])
@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.lists(st.tuples(st.integers(0, 2000), PIECES), max_size=6))
def test_a_damaged_file_is_refused_or_gives_sound_questions(sample, damage):
    for position, piece in damage:
        sample = sample[: position % len(sample)] + piece + sample[position % len(sample) + 1 :]
    with contextlib.suppress(FileError):
        for question in read_questions(sample.encode()).questions:
            assert question.text and "\x00" not in question.text
            if question.kind == "numeric":
                assert abs(question.answer) + question.tolerance < float("inf")
            else:
                assert question.right and len({*question.right, *question.wrong}) > 1
