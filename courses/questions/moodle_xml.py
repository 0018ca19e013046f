"""Moodle XML, in and out."""

import io
import re
from collections.abc import Sequence
from functools import partial
from xml.etree.ElementTree import Element, SubElement, TreeBuilder, indent, tostring
from xml.parsers.expat import ExpatError

from courses.questions import question_data as data
from courses.questions.question_data import MODEL_LABELLED, Option, QuestionData, QuestionFile
from courses.questions.question_text import NotTakenError, to_markdown
from courses.spreadsheets.allowance import Allowance
from courses.spreadsheets.limits import FileError
from courses.spreadsheets.xml_stream import XmlReader

_MAX_TAGS = 400_000
_TRUTH = {"true": "Верно", "false": "Неверно"}


def read_moodle_xml(text: str) -> QuestionFile:
    result, topic, position = QuestionFile(), None, 0
    for element in _parse(text).findall("question"):
        if element.get("type") == "category":
            topic = data.topic_of(element.findtext("category/text", ""))
        else:
            position += 1
            title = " ".join(element.findtext("name/text", "")[:50].split())
            label = f"Вопрос {position}" + (f", «{title}»" if title else "")
            result.take(label, partial(_question, element, topic))
    return result


class _Tree(XmlReader):
    def __init__(self, size: int) -> None:
        super().__init__(Allowance(size).tags)
        self.builder = TreeBuilder()

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.builder.start(tag, attributes)

    def text(self, text: str) -> None:
        self.builder.data(text)

    def end(self, tag: str) -> None:
        self.builder.end(tag)


def _parse(text: str) -> Element:
    if text.count("<") > _MAX_TAGS:
        raise FileError("В файле больше 400 000 тегов XML. Разделите его на части.")
    tree = _Tree(len(text))
    try:
        # The text is already decoded, whatever its declaration says.
        tree.read(io.BytesIO(re.sub(r"^\s*<\?xml[^>]*>", "", text).encode()))
    except ExpatError as error:
        raise FileError(f"Строка {error.lineno}: файл XML повреждён.") from None
    root = tree.builder.close()
    if root.tag != "quiz":
        raise FileError("Это не Moodle XML: в файле нет элемента quiz.")
    return root


def _question(element: Element, topic: int | None, notes: list[str]) -> QuestionData:
    kind = element.get("type", "")
    if kind not in ("multichoice", "truefalse", "numerical"):
        raise data.unsupported(kind)
    if element.findtext("image", "").strip():
        raise NotTakenError("в нём есть рисунок или вложение")
    text = _text(element.find("questiontext"))
    answers = element.findall("answer")
    data.check_option_count(len(answers))
    options = [_option(answer, kind) for answer in answers]
    if kind == "numerical":
        question = data.numeric_question(text, options, notes)
        for unit in element.findall("units/unit"):
            if data.number_of(unit.findtext("multiplier") or "1") == 1:
                question.unit = unit.findtext("unit_name", "").strip()[:40]
    else:
        single = element.findtext("single", "true").strip().lower() not in ("false", "0")
        question = data.choice_question(text, options, single, notes)
    question.explanation = _text(element.find("generalfeedback")) or question.explanation
    question.topic = topic
    if any(tag.text == MODEL_LABELLED for tag in element.findall("tags/tag/text")):
        question.key_origin = MODEL_LABELLED
    return question


def _option(answer: Element, kind: str) -> Option:
    raw = answer.findtext("text", "").strip()
    text = raw if kind == "numerical" else _text(answer)
    return Option(
        data.number_of(answer.get("fraction") or "0"),
        _TRUTH.get(raw.lower(), text) if kind == "truefalse" else text,
        _text(answer.find("feedback")),
        answer.findtext("tolerance", "0").strip(),
    )


def _text(holder: Element | None) -> str:
    text = None if holder is None else holder.find("text")
    if holder is None or text is None:
        return ""
    if len(text):
        raise NotTakenError("разметка внутри элемента text должна стоять в CDATA")
    return to_markdown(text.text or "", holder.get("format", "moodle"))


def write_moodle_xml(questions: Sequence[QuestionData]) -> str:
    root, topic = Element("quiz"), None
    for position, question in enumerate(questions, 1):
        if question.topic != topic:
            topic = question.topic
            _add(SubElement(root, "question", type="category"), "category", data.category_of(topic))
        kind = "numerical" if question.kind == "numeric" else "multichoice"
        element = SubElement(root, "question", type=kind)
        _add(element, "name", question.title(position))
        _add(element, "questiontext", question.text_html, format="html")
        _add(element, "generalfeedback", question.feedback_html, format="html")
        SubElement(element, "defaultgrade").text = "1"
        _add_answers(element, question)
        if question.key_origin:
            _add(SubElement(element, "tags"), "tag", question.key_origin)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _add_answers(element: Element, question: QuestionData) -> None:
    if question.kind == "numeric":
        answer = _add(element, "answer", repr(question.answer), fraction="100")
        SubElement(answer, "tolerance").text = repr(question.tolerance)
        return
    SubElement(element, "single").text = "true" if question.kind == "single" else "false"
    SubElement(element, "shuffleanswers").text = "true"
    SubElement(element, "answernumbering").text = "abc"
    for weight, html in question.weighted_options():
        _add(element, "answer", html, fraction=weight, format="html")


def _add(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    holder = SubElement(parent, tag, attributes)
    SubElement(holder, "text").text = text
    return holder
