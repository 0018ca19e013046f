"""The tables of the manual to VSN 3-67, typed from a model-made reading of its scan. kgf and cm."""

from tests.support.printed import by

GRADES = ("100", "150", "200", "250", "300", "400", "500", "600")
CLASSES = ("II", "III", "IV")

# Table 1. The scan has 13,5 for 19,5.
R_PRISM = by(GRADES, "80 115 145 175 210 280 350 420")
R_BENDING = by(GRADES, "100 140 180 215 260 350 440 520")
R_TENSION = by(GRADES, "10 13 16 18 21 25 28 30")
R_CATEGORY_1 = by(GRADES, "6,3 8 10 12 14,5 17,5 19,5 21")
# Table 3, row 1.
E_B = by(GRADES, "190 240 290 320 340 380 410 430", 1000)

# Tables 4 and 5: the mean yield, the least yield and the modulus.
STEELS = {
    "А-I": [2850, 2400, 2.1e6],
    "А-II": [3650, 3000, 2.1e6],
    "А-IIв": [4500, 4500, 2.1e6],
    "А-III": [4500, 4000, 2.0e6],
    "А-IIIв": [5500, 5500, 2.0e6],
    "А-IV": [7000, 6000, 2.0e6],
}

# Table 10. The scan has "0,4S" for 0,49.
SLENDERNESS = (8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32, 34, 36, 38, 40)
PHI = by(
    SLENDERNESS, "1 0,98 0,96 0,93 0,89 0,85 0,81 0,77 0,73 0,68 0,64 0,59 0,54 0,49 0,44 0,40 0,35"
)
M_LONG = by(
    SLENDERNESS, "1 1 0,96 0,93 0,89 0,85 0,81 0,78 0,74 0,70 0,67 0,63 0,59 0,55 0,52 0,48 0,45"
)

# Safety factors for the basic combination, by the class of the structure.
PLAIN_COMPRESSION, PLAIN_TENSION = [2.2, 2.1, 2.0], [3.3, 3.0, 2.8]  # table 9, items 1 and 2
AXIAL_COMPRESSION, OTHER_MEMBERS = [2.0, 1.8, 1.7], [1.8, 1.7, 1.6]  # table 12, items 1а and 1б
CRACKS_IN_TENSION, CRACKS_IN_BENDING = [1.2, 1.2, 1.2], [1.3, 1.3, 1.2]  # table 18
