"""A table's body as HTML. What is the same for a column is worked out once, where a template would for each cell."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import date, time
from functools import lru_cache
from html import escape
from numbers import Number
from typing import Any

from django.db.models import Model
from django.utils.formats import localize
from django.utils.safestring import SafeString
from django.utils.timezone import template_localtime  # type: ignore[attr-defined]
from django_tables2.utils import Accessor, signature

_signature = lru_cache(2000)(signature)


def html_of(value: Any) -> str:
    """As a template shows it: escaped, unless it says that it is HTML."""
    if not isinstance(value, str):
        value = str(localize(template_localtime(value)) if isinstance(value, Number | date | time) else value)
    return value if isinstance(value, SafeString) else escape(value)


def link_to(url: Any, label: Any) -> SafeString:
    return SafeString(f'<a href="{escape(str(url))}">{html_of(label)}</a>')


def body_of(table: Any, rows: Iterable[Any]) -> SafeString:
    cells = [(f'<td class="{bound.column.css_class}">', _cell(table, bound)) for bound in table.columns]
    lines = ("".join([f"{start}{html_of(cell(row))}</td>" for start, cell in cells]) for row in rows)
    return SafeString("".join([f"<tr>{line}</tr>\n" for line in lines]))


def _called(function: Any, known: dict[str, Any]) -> Any:
    """With those of the arguments that it names."""
    wanted, takes_all = _signature(getattr(function, "__func__", function))
    return function(**known if takes_all else {name: known[name] for name in wanted if name != "self"})


def _cell(table: Any, bound: Any) -> Callable[[Any], Any]:
    column, render, link = bound.column, bound.render, bound.link
    path, _separator, last = bound.accessor.rpartition(Accessor.SEPARATOR)
    to_holder, to_value, to_label = Accessor(path), Accessor(last), f"get_{last}_display"
    same = {"column": column, "bound_column": bound, "table": table}

    def value_in(record: Any) -> Any:
        if isinstance(record, dict) and bound.accessor in record:
            return record[bound.accessor]
        # A column that names nothing in the record is empty, and may still be rendered from all of it.
        with suppress(ValueError):
            holder = to_holder.resolve(record) if path else record
            if not isinstance(holder, Model):
                return None if holder is None else to_value.resolve(holder)
            value = getattr(holder, to_label, None) or getattr(holder, last, None)
            return value() if callable(value) and not hasattr(value, "do_not_call_in_templates") else value
        return None

    def cell(row: Any) -> Any:
        if (value := value_in(row.record)) in column.empty_values:
            return bound.default
        known = {"value": value, "record": row.record, "bound_row": row, **same}
        content = _called(render, known)
        if not link or link.attrs:
            return link(content, **known) if link else content
        url = link.compose_url(**known) if link.url is None else _called(link.url, known)
        return content if url is None else link_to(url, content)

    return cell
