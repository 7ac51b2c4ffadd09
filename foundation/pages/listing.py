"""A table with its search box, filters, sorting, paging and export: a whole list page, or one of several on a page."""

import re
from collections.abc import Collection, Iterator
from functools import cached_property
from hashlib import sha256
from typing import Any, ClassVar

import django_tables2
from django import forms
from django.core.cache import caches
from django.core.exceptions import FieldDoesNotExist
from django.core.paginator import Paginator
from django.db.models import Model, Q, QuerySet
from django.db.models.query import ModelIterable
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _
from django_filters import FilterSet
from django_tables2.rows import BoundRows
from django_tables2.utils import Accessor, OrderByTuple

from foundation.pages.cells import body_of
from foundation.pages.columns import Column
from foundation.pages.parts import Empty, Link, Part, Text
from foundation.pages.search import search

Rows = QuerySet[Any] | list[Any]
MAX_SEARCH_LENGTH = 200
LONG_LIST, VERY_LONG = 1000, 10_000
COUNT_KEPT_SECONDS = 300
NO_MATCH = Empty(_("Nothing matches"), _("Try other words, or clear the search and filters."), "magnifying-glass")


class Table(django_tables2.Table):
    """Declare its columns from `foundation.pages.columns`, and its usual order as `Meta.order_by`."""

    filterset_class: ClassVar[type[FilterSet] | None] = None
    search_hint: ClassVar[Text] = ""
    empty: ClassVar[Empty] = Empty(_("Nothing here yet"))

    def __init_subclass__(cls) -> None:
        for name, column in cls.base_columns.items():
            column.order_by = column.order_by or OrderByTuple([column.path(name)])

    @classmethod
    def shortlist(cls, request: Any, text: str) -> Q:
        """A quick condition that every match of a search meets, for a table whose searched values are slow to read."""
        return Q()


class _SearchForm(forms.Form):
    q = forms.CharField(label=_("Search"), required=False, max_length=MAX_SEARCH_LENGTH, widget=forms.SearchInput)


class Listing(Part):
    """Takes a query set, or a list of objects or dictionaries, which cannot have filters. It queries when shown.

    The name tells its parameters from those of other listings on the page. One `viewer` always sees the same rows.
    """

    template_name = "pages/parts/listing.html"

    def __init__(
        self,
        request: HttpRequest,
        table_class: type[Table],
        rows: Rows,
        *,
        role: str,
        title: Text,
        name: str = "",
        intro: Text = "",
        per_page: int = 25,
        viewer: str = "",
    ) -> None:
        self.request, self.table_class, self.per_page = request, table_class, per_page
        self.title, self.name, self.intro = title, name, intro
        self._prefix = f"{name}-" if name else ""
        self._all_rows, self._viewer = rows, viewer
        self.is_roughly_counted = False
        declared: dict[str, Column] = table_class.base_columns
        self._withheld = {key: c for key, c in declared.items() if c.roles is not None and role not in c.roles}
        self._columns = {key: column for key, column in declared.items() if key not in self._withheld}
        self._searched = {key: column for key, column in self._columns.items() if column.search}

    @cached_property
    def search_form(self) -> forms.Form | None:
        if not self._searched:
            return None
        form = _SearchForm(self.request.GET, prefix=self.name)
        form.fields["q"].widget.attrs["placeholder"] = self.table_class.search_hint
        return form

    @cached_property
    def filterset(self) -> FilterSet | None:
        if not self.table_class.filterset_class:
            return None
        filterset = self.table_class.filterset_class(
            self.request.GET, self._all_rows, request=self.request, prefix=self.name
        )
        withheld = tuple(f"{column.accessor or name}__" for name, column in self._withheld.items())
        for name, each in list(filterset.filters.items()):
            if name in self._withheld or f"{each.field_name}__".startswith(withheld):
                del filterset.filters[name]
        return filterset

    @property
    def forms(self) -> list[forms.Form]:
        return [form for form in (self.search_form, self.filterset and self.filterset.form) if form is not None]

    @property
    def fields(self) -> list[Any]:
        return [field for form in self.forms for field in form]

    @property
    def is_valid(self) -> bool:
        return all(form.is_valid() for form in self.forms)

    @property
    def is_narrowed(self) -> bool:
        return any(form.has_changed() for form in self.forms)

    @property
    def empty(self) -> Empty:
        return NO_MATCH if self.is_narrowed else self.table_class.empty

    @cached_property
    def table(self) -> Table:
        """Over the matching rows, in order."""
        asked = self._parameter("sort")
        column = self._columns.get(asked.removeprefix("-"))
        order = [asked] if column and column.orderable is not False else self.table_class._meta.order_by or ()
        table = self.table_class(self._matching_rows, order_by=order, exclude=list(self._withheld))
        if isinstance(table.data.data, QuerySet):
            table.data.data = _in_stable_order(with_related(table.data.data, table))
        return table

    @cached_property
    def _matching_rows(self) -> Rows:
        if not self.is_valid:
            # Leaving out a filter that cannot be read would pass off other rows as the ones asked for.
            return []
        rows = self.filterset.qs if self.filterset else self._all_rows
        text = self.search_form and self.search_form.cleaned_data["q"]
        if not text:
            return rows
        if isinstance(rows, QuerySet) and (likely := self.table_class.shortlist(self.request, text)):
            rows = rows.filter(likely)
        return search(rows, self._searched, text)

    @cached_property
    def page(self) -> Any:
        # With a paginator, the table counts its rows instead of fetching them all.
        self.table.paginator = Paginator(self.table.rows, self.per_page)
        rows, first = self.table.data.data, None
        if isinstance(self._matching_rows, QuerySet):
            if self._is_likely_short():
                first = list(rows[: self.per_page + 1])
            is_whole = first is not None and len(first) <= self.per_page
            # Counted before they are sorted, which can bring in joins.
            self.table.paginator.count = len(first or ()) if is_whole else self._count(self._matching_rows)
        page = self.table.paginator.get_page(self._parameter("page"))
        if first is not None:
            page.object_list = BoundRows(first[: self.per_page], self.table)
        elif page.paginator.count > LONG_LIST and _is_plain(rows):
            page.object_list = BoundRows(_keys_first(rows, page.start_index() - 1, page.end_index()), self.table)
        return page

    def _count(self, rows: QuerySet[Any]) -> int:
        """A very long list is not counted again for each of its early pages, and each order."""
        if not self._viewer or self.export_format:
            return rows.count()
        asked = (self._viewer, self.request.path, self._url(without=["sort"]))
        key = f"count:{sha256(repr(asked).encode()).hexdigest()}"
        number = self._parameter("page") or "1"
        is_early = number.isdecimal() and len(number) < 10 and 0 < int(number) * self.per_page <= VERY_LONG // 2
        if is_early and (earlier := caches["process"].get(key)):
            self.is_roughly_counted = True
            return int(earlier)
        if (count := rows.count()) > VERY_LONG:
            caches["process"].set(key, count, COUNT_KEPT_SECONDS)
        return count

    def _is_likely_short(self) -> bool:
        """Then the rows are read first, which spares counting them if they fit the page."""
        is_small = self.name or self._parameter("q") or not _is_plain(self.table.data.data)
        return bool(is_small) and not self._parameter("page")

    def body(self) -> str:
        return body_of(self.table, self.page.object_list)

    @property
    def export_format(self) -> str:
        return self._parameter("export") if self._parameter("export") and self.is_valid else ""

    def _parameter(self, name: str) -> str:
        return self.request.GET.get(self._prefix + name, "")

    def _url(self, without: Collection[str] = (), **changes: Any) -> str:
        query = self.request.GET.copy()
        for key in self._keys("page", "export", *without):
            query.pop(key, None)
        for key, value in changes.items():
            query[self._prefix + key] = str(value)
        return f"?{query.urlencode()}{f'#{self.name}' if self.name else ''}"

    def _keys(self, *names: str) -> list[str]:
        """The request's parameters for these names. A range filter has two, each with a suffix."""
        own = re.compile(rf"{re.escape(self._prefix)}({'|'.join(names)})(_[a-z]+)?")
        return [key for key in self.request.GET if own.fullmatch(key)]

    def headers(self) -> Iterator[tuple[Any, str]]:
        """Each column, with the URL that sorts by it."""
        for column in self.table.columns:
            yield column, self._url(sort=column.order_by_alias.next) if column.orderable else ""

    def page_links(self) -> list[Link]:
        numbers = self.page.paginator.get_elided_page_range(self.page.number, on_each_side=1, on_ends=1)
        return [Link(number, self._url(page=number) if isinstance(number, int) else "") for number in numbers]

    def urls(self) -> dict[str, str]:
        return {
            "previous": self._url(page=self.page.number - 1),
            "next": self._url(page=self.page.number + 1),
            "csv": self._url(export="csv"),
            "xlsx": self._url(export="xlsx"),
            "clear": self._url(without=[field.name for field in self.fields]),
        }

    def kept_parameters(self) -> list[tuple[str, str]]:
        """What the filter form passes on unchanged: the order, and the state of the page's other listings."""
        own = self._keys("page", "export", *(field.name for field in self.fields))
        return [(key, value) for key, values in self.request.GET.lists() if key not in own for value in values]


