from typing import Any

import django_filters
from django.db.models import QuerySet
from django.utils import timezone
from rest_framework.request import Request
from rest_framework.response import Response

from onboarding.services.bodies import Changing
from registry.api.access import GivenReasonSerializer
from registry.api.views import Resource, listing, operation
from settlement.activations.models import Notice
from settlement.notices import queries, sanctions, serializers, tables
from settlement.notices.models import Deadline, RunningTotals, Sanction


class ActivationNotices(Resource[Notice]):
    """The FSPs' notices. Send one with `POST activations/{id}/notify/`."""

    model = Notice
    serializer_class = serializers.ActivationNoticeSerializer
    order = ["-recorded_at"]

    def rows(self) -> QuerySet[Any]:
        return queries.notices_for(self.actor)

    @listing(serializers.StoredLineSerializer)
    def lines(self, notice: Notice) -> Any:
        """A grid operator gets those of its own points."""
        return queries.lines_for(self.actor, notice).order_by("ean", "first_quarter")


class Deadlines(Resource[Deadline]):
    """Each notice that is or was owed."""

    model = Deadline
    serializer_class = serializers.NoticeDeadlineSerializer
    filterset_class = tables.DeadlineFilters
    related = ["activation__fsp"]
    order = ["-due_at"]

    def rows(self) -> QuerySet[Any]:
        return queries.deadlines_for(self.actor, timezone.now())


class _SanctionFilters(django_filters.FilterSet):
    state = django_filters.ChoiceFilter(choices=[(state, state) for state in tables.SANCTION_STATES])


class Sanctions(Changing[Sanction]):
    """What follows from three late or missing notices within 30 days."""

    model = Sanction
    serializer_class = serializers.SanctionSerializer
    filterset_class = _SanctionFilters
    related = ["fsp"]
    order = ["-found_at"]

    def rows(self) -> QuerySet[Any]:
        return queries.sanctions_for(self.actor, timezone.now())

    @operation(None, serializers.SanctionSerializer)
    def suspend(self, request: Request, pk: str) -> Response:
        """Suspend the FSP's free bids for five days from now."""
        sanctions.suspend_free_bids(actor=self.actor, sanction=self.get_object(), now=timezone.now())
        return self.answer(pk=pk)

    @operation(serializers.SitOutSerializer, serializers.SanctionSerializer)
    def sit_out(self, request: Request, pk: str) -> Response:
        """Record the auction that was held without the FSP."""
        sanction = self.get_object()
        self.actor.must_be(*sanctions.BUYERS)
        sanctions.sit_out(actor=self.actor, sanction=sanction, **self.values(serializers.SitOutSerializer))
        return self.answer(pk=pk)

    @operation(GivenReasonSerializer, serializers.SanctionSerializer)
    def lift(self, request: Request, pk: str) -> Response:
        sanction = self.get_object()
        self.actor.must_be(*sanctions.BUYERS)
        sanctions.lift_sanction(
            actor=self.actor, sanction=sanction, now=timezone.now(), **self.values(GivenReasonSerializer)
        )
        return self.answer(pk=pk)


class Totals(Resource[RunningTotals]):
    """The messages to each BRPsource, as sent. The highest number of a day holds."""

    model = RunningTotals
    serializer_class = serializers.RunningTotalsSerializer
    filterset_class = tables.TotalsFilters
    related = ["brp"]
    order = ["-day", "-number"]


ROUTES = [
    ("activation-notices", ActivationNotices),
    ("notice-deadlines", Deadlines),
    ("sanctions", Sanctions),
    ("running-totals", Totals),
]
