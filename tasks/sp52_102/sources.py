"""The documents that the course cites."""

from tasks.engine.citation import Document

CODE = Document("СП 52-102-2004")
ORDINARY_CODE = Document("СП 52-101-2003 по пособию Соколова и др.")
