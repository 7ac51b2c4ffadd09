"""Where a row of any kind stands in the portal and in the API, found from the routes themselves."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from django.urls import URLPattern, URLResolver, get_resolver, reverse

from registry.access import Actor
from registry.api.views import Resource
from registry.audit.kinds import Kind
from registry.portal.views import DetailPage


def page_of(actor: Actor, row: Any) -> str:
    """Empty if there is none that the actor may open."""
    for name, view, lookup in _row_routes(row.__class__):
        if issubclass(view, DetailPage) and view.allows(actor):
            return reverse(name, kwargs={lookup: getattr(row, lookup)})
    return ""


def api_route(kind: Kind) -> tuple[str, str]:
    """The name of the route that gives one row, if there is one, and the field by which the API knows the row."""
    for name, view, lookup in _row_routes(kind.model):
        if issubclass(view, Resource) and name.endswith("-detail"):
            return name, lookup
    return "", "pk"


@cache
def _row_routes(model: type) -> list[tuple[str, Any, str]]:
    found = []
    for pattern in _patterns(get_resolver()):
        view = getattr(pattern.callback, "cls", None) or getattr(pattern.callback, "view_class", None)
        arguments = list(pattern.pattern.regex.groupindex)
        if pattern.name and getattr(view, "model", None) is model and len(arguments) == 1:
            found.append((pattern.name, view, arguments[0]))
    return found


def _patterns(resolver: URLResolver) -> Iterator[URLPattern]:
    for pattern in resolver.url_patterns:
        if isinstance(pattern, URLResolver):
            yield from _patterns(pattern)
        else:
            yield pattern
