"""The documents that the course cites."""

from tasks.engine.citation import Document

MANUAL = Document("Пособие к ВСН 3-67")
