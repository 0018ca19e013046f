"""Word's automatic numbers, which are not in the text, and the styles that bring them."""

from dataclasses import dataclass, field

from courses.spreadsheets.allowance import Quota
from courses.spreadsheets.source_sheet import Mark
from courses.spreadsheets.xml_stream import XmlReader

_MARKS = {"strike": Mark.STRUCK, "dstrike": Mark.STRUCK, "vanish": Mark.HIDDEN}
_DEEPEST_STYLE = 10
_LEVELS = 9


def attribute(attributes: dict[str, str], name: str = "val") -> str:
    """Whatever its namespace: Word has two."""
    return next((value for key, value in attributes.items() if key.endswith(f"}}{name}")), "")


@dataclass
class Format:
    """What a paragraph, a run or a style says. None leaves it to the style that it is based on."""

    based_on: str | None = None
    list_id: str | None = None
    level: int | None = None
    switches: dict[str, bool] = field(default_factory=dict)

    def take(self, name: str, value: str) -> None:
        if name in ("basedOn", "pStyle", "rStyle"):
            self.based_on = value
        elif name == "numId":
            self.list_id = value
        elif name == "ilvl":
            self.level = min(max(int(value), 0), _LEVELS - 1)
        elif name in _MARKS:
            self.switches[name] = value not in ("0", "false", "off")

    def over(self, base: "Format") -> "Format":
        return Format(
            base.based_on,
            base.list_id if self.list_id is None else self.list_id,
            base.level if self.level is None else self.level,
            base.switches | self.switches,
        )

    @property
    def mark(self) -> Mark | None:
        return next((_MARKS[name] for name, is_on in self.switches.items() if is_on), None)


class Styles(XmlReader):
    def __init__(self, tags: Quota) -> None:
        super().__init__(tags)
        self._styles: dict[str, Format] = {}
        self._open = Format()

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self.path[1:] == ["style"]:
            self._open = self._styles[attribute(attributes, "styleId")] = Format()
        elif self.path[1:2] == ["style"]:
            self._open.take(self.path[-1], attribute(attributes))

    def applied(self, own: Format) -> Format:
        for _ in range(_DEEPEST_STYLE):
            if (base := self._styles.get(own.based_on or "")) is None:
                break
            own = own.over(base)
        return own


class Numbering(XmlReader):
    """Lists that share a definition count on from each other, unless one names its own start."""

    def __init__(self, tags: Quota) -> None:
        super().__init__(tags)
        self._definition_of: dict[str, str] = {}
        self._starts: dict[tuple[str, int], int] = {}
        self._restarts: dict[tuple[str, int], int] = {}
        self._not_numbers: set[tuple[str, int]] = set()
        self._last: dict[tuple[str, int], int] = {}
        self._id, self._level = "", 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        value, place = attribute(attributes), (self._id, self._level)
        match self.path[1:]:
            case ["abstractNum" | "num" as kind]:
                self._id = attribute(attributes, f"{kind}Id")
            case [_, "lvl" | "lvlOverride"]:
                self._level = int(attribute(attributes, "ilvl") or 0)
            case ["abstractNum", "lvl", "start"]:
                self._starts[place] = int(value)
            case ["abstractNum", "lvl", "numFmt"] if not value.startswith("decimal"):
                self._not_numbers.add(place)
            case ["num", "abstractNumId"]:
                self._definition_of[self._id] = value
            case ["num", "lvlOverride", "startOverride"]:
                self._restarts[place] = int(value)

    def next_label(self, paragraph: Format) -> str:
        """«3. » for a numbered paragraph; nothing for a bullet, a letter or plain text."""
        list_id, level = paragraph.list_id, paragraph.level or 0
        if list_id is None or list_id == "0":
            return ""
        definition = self._definition_of.get(list_id, f"list {list_id}")
        place = definition, level
        following = self._last[place] + 1 if place in self._last else self._starts.get(place, 1)
        self._last[place] = self._restarts.pop((list_id, level), following)
        for deeper in range(level + 1, _LEVELS):
            self._last.pop((definition, deeper), None)
        return "" if place in self._not_numbers else f"{self._last[place]}. "
