"""Querysets that are turned into SQL once.

Building a query with a few joins costs the ORM several times what running it does, and every
talon takes the same few. Anywhere else, use the ORM as usual.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar

from django.db import connection, models
from django.db.models import query as querysets

M = TypeVar("M", bound=models.Model)


class Slot(models.Expression):
    """Stands in a filter for an id or a string that each call supplies by this name."""

    def __init__(self, name: str) -> None:
        super().__init__(output_field=models.Field())
        self.name = name

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        return "%s", [self]


@dataclass(frozen=True)
class _Compiled:
    compiler: Any
    sql: str
    parameters: tuple[object, ...]
    converters: dict[int, Any]
    own_columns: slice
    own_names: list[str]
    related: list[Any]


class Prepared(Generic[M]):
    """Gives the models that the queryset would, with those of `select_related`."""

    def __init__(self, build: Callable[[], models.QuerySet[M]]) -> None:
        self._build = build

    @cached_property
    def _compiled(self) -> _Compiled:
        compiler: Any = self._build().query.get_compiler(connection.alias)
        sql, parameters = compiler.as_sql()
        columns = [column for column, *_ in compiler.select]
        own = compiler.klass_info["select_fields"]
        own_columns = slice(own[0], own[-1] + 1)
        orm: Any = querysets
        return _Compiled(
            compiler,
            sql,
            parameters,
            compiler.get_converters(columns),
            own_columns,
            [column.target.attname for column in columns[own_columns]],
            orm.get_related_populators(compiler.klass_info, compiler.select, connection.alias),
        )

    def all(self, **values: int | str) -> list[M]:
        query = self._compiled
        parameters: Any = [values[p.name] if isinstance(p, Slot) else p for p in query.parameters]
        with connection.cursor() as cursor:
            cursor.execute(query.sql, parameters)
            rows = cursor.fetchall()
        model, found = query.compiler.query.model, []
        for row in query.compiler.apply_converters(rows, query.converters):
            instance = model.from_db(connection.alias, query.own_names, row[query.own_columns])
            for populator in query.related:
                populator.populate(row, instance)
            found.append(instance)
        return found

    def first(self, **values: int | str) -> M | None:
        return next(iter(self.all(**values)), None)
