from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.pages.parts import Fact
from onboarding.deadlines import GROUP_WORKING_DAYS
from onboarding.groups.asking import carry_out
from onboarding.groups.models import GroupRequest
from onboarding.requests.kinds import Decision, Kind
from onboarding.requests.models import OPEN, Request, RequestKind, State
from registry.access import Actor
from registry.points.columns import ean_link
from registry.portal.columns import party_link


class GroupKind(Kind):
    name = RequestKind.GROUP
    working_days = GROUP_WORKING_DAYS
    edited_at = "edit-group-request"
    approved_at = "approve-group-request"

    def approve(self, decision: Decision) -> State:
        asked = GroupRequest.objects.get(request=decision.request)
        asked.request = decision.request
        carry_out(asked, ean=decision.values.get("ean", ""), today=decision.today)
        return State.APPROVED

    def outcome(self, request: Request) -> str:
        group = GroupRequest.objects.get(request=request).group
        if not group or request.state != State.APPROVED:
            return ""
        values = {"name": group.name, "ean": group.ean, "period": formats.period(group.period)}
        return _("Group %(name)s has EAN %(ean)s. Its period: %(period)s.") % values

    def facts(self, actor: Actor, request: Request) -> Iterator[Fact]:
        asked = GroupRequest.objects.get(request=request)
        yield Fact(_("Requested"), _("A new group") if asked.creates else _("A change to a group"))
        if asked.group:
            yield Fact(_("Group"), ean_link("group", asked.group.ean))
        yield Fact(_("Name"), asked.name)
        yield Fact(_("Period"), formats.period(asked.period))
        if asked.dso:
            yield Fact(_("Grid operator"), party_link(asked.dso))
        if asked.group and request.state in OPEN:
            yield Fact(_("Present name"), asked.group.name)
            yield Fact(_("Present period"), formats.period(asked.group.period))

    def rows(self, request: Request) -> list[Any]:
        return [GroupRequest.objects.filter(request=request)]
