"""A kind of request that does next to nothing, to test the life that all kinds share."""

from datetime import UTC, date, datetime

from foundation.calendar import add_working_days
from foundation.pages.parts import Fact, Section
from foundation.problems import Refused
from onboarding.requests import life
from onboarding.requests.kinds import Kind
from onboarding.requests.models import RequestKind, State
from registry.models import Party
from registry.notifications.models import Notification
from registry.notifications.operations import notify
from tests.support import factories

MONDAY = date(2025, 6, 16)


def noon(day):
    return datetime(day.year, day.month, day.day, 10, tzinfo=UTC)


NOW = noon(MONDAY)


class Plain(Kind):
    name = RequestKind.SUBMETER
    working_days = 5

    def __init__(self):
        self.troubles = {}
        self.reopened = []

    def answer_due(self, request, day):
        return add_working_days(day, 3)

    def approve(self, decision):
        Party.objects.filter(pk=decision.request.fsp_id).update(name=f"Approved {decision.request.pk}")
        notify(None, "operator", lambda: f"Carried out {decision.request.pk}")
        if trouble := self.troubles.get(decision.request.pk):
            raise trouble
        return State.LIMITED if decision.values else State.APPROVED

    def reopen(self, decision):
        if decision.request.pk in self.troubles:
            raise Refused("The point is gone.")
        self.reopened.append(decision.request.pk)

    def facts(self, actor, request):
        return [Fact("Cabin", "C-12")]

    def sections(self, page, request):
        return [Section("Assets", "A cold store")]


class Desk:
    """An FSP and a DSO, each with one member, and a head point."""

    def __init__(self, kind):
        self.kind = kind
        self.fsp_member, self.dso_member = factories.member("FSP"), factories.member("DSO")
        self.fsp, self.dso = self.fsp_member.actor, self.dso_member.actor
        self.head = factories.head_point(dso=self.dso.party)

    def draft(self, by=None, head=None, **fields):
        request = life.new_request(by or self.fsp, self.kind.name, head or self.head, **fields)
        request.save()
        return request

    def sent(self, by=None, head=None, now=NOW, **fields):
        request = self.draft(by, head, **fields)
        life.send_request(actor=by or self.fsp, request=request, now=now)
        return request

    def refused(self):
        request = self.sent()
        life.refuse_request(actor=self.dso, request=request, reason="No room", now=NOW)
        return request


def notices(actor):
    return list(Notification.visible_to(actor).order_by("pk"))


def fresh(request):
    request.refresh_from_db()
    return request
