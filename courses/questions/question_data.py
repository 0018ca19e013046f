"""A quiz question on its way to or from a Moodle file."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from courses.questions.question_text import NotTakenError, to_html
from courses.spreadsheets.limits import FileError

MAX_QUESTIONS = 2_000
MAX_OPTIONS = 20
MAX_TEXT = 10_000
MAX_TABLE_CELLS = 5_000
MODEL_LABELLED = "model-labelled"

KIND_NAMES = {
    "essay": "эссе",
    "matching": "на соответствие",
    "shortanswer": "краткий ответ",
    "description": "описание без ответа",
    "cloze": "вложенные ответы",
    "calculated": "вычисляемый",
}
# Moodle has no fields for these, so they travel as the last paragraph of a text.
_UNIT_LABEL, _SOURCE_LABEL = "Единица ответа: ", "Источник: "


@dataclass
class QuestionData:
    """Texts are Markdown with `$formulas$`, as in the bank."""

    kind: str
    text: str
    right: list[str] = field(default_factory=list)
    wrong: list[str] = field(default_factory=list)
    answer: float | None = None
    tolerance: float = 0.0
    unit: str = ""
    explanation: str = ""
    source: str = ""
    key_origin: str = ""
    topic: int | None = None

    @property
    def text_html(self) -> str:
        unit = f"{_UNIT_LABEL}{self.unit}" if self.kind == "numeric" and self.unit else ""
        return to_html(f"{self.text}\n\n{unit}")

    @property
    def feedback_html(self) -> str:
        source = f"{_SOURCE_LABEL}{' '.join(self.source.split())}" if self.source else ""
        return to_html(f"{self.explanation}\n\n{source}")

    def weighted_options(self) -> list[tuple[str, str]]:
        """Moodle's percentages. Ticking every box must not earn the mark."""
        penalty = "-100" if self.kind == "multiple" else "0"
        share = f"{100 / len(self.right):.5f}".rstrip("0").rstrip(".")
        options = [(share, text) for text in self.right] + [(penalty, text) for text in self.wrong]
        return [(weight, to_html(text, inline=True)) for weight, text in options]

    def title(self, position: int) -> str:
        return f"{self.topic or 0}-{position:02}"


@dataclass(frozen=True)
class Option:
    percent: float
    text: str
    feedback: str = ""
    tolerance: str = "0"


@dataclass
class QuestionFile:
    questions: list[QuestionData] = field(default_factory=list)
    rejected: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def take(self, label: str, read: Callable[[list[str]], QuestionData]) -> None:
        """Run one question's reader, and file the result or the reason under `label`."""
        check_count(len(self.questions) + len(self.rejected) + 1)
        notes: list[str] = []
        try:
            self.questions.append(_finished(read(notes)))
        except NotTakenError as error:
            self.rejected.append(f"{label}: {error}.")
        else:
            self.notes += [f"{label}: {note}." for note in notes]


def check_count(count: int) -> None:
    if count > MAX_QUESTIONS:
        raise FileError("В файле больше 2000 вопросов. Разделите его на части.")


def unsupported(kind: str) -> NotTakenError:
    return NotTakenError(f"вид «{KIND_NAMES.get(kind, kind[:40])}» не поддерживается")


def topic_of(category: str) -> int | None:
    numbers = re.findall(r"(?i)(?:^|/)\s*тема\s*№?\s*([0-9]{1,3})\b", category[:2000])
    return int(numbers[-1]) if numbers else None


def category_of(topic: int | None) -> str:
    return f"$course$/top/Тема {topic}" if topic else "$course$/top"


def number_of(text: str) -> float:
    try:
        number = float(text.strip().replace(",", ".").replace("−", "-"))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise NotTakenError(f"«{text.strip()[:30]}» — не число")
    return number


def choice_question(
    text: str, options: Sequence[Option], single: bool, notes: list[str]
) -> QuestionData:
    right = [option for option in options if option.percent > (99.9 if single else 0)]
    wrong = [option for option in options if option not in right]
    if not right:
        raise NotTakenError("не отмечен верный ответ")
    if single and len(right) > 1:
        raise NotTakenError("выбрать можно один ответ, а верных отмечено несколько")
    if len(options) < 2 or not all(option.text for option in options):
        raise NotTakenError("вариантов ответа меньше двух или среди них есть пустой")
    if len({option.text for option in options}) < len(options):
        raise NotTakenError("варианты ответа повторяются")
    if any(option.percent > 0 for option in wrong):
        notes.append("частично верные ответы будут считаться неверными")
    return QuestionData(
        "single" if single else "multiple",
        text,
        [option.text for option in right],
        [option.text for option in wrong],
        explanation=right[0].feedback,
    )


def numeric_question(text: str, options: Sequence[Option], notes: list[str]) -> QuestionData:
    right = [option for option in options if option.percent > 99.9]
    if len(right) != 1:
        raise NotTakenError("верное число должно быть ровно одно")
    if any(0 < option.percent <= 99.9 for option in options):
        notes.append("частично верные ответы будут считаться неверными")
    return QuestionData(
        "numeric",
        text,
        answer=number_of(right[0].text),
        tolerance=abs(number_of(right[0].tolerance or "0")),
        explanation=right[0].feedback,
    )


def check_option_count(count: int) -> None:
    if count > MAX_OPTIONS:
        raise NotTakenError(f"больше {MAX_OPTIONS} вариантов ответа")


def _finished(question: QuestionData) -> QuestionData:
    if question.kind == "numeric":
        text, unit = _split_label(question.text, _UNIT_LABEL)
        if 0 < len(unit) <= 40:
            question.text, question.unit = text, unit
    question.explanation, question.source = _split_label(question.explanation, _SOURCE_LABEL)
    if not question.text:
        raise NotTakenError("нет текста вопроса")
    texts = [question.text, question.explanation, question.source, *question.right, *question.wrong]
    if max(map(len, texts)) > MAX_TEXT:
        raise NotTakenError("текст длиннее 10 000 знаков")
    if max(map(_table_cells, texts)) > MAX_TABLE_CELLS:
        raise NotTakenError("в таблице больше 5000 ячеек")
    return question


def _table_cells(text: str) -> int:
    """At most. Markdown fills every row out to the width of the headings."""
    lines = text.split("\n")
    return len(lines) * max(line.count("|") for line in lines)


def _split_label(text: str, label: str) -> tuple[str, str]:
    rest, _, last = text.rpartition("\n\n")
    return (rest, last.removeprefix(label)) if last.startswith(label) else (text, "")
