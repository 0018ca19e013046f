"""A course's bank of quiz questions, and its Moodle files."""
