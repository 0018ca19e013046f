"""Text for people: Markdown, formulas and dates."""
