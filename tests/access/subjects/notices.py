"""Recording and changing activations, their notices, suspensions and running totals."""

from datetime import timedelta

from foundation.calendar import EPOCH, QUARTER, quarter_of
from settlement.activations.recording import record_activation
from settlement.notices.models import Deadline, RunningTotals, Sanction
from tests.access.expectations import (
    ABOVE,
    AT_THE_POINT,
    BRPS,
    FRPS,
    FSPS,
    TSOS,
    WHOLE_MARKET,
    WHY,
    WITH_POINTS,
    form,
    one,
    post,
    read,
    show,
)
from tests.access.growing import again, numbers
from tests.access.market import EAN, named
from tests.support.notices import notify

NEEDS = ["settlement"]
SECRETS = {"auction:sat": f"fsp {ABOVE}"}
FIXED = ["running-total"]
BUYERS = (*TSOS, *FRPS)


def build(m):
    m.soon = EPOCH + (quarter_of(m.now) + 96) * QUARTER
    times = {"start": m.soon, "end": m.soon + 4 * QUARTER}
    m.coming = record_activation(
        **m.by("tso"), fsp=m.party["fsp"], kind="mfrr-free", ordered_w=[5000], bid=[EAN["opt_out"]], **times
    )
    m.fsp_notice = notify(m.actor("fsp"), m.coming, "first", {EAN["opt_out"]: 5}, m.now).notice
    m.totals = RunningTotals.objects.filter(brp=m.party["brp_a"]).latest("pk")
    Sanction.objects.create(fsp=m.party["fsp"], found_at=m.now - timedelta(days=90), auction=named("auction:sat"))
    m.sanction = Sanction.objects.create(fsp=m.party["fsp"], found_at=m.now)
    for _strike in range(3):
        again(m.coming.deadlines.first(), due_at=m.now - timedelta(days=1), met_at=m.now, sanction=m.sanction)


def expectations(m):
    def at(quarters):
        return (m.soon + quarters * QUARTER).isoformat()

    coming, own = one(m.coming, AT_THE_POINT), ("fsp", *WHOLE_MARKET)
    times = {"kind": "mfrr-flex", "start": at(8), "end": at(9)}
    power = {"on_page": {"ordered_w": "5"}, "in_api": {"ordered_kw": ["5"]}}
    yield from read("record-activation", (*BUYERS, *FSPS), changes=True)
    yield from post("record-activation", BUYERS, body=times | {"fsp": m.party["fsp"].pk, "ordered_w": "5"}, told=FSPS)
    order = times | {"fsp": m.party["fsp"].enterprise_number, "ordered_kw": ["5"]}
    yield from post("api-activations-list", BUYERS, body=order, told=FSPS)
    yield from form("prolong-activation", "api-activations-prolong", BUYERS, coming, {"end": at(5)})
    yield from form("stop-activation", "api-activations-stop", BUYERS, coming, {"end": at(2)})
    corrected = times | WHY | {"requested_at": m.now.isoformat()}
    yield from form("correct-activation", "api-activations-correct", BUYERS, coming, corrected, **power)
    yield from form("withdraw-activation", "api-activations-withdraw", BUYERS, coming, WHY)
    volumes = {"on_page": {EAN["opt_out"]: "4"}, "in_api": {"lines": [{"ean": EAN["opt_out"], "notified_kw": "4"}]}}
    yield from form("send-notice", "api-activations-notify", ("fsp",), coming, {"stage": "first"}, **volumes)

    yield from show("api-activations-notices", coming)
    yield from read("api-activation-notices-list", WITH_POINTS)
    notice = one(m.fsp_notice, AT_THE_POINT)
    yield from show("activation-notice api-activation-notices-detail api-activation-notices-lines", notice)

    yield from read("notice-deadlines api-notice-deadlines-list sanctions api-sanctions-list", (*FSPS, *WHOLE_MARKET))
    yield from show("api-notice-deadlines-detail", one(m.coming.deadlines.first(), own))
    sanction = one(m.sanction, own)
    yield from show("sanction api-sanctions-detail", sanction)
    yield from form("suspend-free-bids", "api-sanctions-suspend", BUYERS, sanction)
    yield from form("sit-out-auction", "api-sanctions-sit-out", BUYERS, sanction, {"auction": "Week 3"})
    yield from form("lift-sanction", "api-sanctions-lift", BUYERS, sanction, WHY)

    yield from read("running-totals api-running-totals-list", (*BRPS, *WHOLE_MARKET))
    yield from show("running-total api-running-totals-detail", one(m.totals, ("brp", *WHOLE_MARKET)))


def grow(m, days):
    again(m.totals, number=100 + next(numbers))
    again(m.sanction, auction="Earlier")
    again(Deadline.objects.filter(sanction=m.sanction).first())
    again(m.fsp_notice)
    again(m.fsp_notice.lines.first(), first_quarter=m.coming.quarters.start - next(numbers))
