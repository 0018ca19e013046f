"""Changing a course's bank of questions, by hand and from files."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, fields

from django.db import transaction
from django.utils.text import Truncator

from courses.common import audit
from courses.models import Course, Question, User
from courses.questions.findings import quoted
from courses.questions.picture_store import keep_pictures
from courses.questions.pictures import plainly_described
from courses.questions.question_data import QuestionData
from courses.questions.question_text import to_html

_KEY_FIELDS = ("kind", "right", "answer")
# What a repeated question may differ in.
_DETAILS = {"fixed_order": "порядок ответов", "tolerance": "погрешность", "unit": "единица"}


@dataclass
class ImportPlan:
    new: list[Question] = field(default_factory=list)
    repeats: int = 0
    rejected: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@transaction.atomic
def save_question(question: Question, actor: User) -> bool:
    """Returns whether earlier answers to it may now be marked otherwise."""
    keep_pictures(question.topic.course, [question])
    stored = Question.objects.filter(pk=question.pk).first() if question.pk else None
    if stored and any(getattr(stored, name) != getattr(question, name) for name in _KEY_FIELDS):
        question.key_origin = ""
    question.save()
    _log(question, actor, *(("edit", "Изменён") if stored else ("add", "Добавлен")))
    return stored is not None and _key(stored) != _key(question)


def _key(question: Question) -> tuple[object, ...]:
    return question.kind, set(question.right), question.answer, question.tolerance


@transaction.atomic
def delete_question(question: Question, actor: User) -> None:
    _log(question, actor, "delete", "Удалён")
    question.delete()


def opening(question: Question) -> str:
    """Enough of its text to know it by in the log."""
    return Truncator(plainly_described(question.text)).chars(80)


def _log(question: Question, actor: User, action: str, verb: str) -> None:
    text = f"{verb} вопрос темы {question.topic.number}: «{opening(question)}»"
    audit.record(question.topic.course, actor, f"question.{action}", text)


def bank_data(course: Course) -> list[QuestionData]:
    """The questions in use, ready to be written to a file."""
    questions = Question.objects.filter(topic__course=course, enabled=True).select_related("topic")
    names = [item.name for item in fields(QuestionData) if item.name != "topic"]
    return [
        QuestionData(**{name: getattr(row, name) for name in names}, topic=row.topic.number)
        for row in questions.order_by("topic__number", "pk")
    ]


def plan_import(course: Course, questions: Sequence[QuestionData]) -> ImportPlan:
    topics = {topic.number: topic for topic in course.topics.all()}
    known = {_identity(row): row for row in Question.objects.filter(topic__course=course)}
    plan = ImportPlan()
    for data in questions:
        label = quoted(plainly_described(data.text))
        if data.topic not in topics:
            cause = f"в курсе нет темы {data.topic}" if data.topic else "не указана тема"
            plan.rejected.append(f"{label}: {cause}.")
            continue
        question = Question(**asdict(data) | {"topic": topics[data.topic]})
        if problem := question.key_problem():
            plan.rejected.append(f"{label}: {problem}")
        elif (identity := _identity(question)) in known:
            plan.repeats += 1
            plan.notes += [
                f"{label}: уже есть в курсе и не изменится, хотя в файле отличается {title}."
                for name, title in _DETAILS.items()
                if getattr(known[identity], name) != getattr(question, name)
            ]
        else:
            known[identity] = question
            plan.new.append(question)
    return plan


@transaction.atomic
def import_questions(course: Course, questions: Sequence[QuestionData], actor: User | None) -> int:
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    new = plan_import(course, questions).new
    keep_pictures(course, new)
    added = len(Question.objects.bulk_create(new))
    if added:
        audit.record(course, actor, "question.import", f"Загружено вопросов: {added}", added=added)
    return added


def _identity(question: Question) -> tuple[object, ...]:
    """Compared as it is shown, since a trip through Moodle may respell the Markdown."""

    def shown(texts: list[str]) -> frozenset[str]:
        return frozenset("".join(to_html(text).split()) for text in texts)

    texts = shown([question.text]), shown(question.right), shown(question.wrong)
    return question.topic_id, question.answer, *texts
