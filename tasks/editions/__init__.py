"""The editions of the code for ordinary concrete, and a course's own values in their tables."""
