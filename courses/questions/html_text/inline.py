"""One paragraph's Markdown: signs that stay signs, indices, and emphasis that holds."""

import re

# Stand-ins, until the whole paragraph is known: a line break, and where emphasis opens and closes.
BREAK, BOLD, ITALIC = "\x00", "\x01\x02", "\x03\x04"
FORMULA = re.compile(
    r"\\\(((?:(?!\\\().)+?)\\\)|\\\[((?:(?!\\\[).)+?)\\\]|\$\$(.+?)\$\$", re.DOTALL
)
_SIGN = re.compile(r"[\\*$`|]|(?<![^\W_])(?<!_)_{1,2}(?=[^\s_])|\](?=[(:]|$)|&(?=#?\w+;)|<(?=\w+:)")
_BLOCK_START = re.compile(
    r"(?m)^(?:[0-9]{1,9}(?=[.)](?: |\\?$))|(?=[-+](?: |\\?$)|#{1,6}(?: |$)|>|~~~|[-=_][-=_ ]*+$))"
)
_ASTERISKS = str.maketrans({"\x01": "**", "\x02": "**", "\x03": "*", "\x04": "*"})
_PLAIN = str.maketrans("", "", BOLD + ITALIC)
_STOPS = r"[.,:;!?()«»\"„“”'…—–\-−+=/%°]"
_RAISED = str.maketrans("0123456789-−–+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻⁺")
_IN_FORMULA = str.maketrans(
    {sign: f"\\{sign}" for sign in "${}%#&_ "} | {"\\": r"\backslash ", "^": r"\wedge "}
)


def dollars(match: re.Match[str]) -> str:
    latex = " ".join((match[1] or match[2] or match[3]).split())
    # Moodle's authors write $$ $$ inside a sentence too.
    return f"$${latex}$$" if match[2] else f"${latex}$" if latex else ""


def as_text(text: str, keep_lines: bool) -> str:
    def escaped(part: str) -> str:
        part = _SIGN.sub(lambda match: "".join(f"\\{sign}" for sign in match[0]), part)
        return part.replace("\n", BREAK) if keep_lines else part

    parts, start = [], 0
    for match in FORMULA.finditer(text):
        parts += [escaped(text[start : match.start()]), dollars(match)]
        start = match.end()
    return re.sub(r"[ \t\r\n]+", " ", "".join(parts) + escaped(text[start:]))


def emphasised(text: str, marks: str) -> str:
    core = text.strip(f" \xa0{BREAK}")
    return text.replace(core, f"{marks[0]}{core}{marks[1]}", 1) if core.strip() else text


def with_index(before: str, tag: str, text: str) -> str:
    """«мм<sup>2</sup>» becomes «мм²», and «R<sub>b</sub>» a formula."""
    index, space = " ".join(text.split()), " " if text[-1].isspace() else ""
    if tag == "sup" and re.fullmatch(r"[-−–+]?[0-9]+|[-−–+]", index):
        return before + index.translate(_RAISED) + space
    sign, index = "_" if tag == "sub" else "^", index.translate(_IN_FORMULA)
    head, tail = before[:-40], before[-40:]
    if letter := re.search(r"(?:\b([^\W\d_])|\x03([^\W\d_])\x04)$", tail):
        tail = f"{tail[: letter.start()]}${letter[1] or letter[2]}{sign}{{"
    elif re.search(rf"\{sign}\{{[^{{}}]*\}}\$$", tail):
        tail = tail[:-2]  # Word cuts one index into several.
    elif re.search(r"[^\\$]\$$", tail):
        tail = f"{tail[:-1]}{sign}{{"
    else:
        tail += f"${{}}{sign}{{"
    return f"{head}{tail}{index}}}${space}"


def finished(text: str, *, starts_block: bool) -> tuple[str, str]:
    """The paragraph with its emphasis, and without."""
    for _ in range(2):
        text = re.sub(r"\x02( ?)\x01|\x04( ?)\x03", r"\1\2", text)
    # Between a letter and a stop Markdown sees no emphasis, so the stop goes outside it.
    text = re.sub(rf"(?<=\w)([\x01\x03]+)((?:{_STOPS} ?){{1,5}})", r"\2\1", text)
    text = re.sub(rf"((?: ?{_STOPS}){{1,5}})([\x02\x04]+)(?=\w)", r"\2\1", text)
    for _ in range(2):
        text = text.replace(BOLD, "").replace(ITALIC, "")
    text = "\\\n".join(line.strip() for line in re.sub(" {2,}", " ", text).split(BREAK))
    marked, plain = text.translate(_ASTERISKS), text.translate(_PLAIN)
    if not starts_block:
        return marked, plain
    return _BLOCK_START.sub(r"\g<0>\\", marked), _BLOCK_START.sub(r"\g<0>\\", plain)
