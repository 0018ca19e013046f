"""One invented student's way through the course, on a clock that runs in the past."""

import random
import secrets
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from datetime import datetime, timedelta

import tasks
from courses.demo.answers import mistaken_answers, right_answers
from courses.models import Question, QuizAnswer, QuizTry, Student, Talon, Topic, Variant
from courses.progress import attempts
from courses.quizzes.drawn_question import DrawnQuestion
from courses.quizzes.taking import needed_to_pass
from courses.talons import marking


class Learner:
    def __init__(self, student: Student, skill: float, until: datetime) -> None:
        self.student = student
        self.skill = skill
        self.until = until
        self.clock = until
        self.chance = random.Random(student.full_name)

    def take_quiz(self, topic: Topic, bank: Sequence[Question], *, gives_up: bool = False) -> None:
        """Tries until one is passed, or fails twice and stops there."""
        if not bank:
            return
        tries = 2 if gives_up else 1 + (self.chance.random() > self.skill + 0.1)
        for number in range(1, tries + 1):
            self._try_quiz(topic, bank, passes=number == tries and not gives_up)

    def _try_quiz(self, topic: Topic, bank: Sequence[Question], *, passes: bool) -> None:
        course = self.student.course
        questions = self.chance.sample(bank, min(course.quiz_questions, len(bank)))
        total = len(questions)
        needed = needed_to_pass(course, total)
        low, high = (needed, total) if passes else (max(needed - 2, 0), needed - 1)
        score = self.chance.randint(low, high)
        # The same questions trouble everybody, as they do in a real group.
        by_ease = sorted(questions, key=lambda q: random.Random(q.ready_id).random())
        started = self._later(5, 40)
        quiz_try = QuizTry.objects.create(
            student=self.student,
            topic=topic,
            started_at=started,
            finished_at=self._later(4, 12),
            total=total,
            needed=needed,
            score=score,
        )
        QuizAnswer.objects.bulk_create(
            self._answer(quiz_try, question, position, question in by_ease[:score])
            for position, question in enumerate(questions, start=1)
        )

    def _answer(
        self, quiz_try: QuizTry, question: Question, position: int, knows: bool
    ) -> QuizAnswer:
        drawn = DrawnQuestion.draw(question, self.chance)
        if drawn.answer is not None and drawn.is_numeric:
            miss = 0 if knows else abs(drawn.answer) / 4 + 2 * drawn.tolerance + 0.1
            response = [tasks.decimal_text(drawn.answer + miss, "g")]
        else:
            others = [place for place in range(len(drawn.options)) if place not in drawn.key]
            response = [str(place) for place in (drawn.key if knows else others[:1])]
        return QuizAnswer(
            quiz_try=quiz_try,
            question=question,
            position=position,
            snapshot=asdict(drawn),
            response=response,
            is_right=drawn.is_right(response),
        )

    def solve(self, variant: Variant, *, gives_up: bool = False) -> bool:
        """Send some wrong talons and, unless giving up, a right one. Returns whether it passed."""
        exercise = variant.exercise
        right = right_answers(exercise, variant.given)
        mistakes = self.chance.randint(2, 3) if gives_up else 0
        while not gives_up and mistakes < 5 and self.chance.random() > self.skill:
            mistakes += 1
        for _ in range(mistakes):
            if self.send(variant, mistaken_answers(exercise, variant.given, right, self.chance)):
                return True
        return not gives_up and self.send(variant, right)

    def send(self, variant: Variant, answers: Mapping[str, str]) -> bool:
        received_at = self._later(8, 90)
        talon = Talon(
            variant=variant,
            answers=dict(answers),
            received_at=received_at,
            state_changed_at=received_at,
            token=secrets.token_hex(),
            state=Talon.State.DONE,
            tries=1,
        )
        protocol = marking.build_protocol(talon, self.student.course.rules)
        talon.verdict, protocol.created_at = protocol.status, received_at
        talon.save()
        protocol.save()
        attempts.renumber(variant.pk)
        return talon.passed

    def _later(self, least: int, most: int) -> datetime:
        step = timedelta(seconds=self.chance.randint(least * 60, most * 60))
        self.clock = min(self.clock + step, self.until)
        return self.clock
