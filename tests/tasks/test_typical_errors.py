"""Every typical error that a lesson lists is a known slip, and a student who makes it is told."""

import re
from functools import cache
from pathlib import Path

import pytest

import tasks
from tasks.engine.solution import printed_values
from tasks.marking.suspects import suspects

CONTENT = Path(__file__).parents[2] / "courses" / "content"

# By lesson: words from each item of its list, and the slips that the item means.
LISTED = {
    "sp52-101/02": {
        "Момент подставлен": "units",
        "потерян квадрат": "h-for-h0 h0-not-squared",
        "Забыт": "gamma-omitted gamma-misapplied",
        "сравнивают": "wrong-branch",
    },
    "sp52-101/03": {
        "оставлена ширина ребра": "b-for-b-f",
        "вся ширина": "whole-flange-for-overhangs",
        "сила не добавлена": "overhang-force-omitted",
    },
    "sp52-101/04": {
        "Перепутаны": "r-b-for-r-bt r-bt-for-r-b r-s-for-r-sw",
        "одной ветви": "one-stirrup-leg",
        "Забыты пределы": "limit-not-applied c0-for-c",
        "опорную силу": "support-force-for-q-c",
    },
    "sp52-101/05": {
        "коэффициента приведения": "modular-ratios-swapped",
        "Взято": "design-for-normative",
        "до сжатой грани": "compressed-face-for-tensile",
        "пределы": "limit-not-applied",
        "от полного момента": "total-for-long-term",
    },
    "sp52-101/06": {
        "в метрах": "units",
        "одни и те же": "same-psi-and-x same-psi-and-x-under-creep",
        "прибавлена": "curvatures-all-added",
        "начальный модуль": "initial-modulus-when-cracked",
    },
    "sp52-101/07": {
        "подставлена длина": "column-lengths-swapped",
        "без продольных сил": "phi-l-without-forces",
        "всё плечо": "eta-on-whole-arm",
        "всей арматуры": "both-faces",
    },
    "sp52-101/08": {
        "К стороне колонны": "contour-misplaced",
        "переставлены": "column-sides-swapped",
        "не ограничена": "limit-not-applied wrong-branch",
        "Взяты": "r-b-for-r-bt r-s-for-r-sw",
    },
    "sp52-102/01": {
        "Для канатов": "prestress-strand-modulus",
        "в метрах": "units",
        "без первых потерь": "prestress-first-losses-omitted",
    },
    "sp52-102/02": {
        "из таблицы": "prestress-xi-r-of-plain-steel",
        "Потерян минус": "prestress-top-tendon-sign",
        "приписано": "prestress-plain-steel-as-tendon",
    },
    "sp52-102/03": {
        "по проектному классу": "prestress-class-for-transfer",
        "330 МПа": "prestress-330-before-gamma prestress-330-at-top",
        "как при изгибе": "prestress-transfer-limit-for-x",
    },
    "sp52-102/04": {
        "Обе длины": "prestress-transfer-for-class prestress-class-for-transfer",
        "подставлено": "prestress-strength-for-prestress",
        "наименьшие значения": "limit-not-applied",
    },
    "sp52-102/05": {
        "с полным сопротивлением": "prestress-fully-anchored",
        "Коэффициент 0,75": "prestress-stirrup-factor-in-moment",
        "Проекция": "prestress-shear-projection-in-moment",
    },
    "sp52-102/06": {
        "ядровое расстояние": "prestress-core-omitted",
        "по отношению моментов": "prestress-psi-by-moments",
    },
    "sp52-102/07": {
        "выгиб вычтен": "prestress-camber-twice",
        "Одно значение": "prestress-same-depth",
        "в метрах": "units",
    },
    "sp52-102/08": {
        "прямоугольной": "prestress-rectangular-block",
        "не прибавлено": "prestress-prestrain-omitted",
        "раньше рвётся": "wrong-branch",
    },
    "sp63/09": {
        "В сцепление": "r-b-for-r-bt normative-for-design",
        "перевёрнуто": ["own:Отношение площадей перевёрнуто"],
        "наименьших": "limit-not-applied wrong-branch",
    },
    "sp63/10": {
        "на расчётную силу": [
            "own:Подошва подобрана на расчётную силу",
            "own:Нормативная нагрузка вместо расчётной",
        ],
        "по требуемой площади": ["own:Требуемая площадь подошвы вместо принятой"],
        "от оси": ["own:Вылет отсчитан от оси колонны"],
        "метры и миллиметры": "units",
    },
    "ferrocement/01": {
        "из сортамента": "ferro-layers-ignored ferro-thickness-ignored",
        "подставлено": "ferro-compressed-mesh-omitted",
        "Плечо пары": "ferro-ordinary-lever",
        "В талон внесено": "ferro-limit-for-x",
    },
    "ferrocement/02": {
        "Забыты сетки": "ferro-web-mesh-omitted",
        "Высота стенки": "ferro-web-whole-depth",
        "один коэффициент": "ferro-same-mesh-ratio",
    },
    "ferrocement/03": {
        "Забыт коэффициент": "ferro-eta-omitted",
        "из суммы сил": "ferro-depth-from-given-force",
        "В формулу (24)": "ferro-e-c-for-e-t",
    },
    "ferrocement/04": {
        "растянутого бетона": "ferro-concrete-in-tension",
        "К растянутым сеткам": "ferro-gamma-m2-in-tension",
        "Граница ядра": "wrong-branch",
        "в метрах": "wrong-branch",
    },
    "ferrocement/05": {
        "Модуль упругости": "ferro-bar-modulus",
        "на всю нагрузку": "ferro-all-long-term",
        "для первой группы": "design-for-normative",
    },
    "ferrocement/06": {
        "от полного момента": "ferro-total-for-short-term",
        "Множитель 0,85": "ferro-same-stiffness",
        "в метрах": "units",
    },
    "st-sev-1406/01": {
        "взяты табличные": "sev-table-for-formula",
        "разделено на 1,3": "sev-safety-factors-swapped",
        "наименьший": "sev-least-factor",
        "из СП 52-101": "sev-value-from-sp52-101",
    },
    "st-sev-1406/02": {
        "Гибкость найдена": "sev-depth-for-radius",
        "Прямая продолжена": "wrong-branch",
        "обеих граней": "sev-both-faces",
        "единицы": "units",
    },
    "st-sev-1406/03": {
        "Подставлено": "r-b-for-r-bt normative-for-design",
        "введён дважды": "gamma-omitted gamma-misapplied",
        "Момент инерции": "sev-own-axis",
        "округлённая формула": "sev-rounded-modulus",
    },
}


