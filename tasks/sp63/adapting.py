"""The textbook's exercise under SP 63: the same calculation, told which edition to follow."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from tasks.editions.edition import SP63
from tasks.engine.dice import Dice
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import EDITION_KEY, Given, Input, class_option
from tasks.engine.sheet import Sheet
from tasks.sp52_101 import inputs, steps
from tasks.sp52_101.columns import members
from tasks.sp52_101.materials import REDUCED_GAMMA
from tasks.sp63 import COURSE
from tasks.sp63.materials import STEEL_CLASSES, UPRIGHT_GAMMA

SHORT_TERM_NOTE = (
    "Сопротивление арматуры сжатию $R_{sc}$ берите как при кратковременной нагрузке, из "
    "справочника курса."
)

_Propose = Callable[[Dice, Case], Given]


_OWN_INPUTS: dict[Input, Input] = {
    spec: class_option(spec.key, spec.title, STEEL_CLASSES)
    for spec in (inputs.STEEL, inputs.STIRRUP_STEEL)
}
_OWN_INPUTS[members.GAMMA_B] = steps.with_upright_gamma(members.GAMMA_B, UPRIGHT_GAMMA)


def _member(given: Given) -> Given:
    """One of A300 is refused as any unknown class, and so is drawn again."""
    key = members.GAMMA_B.key
    return given | {key: UPRIGHT_GAMMA} if given.get(key) == REDUCED_GAMMA else given


def _proposing(propose: _Propose) -> _Propose:
    return lambda dice, case: _member(propose(dice, case))


def own_inputs(specs: Iterable[Input]) -> tuple[Input, ...]:
    return tuple(_OWN_INPUTS.get(spec, spec) for spec in specs)


def under_sp63(calculate: Callable[[Sheet], None]) -> Callable[[Sheet], None]:
    def following(s: Sheet) -> None:
        s.inputs = s.inputs | {EDITION_KEY: SP63.id}
        calculate(s)

    return following


def adapted(
    original: Exercise,
    *,
    reads_R_sc: bool = False,
    flaws: Callable[[Sheet], Iterable[str]] = lambda _: (),
) -> Exercise:
    """With generated variants only: the book's rows are full of A300. `flaws` are further ones."""

    def notes(given: Given) -> Iterator[str]:
        yield from original.notes(given)
        if reads_R_sc:
            yield SHORT_TERM_NOTE

    return replace(
        original,
        id=f"{COURSE}-{original.id}",
        course=COURSE,
        original=original.id,
        inputs=own_inputs(original.inputs),
        calculate=under_sp63(original.calculate),
        example=_member(original.example),
        rare=tuple(map(_member, original.rare)),
        generate=_proposing(original.generate),
        redraw=original.redraw and _proposing(original.redraw),
        flaws=lambda s: (*flaws(s), *original.flaws(s)),
        book=None,
        after=original.after and f"{COURSE}-{original.after}",
        notes=notes,
    )
