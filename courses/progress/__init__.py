"""The one home of admission, deadlines, attempts, credit and grades."""
