"""Ids of a flow chart's boxes, which protocols and practice link to."""

from collections.abc import Sequence
from zlib import crc32


def _mark(formula: str) -> str:
    # Where a box only renames a value, a protocol goes on to that value's formula. And a box may
    # state a limit that cannot act in the student's variant.
    start = " = ".join(formula.split(" = ")[:2]).partition(r",\quad")[0]
    return f"{crc32(start.encode()):08x}"


def box_name(key: str, formula: str) -> str:
    """A step may have a box on each branch, and its formula tells them apart."""
    return f"{key}--{_mark(formula)}" if formula else key


def step_anchor(exercise_id: str, key: str, formula: str = "") -> str:
    """Pass only a formula that the student is shown, or the link gives their branch away."""
    return f"step-{exercise_id}-{box_name(key, formula)}"


def step_link(exercise_id: str, key: str, formula: str, working: Sequence[str]) -> str:
    """The end of the address. The `working` before a step finds its arm among boxes alike."""
    way = "?way=" + "-".join(map(_mark, working)) if working else ""
    return f"{way}#{step_anchor(exercise_id, key, formula)}"
