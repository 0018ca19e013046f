"""A quiz question on its way to or from a Moodle file."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from courses.models.questions import in_order
from courses.questions.findings import Findings, NotTakenError, quoted
from courses.questions.html_text.blocks import check_size
from courses.questions.pictures import Picture, digests_in
from courses.spreadsheets.limits import FileError

MAX_QUESTIONS = 2_000
MAX_OPTIONS = 20
MODEL_LABELLED = "model-labelled"
_MOST_NOTES = 10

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
_NAMES_PLACES = re.compile(
    r"(?i)\b(?:выше(?:перечисл|указ|назв)|перечисленн\w+ выше|предыдущ\w+ (?:ответ|вариант))"
)
_NAMES_LABELS = re.compile(
    r"(?i)\b(?:ответ|вариант|верн)\w{0,3} [a-eа-д1-5]\)?(?:,| и) [a-eа-д1-5]\b"
)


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
    fixed_order: bool = False
    right_places: list[int] = field(default_factory=list)

    @property
    def options(self) -> list[str]:
        return in_order(self.right, self.wrong, self.right_places)

    @property
    def texts(self) -> list[str]:
        return [self.text, self.explanation, self.source, *self.right, *self.wrong]

    @property
    def text_with_unit(self) -> str:
        unit = f"{_UNIT_LABEL}{self.unit}" if self.kind == "numeric" and self.unit else ""
        return f"{self.text}\n\n{unit}"

    @property
    def feedback(self) -> str:
        source = f"{_SOURCE_LABEL}{' '.join(self.source.split())}" if self.source else ""
        return f"{self.explanation}\n\n{source}"

    def weighted_options(self) -> list[tuple[str, str]]:
        """Moodle's percentages. Ticking every box must not earn the mark."""
        penalty = "-100" if self.kind == "multiple" else "0"
        share = f"{100 / len(self.right):.5f}".rstrip("0").rstrip(".")
        return [(share if text in self.right else penalty, text) for text in self.options]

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
    pictures: dict[str, Picture] = field(default_factory=dict)

    def take(self, label: str, read: Callable[[Findings], QuestionData]) -> None:
        """Run one question's reader, and file the result or the reason under `label`."""
        check_count(len(self.questions) + len(self.rejected) + 1)
        found = Findings()
        try:
            question = _finished(read(found))
            shown = digests_in(*question.texts)
            if not shown <= found.pictures.keys():
                raise NotTakenError("рисунок не вложен в файл")
        except NotTakenError as error:
            self.rejected.append(f"{label}: {error}.")
            return
        self.questions.append(question)
        self.pictures |= {digest: found.pictures[digest] for digest in shown}
        notes = list(dict.fromkeys(found.notes))
        if len(notes) > _MOST_NOTES:
            notes[_MOST_NOTES:] = [f"и ещё замечаний: {len(notes) - _MOST_NOTES}"]
        self.notes += [f"{label}: {note}." for note in notes]

    def put_in_topic(self, number: int) -> None:
        for question in self.questions:
            question.topic = number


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
    text: str,
    options: Sequence[Option],
    single: bool,
    notes: list[str],
    *,
    fixed_order: bool = False,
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
    texts = "\n".join(option.text for option in options)
    if not fixed_order and (_NAMES_PLACES.search(texts) or _NAMES_LABELS.search(texts)):
        notes.append("один ответ ссылается на другие, а ответы будут перемешиваться")
    elif _NAMES_LABELS.search(texts):
        notes.append("один ответ называет другие по букве или номеру: допишите их в сами ответы")
    places = [place for place, option in enumerate(options) if option in right]
    return QuestionData(
        "single" if single else "multiple",
        text,
        [option.text for option in right],
        [option.text for option in wrong],
        fixed_order=fixed_order,
        right_places=places if fixed_order else [],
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
    )


def explanation_of(general: str, options: Sequence[Option], notes: list[str]) -> str:
    """A question has one explanation: the general feedback, else that of the best answer."""
    kept = general or max(options, key=lambda option: option.percent).feedback
    if lost := [option.feedback for option in options if option.feedback not in ("", kept)]:
        notes.append(f"отзывы к отдельным ответам не сохраняются: {quoted('; '.join(lost))}")
    return kept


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
    for text in question.texts:
        check_size(text)
    return question


def _split_label(text: str, label: str) -> tuple[str, str]:
    rest, _, last = text.rpartition("\n\n")
    return (rest, last.removeprefix(label)) if last.startswith(label) else (text, "")
