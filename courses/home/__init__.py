"""Where students and instructors start: their courses, a topic, the guides."""
