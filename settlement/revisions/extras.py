"""The ways in, from the pages of runs, statements and activations."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Model
from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.pages.parts import Action, Item, Items, Notice, Part, Section
from registry.portal.extras import Extra
from registry.portal.views import DetailPage
from settlement.activations.models import Activation
from settlement.revisions.aside import why_not_set_aside
from settlement.revisions.changes.causes import in_words
from settlement.revisions.changes.models import AreaChange, Comparison, PointChange
from settlement.revisions.disputes.models import Dispute
from settlement.revisions.disputes.tables import BADGES
from settlement.revisions.yearly.models import CheckRun
from settlement.runs.models import Run, State
from settlement.statements.models import MonthlyStatement

_SHOWN = 10


class WhatChanged(Extra):
    def actions(self, page: DetailPage[Any]) -> Iterator[Action]:
        run = page.object.pk if isinstance(page.object, Run) else page.object.run_id
        if Comparison.visible_to(page.actor).filter(run=run).exists():
            yield Action(_("What changed"), reverse("correction", args=[run]), icon="arrows-right-left")


class ItsCheck(Extra):
    def actions(self, page: DetailPage[Run]) -> Iterator[Action]:
        for year in CheckRun.objects.filter(run=page.object).values_list("yearly_check__year", flat=True):
            yield Action(_("Yearly check"), reverse("yearly-check", args=[year]))


class SettingAside(Extra):
    def actions(self, page: DetailPage[Run]) -> Iterator[Action]:
        if not why_not_set_aside(page.object):
            yield Action(_("Set aside"), reverse("set-run-aside", args=[page.object.pk]))

    def sections(self, page: DetailPage[Run]) -> Iterator[Part]:
        # One with a result says so in place of its next step.
        if page.object.set_aside_at and not page.object.has_results:
            yield Notice(_("This run is set aside."))


class AfterPublication(Extra):
    """On an activation's page, and on that of a point in it."""

    def sections(self, page: DetailPage[Activation]) -> Iterator[Part]:
        ean = page.kwargs.get("ean")
        about = {"activation": page.object} | ({"delivery_point__ean": ean} if ean else {})
        published = about | {"run__state": State.PUBLISHED}
        items = []
        if ean:
            for change in PointChange.visible_to(page.actor).filter(**published).order_by("pk")[:_SHOWN]:
                title, url = Comparison.objects.get(run=change.run_id), reverse("point-change", args=[change.pk])
                items.append(Item(str(title), url, in_words(change.causes), formats.kwh(change.difference)))
        else:
            runs = AreaChange.visible_to(page.actor).filter(**published).values("run")
            for one in Comparison.objects.filter(run__in=runs).select_related("run").order_by("pk"):
                items.append(Item(str(one), reverse("activation-change", args=[one.pk, page.object.pk])))
        disputes = Dispute.visible_to(page.actor).filter(**about).select_related("delivery_point")
        items += [
            Item(str(one), reverse("dispute", args=[one.pk]), formats.code(one.delivery_point.ean), BADGES[one.state])
            for one in disputes.order_by("-pk")[:_SHOWN]
        ]
        if items:
            yield Section(_("Corrections and disputes"), Items(items))


EXTRAS: dict[type[Model], list[Extra]] = {
    Run: [WhatChanged(), ItsCheck(), SettingAside()],
    MonthlyStatement: [WhatChanged()],
    Activation: [AfterPublication()],
}
