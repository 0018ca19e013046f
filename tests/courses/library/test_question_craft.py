"""Faults of wording that let a question be answered, or failed, regardless of knowledge."""

import random
import re

import pytest

from courses import library

QUESTIONS = {(c.id, q.id): q for c in library.ready_courses() for q in c.questions}
BY_PLACE = re.compile(
    r"\b(перв|втор|трет|четв[её]рт|последн|предыдущ)\w* (вариант|ответ|предпосыл|утвержд)"
    r"|\b(дв[ае]|три) (перв|последн)\w+|\b(вс[её]|ничего из) перечисленн|\bвариант [а-г1-5]\b",
    re.IGNORECASE,
)


def test_nothing_names_an_option_by_its_place():
    assert BY_PLACE.search("Две последние предпосылки относятся к сжатым элементам")
    named = [
        place
        for place, each in QUESTIONS.items()
        if each.right and BY_PLACE.search(" ".join([each.explanation, *each.right, *each.wrong]))
    ]
    assert named == []


def test_no_question_quotes_the_key_of_another_in_its_topic():
    quoted = [
        (course.id, asked.id, other.id)
        for course in library.ready_courses()
        for topic in course.topics
        for asked in topic.questions
        for other in topic.questions
        if other is not asked and other.kind == "single"
        # Quoting a wrong option beside the right one tells nothing.
        if other.right[0].strip("$") in asked.text and len(other.right[0]) > 5
        if not any(option.strip("$") in asked.text for option in other.wrong)
    ]
    assert quoted == []


@pytest.mark.parametrize(
    ("course", "topic", "secret"),
    [
        ("sp52-101", 5, r"продолжительного действия \$M_l"),
        ("sp52-101", 6, r"Sl\^2|E_\{b,red\}"),
        ("sp52-101", 7, "15d"),
        ("sp52-101", 8, r"^(?!.*R_b).*R_\{bt\}|0\{,\}8q"),
        ("sp52-102", 2, r"слагаемое 400|1\{,\}1"),
        ("sp52-102", 3, "330"),
        ("sp52-102", 8, r"\b1,5\b"),
        ("ferrocement", 1, r"0\{,\}75"),
        ("ferrocement", 6, r"0\{,\}85"),
        ("marine", 6, "слагаемое 300"),
    ],
)
def test_no_question_states_what_another_tests(course, topic, secret):
    questions = library.ready_course(course).topic(topic).questions
    assert [each.id for each in questions if re.search(secret, each.text)] == []


def _bending(chance):
    return {r"\alpha_m": chance.uniform(0, 0.7), r"\alpha_R": 0.39, r"\xi_R": 0.531}


def _cracking(chance):
    moment = chance.uniform(0, 150)
    return {"M": moment, "M_l": moment * chance.random(), "M_{crc}": 30, "M_{ult}": 120}


def _holds(option, values):
    def value(term):
        return values[term.removeprefix("0{,}5")] * (0.5 if term.startswith("0{,}5") else 1)

    left, sign, right = re.split("([<>])", option.strip("$"))
    return (value(left) > value(right)) == (sign == ">")


@pytest.mark.parametrize(("question_id", "draw"), [("2-04", _bending), ("5-06", _cracking)])
def test_no_wrong_condition_implies_the_right_one(question_id, draw):
    question, chance = QUESTIONS["sp52-101", question_id], random.Random(1)
    cases = [draw(chance) for _ in range(200)]
    without = [case for case in cases if not _holds(question.right[0], case)]
    assert [each for each in question.wrong if not any(_holds(each, c) for c in without)] == []


@pytest.mark.parametrize("course", library.ready_courses(), ids=lambda course: course.id)
def test_length_does_not_betray_the_key(course):
    singles = [each for each in course.questions if each.kind == "single"]
    excess = {each.id: len(each.right[0]) - max(map(len, each.wrong)) for each in singles}
    assert [question_id for question_id, letters in excess.items() if letters > 12] == []
    # By chance the key would be the longest in a quarter.
    assert sum(letters > 3 for letters in excess.values()) <= len(singles) / 4
