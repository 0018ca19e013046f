"""Quiz questions with fresh numbers, made from the exercises' definitions."""
