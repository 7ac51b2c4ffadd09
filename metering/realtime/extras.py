"""The way to the four-second data from the pages of services and groups."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from foundation.pages.parts import Action
from metering.gateways.models import LIVE, Endpoint
from metering.realtime.messages import TYPES
from registry.models import Group, Service
from registry.portal.extras import Extra
from registry.portal.views import DetailPage


class OnAService(Extra):
    def actions(self, page: DetailPage[Service]) -> Iterator[Action]:
        if (service := page.object).product in TYPES:
            ean = service.delivery_point.ean
            if endpoint := Endpoint.visible_to(page.actor).filter(fsp=service.fsp_id, ean=ean, state__in=LIVE).first():
                yield Action(_("Endpoint"), reverse("endpoint", args=[endpoint.pk]), icon="signal")
            else:
                yield Action(_("Register an endpoint"), reverse("new-endpoint", query={"ean": ean}), icon="signal")


class OnAGroup(Extra):
    def actions(self, page: DetailPage[Group]) -> Iterator[Action]:
        if page.object.product in TYPES:
            yield Action(_("Four-second data"), reverse("group-samples", args=[page.object.ean]), icon="signal")
