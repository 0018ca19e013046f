"""Moodle's GIFT format, in and out."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from courses.questions import gift_signs as signs
from courses.questions import question_data as data
from courses.questions.findings import Findings, NotTakenError, quoted
from courses.questions.pictures import described, digests_in
from courses.questions.question_data import MODEL_LABELLED, Option, QuestionData, QuestionFile
from courses.questions.question_text import to_html, to_markdown

_CATEGORY = re.compile(r"(?i)\$CATEGORY\s*:")
_MAY_NEED_CARE = re.compile(r"[\\$&<}]")
_AFTER_ANSWERS = re.compile(r"(?<=\})\s*+(?=::|//)")
_FORMAT = re.compile(r"\[(html|moodle|plain|markdown)\]")
_WEIGHT = re.compile(r"\s*%(-?[0-9]{1,3}(?:[.,][0-9]+)?)%")
_TRUTH = {"T": True, "TRUE": True, "F": False, "FALSE": False}


def read_gift(text: str) -> QuestionFile:
    result, topic = QuestionFile(), None
    for line, block, comments in _blocks(text):
        if _CATEGORY.match(block):
            topic = data.topic_of(signs.released(block).partition(":")[2])
            continue
        title = ""
        if block.startswith("::") and "::" in block[2:]:
            title, _, block = block[2:].partition("::")
        label = " ".join(signs.released((title or _FORMAT.sub("", block))[:50]).split())
        origin = MODEL_LABELLED if f"[tag:{MODEL_LABELLED}]" in comments else ""
        result.take(f"Строка {line}, «{label}»", partial(_question, block.strip(), topic, origin))
    return result


def _blocks(text: str) -> Iterator[tuple[int, str, str]]:
    """Questions and categories: the first line's number, the text with signs held, the comments."""
    lines: list[tuple[int, str]] = []
    for number, line in enumerate([*re.split(r"\r\r?\n|[\r\n]", text), ""], 1):
        line = line.strip()
        if line and not _CATEGORY.match(line):
            if line.startswith("//") or not _MAY_NEED_CARE.search(line):
                lines.append((number, line))
            else:
                lines += [(number, part) for part in _AFTER_ANSWERS.split(signs.held(line))]
            continue
        if lines:
            yield from _questions_in(lines)
            lines = []
        if line:
            yield number, line, ""


def _questions_in(run: list[tuple[int, str]]) -> Iterator[tuple[int, str, str]]:
    """Authors forget the blank line. A title begins a question, as does text after the answers."""
    opening = [place for place, (_, line) in enumerate(run) if "{" in line and line[:2] != "//"]
    lines: list[str] = []
    comments: list[str] = []
    waiting: list[str] = []
    first = 0
    for place, (number, line) in enumerate(run):
        if line.startswith("//"):
            waiting.append(line)
            continue
        follows_answers = lines and lines[-1].endswith("}") and opening and place <= opening[-1]
        if lines and (follows_answers or (line.startswith("::") and "::" in line[2:])):
            yield first, "\n".join(lines), "\n".join(comments)
            lines, comments = [], []
        first = first if lines else number
        lines.append(line)
        comments += waiting
        waiting = []
    if lines:
        yield first, "\n".join(lines), "\n".join(comments + waiting)


def _question(block: str, topic: int | None, origin: str, found: Findings) -> QuestionData:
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
    read = partial(_text, text_format=text_format, found=found)
    if "\n" in after.rstrip() and not after.partition("\n")[0].strip():
        found.notes.append(f"строка {quoted(signs.released(after))} прочитана как конец вопроса")
    text = read(f"{before}_____{after}" if after.strip() else before)
    answers, _, feedback = body.strip().partition("####")
    answers = answers.strip()
    if answers.startswith("#"):
        options = [_number(option, read) for option in _options(answers[1:].strip())]
        question = data.numeric_question(text, options, found.notes)
    else:
        options, single = _choices(answers, read, found.notes)
        question = data.choice_question(text, options, single, found.notes)
    question.explanation = data.explanation_of(read(feedback), options, found.notes)
    question.topic, question.key_origin = topic, origin
    return question


