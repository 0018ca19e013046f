"""The documents that the course cites."""

from tasks.engine.citation import Document

CODE = Document("СП 52-101-2003")
BOOK = Document("Соколов и др.")
"""Its examples are numbered by topic and place: 2.1 is topic 2's first."""
