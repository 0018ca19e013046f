"""Which of GIFT's signs are markup, and which the author meant as text."""

import re

from courses.questions.findings import NotTakenError, quoted

# While a question is cut into parts, signs that are text are held as private-use characters.
_SIGNS = "\\:#={}~n"
_HELD = {sign: chr(0xF8F0 + place) for place, sign in enumerate(_SIGNS)}
_HOLD = str.maketrans({sign: held for sign, held in _HELD.items() if sign != "n"})
_RELEASE = str.maketrans({held: "\n" if sign == "n" else sign for sign, held in _HELD.items()})
# What follows «\n» in LaTeX's commands, where it is no line break.
_LATEX = r"(?:u|e|eq|eg|i|ot|otin|abla|leq?|geq?|less|gtr|mid|sim|parallel|olimits|ewline)"
_ESCAPED = re.compile(
    rf"\\(?:left|right)\\[{{}}]|\\(?:([\\:#={{}}~])|(n)(?!{_LATEX}(?![a-zA-Z])))|&#x?[0-9a-fA-F]+;"
)
_FORMULA = re.compile(
    r"(?<!\\)\\\((?>(?:(?!\\[()]).)*)\\\)|(?<!\\)\\\[(?>(?:(?!\\[\[\]]).)*)\\\]|\$\$[^$\n]++\$\$"
)
_BARE_BRACE = re.compile(r"(?<!\\)[{}]")
_TAG = re.compile(r"""<[a-zA-Z]++(?>(?:\s++[\w-]++=(?:"[^"<>]*+"|'[^'<>]*+'))+)\s*+/?>""")
_POSITIVE_WEIGHT = re.compile(r"~\s*+%([0-9]{1,3})[0-9.,]*+%")


def held(text: str) -> str:
    """Escaped signs are text, and so are those inside a formula or a tag."""
    parts, start = [], 0
    for match in _FORMULA.finditer(text):
        formula = match[0]
        # Whoever leaves a brace bare has escaped nothing.
        is_bare = _BARE_BRACE.search(formula)
        formula = formula if is_bare else _unescaped(formula)
        parts += [_unescaped(text[start : match.start()]), formula.translate(_HOLD)]
        start = match.end()
    text = "".join(parts) + _unescaped(text[start:])
    return _TAG.sub(lambda tag: tag[0].translate(_HOLD), text)


def _unescaped(text: str) -> str:
    def hold(match: re.Match[str]) -> str:
        sign = match[1] or match[2]
        return _HELD[sign] if sign else match[0].translate(_HOLD)

    return _ESCAPED.sub(hold, text)


def released(text: str) -> str:
    return text.translate(_RELEASE)


def escaped(html: str) -> str:
    text = re.sub(r"[\\:#={}~]", r"\\\g<0>", html)
    return re.sub(r"\n(?=[a-z])", "\n ", text).replace("\n", "\\n")


def with_stray_signs_held(answers: str, notes: list[str]) -> str:
    """Moodle begins an answer at every = and ~, even in «h0 = h - a»."""
    lines = answers.split("\n")
    if sum(line.startswith(("=", "~")) for line in lines) < 2:
        _check_one_line(answers, notes)
        return answers
    for place, line in enumerate(lines):
        head, rest = line[:1], line[1:]
        if "~" in rest or re.search(r"\s=\S", rest):
            # Several answers to a line, or a sign in an answer: only the author knows.
            raise _stray("~" if "~" in rest else "=", line)
        if "=" in rest:
            notes.append(f"знак = в {quoted(released(line))} прочитан как часть ответа")
            lines[place] = head + rest.replace("=", _HELD["="])
    return "\n".join(lines)


def _check_one_line(answers: str, notes: list[str]) -> None:
    """A sign is markup if it is spaced as the other answers' signs are."""
    signs = list(re.finditer("[=~]", answers))
    spaced = [answers[sign.start() - 1].isspace() for sign in signs[1:]]
    is_full = sum(map(int, _POSITIVE_WEIGHT.findall(answers))) >= 98
    for sign, after_space in zip(signs[1:], spaced, strict=True):
        before_space = answers[sign.end() : sign.end() + 1].isspace()
        is_odd = after_space != any(spaced) or (before_space and not answers[1].isspace())
        around = answers[max(sign.start() - 15, 0) : sign.end() + 15]
        if sign[0] == "=" and (is_odd or is_full or "=" in answers[: sign.start()]):
            raise _stray("=", around)
        if is_odd:
            notes.append(f"знак ~ в {quoted(released(around))} прочитан как начало ответа")


def _stray(sign: str, place: str) -> NotTakenError:
    return NotTakenError(
        f"неясно, начинает ли знак {sign} в {quoted(released(place))} новый ответ. "
        f"Пишите каждый ответ с новой строки, а знак внутри ответа — как \\{sign}"
    )
