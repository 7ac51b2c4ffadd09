"""A wish, set beside what the register holds for its point: the days, powers and terms that it comes down to."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise
from typing import Any

from django.db.backends.postgresql.psycopg_any import DateRange

from foundation.periods import period
from onboarding.conditions.candidates import Mandate, Unmet
from onboarding.conditions.connections import Connections
from onboarding.deadlines import earliest_first
from onboarding.services.models import STATED, ServiceTerms
from onboarding.unified.fields import FIELDS
from onboarding.unified.types import Part
from onboarding.unified.wishes import Wish
from onboarding.zones.asks import Power
from registry.agreements.attached import scans_on_file
from registry.models import Group, HeadPoint, Party, Service
from registry.terms import Product

_STATED_BY = {one.attribute: name for name, one in FIELDS.items() if one.attribute in STATED}
_PRODUCTS = {str(product): product for product in Product}


@dataclass(eq=False)
class Case:
    wish: Wish
    head: HeadPoint | None
    earliest: date
    # The days that are judged. Dates that are wrong in themselves are mended here, so that they cause no other reason.
    days: DateRange
    product: Product | None = None
    # The rows of the FSP's service for this product that are not over, in order.
    service: list[Service] = field(default_factory=list)
    service_terms: list[ServiceTerms] = field(default_factory=list)
    capacity_w: int | None = None
    requested: Power | None = None
    maximum: Power | None = None
    terms: dict[str, Any] = field(default_factory=dict)
    mandate: Mandate | None = None
    unmet: list[Unmet] = field(default_factory=list)
    waits: bool = False

    def has(self, part: Part) -> bool:
        return part in self.wish.parts

    @property
    def first_day(self) -> date:
        first_day: date = self.days.lower
        return first_day

    @property
    def point(self) -> HeadPoint:
        """For a case that passed."""
        assert self.head
        return self.head

    @property
    def present(self) -> Service | None:
        """The row that a change starts from."""
        begun = [row for row in self.service if (row.first_day or date.min) <= self.first_day]
        return begun[-1] if begun else next(iter(self.service), None)

    @property
    def resumes(self) -> date | None:
        """The first day of a period that the FSP has planned after these days."""
        planned = [*self.service[:1], *(late for early, late in pairwise(self.service) if _own(early) != _own(late))]
        after = self.days.upper
        return next((row.first_day for row in planned if after and row.first_day and row.first_day >= after), None)


def _own(row: Service) -> tuple[object, ...]:
    """Rows that differ only in their qualified power are one period to the FSP."""
    return row.max_up_w, row.max_down_w, row.direction, row.baseline


class Register:
    """What is read once for a batch, in which no head point comes twice."""

    def __init__(self, fsp: Party, wishes: Sequence[Wish], today: date) -> None:
        self.fsp, self.today = fsp, today
        eans = {wish.ean for wish in wishes}
        self.heads = HeadPoint.objects.select_related("dso").in_bulk(eans, field_name="ean")
        ids = [head.pk for head in self.heads.values()]
        self.connections = Connections(ids)
        own = {"fsp": fsp, "delivery_point__ean__in": eans, "period__overlap": period(today)}
        self._services: dict[str, dict[str, list[Service]]] = defaultdict(dict)
        for row in Service.objects.filter(**own).select_related("delivery_point").order_by("period"):
            self._services[row.delivery_point.ean].setdefault(row.product, []).append(row)
        self._terms: dict[tuple[int, str], list[ServiceTerms]] = defaultdict(list)
        for terms in ServiceTerms.objects.filter(**own).order_by("period"):
            self._terms[terms.delivery_point_id, terms.product].append(terms)
        groups = Group.objects.filter(fsp=fsp, ean__in={wish.get("group", "") for wish in wishes})
        self._group_products = dict(groups.values_list("ean", "product"))
        self._scans = scans_on_file(fsp, [wish.ean for wish in wishes if wish.scan])

    def services_at(self, ean: str) -> dict[str, list[Service]]:
        return self._services[ean]

    def case(self, wish: Wish, received_on: date) -> Case:
        earliest = self.today if wish.parts == {Part.GROUP} else earliest_first(received_on)
        first_day = max(wish.get("start_date", earliest), earliest)
        last_day = wish.get("end_date") and max(wish.get("end_date"), first_day)
        case = Case(wish, self.heads.get(wish.ean), earliest, period(first_day, last_day))
        case.product = _PRODUCTS.get(wish.get("product") or self._implied_product(wish))
        case.service = self._services[wish.ean].get(case.product or "", [])
        if wish.faults or wish.ends:
            return case
        case.capacity_w = self.connections.capacity_w(case.head.pk, case.days) if case.head else None
        if case.service:
            case.service_terms = self._terms[case.service[0].delivery_point_id, case.service[0].product]
        case.terms = self._stated_terms(case)
        _work_out_powers(case)
        case.mandate = self._attached(wish, received_on)
        return case

    def _implied_product(self, wish: Wish) -> str:
        """An assignment need not name it: the group's, unless the point only has a service for another."""
        of_group, served = self._group_products.get(wish.get("group", ""), ""), self._services[wish.ean]
        if Part.GROUP not in wish.parts:
            return ""
        return of_group if Part.SERVICE in wish.parts or of_group in served else next(iter(served), of_group)

    def _stated_terms(self, case: Case) -> dict[str, Any]:
        """What a change leaves out stays as it is."""
        earlier = case.service_terms
        begun = [terms for terms in earlier if terms.period.lower <= case.first_day] or earlier[:1]
        kept = {name: getattr(begun[-1], name) for name in STATED} if begun else {}
        return kept | {
            name: case.wish.values[stated] for name, stated in _STATED_BY.items() if stated in case.wish.values
        }

    def _attached(self, wish: Wish, received_on: date) -> Mandate | None:
        """A scan that is on file is that same mandate, so sending it again undoes no revocation or customer switch."""
        if not wish.scan or ((wish.ean, wish.scan.fingerprint) in self._scans and not wish.get("mandate_end_date")):
            return None
        return Mandate(period(None, wish.get("mandate_end_date")), wish.get("mandate_signed_on", received_on))


