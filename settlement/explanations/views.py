from collections.abc import Iterable
from functools import cached_property

from django.db.models import QuerySet
from django.http import Http404
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Fact, Figure, Part, Text
from registry import labels
from registry.regime.rules import REGIME_BY_REASON, Reason
from settlement.activations.views import ResultPage
from settlement.calculation.measure import Basis
from settlement.models import PointVolumes, ZeroCount


class PointPage(ResultPage):
    parent = "activation"

    def parent_url(self) -> str:
        return reverse("activation", args=[self.kwargs["pk"]])

    def points(self) -> QuerySet[PointVolumes]:
        return super().points().filter(delivery_point__ean=self.kwargs["ean"]).order_by("first_quarter")

    @cached_property
    def parts(self) -> list[PointVolumes]:
        return list(self.points())

    def check(self) -> None:
        if not self.parts:
            raise Http404

    def get_title(self) -> Text:
        return self.kwargs["ean"]

    def figures(self) -> Iterable[Figure]:
        yield Figure(_("Delivered"), formats.kwh(sum(part.delivered_sum for part in self.parts)), str(self.object))

    def facts(self) -> Iterable[Fact]:
        first = self.parts[0]
        for reason in dict.fromkeys(Reason(part.reason) for part in self.parts):
            yield Fact(_("Regime"), f"{REGIME_BY_REASON[reason] or formats.MISSING}: {labels.REASONS[reason]}")
        yield Fact(_("Basis"), first.get_basis_display())
        if first.basis == Basis.COUNTED_AS_ZERO:
            decisions = ZeroCount.visible_to(self.actor).filter(
                activation=self.object, delivery_point=first.delivery_point_id
            )
            yield from (Fact(_("Reason"), decision.reason) for decision in decisions)

    def sections(self) -> Iterable[Part]:
        return self.curves_and_sums(self.curves_for(self.parts))
