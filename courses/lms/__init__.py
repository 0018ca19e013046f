"""Talon as an LTI 1.3 tool inside Moodle: launches, linked courses, rosters and grades."""
