"""Whether the grid user lets the FSP act: on these days, for these powers, and still as the grid user."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

from django.db.backends.postgresql.psycopg_any import DateRange
from django.db.models import OuterRef, Subquery
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import DAY
from foundation.pages import formats
from onboarding.conditions.candidates import Candidate, Mandate, Unmet
from onboarding.conditions.codes import Code
from onboarding.conditions.connections import Connections
from onboarding.conditions.contracts import overlap
from registry.agreements.documents.models import Signature
from registry.agreements.queries import covers
from registry.agreements.seats import Seat
from registry.models import Agreement, Service
from registry.terms import AgreementKind, AgreementState

Key = tuple[int | None, str]


class Mandates:
    def __init__(self, candidates: Sequence[Candidate], connections: Connections) -> None:
        self._connections = connections
        fsps, eans = {one.fsp.pk for one in candidates}, {one.ean for one in candidates if not one.mandate}
        signature = Signature.objects.filter(agreement=OuterRef("pk"), seat=Seat.GRID_USER).order_by("-pk")
        agreements = Agreement.objects.filter(kind=AgreementKind.MANDATE, fsp__in=fsps, ean__in=eans)
        self._signed: dict[Key, list[Mandate]] = defaultdict(list)
        self._revoked: set[Key] = set()
        for row in agreements.annotate(signed_at=Subquery(signature.values("signed_at")[:1])):
            if row.state == AgreementState.SIGNED:
                signed_on = timezone.localdate(row.signed_at) if row.signed_at else row.first_day or date.min
                self._signed[row.fsp_id, row.ean].append(Mandate(row.period, signed_on, row.max_up_w, row.max_down_w))
            elif row.state == AgreementState.CANCELLED and not row.succeeded:
                self._revoked.add((row.fsp_id, row.ean))
        self._served: dict[Key, list[Mandate]] = defaultdict(list)
        services = Service.objects.filter(fsp__in=fsps, delivery_point__ean__in=eans)
        for fsp, ean, days, *powers in services.values_list(
            "fsp", "delivery_point__ean", "period", "max_up_w", "max_down_w"
        ):
            self._served[fsp, ean].append(Mandate(days, days.lower or date.min, *powers))

    def _held(self, one: Candidate) -> list[Mandate]:
        """As in `under_mandate`, a service stands in for a mandate until one on file has ended."""
        key = (one.fsp.pk, one.ean)
        signed = self._signed[key]
        if one.mandate:
            return [one.mandate]
        if key in self._revoked or any((mandate.period.lower or date.min) <= one.first_day for mandate in signed):
            return signed
        served = self._served[key]
        # Lowering a service does not lower the mandate that it came with.
        up, down = (max((getattr(m, name) for m in served), default=0) for name in ("max_up_w", "max_down_w"))
        return [*signed, *(Mandate(mandate.period, mandate.signed_on, up, down) for mandate in served)]

    def unmet(self, one: Candidate) -> Iterator[Unmet]:
        held = [mandate for mandate in self._held(one) if overlap(mandate.period, one.period)]
        first = [mandate for mandate in held if one.first_day in mandate.period]
        if not first and not one.mandate:
            yield Unmet(Code.NO_MANDATE, _("No mandate of the grid user is on file for the start date."))
            return
        if not covers([mandate.period for mandate in held], one.period):
            ends = [m.period.upper for m in held or self._held(one) if m.period.upper]
            yield Unmet(Code.TOO_LATE, _("The mandate ends on %s.") % formats.day(max(ends, default=date.max) - DAY))
        signed_on = max((mandate.signed_on for mandate in first), default=one.first_day)
        since = DateRange(min(signed_on, one.first_day), one.period.upper)
        if len({terms.grid_user for terms in self._connections.during(one.head_point.pk, since)}) > 1:
            yield Unmet(Code.CUSTOMER_SWITCH, _("The grid user changed after the mandate was signed."))
        for code, name, text in (
            (Code.MAX_UP, "max_up_w", gettext_noop("The mandate allows at most %s up.")),
            (Code.MAX_DOWN, "max_down_w", gettext_noop("The mandate allows at most %s down.")),
        ):
            limits = [limit for mandate in held if (limit := getattr(mandate, name)) is not None]
            if limits and getattr(one, name) > min(limits):
                yield Unmet(code, _(text) % formats.kw(min(limits)))
