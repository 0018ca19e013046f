"""The documents that the course cites."""

from tasks.engine.citation import Document

STANDARD = Document("СТ СЭВ 1406-78")
