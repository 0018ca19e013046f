"""The way to a value in symbols, for the protocol. It holds no number of the reference."""

from tasks.engine.expr import Expr
from tasks.engine.solution import formula_in_symbols
from tasks.engine.trace import Entry, TracingSheet
from tasks.marking.formula import names_in


def _renames(entry: Entry) -> bool:
    expression = entry.expression
    return not entry.formula and isinstance(expression, Expr) and expression.op == "name"


def _has_formula(entry: Entry) -> bool:
    if entry.conditions or entry.formula:
        return True
    return any(names_in(entry.expression)) and not _renames(entry)


def _uses(entry: Entry) -> set[str]:
    sides = [side for left, _, right in entry.conditions for side in (left, right)]
    return {name for each in (entry.expression, *sides) for name in names_in(each)}


def formula_of(traced: TracingSheet, key: str) -> tuple[str, str]:
    """The step's formula and its source. A constant would be the answer, so it has none."""
    entries = {entry.key: entry for entry in traced.entries if entry.source}
    entry = entries.get(key)
    if entry is None or entry.source is None:
        return "", ""
    if entry.is_constant:
        return "", entry.source.text
    formula, origin = formula_in_symbols(entry), entry
    while _renames(origin) and (name := next(names_in(origin.expression))) in entries:
        origin = entries[name]
    if _renames(entry) and entry.quantity:
        formula = entry.quantity.symbol
        if _has_formula(origin):
            formula += " = " + formula_in_symbols(origin)
    return formula, entry.source.text


def working_to(traced: TracingSheet, key: str, accepted: set[str]) -> tuple[str, ...]:
    """The steps behind a value that are not on the talon, and the conditions on the way to it.

    A condition is given as the method asks it, so it does not say which way the branch goes.
    """
    entries = [entry for entry in traced.entries if entry.kind != "note"]
    places = {entry.key: place for place, entry in enumerate(entries) if entry.kind != "branch"}
    start = max((places[each] for each in accepted if each in places), default=-1)
    # A value that the branch skips has no step: the next conditions are what decides that.
    end = places.get(key, len(entries))
    needed = _uses(entries[end]) if key in places else set()
    bare = key not in places or not _has_formula(entries[end])
    branches = [place for place in range(end) if entries[place].conditions]
    branches = [place for place in branches if entries[place].kind == "branch"]
    asked = [place for place in branches if place > start]
    if bare and not asked and (key not in places or entries[end].is_constant):
        asked = branches[-1:]
    lines = []
    for place in reversed(range(end)):
        entry = entries[place]
        is_needed = entry.kind == "step" and entry.key in needed and entry.key not in accepted
        if place in asked or is_needed:
            needed |= _uses(entry)
            if _has_formula(entry):
                lines.append(formula_in_symbols(entry) + (r"\ ?" if entry.conditions else ""))
    return tuple(reversed(lines))
