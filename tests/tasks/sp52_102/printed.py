"""The tables of SP 52-102-2004, typed from the code. MPa and mm."""

from tests.support.printed import by

GRADES = (15, 20, 25, 30, 35, 40, 45, 50, 55, 60)
CONCRETES = tuple(f"B{grade}" for grade in GRADES)
PLAIN = ("A240", "A300", "A400", "A500", "B500")
TENDONS = ("A600", "A800", "A1000", "Bp1200", "Bp1300", "Bp1400", "Bp1500", "K1400", "K1500")

# Table 1.
R_B_SER = by(CONCRETES, "11,0 15,0 18,5 22,0 25,5 29,0 32,0 36,0 39,5 43,0")
R_BT_SER = by(CONCRETES, "1,1 1,35 1,55 1,75 1,95 2,1 2,25 2,45 2,6 2,75")
# Table 2.
R_B = by(CONCRETES, "8,5 11,5 14,5 17,0 19,5 22,0 25,0 27,5 30,0 33,0")
R_BT = by(CONCRETES, "0,75 0,9 1,05 1,15 1,3 1,4 1,5 1,6 1,7 1,8")
# Table 4.
E_B = by(CONCRETES, "24,0 27,5 30,0 32,5 34,5 36,0 37,0 38,0 39,0 39,5", 1000)
# Table 5: humidity above 75%, from 40 to 75%, and below 40%.
CREEP = (
    by(CONCRETES, "2,4 2,0 1,8 1,6 1,5 1,4 1,3 1,2 1,1 1,0"),
    by(CONCRETES, "3,4 2,8 2,5 2,3 2,1 1,9 1,8 1,6 1,5 1,4"),
    by(CONCRETES, "4,8 4,0 3,6 3,2 3,0 2,8 2,6 2,4 2,2 2,0"),
)
# Table 6, for the same humidities, and 2.1.2.12 for a short-term load.
EPS_B1_RED_LONG = (2.4e-3, 2.8e-3, 3.4e-3)
EPS_B1_RED = 0.0015
# 2.2.3.7.
SHRINKAGE = {f"B{n}": 0.0002 if n <= 35 else 0.00025 if n == 40 else 0.0003 for n in GRADES}

# Table 7. Of a range of bars, the two ends.
R_S_N = by(PLAIN + TENDONS, "240 300 400 500 500  600 800 1000 1200 1300 1400 1500 1400 1500")
DIAMETERS = {
    "A600": (10, 40), "A800": (10, 32), "A1000": (10, 32), "Bp1200": (8,), "Bp1300": (7,),
    "Bp1400": (4, 5, 6), "Bp1500": (3,), "K1400": (15,), "K1500": (6, 9, 12, 14),
}  # fmt: skip
# Table 8. The short-term values are those in brackets.
R_S = by(PLAIN + TENDONS, "215 270 355 435 415  520 695 830 1000 1070 1170 1250 1170 1250")
R_SC_LONG = by(PLAIN + TENDONS, "215 270 355 435 415  470 500 500 500 500 500 500 500 500")
R_SC_SHORT = by(PLAIN + TENDONS, "215 270 355 400 360  400 400 400 400 400 400 400 400 400")
# 2.2.2.6.
E_S = {name: 1.8e5 if name.startswith("K") else 2.0e5 for name in PLAIN + TENDONS}


def humidity_band(percent):
    return 0 if percent > 75 else 2 if percent < 40 else 1


def creep(given):
    return CREEP[humidity_band(given["humidity"])][given["concrete"]]


def bond_factor(steel, d):
    """5.3.2."""
    if (steel, d) in (("Bp1500", 3), ("K1500", 6)):
        return 1.7
    return {"B": 1.8, "K": 2.2, "A": 2.5}[steel[0]]


def crack_limits(steel, d):
    """4.2.1.3 а: long-term and short-term."""
    if steel == "A600":
        return [0.3, 0.4]
    return [0.1, 0.2] if steel == "Bp1500" or (steel == "K1500" and d in (6, 9)) else [0.2, 0.3]
