"""What a student may open, start and submit. Each `…_refusal` says why not, or gives None."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.http import Http404

from courses.common.archive import archive_refusal
from courses.common.refusals import RefusedError
from courses.models import Assignment, Course, Student
from courses.progress.loading import topic_standing
from courses.progress.standing import ExerciseStanding, TopicStanding
from courses.text import formats

GUESSES = 5
GUESSING_WINDOW = timedelta(minutes=10)
GUESSING_WAITS = (2, 5, 10, 20)
"""Minutes after the fifth wrong talon and after each further one. The last repeats."""
_TIME_TO_SEND = timedelta(minutes=2)
SOLVED = "Задача уже решена."
STILL_MARKING = "Предыдущий талон ещё проверяется. Дождитесь протокола."


def open_topic(student: Student, number: int, now: datetime | None = None) -> TopicStanding:
    topic = topic_standing(student, number, now)
    if topic is None:
        raise Http404
    if reason := topic_refusal(topic):
        raise RefusedError(reason)
    return topic


def open_exercise(
    student: Student, assignment: Assignment, now: datetime | None = None
) -> tuple[TopicStanding, ExerciseStanding]:
    """Where the student stands in an exercise whose task sheet they may see."""
    topic = topic_standing(student, assignment.topic.number, now)
    exercise = topic and topic.exercise(assignment.exercise_id)
    if not topic or not exercise:
        raise RefusedError("Эта задача не входит в курс.")
    if reason := exercise_refusal(topic, exercise):
        raise RefusedError(reason)
    return topic, exercise


def topic_refusal(topic: TopicStanding) -> str | None:
    if topic.locked_by is None:
        return None
    return f"Тема {topic.topic.number} откроется после зачёта по теме {topic.locked_by.number}."


def quiz_refusal(topic: TopicStanding, now: datetime) -> str | None:
    course = topic.course
    if reason := topic_refusal(topic) or archive_refusal(course):
        return reason
    if not topic.quiz.available:
        return "В этой теме нет теста."
    if end := _pause_end(course, topic.quiz.failed_at, course.quiz_pause_minutes, now):
        return f"Следующую попытку можно начать {end}."
    return None


def exercise_refusal(topic: TopicStanding, exercise: ExerciseStanding) -> str | None:
    if exercise.passed:
        return None
    if reason := topic_refusal(topic):
        return reason
    if not topic.admitted:
        return f"Задачи темы {topic.topic.number} откроются, когда вы сдадите тест."
    if exercise.waits_for:
        return f"Сначала решите задачу «{exercise.waits_for}»."
    return None


def talon_refusal(topic: TopicStanding, exercise: ExerciseStanding, now: datetime) -> str | None:
    """For an exercise that is open."""
    if reason := archive_refusal(topic.course):
        return reason
    if exercise.solved:
        return SOLVED
    if topic.is_stopped_by_limit(exercise):
        return "Попытки исчерпаны. Обратитесь к преподавателю."
    pause = pause_refusal(topic.course, exercise, now)
    if exercise.pending:
        # Its verdict decides whether the limit, the pause or the slowdown applies.
        at_worst = _slowdown(topic, [sent_at for sent_at, _ in exercise.sent])
        if pause or topic.is_out_of_attempts(exercise) or (at_worst and at_worst.holds(now)):
            return STILL_MARKING
    slowed = slowdown(topic, exercise)
    if slowed and slowed.holds(now):
        return slowdown_notice(topic, exercise, now) or pause
    return pause


@dataclass(frozen=True)
class Slowdown:
    """The wait after the latest of many quick wrong talons."""

    since: datetime
    minutes: int
    # The deadline, when the wait leaves no time to send a talon before it.
    missed_deadline: datetime | None
    # Whether a talon has already been let through such a wait.
    is_last_chance_used: bool

    @property
    def until(self) -> datetime:
        return self.since + timedelta(minutes=self.minutes)

    def holds(self, now: datetime) -> bool:
        """A wait that would make the work late lets one talon through before the deadline."""
        return now < self.until and (self.is_last_chance_used or not self.threatens_deadline(now))

    def threatens_deadline(self, now: datetime) -> bool:
        return self.missed_deadline is not None and now <= self.missed_deadline


def slowdown(topic: TopicStanding, exercise: ExerciseStanding) -> Slowdown | None:
    """The latest wait for guessing on the current variant, which may be long over."""
    return _slowdown(topic, [sent_at for sent_at, is_wrong in exercise.sent if is_wrong])


def _slowdown(topic: TopicStanding, wrong_at: list[datetime]) -> Slowdown | None:
    """The waits grow until the student lets a whole window pass after one of them."""
    if not topic.course.slow_guessing:
        return None
    latest: Slowdown | None = None
    level, due_at = 0, topic.due_at
    for first, sent_at in zip(wrong_at, wrong_at[GUESSES - 1 :], strict=False):
        if latest and sent_at <= latest.until + GUESSING_WINDOW:
            level = min(level + 1, len(GUESSING_WAITS) - 1)
        elif sent_at - first <= GUESSING_WINDOW:
            level = 0
        else:
            continue
        minutes = GUESSING_WAITS[level]
        ready_at = sent_at + timedelta(minutes=minutes) + _TIME_TO_SEND
        missed = due_at if due_at and sent_at <= due_at < ready_at else None
        is_used = bool(latest and latest.missed_deadline)
        latest = Slowdown(sent_at, minutes, missed, is_used)
    return latest


def slowdown_notice(topic: TopicStanding, exercise: ExerciseStanding, now: datetime) -> str | None:
    """What a student is told while a wait for guessing runs."""
    slowed = slowdown(topic, exercise)
    end = slowed and _pause_end(topic.course, slowed.since, slowed.minutes, now)
    if not slowed or not end or exercise.solved:
        return None
    if topic.is_stopped_by_limit(exercise) or pause_refusal(topic.course, exercise, slowed.until):
        return None  # Its end would not open the talon.
    why = "Много неверных талонов подряд: похоже на подбор ответа."
    if not slowed.holds(now):
        return (
            f"{why} Срок сдачи близко, поэтому один талон можно отправить без паузы. "
            "Проверьте его как следует: следующий может не успеть к сроку."
        )
    text = f"{why} Пауза {slowed.minutes} мин, следующий талон можно отправить {end}."
    if slowed.threatens_deadline(now):
        text += " Он может не успеть к сроку сдачи; продлить срок может преподаватель."
    return text


def pause_refusal(course: Course, exercise: ExerciseStanding, now: datetime) -> str | None:
    end = _pause_end(course, exercise.last_attempt_at, course.attempt_pause_minutes, now)
    return end and f"Следующий талон можно отправить {end}."


def _pause_end(course: Course, last: datetime | None, minutes: int, now: datetime) -> str | None:
    """«в 14:05», rounded up: whoever comes back at the stated minute must not be refused."""
    if last is None or not minutes or (end := last + timedelta(minutes=minutes)) <= now:
        return None
    local = (end + timedelta(minutes=1, microseconds=-1)).astimezone(course.zone)
    is_today = local.date() == now.astimezone(course.zone).date()
    at = f"в {formats.time_of_day(local, course.zone)}"
    return at if is_today else f"{formats.day(local, course.zone)} {at}"
