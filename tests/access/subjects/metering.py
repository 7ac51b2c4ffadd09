"""Meter data: its values, its imports, what is owed, and the yearly net offtake."""

from datetime import date

from django.core.files.base import ContentFile

from metering.models import MeterImport
from registry.audit.recording import change
from registry.uploads.kinds import kinds
from registry.uploads.operations import receive
from tests.access.expectations import (
    ABOVE,
    AT_THE_POINT,
    EVERY_ROLE,
    FRPS,
    GRIDS,
    OPERATOR,
    REGULATORS,
    form,
    one,
    read,
    row,
    show,
)
from tests.access.growing import again
from tests.access.market import EAN, PARTIES, named
from tests.support import factories as make
from tests.support import uploads

NEEDS = ["settlement"]
DAY = date(2025, 6, 2)
OWN_KW, RIVAL_KW = "731.137", "842.248"
SECRETS = {
    "file:meter": f"dso flemish operator {ABOVE}",
    OWN_KW: f"fsp dso flemish {ABOVE}",
    RIVAL_KW: f"rival dso flemish {ABOVE}",
}
FIXED = [
    # A grid operator finds only itself in these.
    *("meter-data", "meter-month", "api-meter-months-owed", "api-meter-months-days"),
    "meter-point",
    "meter-group",
    "meter-import",
    "api-meter-data-quarters",
    "api-meter-data-versions",
    "api-meter-data-sum",
]


def build(m):
    values = {"own_sub": OWN_KW, "rival_sub": RIVAL_KW, "home": "0.5"}
    lines = [f"{EAN[name]},{DAY}T03:00,{kw}" for name, kw in values.items()]
    file = ContentFile("\n".join(["ean,start,net_kw", *lines]).encode(), named("file:meter"))
    sent = receive(**m.by("dso"), kind=kinds()["meter-data"], file=file)
    m.meter_upload = uploads.confirmed(m.actor("dso"), uploads.processed(sent))
    m.meter_import = MeterImport.objects.get(party=m.party["dso"])


def expectations(m):
    overseers = (*GRIDS, *FRPS, *REGULATORS)
    watchers = (*overseers, *OPERATOR)
    on_page, in_api = {"day": str(DAY)}, {"first_day": str(DAY)}
    point, group = row(AT_THE_POINT, ean=EAN["own_sub"]), row((*AT_THE_POINT, "other_dso", "walloon"), ean=EAN["group"])
    yield from read("meter-point", point.seen_by, point, query=on_page)
    yield from read("api-meter-data-quarters api-meter-data-versions", point.seen_by, point, query=in_api)
    yield from read("meter-group", group.seen_by, group, query=on_page)
    yield from read("api-meter-data-sum", group.seen_by, group, query=in_api)

    month = row(month="2025-06")
    yield from read("meter-data meter-imports api-meter-imports-list net-offtake", watchers)
    yield from read("meter-month api-meter-months-owed api-meter-months-days", watchers, month)
    yield from read("meter-gaps", overseers, row(month="2025-06", enterprise_number=PARTIES["dso"]))
    yield from read("api-meter-months-gaps", overseers, month, query={"dso": PARTIES["dso"]})
    insiders = ("dso", "flemish", "federal", "tso", "other_tso", *FRPS, *OPERATOR)
    yield from show("meter-import api-meter-imports-detail", one(m.meter_import, insiders))

    yield from read("api-net-offtake-list", overseers)
    yield from read("api-net-offtake-rule", EVERY_ROLE)
    yield from form("switch-net-offtake", "api-net-offtake-switch", OPERATOR, body={"on": True}, administrators=True)


def grow(m, days):
    with change(m.actor("dso"), "Imported meter data"):
        again(m.meter_import)
    for dso in (m.party["dso"], make.party("DSO")):
        make.service(make.head_meter(make.head_point(dso=dso)), m.party["fsp"])


def places(m):
    for name in ("own_sub", "rival_sub", "shared"):
        yield f"/meter-data/points/{EAN[name]}/?day={DAY}"
        yield f"/api/v1/meter-data/{EAN[name]}/quarters/?first_day={DAY}"
    yield f"/uploads/{m.meter_upload.pk}/"
