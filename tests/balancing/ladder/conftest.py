from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from balancing.ladder import bidding, calling
from balancing.ladder.models import Call, SimulationTest
from foundation.calendar import quarter_of
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from tests.support import factories as make
from tests.support.market import FSP, RIVAL, TSO
from tests.support.months import acting
from tests.support.notices import at


def watts(mw):
    return int(Decimal(str(mw)) * 1_000_000)


def quarter(text):
    """A time alone is on 17 June 2025."""
    return quarter_of(at(text))


def setting_up():
    return change(COMMAND_LINE, "Set up")


class Ladder:
    """Two FSPs that may bid. Powers are in MW, and times as for `at`."""

    def __init__(self):
        with setting_up():
            self.dso = make.party("DSO")
            for number, roles in ((TSO, ["TSO", "FRP"]), (FSP, ["FSP"]), (RIVAL, ["FSP"])):
                make.party(*roles, enterprise_number=number)
        self.admit()

    def admit(self, *, tested=True):
        self.tso, self.fsp, self.rival = acting("TSO", TSO), acting("FSP", FSP), acting("FSP", RIVAL)
        window = {"start": at("2024-01-01 00:00"), "end": at("2024-01-02 00:00")}
        with setting_up():
            for actor in (self.fsp, self.rival):
                make.agreement("fsp-frp", fsp=actor.party, frp=self.tso.party, product="mFRR")
                if tested:
                    SimulationTest.objects.create(fsp=actor.party, state="passed", **window)

    def service(self, mw=10, *, of=None, **fields):
        powers = dict.fromkeys(["max_up_w", "max_down_w", "qualified_up_w", "qualified_down_w"], watts(mw))
        with setting_up():
            point = make.head_meter(make.head_point(dso=self.dso))
            return make.service(point, (of or self.fsp).party, **powers | fields)

    def point(self, mw=10, **options):
        return self.service(mw, **options).delivery_point.ean

    def bid(self, name="A", mw=2, prices=(80,), *, start="15:00", now=None, by=None, points=None, **more):
        """A quarter-hour for each price, placed two hours ahead, on a new point."""
        usual = {"direction": "up", "end": quarter(start) + len(prices)}
        return bidding.place_bid(
            actor=by or self.fsp,
            reference=name,
            start=quarter(start),
            volume_w=watts(mw),
            prices=[Decimal(str(price)) for price in prices],
            points=[self.point(of=by)] if points is None else points,
            now=at(now) if now else at(start) - timedelta(hours=2),
            **usual | more,
        )

    def activate(self, mw, start="15:00", *, now=None, direction="up"):
        """Ten minutes ahead. Gives the new calls."""
        known, now = list(Call.objects.values_list("pk", flat=True)), now and at(now)
        now = now or at(start) - timedelta(minutes=10)
        calling.activate(actor=self.tso, direction=direction, start=quarter(start), volume_w=watts(mw), now=now)
        return list(Call.objects.exclude(pk__in=known).order_by("pk"))

    def prolong(self, call, now, mw=None):
        calling.prolong_call(actor=self.tso, call=call, now=at(now), volume_w=None if mw is None else watts(mw))
        return Call.objects.get(pk=call.pk)

    def passed_over(self, start="15:00", direction="up"):
        rungs = calling.ladder(quarter(start), direction, at(start) - timedelta(minutes=10))
        return {rung.bid.reference: rung.passed_over for rung in rungs if rung.passed_over}


@pytest.fixture
def ladder(db):
    return Ladder()


@pytest.fixture
def clock(monkeypatch):
    def set_to(text):
        monkeypatch.setattr(timezone, "now", lambda: at(text))

    set_to("12:00")
    return set_to
