"""Judging a talon: reading it, the rounding that it shows, and the cause of an error."""