def _choices(answers: str, read: Callable[..., str], notes: list[str]) -> tuple[list[Option], bool]:
    """The options, and whether only one may be chosen."""
    if not answers:
        raise data.unsupported("essay")
    word, *feedbacks = answers.split("#")
    if (truth := _TRUTH.get(word.strip().upper())) is not None:
        # The first comment answers a wrong response, the second a right one.
        to_wrong, to_right = map(read, [*feedbacks, "", ""][:2])
        return [
            Option(100, label, to_right or to_wrong) if is_right else Option(0, label, to_wrong)
            for label, is_right in (("Верно", truth), ("Неверно", not truth))
        ], True
    if "~" not in answers:
        raise data.unsupported("matching" if "->" in answers else "shortanswer")
    if answers[0] not in "=~":
        raise NotTakenError("каждый ответ должен начинаться со знака = или ~")
    data.check_option_count(answers.count("~"))
    answers = signs.with_stray_signs_held(answers, notes)
    options = []
    for option in _options(answers):
        if option.feedback[:1].isdigit():
            after = quoted(signs.released(option.feedback))
            notes.append(f"{after} после знака # прочитано как отзыв; сам знак пишется как \\#")
        text = read(option.text, is_option=True)
        options.append(Option(option.percent, text, read(option.feedback)))
    return options, "=" in answers


def _options(answers: str) -> list[Option]:
    data.check_option_count(answers.count("=") + answers.count("~"))
    options = []
    for sign, rest in re.findall(r"([=~]|^(?=[^=~]))([^=~]*)", answers):
        percent = 0.0 if sign == "~" else 100.0
        if weight := _WEIGHT.match(rest):
            percent, rest = data.number_of(weight[1]), rest[weight.end() :]
        text, _, feedback = rest.partition("#")
        options.append(Option(percent, text, feedback))
    return options


def _number(option: Option, read: Callable[..., str]) -> Option:
    value, _, tolerance = option.text.partition(":")
    if ".." in value:
        low, high = (data.number_of(end) for end in value.split("..", 1))
        value, tolerance = f"{(low + high) / 2:.15g}", f"{(high - low) / 2:.12g}"
    return Option(option.percent, value, read(option.feedback), tolerance.strip())


def _text(source: str, text_format: str, found: Findings, is_option: bool = False) -> str:
    source = source.strip()
    if declared := _FORMAT.match(source):
        text_format, source = declared[1], source[declared.end() :]
    return to_markdown(signs.released(source), text_format, found, is_option=is_option)


def lost_in_gift(question: QuestionData) -> str:
    """What the format has no place for, in words."""
    losses = {"рисунок": digests_in(*question.texts), "порядок ответов": question.fixed_order}
    return " и ".join(name for name, is_lost in losses.items() if is_lost)


def write_gift(questions: Sequence[QuestionData]) -> str:
    blocks, topic = [], None
    for position, question in enumerate(questions, 1):
        if question.topic != topic:
            topic = question.topic
            blocks.append(f"$CATEGORY: {data.category_of(topic)}")
        lines = [f"// [tag:{question.key_origin}]"] if question.key_origin else []
        if lost := lost_in_gift(question):
            lines.append(f"// GIFT не передаёт {lost}. Чтобы ничего не потерять, скачайте XML.")
        opening = f"::{question.title(position)}::[html]{_html(question.text_with_unit)}{{"
        if question.kind == "numeric":
            lines += [f"{opening}#", f"\t=%100%{question.answer!r}:{question.tolerance!r}"]
        else:
            lines += [opening, *_option_lines(question)]
        if feedback := _html(question.feedback):
            lines.append(f"\t####{feedback}")
        blocks.append("\n".join([*lines, "}"]))
    return "\n\n".join(blocks) + "\n"


def _option_lines(question: QuestionData) -> Iterator[str]:
    for weight, text in question.weighted_options():
        html = _html(text, inline=True)
        sign = f"~%{weight}%" if question.kind == "multiple" else "=" if weight == "100" else "~"
        # An option that begins like a weight or a format is kept apart from them.
        yield f"\t{sign}{'[html]' if html.startswith(('%', '[')) else ''}{html}"


def _html(text: str, *, inline: bool = False) -> str:
    return signs.escaped(to_html(described(text), inline=inline))
