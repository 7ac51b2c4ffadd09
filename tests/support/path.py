"""A point above 1 kV, taken along its path with the real operations."""

from datetime import date

from django.utils import timezone

from onboarding.ccc.operations import ask_ccc, deliver_ccc
from onboarding.nfs.deciding import decide_nfs
from onboarding.nfs.drafting import ask_nfs
from onboarding.submeters.operations import ask_submeter
from tests.support.agreements import at
from tests.support.onboarding import setting

DAY = date(2025, 6, 2)  # a Monday, a week before Whit Monday
NOW = at(DAY)
PREFIX = "5499997100"


def set_clock(monkeypatch, day):
    monkeypatch.setattr(timezone, "now", lambda: at(day))


def asset(kw=1000, **values):
    return {"name": "Cold store", "kind": "less-consumption", "power_w": round(kw * 1000)} | values


class Site:
    """Its connection has 5,000 kVA each way."""

    def __init__(self, **fields):
        self.market = setting(products=["mFRR", "FCR"])
        self.fsp, self.dso = self.market.as_fsp, self.market.as_dso
        self.head = self.market.point(**{"address": "Kade 1, Gent", "zone": "Feeder 7"} | fields)
        self.ean = self.head.ean

    def ask_ccc(self, by=None, day=DAY):
        return ask_ccc(actor=by or self.fsp, ean=self.ean, assets="Two chillers", send=True, now=at(day))

    def ccc(self, by=None, day=DAY, **values):
        request = self.ask_ccc(by, day)
        deliver_ccc(actor=self.dso, request=request, values=values, now=at(day))
        return request.ccc

    def ask_nfs(self, *assets, by=None, day=DAY, send=True):
        return ask_nfs(actor=by or self.fsp, ean=self.ean, assets=assets or [asset()], send=send, now=at(day))

    def nfs(self, *assets, by=None, day=DAY, **decision):
        request = self.ask_nfs(*assets, by=by, day=day)
        decide_nfs(actor=self.dso, request=request, now=at(day), **decision)
        return request

    def ask_submeter(self, by=None, **values):
        values = {"measures": "The kiln", "power_w": 500_000, "product": "mFRR"} | values
        return ask_submeter(actor=by or self.fsp, ean=self.ean, values=values, send=True, now=NOW)

    def rival(self):
        """With a mandate for the same point."""
        rival = self.market.rival()
        rival.mandate(self.ean)
        return rival.as_fsp
