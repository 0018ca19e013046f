"""SP 63.13330.2018: the textbook's exercises under the code now in force, and four of its own.

Its figures come from programs that cite it, and were not checked against its text.
"""

COURSE = "sp63"
ORDER = 6
SHARES = "sp52-101"
"""The course whose calculations serve this one too."""
