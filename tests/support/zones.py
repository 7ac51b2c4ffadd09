"""A grid operator with zones, and short ways to ask, study and look. Powers are in kW."""

from datetime import datetime, time

from foundation.calendar import BRUSSELS
from foundation.periods import period
from onboarding.requests import life
from onboarding.requests.kinds import Kind
from onboarding.requests.models import RequestKind, State
from onboarding.zones.arranging import add_zone
from onboarding.zones.asks import Ask, Power
from onboarding.zones.models import Way, Zone
from onboarding.zones.qualifying import align_services, explain, qualify
from onboarding.zones.studying import Finding, Report, record_study
from registry.models import Service
from registry.notifications.models import Notification
from tests.support import factories as make


def noon(day):
    return datetime.combine(day, time(12), BRUSSELS)


class Waiting(Kind):
    """Stands in for the kinds that ask for power, so that a test needs none of their conditions."""

    name = RequestKind.NFS

    def __init__(self):
        self.asks, self.grants, self.refusals = {}, {}, {}

    def ask(self, request):
        return self.asks.get(request.pk)

    def approve(self, decision):
        if refusal := self.refusals.get(decision.request.pk):
            raise refusal
        self.grants[decision.request.pk] = decision.values["grant"]
        return State.APPROVED


class Grid:
    def __init__(self, waiting=None):
        self.dso, self.fsp, self.rival = (
            make.party("DSO"),
            make.party("FSP", email="fsp@example.org"),
            make.party("FSP"),
        )
        self.frp = make.party("TSO", "FRP", email="frp@example.org")
        self.staff, self.waiting, self._told = make.actor("DSO", self.dso), waiting, 0

    def zone(self, name="Mill", parent=None):
        return Zone.objects.filter(operator=self.dso, name=name).first() or add_zone(
            actor=self.staff, name=name, parent=parent and self.zone(parent)
        )

    def head(self, zone="Mill", **fields):
        return make.head_point(dso=self.dso, zone=zone, **fields)

    def serve(self, head, kw, fsp=None, since=None, point=None, **fields):
        """Without a qualification, this is a loaded service."""
        powers = {"max_up_w": kw * 1000, "qualified_up_w": kw * 1000, "max_down_w": 0, "qualified_down_w": 0}
        fields = powers | ({"period": period(since)} if since else {}) | fields
        service = make.service(point or make.head_meter(head), fsp or self.fsp, **fields)
        if since:
            align_services([head.pk], from_day=since)
        return service

    def loaded(self, kw, zone="Mill", fsp=None, **fields):
        self.serve(head := self.head(zone, **fields), kw, fsp)
        return head

    def ask(self, head, kw, day, fsp=None, **options):
        return qualify([Ask(head, fsp or self.fsp, Power(round(kw * 1000), 0), **options)], today=day)[0]

    def wait(self, head, kw, day, fsp=None, state=State.PENDING):
        fsp = fsp or self.fsp
        request = life.new_request(make.actor("FSP", fsp), RequestKind.NFS, head, state=state, received_on=day)
        request.save()
        self.waiting.asks[request.pk] = None if kw is None else Ask(head, fsp, Power(kw * 1000, 0))
        return request

    def study(self, kw, day, zone="Mill", way=Way.UP, **details):
        """With no volume it is green."""
        report = Report({way: Finding(None if kw is None else kw * 1000, **details)})
        return record_study(actor=self.staff, zone=self.zone(zone), report=report, now=noon(day))

    def powers(self, heads, day, fsp=None):
        """Upward and at every hour. The services of that day must say the same."""
        found = []
        for head in heads:
            watts = explain(fsp or self.fsp, head, day).power.up_w
            services = Service.objects.filter(delivery_point__ean=head.ean, fsp=fsp or self.fsp, period__contains=day)
            assert {service.qualified_up_w for service in services.exclude(product="FCR")} <= {watts}
            found.append(watts / 1000)
        return found

    def news(self):
        """The titles of the notices about zones since the last call, by party."""
        notices = list(Notification.objects.filter(pk__gt=self._told).order_by("pk"))
        self._told = notices[-1].pk if notices else self._told
        told = {}
        for notice in notices:
            if "zone" in notice.title.lower():
                told.setdefault(notice.party, []).append(notice.title)
        return told
