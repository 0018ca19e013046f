"""The documents that the course cites."""

from tasks.engine.citation import Document

CODE = Document("СНиП 2.03.03-85")
