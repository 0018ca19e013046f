"""Moodle's GIFT format, in and out."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from courses.questions import question_data as data
from courses.questions.question_data import MODEL_LABELLED, Option, QuestionData, QuestionFile
from courses.questions.question_text import NotTakenError, to_markdown

# While a question is cut into parts, its escaped signs are held as private-use characters.
_SIGNS = "\\:#={}~n"
_HELD = {sign: chr(0xF8F0 + place) for place, sign in enumerate(_SIGNS)}
_RELEASED = str.maketrans({held: "\n" if sign == "n" else sign for sign, held in _HELD.items()})
_ESCAPED = re.compile(r"\\([\\:#={}~n])")
_FORMAT = re.compile(r"\[(html|moodle|plain|markdown)\]")
_WEIGHT = re.compile(r"\s*%(-?[0-9]{1,3}(?:[.,][0-9]+)?)%")
_TRUTH = {"T": True, "TRUE": True, "F": False, "FALSE": False}


def read_gift(text: str) -> QuestionFile:
    result, topic = QuestionFile(), None
    for line, block, comments in _blocks(text):
        if block.startswith("$CATEGORY:"):
            category, _, block = block.removeprefix("$CATEGORY:").partition("\n")
            topic = data.topic_of(category)
        if not (block := _ESCAPED.sub(lambda match: _HELD[match[1]], block.strip())):
            continue
        title = ""
        if block.startswith("::") and "::" in block[2:]:
            title, _, block = block[2:].partition("::")
        label = " ".join((title or _FORMAT.sub("", block))[:50].translate(_RELEASED).split())
        origin = MODEL_LABELLED if f"[tag:{MODEL_LABELLED}]" in comments else ""
        result.take(f"Строка {line}, «{label}»", partial(_question, block.strip(), topic, origin))
    return result


def _blocks(text: str) -> Iterator[tuple[int, str, str]]:
    """Runs of lines between blank ones: the first line's number, the text, the comments."""
    lines: list[str] = []
    comments: list[str] = []
    first = 0
    for number, line in enumerate([*re.split(r"\r\r?\n|[\r\n]", text), ""], 1):
        if line.lstrip().startswith("//"):
            comments.append(line)
        elif line.strip():
            first = first if lines else number
            lines.append(line.strip())
        elif lines or comments:
            yield first, "\n".join(lines), "\n".join(comments)
            lines, comments = [], []


def _question(block: str, topic: int | None, origin: str, notes: list[str]) -> QuestionData:
    if "{" not in block and "}" not in block:
        raise data.unsupported("description")
    if block.count("{") != 1 or block.count("}") != 1 or block.index("}") < block.index("{"):
        raise NotTakenError(
            "ответы должны стоять в одной паре фигурных скобок. Между вопросами нужна пустая "
            "строка, внутри вопроса её быть не должно, а скобки в формулах пишутся как \\{ и \\}"
        )
    before, body, after = re.split("[{}]", block)
    declared = _FORMAT.match(before)
    text_format = declared[1] if declared else "moodle"
    text = _text(f"{before}_____{after}" if after.strip() else before, text_format)
    answers, _, feedback = body.strip().partition("####")
    question = _by_answers(text, answers.strip(), text_format, notes)
    question.explanation = _text(feedback, text_format) or question.explanation
    question.topic, question.key_origin = topic, origin
    return question


def _by_answers(text: str, answers: str, text_format: str, notes: list[str]) -> QuestionData:
    if not answers:
        raise data.unsupported("essay")
    if answers.startswith("#"):
        numbers = _options(answers[1:].strip())
        return data.numeric_question(text, [_number(o, text_format) for o in numbers], notes)
    if "~" in answers:
        if answers[0] not in "=~":
            raise NotTakenError("каждый ответ должен начинаться со знака = или ~")
        options = [
            Option(o.percent, _text(o.text, text_format), _text(o.feedback, text_format))
            for o in _options(answers)
        ]
        return data.choice_question(text, options, "=" in answers, notes)
    word, *feedbacks = answers.split("#")
    if (truth := _TRUTH.get(word.strip().upper())) is None:
        raise data.unsupported("matching" if "->" in answers else "shortanswer")
    # The first comment answers a wrong response, the second a right one.
    feedback = _text(feedbacks[0], text_format) if feedbacks else ""
    options = [
        Option(100 * truth, "Верно", feedback),
        Option(100 * (not truth), "Неверно", feedback),
    ]
    return data.choice_question(text, options, True, notes)


def _options(answers: str) -> list[Option]:
    data.check_option_count(answers.count("=") + answers.count("~"))
    options = []
    for sign, rest in re.findall(r"([=~]?)([^=~]+)", answers):
        percent = 0.0 if sign == "~" else 100.0
        if weight := _WEIGHT.match(rest):
            percent, rest = data.number_of(weight[1]), rest[weight.end() :]
        text, _, feedback = rest.partition("#")
        options.append(Option(percent, text, feedback))
    return options


def _number(option: Option, text_format: str) -> Option:
    value, _, tolerance = option.text.partition(":")
    if ".." in value:
        low, high = (data.number_of(end) for end in value.split("..", 1))
        value, tolerance = f"{(low + high) / 2:.15g}", f"{(high - low) / 2:.12g}"
    return Option(option.percent, value, _text(option.feedback, text_format), tolerance.strip())


def _text(source: str, text_format: str) -> str:
    source = source.strip()
    if declared := _FORMAT.match(source):
        text_format, source = declared[1], source[declared.end() :]
    return to_markdown(source.translate(_RELEASED), text_format)


def write_gift(questions: Sequence[QuestionData]) -> str:
    blocks, topic = [], None
    for position, question in enumerate(questions, 1):
        if question.topic != topic:
            topic = question.topic
            blocks.append(f"$CATEGORY: {data.category_of(topic)}")
        lines = [f"// [tag:{question.key_origin}]"] if question.key_origin else []
        opening = f"::{question.title(position)}::[html]{_escaped(question.text_html)}{{"
        if question.kind == "numeric":
            lines += [f"{opening}#", f"\t=%100%{question.answer!r}:{question.tolerance!r}"]
        else:
            lines += [opening, *_option_lines(question)]
        if feedback := question.feedback_html:
            lines.append(f"\t####{_escaped(feedback)}")
        blocks.append("\n".join([*lines, "}"]))
    return "\n\n".join(blocks) + "\n"


def _option_lines(question: QuestionData) -> Iterator[str]:
    for weight, html in question.weighted_options():
        sign = f"~%{weight}%" if question.kind == "multiple" else "=" if weight == "100" else "~"
        # An option that begins like a weight or a format is kept apart from them.
        yield f"\t{sign}{'[html]' if html.startswith(('%', '[')) else ''}{_escaped(html)}"


def _escaped(html: str) -> str:
    return re.sub(r"[\\:#={}~]", r"\\\g<0>", html).replace("\n", "\\n")
