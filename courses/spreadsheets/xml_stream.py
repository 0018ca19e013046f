"""XML from a user's file, read as a stream and within the file's allowance."""

from typing import IO
from xml.parsers import expat

from courses.spreadsheets.allowance import Quota
from courses.spreadsheets.limits import FileError

_DECLARED = "В файле есть объявления сущностей или атрибутов XML (ENTITY, ATTLIST). Уберите их."
_TANGLED = "В файле слишком длинные или слишком глубоко вложенные теги XML. Сохраните его заново."
_CHUNK = 256 * 1024
_LONGEST_TAG = 1024 * 1024
_LONGEST_NAMESPACE = 300
_DEEPEST = 100
# Text and blanks take time too.
_BYTES_TO_A_TAG = 200


class XmlReader:
    """Subclasses take the events. A name in a namespace comes as `namespace}name`."""

    def __init__(self, tags: Quota) -> None:
        self._tags = tags
        # The names of the open elements, without namespaces; the current one is last.
        self.path: list[str] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        """An element opens."""

    def text(self, text: str) -> None:
        """A piece of the current element's text."""

    def end(self, tag: str) -> None:
        """An element closes."""

    def read(self, stream: IO[bytes]) -> None:
        parser = expat.ParserCreate(namespace_separator="}")
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.CharacterDataHandler = self.text
        parser.EndElementHandler = self._end
        # Each of these is written once and then copied into any number of elements.
        parser.EntityDeclHandler = parser.AttlistDeclHandler = _refuse_declaration
        parser.StartNamespaceDeclHandler = _check_namespace
        fed = 0
        while chunk := stream.read(_CHUNK):
            self._tags.spend(len(chunk) // _BYTES_TO_A_TAG)
            parser.Parse(chunk)
            fed += len(chunk)
            # Expat reads an unfinished tag from its beginning again with every chunk.
            if fed - parser.CurrentByteIndex > _LONGEST_TAG:
                raise FileError(_TANGLED)
        parser.Parse(b"", True)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._tags.spend(1 + len(attributes) // 10)
        self.path.append(tag.rpartition("}")[2])
        if len(self.path) > _DEEPEST:
            raise FileError(_TANGLED)
        self.start(tag, attributes)

    def _end(self, tag: str) -> None:
        self.end(tag)
        self.path.pop()


def _refuse_declaration(*declaration: object) -> None:
    raise FileError(_DECLARED)


def _check_namespace(prefix: str | None, name: str | None) -> None:
    if len(name or "") > _LONGEST_NAMESPACE:
        raise FileError(_TANGLED)
