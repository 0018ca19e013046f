"""Attempt numbers. They change only inside a transaction that has locked the variant."""

from collections.abc import Iterable

from courses.models import Talon, Variant, Verdict


def lock_variant(variant_id: int) -> Variant | None:
    """Make other writers of this variant's talons wait. Returns the row as it is now.

    SQLite has no row locks; there the transaction itself is exclusive.
    """
    locked = Variant.objects.select_for_update(no_key=True).filter(pk=variant_id)
    return locked.only("is_current", "issued_at").first()


def spent(numbers: Iterable[int | None]) -> int:
    """The attempts spent on a variant, from the numbers of its talons."""
    return max(filter(None, numbers), default=0)


def renumber(variant_id: int) -> None:
    """Number the talons that cost an attempt 1, 2, 3… in the order of receipt."""
    talons = Talon.objects.filter(variant_id=variant_id)
    counted = talons.exclude(state=Talon.State.FAILED).exclude(verdict=Verdict.UNREADABLE)
    ids = list(counted.values_list("pk", flat=True))
    talons.update(attempt=None)
    for number, talon_id in enumerate(ids, start=1):
        talons.filter(pk=talon_id).update(attempt=number)
