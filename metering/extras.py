"""The way to the meter data from the pages of points and groups."""

from collections.abc import Iterator
from typing import Any

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from foundation.calendar import DAY
from foundation.pages.parts import Action, Part
from metering.realtime import extras as realtime
from metering.viewing.access import VIEWERS, find_meter
from metering.viewing.groups import group_quarters
from metering.viewing.views import group_parts
from metering.viewing.windows import Window
from registry.models import Assignment, DeliveryPoint, Group, HeadPoint, Service
from registry.portal.extras import Extra
from registry.portal.views import DetailPage

# Past this, the sum would slow down the group's own page.
MOST_MEMBERS_CHARTED = 5000


class OnAPoint(Extra):
    def actions(self, page: DetailPage[Any]) -> Iterator[Action]:
        if find_meter(page.actor, page.object.ean):
            yield Action(_("Meter data"), reverse("meter-point", args=[page.object.ean]), icon="chart-bar")


class OnAGroup(Extra):
    def actions(self, page: DetailPage[Group]) -> Iterator[Action]:
        yield Action(_("Meter data"), reverse("meter-group", args=[page.object.ean]), icon="chart-bar")

    def sections(self, page: DetailPage[Group]) -> Iterator[Part]:
        """Yesterday's sum, if there is one."""
        today = timezone.localdate()
        members = Assignment.visible_to(page.actor).filter(group=page.object, period__contains=today - DAY)
        if page.actor.role in VIEWERS and 0 < members.count() <= MOST_MEMBERS_CHARTED:
            quarters = group_quarters(page.actor, page.object, [today - DAY], today=today)
            if any(one.partial_w is not None for one in quarters):
                yield from group_parts(quarters, Window(today - DAY), whole=False)


EXTRAS = {
    DeliveryPoint: [OnAPoint()],
    HeadPoint: [OnAPoint()],
    Group: [OnAGroup(), realtime.OnAGroup()],
    Service: [realtime.OnAService()],
}
