"""Changes on the supply market. They name single points, so no supplier or BRP hears of them."""

import csv
from io import StringIO

from django.core.files.base import ContentFile

from onboarding.supply.models import SupplyChange
from registry.uploads.kinds import kinds
from registry.uploads.operations import receive
from tests.access.expectations import FLANDERS, FRPS, GRIDS, REGULATORS, WHOLE_MARKET, one, read, show
from tests.access.growing import again, numbers
from tests.access.market import named
from tests.support import uploads

SECRETS = {"switch:dso user:successor": FLANDERS}


def build(m):
    head = m.serve(m.connect("leaving", "fsp")).delivery_point.head_point
    switch = {"reference": named("switch:dso"), "change": "customer-switch", "head_point": head.ean}
    text = StringIO()
    csv.writer(text).writerows([[*switch, "grid_user"], [*switch.values(), named("user:successor")]])
    file = ContentFile(text.getvalue().encode(), "switches.csv")
    uploads.confirmed(
        m.actor("dso"), uploads.processed(receive(**m.by("dso"), kind=kinds()["supply-changes"], file=file))
    )
    m.supply_change = SupplyChange.objects.get()


def expectations(m):
    yield from read("supply-changes api-supply-changes-list", (*GRIDS, *FRPS, *REGULATORS))
    yield from show("api-supply-changes-detail", one(m.supply_change, ("dso", "flemish", *WHOLE_MARKET)))


def grow(m, days):
    again(m.supply_change, reference=f"More {next(numbers)}")
