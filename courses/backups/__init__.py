"""Backups that move between SQLite and PostgreSQL, and upgrades of the database.

A backup is a ZIP file: `manifest.json` names the schema, and each table is a file of JSON lines.
"""

FORMAT = 1
MANIFEST = "manifest.json"
