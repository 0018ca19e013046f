"""Issuing variants, and the instructor's own given values."""
