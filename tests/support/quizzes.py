"""Answering a quiz, with the key taken from the bank and not from the try."""

from courses.quizzes import taking


def response_to(answer, right=True):
    question, options = answer.question, answer.snapshot["options"]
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
