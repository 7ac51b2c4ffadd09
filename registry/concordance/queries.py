"""The table's lines. Counting, filtering and sorting join only what they need; the rest is read for one page."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields
from datetime import date, datetime
from functools import cached_property, lru_cache
from typing import Any, Self

from django.db.backends.postgresql.psycopg_any import DateRange
from django.db.models import Q, QuerySet
from django.db.models.query import BaseIterable

from foundation.periods import last_day_of
from registry import labels
from registry.access import Actor
from registry.audit.rewinding import as_known_at
from registry.concordance import derived
from registry.models import Party, Service
from registry.prepared import prepared_for_actors
from registry.regime.rules import REGIME_BY_REASON, Reason
from registry.terms import Regime, Role

_PARTIES = ["dso", "fsp", "brp_fsp", "supplier", "brp_source", "injection_supplier", "injection_brp_source"]


@dataclass(frozen=True)
class Line:
    """One service on one day. `supplier` and `brp_source` are those of the offtake side."""

    pk: int
    point_ean: str
    head_ean: str
    address: str
    grid_user: str | None
    region: str
    dso: Party
    product: str
    fsp: Party
    brp_fsp: Party | None
    supplier: Party | None
    brp_source: Party | None
    injection_supplier: Party | None
    injection_brp_source: Party | None
    reason_code: int
    max_up_w: int
    max_down_w: int
    qualified_up_w: int
    qualified_down_w: int
    baseline: str
    group_ean: str | None
    group_name: str | None
    period: DateRange
    excluded: bool

    @property
    def regime(self) -> Regime | None:
        return REGIME_BY_REASON[Reason(self.reason_code)]

    @property
    def reason(self) -> str:
        return reason_name(Reason(self.reason_code))

    @property
    def explanation(self) -> str:
        return str(labels.REASONS[Reason(self.reason_code)])

    @property
    def first_day(self) -> date | None:
        return self.period.lower

    @property
    def last_day(self) -> date | None:
        return last_day_of(self.period)


_FIELDS = [field.name for field in fields(Line)]
_COLUMNS = [f"{name}_id" if name in _PARTIES else name for name in _FIELDS]


def reason_name(reason: Reason) -> str:
    """As in exports and the API."""
    return reason.name.lower().replace("_", "-")


@dataclass(frozen=True)
class _Question:
    actor: Actor
    day: date
    known_at: datetime | None

    @cached_property
    def values(self) -> dict[str, Any]:
        return _values(self.actor.role, self.actor.party, self.day)

    def services(self) -> QuerySet[Service]:
        services = Service.visible_to(self.actor).filter(period__contains=self.day).alias(**derived.relations(self.day))
        return as_known_at(services, self.known_at) if self.known_at else services

    def columns(self, services: QuerySet[Any]) -> QuerySet[Any]:
        wanted = services.annotate(**{name: self.values[name] for name in _COLUMNS if name in self.values})
        return wanted.values_list(*_COLUMNS)

    def lines(self, rows: Iterable[tuple[Any, ...]]) -> Iterator[Line]:
        parties = Party.objects.all()
        by_key = {party.pk: party for party in (as_known_at(parties, self.known_at) if self.known_at else parties)}
        for row in rows:
            named = dict(zip(_FIELDS, row, strict=True))
            yield Line(**named | {name: by_key.get(named[name]) for name in _PARTIES})

    def lines_of(self, keys: list[int]) -> list[Line]:
        if self.known_at:
            rows = list(self.columns(self.services().filter(pk__in=keys)))
        else:
            rows = _present_rows(self.actor, self.day, keys=keys)
        found = {line.pk: line for line in self.lines(rows)}
        return [found[key] for key in keys if key in found]


@lru_cache(100)
def _values(role: Role, party: Party | None, day: date) -> dict[str, Any]:
    """They take long to build, and a query only ever uses copies."""
    return derived.values(Actor(role, party), day)


@prepared_for_actors
def _present_rows(actor: Actor, day: date, *, keys: list[int]) -> QuerySet[Any]:
    question = _Question(actor, day, None)
    return question.columns(question.services().filter(pk__in=keys))


class _LineIterable(BaseIterable):
    queryset: "Lines"

    def __iter__(self) -> Iterator[Line]:
        lines, question = self.queryset, self.queryset.question
        if lines.query.is_sliced:
            return iter(question.lines_of(list(lines.values_list("pk", flat=True))))
        rows = question.columns(lines)
        return question.lines(rows.iterator(self.chunk_size) if self.chunked_fetch else rows)


class Lines(QuerySet):
    """Filters and sorts as services do, and also by the names in `derived.values`. It yields a `Line` for each."""

    @property
    def question(self) -> _Question:
        return self._hints["question"]  # type: ignore[attr-defined]

    def filter(self, *conditions: Any, **lookups: Any) -> Self:
        knowing = self._knowing(Q(*conditions, **lookups).referenced_base_fields)
        return super(Lines, knowing).filter(*conditions, **lookups)

    def order_by(self, *names: Any) -> Self:
        return super(Lines, self._knowing(str(name).removeprefix("-") for name in names)).order_by(*names)

    def _knowing(self, names: Iterable[str]) -> Self:
        missing = (set(names) & set(self.question.values)) - set(self.query.annotations)
        return self.alias(**{name: self.question.values[name] for name in sorted(missing)})


def concordance(actor: Actor, day: date, known_at: datetime | None = None) -> Lines:
    """The actor's services on that day, as the register has them now, or as it had them at an earlier moment."""
    question = _Question(actor, day, known_at)
    # A query set hands its hints on to its copies.
    hints: dict[str, Any] = {"question": question}
    lines: Lines = Lines(Service, question.services().query, hints=hints)
    lines._iterable_class = _LineIterable
    return lines.order_by("point_ean", "product_code")


def line_of(actor: Actor, service: Any) -> Line:
    """The regime and the parties, on the `day` of one of `registry.services.queries.services`."""
    [line] = _Question(actor, service.day, None).lines_of([service.pk])
    return line
