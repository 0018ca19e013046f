"""A talon's way from the form to its protocol."""
