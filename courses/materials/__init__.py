"""A course's own values in the tables of concrete and steel."""
