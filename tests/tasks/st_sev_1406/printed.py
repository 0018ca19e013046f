"""The tables of ST SEV 1406-78, typed from the standard. MPa."""

from tests.support.printed import by

CLASSES = tuple(f"B{n}" for n in (5, 7.5, 10, 12.5, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60))

# Table 1.
CYLINDER = by(CLASSES, "4 6 8 10 12 16 20 25 30 35 40 45 50 55")
# Table 2.
R_BN = by(CLASSES, "3,5 5,5 7,5 9,5 11,0 15,0 18,5 22,0 25,5 29,0 32,0 36,0 39,5 43,0")
R_BTN = by(CLASSES, "0,55 0,70 0,85 1,00 1,15 1,40 1,60 1,80 1,95 2,10 2,20 2,30 2,40 2,50")
# Table 3.
R_B = by(CLASSES, "2,8 4,5 6,0 7,5 8,5 11,5 14,5 17,0 19,5 22,0 25,0 27,5 30,0 33,0")
R_BT = by(CLASSES, "0,37 0,48 0,57 0,66 0,75 0,90 1,05 1,20 1,30 1,40 1,45 1,55 1,60 1,65")
# Table 4. The scan has 31,5 for B35, less than for B30.
E_B = by(CLASSES, "13,0 16,0 18,0 21,0 23,0 27,0 30,0 32,5 34,5 36,0 37,5 39,0 39,5 40,0", 1000)
