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

# A lightly loaded beam for rect-design: α_m = 200e6 / (14.5 · 300 · 650²) = 0.1088, ξ = 0.1155,
# A_s = ξ · 14.5 · 300 · 650 / 355 = 920.
LIGHT_BEAM = {
    "b": 300,
    "h": 700,
    "a": 50,
    "a_c": 30,
    "concrete": "B25",
    "steel": "A400",
    "gamma_b1": 1,
    "M": 200,
}
LIGHT_BEAM_RIGHT = {
    "gamma_b1": "1",
    "R_b": "14,5",
    "h0": "650",
    "alpha_m": "0,1088",
    "xi": "0,1155",
    "A_sc": "-",
    "A_s": "920",
}
# Cut to two decimals and carried: ξ = 1 − √0.8 = 0.1056, and A_s is 13% short.
LIGHT_BEAM_COARSE = LIGHT_BEAM_RIGHT | {"alpha_m": "0,10", "xi": "0,10", "A_s": "796"}
# Variant 1 with the normative R_s = 400: A_s = 1222 · 355 / 400.
WRONG_STEEL = VARIANT_1 | {"A_s": "1085"}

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
