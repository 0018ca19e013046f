"""Answering a quiz. The key is taken from the bank, unless the question has no row there."""

from django.urls import reverse

from courses.models import Question
from courses.quizzes import taking


def _as_drawn(snapshot):
    options, key = snapshot["options"], snapshot["key"]
    return Question(
        kind=snapshot["kind"],
        answer=snapshot["answer"],
        tolerance=snapshot["tolerance"],
        right=[options[place] for place in key],
        wrong=[option for place, option in enumerate(options) if place not in key],
    )


def response_to(answer, right=True):
    question, options = answer.question or _as_drawn(answer.snapshot), answer.snapshot["options"]
    if question.kind == "numeric":
        miss = 0 if right else 3 * question.tolerance + 1
        return [f"{question.answer + miss:.10g}".replace(".", ",")]
    return [str(options.index(text)) for text in (question.right if right else question.wrong[:1])]


def responses(quiz_try, wrong=0):
    """By position; the first `wrong` of them are wrong."""
    return {a.position: response_to(a, a.position > wrong) for a in quiz_try.answers.all()}


def take_quiz(student, number, wrong=0, now=None):
    quiz_try = taking.start_try(student, student.course.topics.get(number=number), now=now)
    taking.save_answers(quiz_try, responses(quiz_try, wrong), finish=True, now=now)
    return quiz_try


def url_of(quiz_try, name="quiz-try"):
    return reverse(name, args=[quiz_try.student.course.slug, quiz_try.pk])


def use_small_bank(topic, **fields):
    """Tries hold three questions of the test's own, one of each kind."""
    topic.course.quiz_fresh_questions = 0
    topic.course.save()
    topic.questions.all().delete()
    topic.questions.create(text="<b>Один</b>?", right=["а"], wrong=["б", "в"], **fields)
    topic.questions.create(text="Много?", kind="multiple", right=["г", "д"], wrong=["е"], **fields)
    topic.questions.create(
        text="$h_0$?", kind="numeric", answer=7319.5, tolerance=2, unit="мм", **fields
    )


def place_of(quiz_try, kind):
    return quiz_try.answers.get(question__kind=kind).position


def stored(quiz_try, kind):
    return quiz_try.answers.get(question__kind=kind).response


def answer_quiz(page, quiz_try, wrong=0, *, status="Ответы сохранены"):
    """In a browser, on the try's page."""
    for position, values in responses(quiz_try, wrong).items():
        fields = page.locator(f'[name="q{position}"]')
        for value in values:
            if fields.count() == 1:
                fields.fill(value)
            else:
                fields.nth(int(value)).check()
    if status:
        page.get_by_text(status).wait_for()
