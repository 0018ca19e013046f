"""Numeric keys, calculated afresh from each question's values; by equilibrium where it applies."""

from math import pi

from courses import library


def root(balance, low, high):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if balance(low) * balance(middle) > 0 else (low, middle)
    return low


CALCULATED = {
    ("sp52-101", "6-15"): 16.26 / 0.78,
    ("ferrocement", "1-12"): (3 * 30 * 250 + 36e3) / ((21 + 3) * 30),
    ("ferrocement", "2-10"): (245 * 0.012 * 200 * 25 + 365 * 100) / 1e3,
    ("ferrocement", "2-11"): 40 * (0.28 - 0.01) + 12 * (0.01 + 0.14),
    ("ferrocement", "3-10"): root(
        lambda x: 21 * x * (150 - 100 + x / 2) - 3 * (200 - x) * (150 + x / 2), 0, 200
    ),
    ("ferrocement", "3-11"): (20 * 25 * 70 - 2 * 25 * 170) / 1e3,
    ("ferrocement", "4-10"): 100 * 98e3 / 245 / (1000 * 25),
    ("ferrocement", "4-11"): root(
        lambda x: 22 * x * (400 - x / 2) - 3 * (200 - x) * (300 - x / 2), 0, 200
    ),
    ("ferrocement", "5-10"): 40 * 1.2,
    ("ferrocement", "5-11"): 2 * 1.6 / 24e3 * 150e3,
    ("ferrocement", "6-10"): 1.6 * 1000 * 30**2 * (7 / 24 + 6 * 0.0125 / 3) / 1e6,
    ("ferrocement", "6-11"): 0.1 / 20 + 2.6 * 0.17 / 17,
    ("marine", "1-09"): 102 / 48,
    ("marine", "1-12"): 24.5 * 9.80665,
    ("marine", "2-08"): 80 - 5 - 3.2 / 2,
    ("marine", "2-09"): 3650 * 8 * (65 - 5) / 1e5,
    ("marine", "2-11"): 90 * max(0.60 - 0.05, 0.60 - 0.07),
    ("marine", "3-10"): root(lambda x: 2 * x * (75 - 55 + x / 2) - 2100, 0, 55),
    ("marine", "3-11"): 260 * 40 * 22 / 1e3,
    ("marine", "4-09"): 9.9 / 3.3,
    ("marine", "4-10"): (60 * 10 * 5 + 20 * 40 * 30) / (60 * 10 + 20 * 40),
    ("marine", "4-11"): 2 * 18 * 30 / 20,
    ("marine", "5-09"): (18 * 3600 + 6 * 3200) / 1e3,
    ("marine", "5-10"): 620e3 / 29 / 2000,
    ("marine", "5-12"): 40 * 60 + (6 * 16 if 16 / (40 * 60) > 0.008 else 0),
    ("marine", "6-10"): (400 + 520) / 2,
    ("marine", "6-12"): (14 * 5500 + 4 * 3000) / 1e3,
    ("st-sev-1406", "2-10"): 0.0005 * (900 * 150 + 300 * 650),
    ("st-sev-1406", "2-11"): 2 * 0.0005 * 500 * 500,
    ("st-sev-1406", "3-10"): 2 * 180e3 / 24 + 7000,
    ("st-sev-1406", "3-11"): root(
        lambda y: 200 * (600 - y) ** 2 / y - (200 * y + 400 * 100), 100, 600
    ),
    ("sp52-102", "1-09"): 1.25 * 56,
    ("sp52-102", "1-10"): 0.03 * 600,
    ("sp52-102", "1-12"): 0.00025 * 200e3,
    ("sp52-102", "2-10"): (600 * 695 + 200 * 355) / (20 * 200),
    ("sp52-102", "2-11"): 60 + (660e3 - 20 * 400 * 60) / (20 * 150),
    ("sp52-102", "3-09"): 420 - 20e6 / 400e3,
    ("sp52-102", "3-10"): 0.8 * 0.003 / (0.003 + 355 / 200e3),
    ("sp52-102", "4-08"): 2.2 * 1.4,
    ("sp52-102", "4-09"): 695 * (pi * 14**2 / 4) / (3.25 * pi * 14),
    ("sp52-102", "4-10"): max(260, 10 * 6, 200, 300),
    ("sp52-102", "5-09"): 1.4 * 150 * 500**2 / 250e3,
    ("sp52-102", "5-10"): 1.5 * 1.3 * 160 * 450**2 / 900 / 1e3,
    ("sp52-102", "5-11"): 150 * 0.9 * 0.5 + 100 * 0.8 * 0.4,
    ("sp52-102", "6-09"): 1 - 0.8 * 60 / 200,
    ("sp52-102", "6-10"): min(max(0.5 * 20e3 / 616 * 14, 140, 100), 560, 400),
    ("sp52-102", "6-11"): 1.4 * 0.5 * 0.6 * 150 / 200e3 * 300,
    ("sp52-102", "7-09"): 45e6 / (0.85 * 36e3 * 2e9) * 1e6,
    ("sp52-102", "7-11"): 0.7 * (56e6 / 350 / 800) / 200e3 / (500 - 220) * 1e6,
    ("sp52-102", "8-08"): 0.9 * 800 / 180e3 * 1e3,
    ("sp52-102", "8-09"): min(200e3 * 0.006, 695),
    ("sp52-102", "8-10"): 0.0028 / 80 * 1e6,
}


def test_keys_agree_with_the_calculation_well_within_their_tolerance():
    questions = {(c.id, q.id): q for c in library.ready_courses() for q in c.questions}
    later = {place for place, q in questions.items() if q.kind == "numeric" and q.edition > 1}
    assert later <= CALCULATED.keys()
    misses = {
        place: value
        for place, value in CALCULATED.items()
        if abs(questions[place].answer - value) > questions[place].tolerance / 4
    }
    assert misses == {}
