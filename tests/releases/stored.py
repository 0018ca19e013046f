"""What a release left behind. Each folder here holds one release's database, backup and record."""

import json
import lzma
import sqlite3
from contextlib import closing
from datetime import datetime
from functools import cached_property
from pathlib import Path

from psycopg import sql

OUR_TABLES = "SELECT name FROM sqlite_master WHERE type = 'table' AND name LIKE 'courses%'"


class Release:
    def __init__(self, folder):
        self.name, self.folder, self.backup = folder.name, folder, str(folder / "backup.zip")
        self.record = json.loads((folder / "record.json").read_text("utf-8"))

    @property
    def database(self):
        return lzma.decompress((self.folder / "talon.sqlite3.xz").read_bytes())

    @cached_property
    def tables(self):
        """By name: the rows, as SQLite holds them."""
        # A database in memory cannot be in WAL mode, which these two bytes of the header declare.
        image = bytearray(self.database)
        image[18:20] = b"\1\1"
        with closing(sqlite3.connect(":memory:")) as connection:
            connection.deserialize(image)
            names = [name for (name,) in connection.execute(OUR_TABLES)]
            return {name: _rows(connection, name) for name in names}

    def lost_rows(self, site):
        """Those that the site's database lacks, or holds with other values. It may add columns."""
        lost = []
        with closing(site.connect()) as connection:
            for table, rows in self.tables.items():
                kept = {row["id"]: _comparable(row) for row in _rows(connection, table)}
                for row in map(_comparable, rows):
                    if not row.items() <= kept.get(row["id"], {}).items():
                        lost.append((table, row, kept.get(row["id"])))
        return lost

    def copy_rows_to_postgres(self, site):
        """Into the release's own schema. Returns the hashes too long for it, by account id."""
        with site.connect() as connection:
            [(longest,)] = connection.execute(
                "SELECT character_maximum_length FROM information_schema.columns"
                " WHERE table_name = 'courses_user' AND column_name = 'password'"
            )
            users = self.tables["courses_user"]
            unfit = {row["id"]: row["password"] for row in users if len(row["password"]) > longest}
            users = [row | {"password": "!"} if row["id"] in unfit else row for row in users]
            connection.execute("SET TIME ZONE 'UTC'")
            for table, rows in (self.tables | {"courses_user": users}).items():
                columns = sql.SQL(", ").join(map(sql.Identifier, rows[0]))
                statement = sql.SQL("COPY {} ({}) FROM STDIN").format(
                    sql.Identifier(table), columns
                )
                with connection.cursor().copy(statement) as copy:
                    for row in rows:
                        copy.write_row(list(row.values()))
                connection.execute(
                    f"SELECT setval(pg_get_serial_sequence('{table}', 'id'), max(id)) FROM {table}"
                )
        return unfit


def _rows(connection, table):
    cursor = connection.execute(f"SELECT * FROM {table}")
    columns = [column[0] for column in cursor.description]
    return [dict(zip(columns, row, strict=True)) for row in cursor.fetchall()]


def _comparable(row):
    """SQLite keeps times and JSON as text, and PostgreSQL does not."""

    def plain(value):
        if isinstance(value, datetime):
            return str((value - value.utcoffset()).replace(tzinfo=None))
        if isinstance(value, str) and value.startswith(("{", "[")):
            return json.loads(value)
        return value

    return {column: plain(value) for column, value in row.items()}


RELEASES = [Release(path.parent) for path in sorted(Path(__file__).parent.glob("*/record.json"))]