def _is_plain(rows: Any) -> bool:
    """Whether these are a model's own rows, of which each is the same without the others."""
    if not isinstance(rows, QuerySet) or rows._iterable_class is not ModelIterable:
        return False
    has_window = any(value.contains_over_clause for value in rows.query.annotations.values())
    return not (has_window or rows.query.distinct or rows.query.combinator)


def _keys_first(rows: QuerySet[Any], start: int, stop: int) -> list[Any]:
    """A slice, without the joins and subqueries of the rows that are sorted away or skipped."""
    keys = list(rows.values_list("pk", flat=True)[start:stop])
    found = list(rows.filter(pk__in=keys))
    # They differ if a join repeats rows, or if rows changed in between.
    return found if [row.pk for row in found] == keys else list(rows[start:stop])


def _in_stable_order(rows: QuerySet[Any]) -> QuerySet[Any]:
    """Rows that tie must not swap places between one page and the next."""
    query = rows.query
    # Ordering grouped or distinct values by their key would split them up again.
    merged = query.selected is not None and (query.group_by or query.distinct)
    last = list(query.selected) if merged else ["pk"]  # type: ignore[arg-type]
    return rows.order_by(*(query.order_by or ([] if merged else rows.model._meta.ordering)), *last)


def with_related(rows: QuerySet[Any], table: Table | type[Table]) -> QuerySet[Any]:
    """Join whatever the columns reach through foreign keys, so that more rows take no more queries."""
    if rows.query.selected is not None:
        return rows
    if isinstance(table, Table):
        accessors = [column.accessor for column in table.columns.iterall()]
    else:
        accessors = [Accessor(column.accessor or name) for name, column in table.base_columns.items()]
    paths = {_related_path(rows.model, accessor.bits) for accessor in accessors} - {""}
    return rows.select_related(*paths) if paths else rows


def _related_path(model: type[Model], names: list[str]) -> str:
    path = []
    for name in names:
        try:
            field = model._meta.get_field(name)
        except FieldDoesNotExist:
            break
        if field.name != name or not (field.many_to_one or field.one_to_one):
            break
        path.append(name)
        model = field.related_model  # type: ignore[assignment]
    return "__".join(path)
