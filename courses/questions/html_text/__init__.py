"""Moodle's HTML, often pasted from Word, to Markdown that shows the same."""
