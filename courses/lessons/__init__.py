"""Lessons, reference tables and the rules of marking."""
