"""A question and its explanation, in Markdown with `$LaTeX$`."""

import re
from collections.abc import Iterator, Sequence

from tasks.engine.exercise import Exercise
from tasks.engine.expr import Expr
from tasks.engine.inputs import Given, Option
from tasks.engine.limits import split_limits
from tasks.engine.notation import number_latex
from tasks.engine.quantity import Quantity
from tasks.engine.render import LATEX_NUMBERS, LATEX_SYMBOLS
from tasks.engine.shares import in_unit
from tasks.engine.solution import amount, worked_parts
from tasks.engine.units import NONE, Unit
from tasks.questions.arithmetic import WHOLE_DIGITS, values_in
from tasks.questions.candidates import Candidate

_TINY = 1e-3
_HOW_TO_TYPE = " Степень десяти можно записать так: 1,23e-9."


def escaped(text: str) -> str:
    """Anybody's text, which stays text in Markdown."""
    return re.sub(r"[\\`*_\[\]<>$|&~#]|^[-+]|(?<=\d)[.)](?= )", r"\\\g<0>", text)


def _lowered(title: str) -> str:
    """Without the task sheet's remark: here nothing is left to choose."""
    title = title.removesuffix(" (на выбор)")
    # An abbreviation or a symbol keeps its case.
    return escaped(title[0].lower() + title[1:] if re.match("[А-ЯЁ][^А-ЯЁ]", title) else title)


def _label(unit: Unit) -> str:
    return f"\N{NO-BREAK SPACE}{escaped(unit.label)}" if unit.label else ""


def _stated(quantity: Quantity, value: float) -> str:
    amount = f"${quantity.symbol} = {number_latex(value, WHOLE_DIGITS)}$"
    return f"{amount}{_label(quantity.unit)} — {_lowered(quantity.title)}"


def _paragraphs(
    exercise: Exercise, given: Given, candidate: Candidate, options: Sequence[Option]
) -> Iterator[str]:
    yield f"Шаг из задачи «{escaped(exercise.title)}». Дано:"
    labels = ((each.title, each.labels[str(given[each.key])]) for each in options)
    stated = [f"{_lowered(title)}: {escaped(label)}" for title, label in labels]
    stated += [_stated(*each) for each in candidate.values]
    yield ";\n".join(f"- {line}" for line in stated).rstrip(".") + "."
    if candidate.case:
        yield "Уже установлено:"
        answers = ((escaped(title), "Да" if yes else "Нет") for title, yes in candidate.case)
        yield "\n".join(f"- {title} {answer}." for title, answer in answers)
    if quantity := candidate.entry.quantity:
        yield f"**Чему равна величина** ${quantity.symbol}$ — {_lowered(quantity.title)}?"
        is_tiny = candidate.answer < _TINY
        yield "Достаточно трёх значащих цифр." + (_HOW_TO_TYPE if is_tiny else "")
    else:
        yield f"**{escaped(candidate.entry.title)}**"


def question_text(
    exercise: Exercise, given: Given, candidate: Candidate, options: Sequence[Option]
) -> str:
    return "\n\n".join(_paragraphs(exercise, given, candidate, options))


def _worked(formula: float, unit: Unit) -> str:
    """In symbols, with numbers, and the result."""
    sides = [writer.write(in_unit(formula, unit)) for writer in (LATEX_SYMBOLS, LATEX_NUMBERS)]
    if not (isinstance(formula, Expr) and formula.args):
        sides = sides[:1] if values_in(formula) else []
    return " = ".join([*sides, number_latex(float(formula) / unit.scale)])


def _worked_with_limits(quantity: Quantity, formula: float) -> str:
    result = amount(float(formula), quantity.unit, latex=True)
    return (
        f"${' '.join(worked_parts(quantity.symbol, formula, quantity.unit, result, latex=True))}$"
    )


def explanation(candidate: Candidate) -> str:
    entry = candidate.entry
    if entry.quantity and entry.expression is not None:
        unit = entry.quantity.unit
        if split_limits(entry.expression)[1]:
            return _worked_with_limits(entry.quantity, entry.expression)
        return f"${entry.quantity.symbol} = {_worked(entry.expression, unit)}${_label(unit)}"
    ((left, _, right),) = entry.conditions
    named = [side.quantity for side in (left, right) if isinstance(side, Expr) and side.quantity]
    unit = entry.unit or (named[0].unit if named else NONE)
    sides = (f"${_worked(side, unit)}${_label(unit)}" for side in (left, right) if values_in(side))
    verdict = "выполняется: ответ «да»" if entry.outcome else "не выполняется: ответ «нет»"
    return f"Проверяем условие ${candidate.formula}$. Здесь {'; '.join(sides)}. Условие {verdict}."
