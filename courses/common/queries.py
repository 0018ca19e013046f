"""Reading a page's query string."""

from typing import TypeVar

from django.core.paginator import Page, Paginator
from django.db.models import Model, QuerySet
from django.http import Http404, HttpRequest

M = TypeVar("M", bound=Model)


def chosen(request: HttpRequest, name: str, among: QuerySet[M]) -> M | None:
    """The row whose id a query parameter holds; None when the parameter is empty."""
    value = request.GET.get(name, "")
    if not value:
        return None
    is_id = value.isascii() and value.isdigit() and len(value) < 19
    row = among.filter(pk=value).first() if is_id else None
    if row is None:
        raise Http404
    return row


def page_of(request: HttpRequest, rows: QuerySet[M], size: int) -> "Page[M]":
    """The page that the links of common/_pages.html ask for, or the nearest one."""
    return Paginator(rows, size).get_page(request.GET.get("page"))
