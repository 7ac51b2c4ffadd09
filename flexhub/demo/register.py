"""A grid operator's uploads, one at each stage, and a change made by hand."""

import io
from collections.abc import Sequence
from datetime import date, datetime
from typing import Any

from django.core.files.base import ContentFile

from flexhub.invented.parties import BRP_OF, DSOS, SUPPLIERS
from foundation.calendar import Month
from foundation.identifiers import with_check_digit
from foundation.tables import write_csv
from registry.accounts.demo import demo_memberships
from registry.models import HeadPoint
from registry.points.operations import change_connection
from registry.points.uploading import CONNECTIONS, SUPPLY_CONTRACTS
from registry.terms import Region, Role
from registry.uploads import operations, work
from registry.uploads.kinds import Kind

_CONNECTION = ["ean", "region", "voltage", "grid_user", "offtake_kva", "injection_kva", "address"]
_CONTRACT = ["head_point", "direction", "supplier", "brp", "first_day", "last_day"]
_TRADES = ["Bakery", "Car wash", "Sawmill", "Swimming pool", "Print works", "Dairy"]


def fill(*, today: date, now: datetime) -> None:
    """All on new connections without a service, so that no settled month is touched."""
    dso = demo_memberships().get(role=Role.DSO, party__enterprise_number=DSOS[Region.FLANDERS].number).actor

    def send(kind: Kind, name: str, header: list[str], rows: Sequence[Sequence[Any]], *, confirm: bool) -> None:
        text = io.StringIO()
        write_csv(text, header, rows)
        upload = operations.receive(actor=dso, kind=kind, file=ContentFile(text.getvalue().encode(), name), now=now)
        work.process(upload.pk, clock=lambda: now)
        if confirm:
            operations.confirm(actor=dso, upload=upload, now=now)
            work.process(upload.pk, clock=lambda: now)

    eans = [with_check_digit(f"54999978{serial:09}") for serial in range(1, len(_TRADES) + 1)]
    sites: list[list[Any]] = [
        [ean, Region.FLANDERS, "MV", f"{trade} Lokeren", 400, 100, f"Voorbeeldlaan {number}, Lokeren"]
        for number, (ean, trade) in enumerate(zip(eans, _TRADES, strict=True), 1)
    ]
    slips = [[sites[0][0][:-1], *sites[0][1:]], *([*site[:2], "10 kV", *site[3:]] for site in sites[1:4]), *sites[4:]]
    send(CONNECTIONS, "business-park-draft.csv", _CONNECTION, slips, confirm=False)
    send(CONNECTIONS, "business-park.csv", _CONNECTION, sites, confirm=True)

    month = Month.of(today)
    for name, supplier, first_day, some, confirm in [
        ("business-park-supply.csv", SUPPLIERS[0], month.first_day, eans, True),
        ("switches.csv", SUPPLIERS[1], (month + 1).first_day, eans[:3], False),
    ]:
        contracts = [[ean, "both", supplier.number, BRP_OF[supplier].number, first_day, None] for ean in some]
        send(SUPPLY_CONTRACTS, name, _CONTRACT, contracts, confirm=confirm)

    stronger = {"offtake_kva": 630_000, "first_day": (month + 1).first_day}
    head = HeadPoint.objects.get(ean=eans[2])
    change_connection(actor=dso, head_point=head, values=stronger, why="A larger transformer", today=today)
