"""`python -m tasks list | solve | check | batch`."""

import argparse
import io
import sys
from collections.abc import Iterator, Sequence

import tasks
from tasks.authoring.opening import content_at, exercise_at
from tasks.authoring.report import report_lines
from tasks.batch import serve
from tasks.engine.notation import plain
from tasks.listing import markdown


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m tasks", description="Эталонные решения и проверка контрольных талонов."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    listing = commands.add_parser("list", help="перечислить задачи")
    listing.add_argument("--markdown", action="store_true", help="вместе с ключами, в Markdown")
    solve = commands.add_parser("solve", help="показать решение задачи")
    solve.add_argument(
        "exercise", metavar="ID", help="задача, например rect-design, или файл .toml"
    )
    solve.add_argument("values", nargs="*", metavar="KEY=VALUE", help="исходные данные")
    origin = solve.add_mutually_exclusive_group()
    origin.add_argument("--variant", type=int, metavar="N", help="номер варианта")
    origin.add_argument("--seed", help="любая строка: из неё получится новый вариант")
    check = commands.add_parser("check", help="проверить файл задачи на 200 вариантах")
    check.add_argument("file", metavar="FILE.toml", help="файл задачи")
    commands.add_parser("batch", help="читать запросы JSON по одному в строке и отвечать на них")
    return parser


def _given(exercise: tasks.Exercise, arguments: argparse.Namespace) -> tasks.Given:
    raw: dict[str, object] = {}
    if arguments.variant is not None:
        raw |= tasks.variant(exercise, arguments.variant)
    elif arguments.seed is not None:
        raw |= tasks.seeded_variant(exercise, arguments.seed)
    elif not arguments.values and any(spec.default is None for spec in exercise.inputs):
        keys = " ".join(f"{spec.key}=…" for spec in exercise.inputs)
        raise tasks.InputError(f"укажите --variant N или исходные данные: {keys}")
    for pair in arguments.values:
        key, equals, value = pair.partition("=")
        if not equals:
            raise tasks.InputError(f"«{pair}»: исходные данные пишут в виде ключ=значение")
        raw[key] = value
    return tasks.read_given(exercise, raw)


def _table_text(table: tasks.Table) -> Iterator[str]:
    yield f"\n{table.title}"
    yield from ("  " + " | ".join(row) for row in (table.head, *table.rows))


def _solution_text(exercise: tasks.Exercise, given: tasks.Given) -> Iterator[str]:
    sheet, solution = tasks.task_sheet(exercise, given), tasks.solve(exercise, given)
    yield f"{exercise.title}\n\nДано"
    for row in sheet.rows:
        name = f"{row.title}, {plain(row.symbol)}" if row.symbol else row.title
        yield f"  {name}: {row.text} {row.unit}".rstrip()
    yield from (f"  {note}" for note in sheet.notes)
    for table in sheet.tables:
        yield from _table_text(table)
    yield "\nРешение"
    for line in solution.lines:
        if line.title:
            yield f"  {line.title}" + (f" [{line.source}]" if line.source else "")
        comment = f" — {line.comment}" if line.comment and line.kind != "note" else ""
        yield f"    {line.text}{comment}"
    for table in (extra for extra in solution.extras if isinstance(extra, tasks.Table)):
        yield from _table_text(table)
    yield "\nТалон"
    for field in exercise.talon:
        yield f"  {field.key} = {solution.printed[field.key]} {field.unit.label}".rstrip()
    for weakness in tasks.review_variant(exercise, given).weaknesses:
        yield f"\nСлабый вариант. {weakness}"


def _solve(arguments: argparse.Namespace) -> None:
    name = arguments.exercise
    # No id has a dot or a slash.
    exercise = exercise_at(name) if set(name) & set("./\\") else tasks.exercise(name)
    print("\n".join(_solution_text(exercise, _given(exercise, arguments))))


def _check(arguments: argparse.Namespace) -> None:
    file = tasks.read_exercise_file(content_at(arguments.file), draft=True)
    check = tasks.check_exercise_file(file)
    if check.faults:
        raise tasks.ExerciseFileError(check.faults)
    print("\n".join([file.title, *report_lines(check)]))


def main(argv: Sequence[str] | None = None) -> int:
    # Values may stand on either side of --variant, which argparse alone does not allow.
    parser = _parser()
    arguments, rest = parser.parse_known_args(argv)
    if rest and (arguments.command != "solve" or any(word.startswith("-") for word in rest)):
        parser.error(f"лишние аргументы: {' '.join(rest)}")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    if arguments.command == "batch":
        for reply in serve(sys.stdin.buffer):
            sys.stdout.buffer.write(reply)
            sys.stdout.buffer.flush()
    elif arguments.command == "list" and arguments.markdown:
        print(markdown(), end="")
    elif arguments.command == "list":
        for each in tasks.exercises():
            print(f"{each.id:<22}{each.course:<13}{'★' if each.required else ' '} {each.title}")
    else:
        try:
            if arguments.command == "check":
                _check(arguments)
            else:
                arguments.values += rest
                _solve(arguments)
        except tasks.InputError as error:
            print(f"Ошибка: {error}", file=sys.stderr)
            return 2
    return 0
