"""Activations, runs and their files."""

from datetime import date

from foundation.calendar import Month
from settlement import models as settlement
from settlement.runs import steps
from settlement.runs.operations import confirm_run, publish_run, start_run
from tests.access.expectations import (
    ABOVE,
    AT_THE_POINT,
    BRPS,
    FLANDERS,
    FRPS,
    FSPS,
    GRIDS,
    OPERATOR,
    REGULATORS,
    SUPPLIERS,
    TSOS,
    WALLONIA,
    WHOLE_MARKET,
    WHY,
    WITH_POINTS,
    form,
    one,
    read,
    row,
    show,
)
from tests.access.growing import again, numbers
from tests.access.market import EAN, ORDERED_KW, named
from tests.support import factories as make

NEEDS = ["agreements"]
# The operator reads a run's gaps and files.
SECRETS = {
    "call:own": f"fsp cdso {FLANDERS} {WALLONIA}",
    "call:rival": f"rival {FLANDERS} {WALLONIA}",
    "call:far": f"rival operator {WALLONIA}",
    ORDERED_KW: f"fsp {ABOVE}",
    "failure": "operator",
}
FIXED = ["activation-point"]


def build(m):
    def started(month):
        return start_run(actor=m.actor("operator"), month=Month(2025, month), now=m.now)

    m.confirmed, m.calculated, m.published, m.incomplete = runs = list(map(started, (4, 5, 6, 7)))
    for run in runs:
        steps.calculate_here(run)
    for run in (m.confirmed, m.published):
        confirm_run(actor=m.actor("tso"), run=run, now=m.now)
    publish_run(actor=m.actor("operator"), run=m.published, now=m.now)
    m.failed = started(3)
    steps.fail(m.failed.pk, named("failure"), now=m.now)
    m.file = m.published.files.get(receiver=m.party["supplier"], type="TOE03")
    m.corrected_file = m.published.files.get(type="CM")


def expectations(m):
    watchers, receivers = (*OPERATOR, *GRIDS, *FRPS, *REGULATORS), (*SUPPLIERS, *FSPS, *BRPS)
    activation = one(m.activation, (*AT_THE_POINT, "other_dso", "cdso", "walloon"))
    yield from read("activations api-activations-list", WITH_POINTS)
    yield from show("activation api-activations-detail api-activations-volumes", activation)
    yield from show("activation-point", row(AT_THE_POINT, pk=m.activation.pk, ean=EAN["csm"]))

    holders = ("supplier", *WHOLE_MARKET, *OPERATOR)
    yield from read("files", receivers)
    yield from read("api-files-list", (*receivers, *WHOLE_MARKET, *OPERATOR))
    yield from show("file", row(holders, name=m.file.name))
    yield from show("api-files-detail api-files-content", one(m.file, holders))

    yield from read("runs api-runs-list", watchers)
    yield from show("run api-runs-detail api-runs-totals api-runs-corrections", one(m.published, watchers))
    yield from show("api-runs-gaps api-runs-progress", one(m.incomplete, watchers))
    yield from form("start-run", "api-runs-list", OPERATOR, body={"month": "2025-07"})
    yield from form("confirm-run", "api-runs-confirm", (*TSOS, *FRPS), one(m.calculated, watchers))
    yield from form("object-run", "api-runs-object", (*TSOS, *FRPS), one(m.calculated, watchers), WHY)
    yield from show("api-runs-checks api-runs-party-totals", one(m.published, watchers))
    yield from form("publish-run", "api-runs-publish", OPERATOR, one(m.confirmed, watchers))


def grow(m, days):
    service = make.service(make.head_meter(make.head_point(dso=m.party["dso"])), m.party["fsp"])
    number = next(numbers)
    activation = again(m.activation, reference=f"More {number}")
    again(m.activation.footprints.get(dso=m.party["dso"]), activation=activation)
    again(
        settlement.PointVolumes.objects.filter(activation=m.activation).first(), delivery_point=service.delivery_point
    )
    again(settlement.Gap.objects.order_by("ean").first())
    again(settlement.Portfolio.objects.first(), supplier=make.party("supplier"))
    again(settlement.Correction.objects.first(), brp=make.party("BRP"))
    run = again(m.published, first_day=date(2020, 1, 1), number=number)
    for file in m.published.files.all():
        again(file, run=run, name=f"{number}-{file.name}")


def places(m):
    yield from (f"/runs/{run.pk}/" for run in (m.failed, m.incomplete))
    yield from (f"/api/v1/files/{m.corrected_file.pk}/content/", "/api/v1/search/?q=TOE0")
