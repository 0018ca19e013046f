"""What reading one question turns up besides its texts."""

from dataclasses import dataclass, field

from courses.questions.pictures import Picture


class NotTakenError(ValueError):
    """One question cannot be taken. The rest of the file is still read."""


@dataclass
class Findings:
    """`notes` say what will not be as the author had it. `pictures` are by digest."""

    notes: list[str] = field(default_factory=list)
    pictures: dict[str, Picture] = field(default_factory=dict)


def quoted(text: str) -> str:
    """The beginning of a text, for a message."""
    line = " ".join(text[:200].split())
    return f"«{line[:50]}{'…' if len(line) > 50 else ''}»"
