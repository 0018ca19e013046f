"""Groups and their students."""
