"""Making a course, and its rules, plan, deadlines, instructors and archive."""
