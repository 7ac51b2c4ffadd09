from collections.abc import Iterator
from datetime import date
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from foundation.pages import columns, formats
from foundation.pages.listing import Table
from foundation.pages.parts import Fact, Part
from metering.viewing.access import OVERSEERS
from onboarding.requests.kinds import Decision, Kind
from onboarding.requests.models import Request, RequestKind, State
from registry.access import Actor
from registry.models import DeliveryPoint
from registry.portal.views import Page
from settlement.activations.models import ExcludedDay
from settlement.months.exclusions.models import ExclusionRequest, Ground
from settlement.months.gaps.decisions import store_excluded_days


def _asked(request: Request) -> ExclusionRequest:
    return ExclusionRequest.objects.get(request=request)


class _AskedTable(Table):
    delivery_point = columns.EanColumn(gettext_lazy("Delivery point"), search=True)
    day = columns.DayColumn(gettext_lazy("Day"), linkify=lambda record: record["url"])
    excluded = columns.YesNoColumn(gettext_lazy("Excluded now"))

    search_hint = gettext_lazy("EAN")


class ExclusionKind(Kind):
    name = RequestKind.EXCLUSION

    def approve(self, decision: Decision) -> State:
        asked = _asked(decision.request)
        points = DeliveryPoint.objects.filter(ean__in=asked.eans).values_list("pk", flat=True)
        # Not the explanation, which may tell one grid operator of another's points.
        request = _("Request %d") % decision.request.pk
        reason = f"{Ground(asked.ground).label} ({request})"
        pairs = {(point, day) for point in points for day in asked.days}
        store_excluded_days(pairs, reason, knows=decision.request.fsp)
        return State.APPROVED

    def outcome(self, request: Request) -> str:
        if request.state != State.APPROVED:
            return ""
        return _("From the next run on, the baselines of these points pass over these days.")

    def facts(self, actor: Actor, request: Request) -> Iterator[Fact]:
        asked = _asked(request)
        yield Fact(_("Ground"), asked.get_ground_display())
        yield Fact(_("Days"), ", ".join(map(formats.day, asked.days)))
        if len(asked.eans) > 1:
            yield Fact(_("Points"), formats.number(len(asked.eans)))

    def sections(self, page: Page, request: Request) -> Iterator[Part]:
        asked = _asked(request)
        stored = ExcludedDay.visible_to(page.actor).filter(delivery_point__ean__in=asked.eans, day__in=asked.days)
        excluded = set(stored.values_list("delivery_point__ean", "day"))

        def meter_data(ean: str, day: date) -> str | None:
            """Whoever decides wants to see whether the day was unusual."""
            return reverse("meter-point", args=[ean], query={"day": str(day)}) if page.actor.role in OVERSEERS else None

        rows = [
            {"delivery_point": ean, "day": day, "excluded": (ean, day) in excluded, "url": meter_data(ean, day)}
            for ean in asked.eans
            for day in asked.days
        ]
        yield page.listing(_AskedTable, rows, title=_("Points and days"), name="days", per_page=10)

    def rows(self, request: Request) -> list[Any]:
        return [ExclusionRequest.objects.filter(request=request)]
