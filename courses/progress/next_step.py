"""The one thing that a student should do next."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from django.urls import reverse

from courses.models import Student
from courses.progress import admission, loading
from courses.progress.standing import ExerciseStanding, TopicStanding


@dataclass(frozen=True)
class NextStep:
    topic: TopicStanding
    title: str
    text: str = ""
    button: str = ""
    url: str = ""
    # The student can only wait, or turn to the instructor.
    is_blocked: bool = False


def next_step(topics: list[TopicStanding], now: datetime) -> NextStep | None:
    """A running quiz; else what can be done now, nearest deadline first. None when all is done."""
    if not topics or topics[0].course.archived:
        return None
    for topic in topics:
        if topic.quiz.running_id and topic.is_open:
            url = _topic_url("quiz", topic)
            return NextStep(topic, "Закончите тест", "Ответы сохранены.", "Продолжить тест", url)
    waiting = [row for row in topics if row.is_open and not (row.credited or row.asks_nothing)]
    waiting.sort(key=lambda row: (row.due_at is None, row.due_at or now))
    steps = [step for topic in waiting for step in _steps(topic, now)]
    return min(steps, key=lambda step: step.is_blocked, default=None)


def step_after(student: Student, topic: TopicStanding, now: datetime) -> NextStep | None:
    """Stays in this topic while there is work in it."""
    is_done = topic.credited or topic.asks_nothing
    return next_step(loading.standing(student, now) if is_done else [topic], now)


def _topic_url(name: str, topic: TopicStanding) -> str:
    return reverse(name, args=[topic.course.slug, topic.topic.number])


def _steps(topic: TopicStanding, now: datetime) -> Iterator[NextStep]:
    if topic.grade:
        why = "Оценку поставил преподаватель." if topic.manual else "Талон сдан после срока."
        yield NextStep(
            topic, "Обратитесь к преподавателю", f"Тема не зачтена. {why}", is_blocked=True
        )
    elif topic.needs_quiz:
        yield _quiz_step(topic, now)
    else:
        for exercise in topic.required:
            # An optional exercise becomes the next step when a required one waits for it.
            while exercise.waits_for and (
                earlier := topic.exercise(exercise.waits_for.exercise_id)
            ):
                exercise = earlier
            if not exercise.passed:
                yield _exercise_step(topic, exercise, now)


def _quiz_step(topic: TopicStanding, now: datetime) -> NextStep:
    lesson = _topic_url("lesson", topic)
    if not topic.quiz.tries:
        gain = "откроет задачи темы" if topic.exercises else "даст зачёт по теме"
        text = f"В конце урока — тест. Сданный тест {gain}."
        return NextStep(topic, "Прочитайте урок и сдайте тест", text, "Открыть урок", lesson)
    if reason := admission.quiz_refusal(topic, now):
        return NextStep(topic, "Повторите урок", reason, "Открыть урок", lesson, is_blocked=True)
    text = "Перед новой попыткой посмотрите разбор ошибок."
    return NextStep(topic, "Пересдайте тест", text, "Перейти к тесту", _topic_url("quiz", topic))


def _exercise_step(topic: TopicStanding, exercise: ExerciseStanding, now: datetime) -> NextStep:
    course, name = topic.course, f"«{exercise.assignment}»"
    arguments = [course.slug, exercise.assignment.exercise_id]
    task, practice = reverse("exercise", args=arguments), reverse("practice", args=arguments)

    def meanwhile_practise(title: str, text: str) -> NextStep:
        return NextStep(topic, title, text, "Потренироваться", practice, is_blocked=True)

    if reason := admission.exercise_refusal(topic, exercise):
        return meanwhile_practise(f"Задача {name} пока закрыта", reason)
    if exercise.variant_id is None:
        return meanwhile_practise(
            "Дождитесь варианта", f"Преподаватель ещё не выдал вам вариант задачи {name}."
        )
    if exercise.pending:
        text = f"Талон по задаче {name} принят."
        return NextStep(topic, "Дождитесь протокола", text, "Открыть задачу", task, is_blocked=True)
    if topic.is_out_of_attempts(exercise):
        return meanwhile_practise(
            "Обратитесь к преподавателю", f"Попытки по задаче {name} исчерпаны."
        )
    slowed = admission.slowdown(topic, exercise)
    if slowed and slowed.holds(now) and (reason := admission.talon_refusal(topic, exercise, now)):
        return meanwhile_practise(f"Разберите задачу {name} в тренировке", reason)
    if not (exercise.attempts or exercise.last_is_returned):
        text = "Решите свой вариант на бумаге и заполните талон."
        return NextStep(topic, f"Решите задачу {name}", text, "Открыть задачу", task)
    title, text = f"Исправьте задачу {name}", "В талоне есть ошибка: откройте протокол."
    if exercise.last_is_returned:
        title = f"Уточните расчёт в задаче {name}"
        text = "Талон возвращён: пересчитайте, сохраняя три значащие цифры."
    if pause := admission.pause_refusal(course, exercise, now):
        text += f" {pause}"
    return NextStep(topic, title, text, "Открыть задачу", task)
