"""Attempt numbers. They change only inside a transaction that has locked the variant."""

from collections.abc import Iterable

from courses.models import Talon, Variant, Verdict

FREE_RETURNS = 2
"""How many talons of a variant may be returned for more digits without costing an attempt."""


def lock_variant(variant_id: int) -> Variant | None:
    """Make other writers of this variant's talons wait. Returns the row as it is now.

    SQLite has no row locks; there the transaction itself is exclusive.
    """
    locked = Variant.objects.select_for_update(no_key=True).filter(pk=variant_id)
    return locked.only("is_current", "issued_at").first()


def spent(numbers: Iterable[int | None]) -> int:
    """The attempts spent on a variant, from the numbers of its talons."""
    return max(filter(None, numbers), default=0)


def numbered(talons: Iterable[tuple[str, str]]) -> list[int | None]:
    """The attempt that each talon of a variant is, from their states and verdicts in order.

    A talon that waits holds an attempt until its verdict is known.
    """
    numbers: list[int | None] = []
    attempts = returns = 0
    for state, verdict in talons:
        returns += verdict == Verdict.RETURNED
        is_free = (
            state == Talon.State.FAILED
            or verdict == Verdict.UNREADABLE
            or (verdict == Verdict.RETURNED and returns <= FREE_RETURNS)
        )
        attempts += not is_free
        numbers.append(None if is_free else attempts)
    return numbers


def may_be_free(verdict: str) -> bool:
    """Whether a talon that gets or loses this verdict calls for `renumber`."""
    return verdict in (Verdict.RETURNED, Verdict.UNREADABLE)


def renumber(variant_id: int) -> None:
    """Number the talons that cost an attempt 1, 2, 3… in the order of receipt."""
    talons = Talon.objects.filter(variant_id=variant_id)
    rows = list(talons.values_list("pk", "attempt", "state", "verdict"))
    numbers = numbered((state, verdict) for _, _, state, verdict in rows)
    moved = {pk: new for (pk, old, _, _), new in zip(rows, numbers, strict=True) if new != old}
    talons.filter(pk__in=moved).update(attempt=None)
    for talon_id, number in moved.items():
        talons.filter(pk=talon_id).update(attempt=number)
