"""HTML as people type and paste it, to a tree of bounded size."""

import re
from collections import Counter
from html.parser import HTMLParser

import nh3

from courses.questions.findings import NotTakenError
from courses.questions.html_text.styles import Element, declarations

MAX_TAGS = 2_000
CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
BLOCKS = {
    *("p", "div", "ul", "ol", "li", "dl", "dt", "dd", "blockquote", "pre", "hr", "center"),
    *("table", "caption", "thead", "tbody", "tfoot", "tr", "td", "th", "figure", "figcaption"),
    *("h1", "h2", "h3", "h4", "h5", "h6", "section", "article", "aside", "header", "footer"),
    *("main", "nav", "address", "details", "summary", "dialog", "fieldset", "legend", "form"),
}
_INLINE = {
    *("a", "abbr", "acronym", "b", "bdi", "bdo", "big", "br", "cite", "code", "del", "dfn", "em"),
    *("font", "i", "img", "ins", "kbd", "label", "lang", "mark", "nobr", "q", "s"),
    *("samp", "small", "span", "strike", "strong", "sub", "sup", "time", "tt", "u", "var"),
}
_DROPPED = {"script", "style", "title", "template", "xml", "noscript"}
_EMBEDDED = {"svg", "video", "audio", "object", "embed", "math", "iframe", "canvas", "applet"}
_EMBEDDED |= {"input", "select", "textarea", "v:imagedata", "m:omath"}
_KNOWN = BLOCKS | _INLINE | _EMBEDDED | {"col", "colgroup", "wbr", "meta", "link", "html", "body"}
_ATTRIBUTES = {"style", "class", "lang", "hidden", "face", "color", "bgcolor", "href", "src"}
_ATTRIBUTES |= {"alt", "type", "start", "reversed", "value", "colspan", "rowspan"}

_DEEPEST = 60
_TANGLED = "слишком много вложенных или незакрытых тегов"
# HTML opens these again in every later paragraph until they are closed.
_FORMATTING = re.compile(r"<(/?)(a|b|big|code|em|font|i|nobr|s|small|strike|strong|tt|u)\b")
_ANGLE = re.compile(r"<(?:(/?)([a-zA-Z][a-zA-Z0-9:-]*+)((?:\s[^<>]*+|/)?)>)?")
_QUOTED = re.compile(r"""=\s*+(?:"[^"<>]*+"|'[^'<>]*+')""")
_ANGLE_IN_VALUE = re.compile(r"""(\s(?:alt|title)=")([^"]{1,500}+)""")
_WITH_VALUES = re.compile(
    r"(?i)(?>(?:\s*+(?:[a-z][\w:.-]*+\s*+=\s*+\S++|(?:hidden|reversed|nowrap|noshade|open)\b))*)"
    r"[\s/]*+"
)
_cleaner = nh3.Cleaner(
    tags=BLOCKS | _INLINE,
    clean_content_tags=_DROPPED,
    attributes={"*": _ATTRIBUTES},
    url_schemes={"http", "https", "ftp", "file", "mailto"},
    link_rel=None,
)


def parse(html: str) -> Element:
    if "<" not in html and "&" not in html:
        return Element("div", children=[html])
    html = _signs_as_text(html)
    unclosed: Counter[str] = Counter()
    for closes, tag in _FORMATTING.findall(html.lower()):
        unclosed[tag] = max(unclosed[tag] + (-1 if closes else 1), 0)
        if unclosed.total() > _DEEPEST:
            raise NotTakenError(_TANGLED)
    cleaned = _cleaner.clean(html)
    if cleaned.count("<") > 2 * MAX_TAGS or len(cleaned) > 10 * len(html) + 1000:
        raise NotTakenError(_TANGLED)
    builder = _Builder(_style_sheet(html))
    builder.feed(CONTROL.sub(" ", cleaned))
    builder.close()
    return builder.open[0]


def has_tags(text: str) -> bool:
    return "<" in _signs_as_text(text)


def _signs_as_text(html: str) -> str:
    """In «M<Mult» and in «a<b и c>d» the sign opens no tag."""
    html = _ANGLE_IN_VALUE.sub(
        lambda match: match[1] + match[2].replace("<", "&lt;").replace(">", "&gt;"), html
    )
    closed = set(re.findall(r"</([a-z0-9:-]+)", html.lower()))
    last_comment_end = html.rfind("-->")
    # Where a sign would have nothing on its left to compare.
    after_opening = {0, *(tag.end() for tag in _ANGLE.finditer(html) if tag[2] and not tag[1])}

    def tag_or_sign(match: re.Match[str]) -> str:
        name, start = (match[2] or "").lower(), match.start()
        if not name:
            is_comment = html.startswith("<!--", start) and start < last_comment_end
            is_note = html.startswith(("<![if", "<![endif", "<!DOCTYPE", "<?xml"), start)
            return "<" if is_comment or is_note else "&lt;"
        is_whole = _WITH_VALUES.fullmatch(_QUOTED.sub("=v ", match[3]))
        is_known = name in _KNOWN or ":" in name
        is_sloppy = match[3].isascii() and (name in closed or (is_known and start in after_opening))
        if is_sloppy or (is_whole and (is_known or name in closed)):
            if name in _EMBEDDED:
                raise NotTakenError(f"в нём есть вставка, которую нельзя показать ({name})")
            return match[0]
        return f"&lt;{match[0][1:]}"

    return _ANGLE.sub(tag_or_sign, html)


def _style_sheet(html: str) -> dict[str, dict[str, str]]:
    """The rules of the text's own <style>, by selector."""
    rules: dict[str, dict[str, str]] = {}
    for sheet in re.findall(r"<style[^<>]*+>(?:\s*+<!--)?([^<]*+)", html.lower()):
        for rule in sheet.split("}")[:200]:
            selectors, _, css = rule.rpartition("*/")[2].partition("{")
            declared = dict(list(declarations(css).items())[:30])
            for selector in selectors.split(",")[:20]:
                rules[selector.strip()] = declared
    return rules


class _Builder(HTMLParser):
    """Reads well-formed HTML."""

    def __init__(self, rules: dict[str, dict[str, str]]) -> None:
        super().__init__()
        self.rules = rules
        self.open = [Element("div")]

    def handle_data(self, data: str) -> None:
        self.open[-1].children.append(data)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if len(self.open) > _DEEPEST:
            raise NotTakenError(_TANGLED)
        element = Element(tag, {name: value or "" for name, value in attrs})
        classes = [f"{start}.{name}" for name in element.classes[:20] for start in ("", tag)]
        for selector in (tag, *classes):
            element.css |= self.rules.get(selector, {})
        element.css |= declarations(element.attributes.get("style", ""))
        self.open[-1].children.append(element)
        if tag in BLOCKS:
            for parent in self.open:
                parent.has_blocks = True
        if tag not in ("br", "hr", "img"):
            self.open.append(element)

    def handle_endtag(self, tag: str) -> None:
        if len(self.open) > 1:
            self.open.pop()
