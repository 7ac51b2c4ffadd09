"""Zones, studies and the limits that they give."""

from django.urls import reverse

from foundation.calendar import DAY
from onboarding.zones.arranging import add_zone
from onboarding.zones.asks import Ask, Power
from onboarding.zones.contracts import record_contract
from onboarding.zones.models import Study, Way
from onboarding.zones.qualifying import qualify
from onboarding.zones.studying import Finding, Report, record_study
from registry.audit.recording import change
from tests.access.expectations import (
    AT_THE_POINT,
    FLANDERS,
    FRPS,
    FSPS,
    GRIDS,
    NO_ROW,
    REGULATORS,
    WHOLE_MARKET,
    WITH_POINTS,
    Expected,
    form,
    in_body,
    one,
    post,
    read,
    show,
)
from tests.access.growing import again, numbers
from tests.access.market import EAN, PARTIES, named

SECRETS = {
    # From the volume and its own share, an FSP could work out what its rivals have.
    "543.219 note:study zone:empty": FLANDERS,
    "zone:red": f"fsp rival {FLANDERS}",
    "876.543": f"rival {FLANDERS}",
    "contract:fsp": f"fsp {FLANDERS}",
}
_RED, _SEEN_BY = named("zone:red"), ("dso", "flemish", *WHOLE_MARKET)


def _join(m, viewer, watts):
    head = m.connect("limited", viewer, zone=_RED)
    with change(m.actor("dso"), "Qualified a point"):
        qualify([Ask(head, m.party[viewer], Power(watts, 0))], today=m.today)
        return m.serve(head, viewer, max_up_w=1000, max_down_w=0, qualified_up_w=1000, qualified_down_w=0)


def _under_contract(m, service):
    about = {"head_point": service.delivery_point.head_point, "fsp": service.fsp, "reference": named("contract:fsp")}
    return record_contract(
        actor=m.actor("dso"), first_day=m.today, last_day=m.today + 800 * DAY, today=m.today, **about
    )


def _crm(m):
    return m.serve(m.connect("capacity", "fsp"), product="CRM", baseline="")


def build(m):
    dso = m.actor("dso")
    m.zone, m.empty_zone = (add_zone(actor=dso, name=name) for name in (_RED, named("zone:empty")))
    _join(m, "rival", 876_543)
    report = Report({Way.UP: Finding(volume_w=543_219)}, note=named("note:study"))
    record_study(**m.by("dso"), zone=m.zone, report=report)
    m.limited = _join(m, "fsp", 700_000)
    m.uncontracted, m.multi_year = _crm(m), _under_contract(m, _crm(m))
    m.session["zone-study"] = (m.zone.pk, "key", "up=green&down=green")


def expectations(m):
    dso, zone, overseers = ("dso",), one(m.zone, _SEEN_BY), (*GRIDS, *FRPS, *REGULATORS)
    yield from read("zones api-zones-list", overseers)
    yield from show("zone api-zones-detail api-zones-points api-zones-studies", zone)
    yield from form("add-zone", "api-zones-list", GRIDS, body={"name": "New"})
    yield from form("move-zone", "api-zones-move", dso, zone, {"parent": m.empty_zone.pk})
    yield from form("remove-zone", "api-zones-remove", dso, one(m.empty_zone, _SEEN_BY))
    green = {"up": {"red": False}}
    yield Expected("study-zone", "GET", dso, zone, changes=True)
    yield Expected("study-zone", "POST", dso, zone, {"up": "green", "down": "green"})
    yield Expected("api-zones-preview-study", "POST", dso, zone, green)
    yield from form("confirm-study", "", dso, zone, query={"draft": "key"})
    yield from post("api-zones-study", dso, zone, green)
    shares = {"volume_kw": "10", "requests": [{"ean": EAN["new"], "requested_kw": "20"}]}
    yield Expected("api-zones-share", "POST", GRIDS, NO_ROW, shares)
    yield from read("grid-limits api-grid-limits-list", FSPS)

    keepers, contract = ("dso", *FRPS), one(m.multi_year, AT_THE_POINT)
    terms = {"reference": "C-2", "first_day": str(m.today), "last_day": str(m.today + 800 * DAY), "in_full": "on"}
    head = in_body(AT_THE_POINT, head_point=m.uncontracted.delivery_point.ean)
    yield from form("add-multi-year-contract", "", keepers, one(m.uncontracted, AT_THE_POINT), terms)
    yield from post("api-multi-year-contracts-list", keepers, head, terms | {"fsp": PARTIES["fsp"]}, told=GRIDS)
    yield from read("api-multi-year-contracts-list", WITH_POINTS)
    yield from show("api-multi-year-contracts-detail", contract)
    ending = {"ending": "traded", "last_day": str(m.today)}
    yield from form("end-multi-year-contract", "api-multi-year-contracts-end", keepers, contract, ending)


def places(m):
    return [reverse("service", args=[m.limited.pk])]


def grow(m, days):
    add_zone(actor=m.actor("dso"), name=f"Zone {next(numbers)}", parent=m.zone)
    again(Study.objects.filter(zone=m.zone).earliest("pk"))
    _join(m, "fsp", 1000)
    _under_contract(m, _crm(m))
