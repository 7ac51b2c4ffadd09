"""The table's lines. Counting, filtering and sorting join only what they need; the rest is read for one page."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields
from datetime import date, datetime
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
from registry.regime.rules import REGIME_BY_REASON, Reason
from registry.terms import Regime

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


def reason_name(reason: Reason) -> str:
    """As in exports and the API."""
    return reason.name.lower().replace("_", "-")


@dataclass(frozen=True)
class _Question:
    every_line: "Lines"
    values: dict[str, Any]
    parties: QuerySet[Party]


class _LineIterable(BaseIterable):
    queryset: "Lines"

    def __iter__(self) -> Iterator[Line]:
        lines, question = self.queryset, self.queryset.question
        if lines.query.is_sliced:
            keys = list(lines.values_list("pk", flat=True))
            found = {line.pk: line for line in question.every_line.filter(pk__in=keys).order_by()}
            yield from (found[key] for key in keys if key in found)
            return
        names = [field.name for field in fields(Line)]
        columns = [f"{name}_id" if name in _PARTIES else name for name in names]
        rows = lines.annotate(**{name: question.values[name] for name in columns if name in question.values})
        rows = rows.values_list(*columns)
        parties = {party.pk: party for party in question.parties.all()}
        for row in rows.iterator(self.chunk_size) if self.chunked_fetch else rows:
            named = dict(zip(names, row, strict=True))
            yield Line(**named | {name: parties.get(named[name]) for name in _PARTIES})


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
    services = Service.visible_to(actor).filter(period__contains=day).alias(**derived.relations(day))
    parties = Party.objects.all()
    if known_at:
        services, parties = as_known_at(services, known_at), as_known_at(parties, known_at)
    # A query set hands its hints on to its copies.
    hints: dict[str, Any] = {"question": None}
    lines: Lines = Lines(Service, services.query, hints=hints)
    lines._iterable_class = _LineIterable
    hints["question"] = _Question(lines, derived.values(actor, day), parties)
    return lines.order_by("point_ean", "product_code")
