"""Talons handed in on paper, typed in or brought as a sheet."""
