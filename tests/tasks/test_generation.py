"""Which numbers a generator's mending moves, on an exercise that is changed on purpose."""

from dataclasses import replace

import tasks

STRIP = replace(tasks.exercise("shear-strip"), book=None, flaws=lambda _: ())
NUMBERS = range(1, 61)


def variants(exercise, numbers=NUMBERS):
    return [tasks.variant(exercise, number) for number in numbers]


def verdict(given):
    return STRIP.run(given).verdicts["ok"].outcome


def too_deep(sheet):
    return ["deep"] * (sheet.inputs["h"] > 700)


def test_a_flaw_replaces_its_own_numbers_and_keeps_their_cases():
    mended = replace(STRIP, flaws=too_deep)
    for numbers in (NUMBERS, range(301, 331)):
        pairs = list(zip(variants(STRIP, numbers), variants(mended, numbers), strict=True))
        assert {old["h"] > 700 for old, _ in pairs} == {True, False}
        for old, new in pairs:
            assert (new == old) == (old["h"] <= 700)
            assert new["h"] <= 700
            assert verdict(new) == verdict(old)
    assert all(tasks.seeded_variant(mended, str(seed))["h"] <= 700 for seed in NUMBERS)


def test_added_cases_go_to_every_second_replaced_number():
    def redraw(dice, case):
        return STRIP.generate(dice, case) | {"concrete": "B50" if "weak" in case else "B40"}

    added = ({"ok": True, "weak": True},)
    mended = replace(STRIP, flaws=too_deep, redraw=redraw, added_cases=added)
    pairs = zip(variants(STRIP), variants(mended), strict=True)
    classes = [new["concrete"] for old, new in pairs if new != old]
    assert len(classes) == sum(given["h"] > 700 for given in variants(STRIP))
    assert (set(classes[::2]), set(classes[1::2])) == ({"B50"}, {"B40"})


def few_forces(count, drawn):
    def generate(dice, _):
        drawn.append(1)
        return STRIP.example | {"Q": dice.stepped(1, count, 1)}

    return replace(STRIP, generate=generate, cases=({},))


def test_numbers_differ_in_whatever_order_they_are_asked_for_and_are_drawn_once():
    drawn = []
    backwards = variants(few_forces(300, drawn), range(200, 0, -1))
    assert len({given["Q"] for given in backwards}) == 200
    assert len(drawn) < 500
    assert variants(few_forces(300, []), range(1, 201)) == backwards[::-1]


def test_a_generator_with_too_few_variants_repeats_them_only_when_all_are_used():
    forces = [given["Q"] for given in variants(few_forces(5, []), range(1, 9))]
    assert sorted(forces[:5]) == [1, 2, 3, 4, 5]


def test_no_verdict_hangs_on_a_second_route():
    def calculate(sheet):
        if sheet.route("shortcut", "упрощённо"):
            sheet.inputs = sheet.inputs | {"b": sheet.inputs["b"] * 0.85}
        STRIP.calculate(sheet)

    def hanging(exercise):
        return [g for g in variants(exercise) if verdict(g) != verdict(g | {"b": g["b"] * 0.85})]

    assert hanging(STRIP)
    assert not hanging(replace(STRIP, calculate=calculate))
