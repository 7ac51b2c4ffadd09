"""Tells a request that is sent again from one that goes back to earlier values."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from onboarding.requests.models import GRANTED, OPEN, Request, RequestKind
from onboarding.unified.cases import Register
from onboarding.unified.models import UnifiedRequest
from onboarding.unified.types import Part
from onboarding.unified.wishes import Wish
from onboarding.zones.qualifying import qualified
from registry.models import Assignment


def _subjects(record: UnifiedRequest) -> set[tuple[Part, str]]:
    parts = Wish(record.values).parts
    return {(part, "" if part is Part.HEAD else record.request.product) for part in parts}


class History:
    """The FSP's approved and waiting requests for the head points of a batch, oldest first."""

    def __init__(self, register: Register) -> None:
        self._register = register
        heads = [head.pk for head in register.heads.values()]
        # Not a join: the planner cannot know of the rows that earlier batches added, and made it quadratic.
        own = Request.objects.filter(kind=RequestKind.UNIFIED, state__in=[*GRANTED, *OPEN], fsp=register.fsp)
        requests = {request.pk: request for request in own.filter(head_point__in=heads)}
        self._records: dict[str, list[UnifiedRequest]] = defaultdict(list)
        for record in UnifiedRequest.objects.filter(request__in=list(requests)).order_by("pk"):
            record.request = requests[record.request_id]
            self._records[record.head_ean].append(record)
        self._qualified: set[int] = set()
        self._places: dict[tuple[str, str], list[tuple[date, date]]] = defaultdict(list)
        if self._records:
            self._qualified = set(qualified(register.fsp, heads, register.today))
            places = Assignment.objects.filter(
                service__fsp=register.fsp, service__delivery_point__ean__in=self._records
            ).values_list("service__delivery_point__ean", "group__ean", "period")
            for ean, group, days in places:
                self._places[ean, group].append((days.lower or date.min, days.upper or date.max))

    def waiting(self, ean: str) -> list[UnifiedRequest]:
        return [record for record in self._records[ean] if record.request.state in OPEN]

    def earlier(self, wish: Wish) -> UnifiedRequest | None:
        """The same request, if it waits, or if it holds and no later one has touched what it asked for."""
        later: set[tuple[Part, str]] = set()
        for record in reversed(self._records[wish.ean]):
            if record.fingerprint == wish.fingerprint:
                stands = record.request.state in OPEN or (later.isdisjoint(_subjects(record)) and self._holds(record))
                return record if stands else None
            later |= _subjects(record)
        return None

    def replayed(self, wishes: Sequence[Wish]) -> list[UnifiedRequest | None]:
        """For several rows on one point. If they repeat its latest requests in order, each is that request."""
        records = self._records[wishes[0].ean]
        known = {record.fingerprint for record in records}
        again = [wish.fingerprint for wish in wishes if wish.fingerprint in known]
        latest = records[-len(again) :] if again else []
        if not latest or again != [record.fingerprint for record in latest] or not self._holds(latest[-1]):
            return [None] * len(wishes)
        in_order = iter(latest)
        return [next(in_order) if wish.fingerprint in known else None for wish in wishes]

    def _holds(self, record: UnifiedRequest) -> bool:
        """A switch, a removal or a change by another way can have undone it."""
        if record.request.state in OPEN:
            return True
        wish, register = Wish.from_json(record.values), self._register
        day = max(record.first_day or register.today, register.today)
        if wish.get("end_date", day) < day:
            return True
        rows = register.services_at(wish.ean).get(record.request.product, [])
        row = next((row for row in rows if day in row.period), None)
        if wish.ends:
            return row is None
        holds = {
            Part.HEAD: record.request.head_point_id in self._qualified,
            Part.SERVICE: row and (row.max_up_w, row.max_down_w) == (record.up_w, record.down_w),
            Part.GROUP: any(lower <= day < upper for lower, upper in self._places[wish.ean, wish.get("group")]),
        }
        return all(holds[part] for part in wish.parts)
