"""Reading a roster from a table. Nothing here uses the database."""
