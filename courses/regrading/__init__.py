"""Marking stored talons again, with a preview."""
