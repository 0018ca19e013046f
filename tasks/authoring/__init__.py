"""Exercises written as files: reading and writing them, and making them into an `Exercise`."""
