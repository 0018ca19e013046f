"""The check before publishing: 200 variants, and what they show."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from tasks.authoring.building import compiled, exercise_of
from tasks.authoring.document import ExerciseFile
from tasks.authoring.faults import ExerciseFileError, Fault
from tasks.authoring.formulas.forks import ForkKind
from tasks.authoring.formulas.scope import Scope, Watch
from tasks.authoring.probing import idle_inputs, rounding_spreads
from tasks.authoring.program import WORK, Program
from tasks.authoring.survey import DECK, Survey
from tasks.authoring.tables import cell_text
from tasks.engine.exercise import Exercise
from tasks.engine.inputs import Given
from tasks.engine.notation import number_text
from tasks.engine.sheet import Sheet
from tasks.variants.review import review_variant

_GROUP = 30
_REVIEW_COST = 10


@dataclass(frozen=True)
class ValueRange:
    name: str
    symbol: str
    title: str
    unit: str
    count: int
    """The variants that have this value."""
    low: float | None = None
    high: float | None = None
    texts: tuple[str, ...] = ()
    """In place of numbers: classes, words or bars."""


@dataclass(frozen=True)
class OutcomeCount:
    kind: ForkKind
    step: str
    question: str
    yes: int
    no: int


@dataclass(frozen=True)
class FailedDraws:
    """Given values that were drawn and cannot be a variant. No student gets them."""

    fault: Fault
    count: int
    given: Given
    """One such draw."""


@dataclass(frozen=True)
class SensitiveValue:
    name: str
    spread: float
    """How far off, as a share, it may be and pass, in the worst tenth of the variants."""


@dataclass(frozen=True)
class FileCheck:
    faults: tuple[Fault, ...] = ()
    """With any, the exercise cannot be published, and the other fields may be empty."""
    variants: int = 0
    """How many of numbers 1 to 200 differ. The ranges and the outcomes are theirs."""
    draws: int = 0
    values: tuple[ValueRange, ...] = ()
    outcomes: tuple[OutcomeCount, ...] = ()
    failures: tuple[FailedDraws, ...] = ()
    idle: tuple[str, ...] = ()
    """Given values that change nothing on the talon."""
    sensitive: tuple[SensitiveValue, ...] = ()
    warnings: tuple[str, ...] = ()
    """All that deserves the author's attention, in words."""


def _ranges(program: Program, runs: Sequence[Scope]) -> Iterator[ValueRange]:
    for declared in program.plan.context.names.values():
        quantity, key = declared.quantity, declared.quantity.key
        found: list[Any] = [s.sheet.bars.get(key, s.values[key]) for s in runs if key in s.values]
        named = key, quantity.symbol, quantity.title, quantity.unit.label, len(found)
        if declared.kind == "text" or declared.is_bars:
            yield ValueRange(*named, texts=tuple(map(str, sorted(set(found)))))
        elif declared.kind == "number":
            yield ValueRange(*named, min(found, default=None), max(found, default=None))


def _outcomes(program: Program, runs: Sequence[Scope]) -> Iterator[OutcomeCount]:
    counts: dict[str, Counter[bool]] = defaultdict(Counter)
    for s in runs:
        taken = {key: each.outcome for key, each in s.sheet.branches.items()}
        taken |= {key: each.outcome for key, each in s.sheet.verdicts.items()}
        for key, outcome in (taken | (s.watch.limits if s.watch else {})).items():
            counts[key][outcome] += 1
    for key, fork in program.plan.context.forks.by_key.items():
        yield OutcomeCount(
            fork.kind, fork.step, fork.question, counts[key][True], counts[key][False]
        )


def _unmarkable(exercise: Exercise, program: Program, givens: Sequence[Given]) -> Iterator[Fault]:
    for number, given in enumerate(givens[: WORK // (_REVIEW_COST * program.cost) + 1], 1):
        if error := review_variant(exercise, given).error:
            yield Fault(message=f"вариант {number}: {error.rstrip('.')}")
            return


def given_text(given: Given) -> str:
    return "; ".join(f"{name} = {cell_text(value)}" for name, value in given.items())


def _one_sided(outcome: OutcomeCount, survey: Survey) -> str:
    start = f"Шаг «{outcome.step}»: на вопрос «{outcome.question}»"
    if not outcome.yes and not outcome.no:
        return f"{start} не приходится отвечать ни в одном варианте."
    side = "нет" if outcome.yes else "да"
    where = "ни при каких исходных данных" if survey.is_complete else "ни в одной пробе"
    return f"{start} ответ «{side}» не получился {where}. Проверьте условие и диапазоны."


def _warnings(check: FileCheck, survey: Survey, near: int) -> Iterator[str]:
    if check.variants < _GROUP:
        yield f"Разных вариантов всего {check.variants}: в группе они будут повторяться."
    for outcome in check.outcomes:
        if outcome.kind in ("branch", "verdict") and not (outcome.yes and outcome.no):
            yield _one_sided(outcome, survey)
    for failure in check.failures:
        if not failure.fault.is_unmet:
            example = f" Например, при {given_text(failure.given)}." if failure.given else ""
            count = (
                f"Так вышло в пробах: {failure.count} из {check.draws}; студентам их не выдадут."
            )
            yield f"{failure.fault} {count}{example}"
    for value in check.values:
        if not value.count:
            yield f"Шаг «{value.name}» не вычисляется ни в одном варианте."
    for name in check.idle:
        yield f"Величина «{name}» не влияет ни на одно значение талона."
    for each in check.sensitive:
        yield (
            f"Значение «{each.name}» чувствительно к округлению: будет принята и ошибка в "
            f"{number_text(100 * each.spread, 2)} %. Обычно это малая разность больших чисел. "
            "Сузьте диапазоны или внесите в талон предыдущие шаги."
        )
    if near:
        yield f"Вариантов у самой границы ветви, вывода или округления: {near}."


def check_exercise_file(file: ExerciseFile) -> FileCheck:
    """Never raises."""
    try:
        program, deck = compiled(file)
    except ExerciseFileError as error:
        return FileCheck(error.faults)
    exercise, survey = exercise_of(program, deck, "check"), deck.survey
    drawn = (deck.numbered(number) for number in range(1, DECK + 1))
    givens = list({tuple(given.values()): given for given in drawn}.values())
    runs = [program.run(Sheet(given, until=""), Watch()) for given in givens]
    failures = sorted(survey.failures.values(), key=len, reverse=True)
    spreads = rounding_spreads(exercise, program, givens)
    check = FileCheck(
        tuple(_unmarkable(exercise, program, givens)),
        len(givens),
        survey.draws,
        tuple(_ranges(program, runs)),
        tuple(_outcomes(program, runs)),
        tuple(FailedDraws(each[0][0], len(each), each[0][1]) for each in failures),
        tuple(idle_inputs(exercise, program, givens)),
        tuple(SensitiveValue(*each) for each in spreads.items()),
    )
    near = sum(not card.is_clear for card in deck.cards)
    return replace(check, warnings=tuple(_warnings(check, survey, near)))
