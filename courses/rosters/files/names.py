"""People's and groups' names: which spellings mean the same, and what looks like a name."""

import re
from functools import lru_cache

_LOOK_ALIKES = str.maketrans("ёëabcehkmoptxy", "ееавсенкмортху")
_DASHES = re.compile(r"\s*[-‐‑‒–—−]\s*")
_WORD = re.compile(r"[^\W\d_]+(?:[-‐‑–'’`ʼ][^\W\d_]+)*")
_PARTICLES = re.compile(
    r"оглы|оглу|огли|кызы|гызы|кизи|уулу|улы|угли|заде|ибн|бен|бин|аль|эль|ван|фон|дер|де|ди|да"
    r"|дос|ла|ле|van|von|der|de|da|dos|la|bin|al|el"
)
_PATRONYMIC = re.compile(r"\w{2,}(?:[оеь]вич|[ое]вна|ич|ична)|оглы|кызы|уулу")
_SURNAME = re.compile(
    r"\w{2,}(?:[оеё]ва?|[иы]на?|[сц]к(?:ий|ая|ой)|енко|чук|юк|ых|ян|дзе|швили)"
    r"|[a-z]{2,}(?:[oe]va?|ina?|sk(?:y|iy|aya)|enko)"
)
_INITIALS = re.compile(r"[^\W\d_][\w-]+ [^\W\d_]\. ?(?:[^\W\d_]\.?)?")
_ORGANISATION = re.compile(
    r"(?i)\b(?:университет|институт|академия|факультет|кафедра|отделение|дисциплина|список"
    r"|ведомость|семестр|курс|(?:под)?групп[аы]|форма|бюджет|контракт|договор|основа|обучени[ея]"
    r"|фамилия|имя|отчество|фио|отчисленные|направление|профиль|специальность|страница|граждане|студенты|приложение|таблица|лист(?=.?\d))\b"
)


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """One key for «Ёлкин  Пётр», «ЕЛКИН ПЕТР» and the same typed with Latin look-alikes."""
    folded = _DASHES.sub("-", name.casefold().translate(_LOOK_ALIKES))
    return " ".join(re.sub(r"[.,]", " ", re.sub(r"[’`ʼ]", "'", folded)).split())


def surname_key(name: str) -> str:
    return name_key(name).partition(" ")[0]


def may_be_one_person(first: str, second: str) -> bool:
    """Whether one name shortens the other: initials, or a patronymic left out."""
    ours, theirs = _name_words(first), _name_words(second)
    if min(len(ours), len(theirs)) < 2 or ours[0] != theirs[0]:
        return ours == theirs
    return all(
        a == b or (min(len(a), len(b)) == 1 and a[0] == b[0])
        for a, b in zip(ours[1:], theirs[1:], strict=False)
    )


def is_same_name(first: str, second: str) -> bool:
    """Shortened, or with its words in another order."""
    same_words = sorted(_name_words(first)) == sorted(_name_words(second))
    return same_words or may_be_one_person(first, second)


def have_same_given_names(first: str, second: str) -> bool:
    ours, theirs = (" ".join(["x", *_name_words(name)[1:]]) for name in (first, second))
    return ours != "x" and may_be_one_person(ours, theirs)


def fuller_name(known: str, other: str) -> str:
    """Of two spellings of a name, the one that says more; the known one when they are equal."""

    def detail(name: str) -> tuple[int, bool, bool]:
        return len(name_key(name)), not (name.isupper() or name.islower()), "ё" in name.lower()

    return other if detail(other) > detail(known) else known


def code_key(code: str) -> str:
    """For groups: «ПГС-31», «пгс – 31» and «ПГС 31» are one, «1-11» and «11-1» are two."""
    folded = _DASHES.sub("-", code.casefold().translate(_LOOK_ALIKES))
    return re.sub(r"(?<=[^\W\d])[- ](?=\d)", "", folded)


def record_book_key(record_book: str) -> str:
    """Leading zeros are left out, because a spreadsheet may have dropped them."""
    return code_key(record_book).replace(" ", "").lstrip("0")


def about_the_university(text: str) -> bool:
    return bool(_ORGANISATION.search(text))


def looks_like_name(text: str) -> bool:
    """Two to seven words of letters, capitalised as a name is."""
    words = re.sub(r"[.,()]", " ", text).split()
    if not 2 <= len(words) <= 7 or not all(_WORD.fullmatch(word) for word in words):
        return False
    if about_the_university(text):
        return False
    if text.islower():
        return _has_name_endings(words)
    return all(
        not word.islower() or _PARTICLES.fullmatch(word) or _PATRONYMIC.fullmatch(word)
        for word in words
    ) or bool(len(words) <= 3 and _SURNAME.fullmatch(words[0].lower()))


def surely_a_name(text: str) -> bool:
    """Stricter, for a file with no headings, where a title must not pass for a student."""
    return looks_like_name(text) and bool(
        _INITIALS.fullmatch(text) or _has_name_endings(text.lower().split())
    )


def _has_name_endings(words: list[str]) -> bool:
    return bool(_SURNAME.fullmatch(words[0]) or _PATRONYMIC.fullmatch(words[-1]))


@lru_cache(maxsize=4096)
def _name_words(name: str) -> tuple[str, ...]:
    # «Иванов ИИ»: two capitals are initials. A maiden name in brackets is not compared.
    spaced = re.sub(r"(?<=[а-яё] )([А-ЯЁ])([А-ЯЁ])$", r"\1 \2", name)
    return tuple(name_key(re.sub(r"\([^()]*\)", " ", spaced)).split())
