"""Talons worked by hand. Nothing here comes from the code under test."""

# Variant 1 of rect-design: b = 300, h0 = 550, R_b = 0.9 · 11.5, M = 208.3, R_s = 355.
# α_m = 208.3e6 / (10.35 · 300 · 550²), ξ = 1 − √(1 − 2α_m), A_s = ξ · 10.35 · 300 · 550 / 355.
VARIANT_1 = {
    "gamma_b1": "0,9",
    "R_b": "10,35",
    "h0": "550",
    "alpha_m": "0,2218",
    "xi": "0,254",
    "A_sc": "-",
    "A_s": "1222",
}
WRONG_ALPHA = VARIANT_1 | {"alpha_m": "0,3"}
# 4% over: wrong at a tolerance of 1%, right at 5%.
A_LITTLE_OFF = VARIANT_1 | {"A_s": "1271"}

# Variant 1 of rect-check: the same beam with A_s = 1232, under M = 215.
# x = 355 · 1232 / (10.35 · 300), ξ = x / 550, M_ult = 355 · 1232 · (550 − x / 2).
VARIANT_1_CHECK = {
    "gamma_b1": "0,9",
    "R_b": "10,35",
    "h0": "550",
    "x": "140,9",
    "xi": "0,256",
    "M_ult": "209,7",
    "ok": "нет",
}