def _first_stated(*pairs: tuple[int | None, int | None]) -> Power | None:
    """Per direction, the first value that is there."""
    up, down = (next((watts for watts in side if watts is not None), None) for side in zip(*pairs, strict=True))
    return None if up is None and down is None else Power(up or 0, down or 0)


def _work_out_powers(case: Case) -> None:
    wish, present = case.wish, case.present
    requested = (wish.get("requested_up_kw"), wish.get("requested_down_kw"))
    flexible = wish.get("flexible_power_kw")
    maximum = _first_stated(
        (wish.get("max_up_kw"), wish.get("max_down_kw")),
        (flexible, flexible),
        requested,
        (present.max_up_w, present.max_down_w) if present else (None, None),
        (wish.get("contribution_up_kw", wish.get("nrp_kw")), wish.get("contribution_down_kw")),
    )
    if wish.get("max_allowed"):
        maximum = Power(case.capacity_w or 0, case.capacity_w or 0)
        requested = (None, None)
        if case.product == Product.FCR:
            case.terms["flexible_power_w"] = maximum.up_w
        elif case.product != Product.CRM:
            case.terms |= {"contribution_up_w": maximum.up_w, "contribution_down_w": maximum.down_w}
    if case.has(Part.HEAD):
        case.requested = _first_stated(requested, (maximum.up_w, maximum.down_w) if maximum else (None, None))
    if case.has(Part.SERVICE) and maximum:
        case.maximum = maximum
        for way in ("up", "down"):
            # A contribution that is only carried over follows a lower maximum.
            if f"contribution_{way}_kw" not in wish.values and (kept := case.terms.get(f"contribution_{way}_w")):
                case.terms[f"contribution_{way}_w"] = min(kept, getattr(maximum, f"{way}_w"))
