"""The documents that the course cites. We have seen the text of neither."""

from functools import cache

from tasks.engine.citation import Document
from tasks.engine.quantity import Source

CODE = Document("СП 63.13330.2018")
LOADS = Document("СП 20.13330")
UNCHECKED = "с текстом норм не сверено"


@cache
def clause(number: str) -> Source:
    return CODE.clause(number).repaired(UNCHECKED)


def subject(words: str) -> Source:
    """Where we do not know the clause."""
    return CODE.at(words).repaired(UNCHECKED)
