"""Moodle XML, in and out."""

import base64
import io
import re
from collections.abc import Mapping, Sequence
from functools import partial
from xml.etree.ElementTree import Element, SubElement, TreeBuilder, indent, tostring
from xml.parsers.expat import ExpatError

from courses.questions import question_data as data
from courses.questions.findings import Findings, NotTakenError, quoted
from courses.questions.pictures import Picture, digests_in
from courses.questions.question_data import MODEL_LABELLED, Option, QuestionData, QuestionFile
from courses.questions.question_text import attached_picture, to_html, to_markdown
from courses.spreadsheets.allowance import Allowance
from courses.spreadsheets.limits import FileError
from courses.spreadsheets.xml_stream import XmlReader

_MAX_TAGS = 400_000
_TRUTH = {"true": "Верно", "false": "Неверно"}
_NO = ("false", "0")
_COMBINED_FEEDBACK = ("correctfeedback", "partiallycorrectfeedback", "incorrectfeedback")
# Moodle fills these in by itself.
_STOCK_FEEDBACK = re.compile(r"(?i)(?:<p>)?(?:ваш ответ|your answer is) [\w ]{1,25}\.?(?:</p>)?")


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


def _question(element: Element, topic: int | None, found: Findings) -> QuestionData:
    kind, notes = element.get("type", ""), found.notes
    if kind not in ("multichoice", "truefalse", "numerical"):
        raise data.unsupported(kind)
    if element.findtext("hidden", "0").strip().lower() in ("1", "true"):
        raise NotTakenError("в Moodle он скрыт или удалён")
    text = _text(element.find("questiontext"), found)
    # Moodle 1.9 kept the picture beside the text.
    if name := element.findtext("image", "").strip():
        text += f"\n\n{attached_picture(name, element.findtext('image_base64', ''), found)}"
    answers = element.findall("answer")
    data.check_option_count(len(answers))
    options = [_option(answer, kind, found) for answer in answers]
    if kind == "numerical":
        question = data.numeric_question(text, options, notes)
        question.unit = _unit(element, notes)
    else:
        single, shuffled = (
            element.findtext(tag, "").strip().lower() not in _NO
            for tag in ("single", "shuffleanswers")
        )
        question = data.choice_question(text, options, single, notes, fixed_order=not shuffled)
    general = _text(element.find("generalfeedback"), found)
    question.explanation = data.explanation_of(general, options, notes)
    _note_remarks(element, notes)
    question.topic = topic
    if any(tag.text == MODEL_LABELLED for tag in element.findall("tags/tag/text")):
        question.key_origin = MODEL_LABELLED
    return question


def _unit(element: Element, notes: list[str]) -> str:
    kept = ""
    for unit in element.findall("units/unit"):
        name = unit.findtext("unit_name", "").strip()
        if not kept and len(name) <= 40 and data.number_of(unit.findtext("multiplier") or "1") == 1:
            kept = name
        elif name:
            notes.append(f"единица {quoted(name)} не сохраняется")
    return kept


def _note_remarks(element: Element, notes: list[str]) -> None:
    if any(hint.findtext("text", "").strip() for hint in element.findall("hint")):
        notes.append("подсказки не сохраняются")
    remarks = (element.findtext(f"{tag}/text", "").strip() for tag in _COMBINED_FEEDBACK)
    if any(remark and not _STOCK_FEEDBACK.fullmatch(remark) for remark in remarks):
        notes.append("комбинированный отзыв не сохраняется")


def _option(answer: Element, kind: str, found: Findings) -> Option:
    raw = answer.findtext("text", "").strip()
    text = raw if kind == "numerical" else _text(answer, found, is_option=True)
    return Option(
        data.number_of(answer.get("fraction") or "0"),
        _TRUTH.get(raw.lower(), text) if kind == "truefalse" else text,
        _text(answer.find("feedback"), found),
        answer.findtext("tolerance", "0").strip(),
    )


def _text(holder: Element | None, found: Findings, *, is_option: bool = False) -> str:
    text = None if holder is None else holder.find("text")
    if holder is None or text is None:
        return ""
    if len(text):
        raise NotTakenError("разметка внутри элемента text должна стоять в CDATA")
    files = {
        f"{file.get('path', '')}{file.get('name', '')}".lstrip("/"): file.text or ""
        for file in holder.findall("file")
    }
    text_format = holder.get("format", "moodle")
    return to_markdown(text.text or "", text_format, found, files=files, is_option=is_option)


def write_moodle_xml(
    questions: Sequence[QuestionData], pictures: Mapping[str, Picture] | None = None
) -> str:
    pictures = pictures or {}
    root, topic = Element("quiz"), None
    for position, question in enumerate(questions, 1):
        if question.topic != topic:
            topic = question.topic
            _add(SubElement(root, "question", type="category"), "category", data.category_of(topic))
        kind = "numerical" if question.kind == "numeric" else "multichoice"
        element = SubElement(root, "question", type=kind)
        _add(element, "name", question.title(position))
        _add_html(element, "questiontext", question.text_with_unit, pictures)
        _add_html(element, "generalfeedback", question.feedback, pictures)
        SubElement(element, "defaultgrade").text = "1"
        _add_answers(element, question, pictures)
        if question.key_origin:
            _add(SubElement(element, "tags"), "tag", question.key_origin)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _add_answers(element: Element, question: QuestionData, pictures: Mapping[str, Picture]) -> None:
    if question.kind == "numeric":
        answer = _add(element, "answer", repr(question.answer), fraction="100")
        SubElement(answer, "tolerance").text = repr(question.tolerance)
        return
    SubElement(element, "single").text = "true" if question.kind == "single" else "false"
    SubElement(element, "shuffleanswers").text = "false" if question.fixed_order else "true"
    SubElement(element, "answernumbering").text = "abc"
    for weight, text in question.weighted_options():
        _add_html(element, "answer", text, pictures).set("fraction", weight)


def _add_html(parent: Element, tag: str, text: str, pictures: Mapping[str, Picture]) -> Element:
    html = to_html(text, inline=tag == "answer", pictures=pictures)
    holder = _add(parent, tag, html, format="html")
    for digest in sorted(digests_in(text) & pictures.keys()):
        picture = pictures[digest]
        file = SubElement(holder, "file", name=picture.filename, path="/", encoding="base64")
        file.text = base64.b64encode(picture.content).decode()
    return holder


def _add(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    holder = SubElement(parent, tag, attributes)
    SubElement(holder, "text").text = text
    return holder
