"""What the instructor reads about a group's work, and decides by hand."""
