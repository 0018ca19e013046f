"""The way to a value in symbols, for the protocol. It holds no number of the reference."""

from tasks.engine.expr import Expr
from tasks.engine.solution import formula_in_symbols
from tasks.engine.trace import Entry, TracingSheet
from tasks.marking.formula import used_by


def _renames(entry: Entry) -> bool:
    expression = entry.expression
    return not entry.formula and isinstance(expression, Expr) and expression.op == "name"


class Working:
    def __init__(self, traced: TracingSheet) -> None:
        self._entries = [entry for entry in traced.entries if entry.kind != "note"]
        self._places = {
            entry.key: place for place, entry in enumerate(self._entries) if entry.kind != "branch"
        }

    def _origin(self, entry: Entry) -> Entry:
        """The step itself or, when it only renames another, the one that does the work."""
        while _renames(entry) and (name := used_by(entry).pop()) in self._places:
            entry = self._entries[self._places[name]]
        return entry

    def _in_symbols(self, entry: Entry) -> str:
        """Empty for a table value, a constant, or a new name for one."""
        origin = self._origin(entry)
        if _renames(origin) or not (origin.formula or used_by(origin)):
            return ""
        if origin is entry or entry.quantity is None:
            return formula_in_symbols(entry)
        return f"{entry.quantity.symbol} = {formula_in_symbols(origin)}"

    def formula(self, key: str) -> tuple[str, str]:
        """The step's formula and its source. A constant would be the answer, so it has none."""
        if key not in self._places:
            return "", ""
        entry = self._entries[self._places[key]]
        symbol = entry.quantity.symbol if entry.quantity and not entry.is_constant else ""
        return self._in_symbols(entry) or symbol, entry.source.text if entry.source else ""

    def _vouched_for(self, accepted: set[str]) -> set[str]:
        """The accepted values, and the steps that they were computed from."""
        vouched = set(accepted)
        for entry in reversed(self._entries):
            if entry.kind == "step" and entry.key in vouched:
                vouched |= used_by(entry)
        return vouched

    def _conditions(self, key: str, accepted: set[str]) -> list[int]:
        """Those since the last accepted value; for a zero or a skipped step, one at least."""
        start = max((self._places.get(each, -1) for each in accepted), default=-1)
        end = self._places.get(key, len(self._entries))
        branches = [
            place
            for place, entry in enumerate(self._entries[:end])
            if entry.kind == "branch" and entry.conditions
        ]
        by_branch = key not in self._places or self._entries[end].is_constant
        since = [place for place in branches if place > start]
        return since or (branches[-1:] if by_branch else [])

    def leading_to(self, key: str, accepted: set[str]) -> tuple[str, ...]:
        """The steps between the accepted values and this one, and the conditions on the way.

        A condition is given as the method asks it, so it does not say which way the branch goes.
        """
        end = self._places.get(key, len(self._entries))
        needed = used_by(self._origin(self._entries[end])) if key in self._places else set()
        conditions, vouched = self._conditions(key, accepted), self._vouched_for(accepted)
        lines = []
        for place, entry in reversed(list(enumerate(self._entries[:end]))):
            if place in conditions or (entry.kind == "step" and entry.key in needed - vouched):
                needed |= used_by(self._origin(entry))
                if line := self._in_symbols(entry):
                    lines.append(line + r"\ ?" if entry.conditions else line)
        return tuple(reversed(lines))
