"""Changing a course's bank of questions, by hand and from files."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, fields

from django.db import transaction
from django.utils.text import Truncator

from courses.common import audit
from courses.models import Course, Question, User
from courses.questions.question_data import QuestionData
from courses.questions.question_text import to_html

_KEY_FIELDS = ("kind", "right", "answer")


@dataclass
class ImportPlan:
    new: list[Question] = field(default_factory=list)
    repeats: int = 0
    rejected: list[str] = field(default_factory=list)


@transaction.atomic
def save_question(question: Question, actor: User) -> None:
    stored = Question.objects.filter(pk=question.pk).first() if question.pk else None
    if stored and any(getattr(stored, name) != getattr(question, name) for name in _KEY_FIELDS):
        question.key_origin = ""
    question.save()
    _log(question, actor, *(("edit", "Изменён") if stored else ("add", "Добавлен")))


@transaction.atomic
def delete_question(question: Question, actor: User) -> None:
    _log(question, actor, "delete", "Удалён")
    question.delete()


def _log(question: Question, actor: User, action: str, verb: str) -> None:
    text = f"{verb} вопрос темы {question.topic.number}: «{Truncator(question.text).chars(80)}»"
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
    known = {_identity(question) for question in Question.objects.filter(topic__course=course)}
    plan = ImportPlan()
    for data in questions:
        label = f"«{Truncator(data.text).chars(50)}»"
        if data.topic not in topics:
            cause = f"в курсе нет темы {data.topic}" if data.topic else "не указана тема"
            plan.rejected.append(f"{label}: {cause}.")
            continue
        question = Question(**asdict(data) | {"topic": topics[data.topic]})
        if problem := question.key_problem():
            plan.rejected.append(f"{label}: {problem}")
        elif (identity := _identity(question)) in known:
            plan.repeats += 1
        else:
            known.add(identity)
            plan.new.append(question)
    return plan


@transaction.atomic
def import_questions(course: Course, questions: Sequence[QuestionData], actor: User) -> int:
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    added = len(Question.objects.bulk_create(plan_import(course, questions).new))
    if added:
        audit.record(course, actor, "question.import", f"Загружено вопросов: {added}", added=added)
    return added


def _identity(question: Question) -> tuple[object, ...]:
    """Compared as it is shown, since a trip through Moodle may respell the Markdown."""

    def shown(texts: list[str]) -> frozenset[str]:
        return frozenset("".join(to_html(text).split()) for text in texts)

    texts = shown([question.text]), shown(question.right), shown(question.wrong)
    return question.topic_id, question.answer, *texts