@cache
def lists():
    found = {}
    for page in CONTENT.glob("*/*/lesson.md"):
        section = re.search(r"^## Типичные ошибки\n([^#]*)", page.read_text("utf-8"), re.MULTILINE)
        if section:
            items = re.findall(r"^- (.*)", section[1], re.MULTILINE)
            found[page.parent.relative_to(CONTENT).as_posix()] = items
    return found


def test_every_listed_error_is_tied_to_a_slip():
    assert lists().keys() == LISTED.keys()
    for lesson, items in lists().items():
        for item, words in zip(items, LISTED[lesson], strict=True):
            assert words in item, lesson


def told_to_a_student_who_makes(names, exercise, number):
    given = tasks.variant(exercise, number)
    for slip, misread, setup in suspects(exercise, exercise.run(given)):
        paper = exercise.attempt(misread, setup) if slip.name in names else None
        if paper and paper.complete:
            for key in setup.pins.keys() & paper.steps.keys():
                paper.steps[key] = paper.steps[key]._replace(value=setup.pins[key])
            if tasks.mark(exercise, given, printed_values(exercise, paper)).slip == slip.name:
                yield slip.name


@pytest.mark.slow
@pytest.mark.parametrize("lesson", LISTED)
def test_every_listed_error_is_named_in_an_exercise_of_its_topic(lesson):
    course, topic = lesson.split("/")
    # A file's own slips have spaces in their names, and are given as lists.
    named = (each.split() if isinstance(each, str) else each for each in LISTED[lesson].values())
    untold = {name for names in named for name in names}
    for number in range(26, 51):
        for exercise in tasks.exercises(course):
            if untold and exercise.topic == int(topic):
                for name in told_to_a_student_who_makes(untold, exercise, number):
                    untold.remove(name)
    assert untold == set()
