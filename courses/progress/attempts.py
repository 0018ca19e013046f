"""Attempt numbers. They change only inside a transaction that has locked the variant."""

from courses.common.prepared import Prepared, Slot
from courses.models import Talon, Variant, Verdict

_LOCKED = Prepared(
    lambda: (
        Variant.objects.select_for_update(no_key=True)
        .filter(pk=Slot("variant"))
        .only("is_current", "issued_at")
    )
)
_TALONS = Prepared(lambda: Talon.objects.filter(variant=Slot("variant")))


def lock_variant(variant_id: int) -> Variant | None:
    """Make other writers of this variant's talons wait. Returns the row as it is now.

    SQLite has no row locks; there the transaction itself is exclusive.
    """
    return _LOCKED.first(variant=variant_id)


def talons_of(variant: Variant) -> list[Talon]:
    """Oldest first."""
    talons = _TALONS.all(variant=variant.pk)
    for talon in talons:
        talon.variant = variant
    return talons


def renumber(variant_id: int) -> None:
    """Number the talons that cost an attempt 1, 2, 3… in the order of receipt."""
    talons = Talon.objects.filter(variant_id=variant_id)
    counted = talons.exclude(state=Talon.State.FAILED).exclude(verdict=Verdict.UNREADABLE)
    ids = list(counted.values_list("pk", flat=True))
    talons.update(attempt=None)
    for number, talon_id in enumerate(ids, start=1):
        talons.filter(pk=talon_id).update(attempt=number)
