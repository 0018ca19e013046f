"""Read a file of quiz questions, and print them or add them to a course."""

import io
import json
import sys
from argparse import ArgumentParser
from dataclasses import asdict
from typing import Any

from django.core.management.base import CommandError

from courses.common.archive import require_live
from courses.management.base import TalonCommand, course_named
from courses.progress.lowering import guarding
from courses.questions import editing
from courses.questions.picture_store import hold_pictures
from courses.questions.question_data import QuestionFile
from courses.questions.reading import read_questions
from courses.spreadsheets.tables import read_bytes


class Command(TalonCommand):
    help = "Загружает вопросы тестов в курс или, с --dry-run, только печатает их."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="Moodle XML или GIFT")
        parser.add_argument(
            "--dry-run",
            action="store_true",
            help="напечатать по объекту JSON в строке и ничего не записывать",
        )
        parser.add_argument("--course", metavar="SLUG", help="адрес курса")
        parser.add_argument(
            "--topic", type=int, metavar="N", help="тема для всех вопросов вместо категорий файла"
        )
        parser.add_argument(
            "--confirm", metavar="CODE", help="согласиться со снижением оценок, названным командой"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if not (options["dry_run"] or options["course"]):
            raise CommandError("Укажите курс (--course SLUG) или запустите с --dry-run.")
        if options["topic"] is not None and options["topic"] < 1:
            raise CommandError("Темы в --topic считаются от 1.")
        found = read_questions(read_bytes(options["file"]))
        if options["topic"]:
            found.put_in_topic(options["topic"])
        self._report(found.rejected, found.notes)
        if options["dry_run"]:
            # JSON is UTF-8. The locale's own encoding may lack «ξ».
            if isinstance(sys.stdout, io.TextIOWrapper):
                sys.stdout.reconfigure(encoding="utf-8")
            for question in found.questions:
                fields = asdict(question) | {"options": question.options}
                self.stdout.write(json.dumps(fields, ensure_ascii=False))
        elif found.questions:
            self._import(options["course"], found, options["confirm"])
        if not found.questions:
            raise CommandError("Ни один вопрос не удалось взять.")

    def _import(self, slug: str, found: QuestionFile, confirmed: str | None) -> None:
        course = course_named(slug)
        require_live(course)
        if not any(question.topic for question in found.questions):
            raise CommandError("В файле темы не указаны. Назовите тему ключом --topic.")
        plan = editing.plan_import(course, found.questions)
        self._report(plan.rejected, plan.notes)
        if not (plan.new or plan.repeats):
            raise CommandError("Ни один вопрос не удалось добавить.")
        with guarding(course, confirmed, None):
            hold_pictures(course, found.pictures.values())
            added = editing.import_questions(course, found.questions, None)
        self.remark(f"Добавлено: {added}. Уже есть в курсе: {plan.repeats}.")

    def _report(self, rejected: list[str], notes: list[str]) -> None:
        self.remark(*(f"Пропущено. {line}" for line in rejected), *notes)
