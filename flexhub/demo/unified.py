"""New homes, the operator's lists, and a file of unified requests with every kind of answer."""

import io
import zipfile
from datetime import date, datetime

from django.core.files.base import ContentFile
from django.utils import timezone

from flexhub.invented.parties import BRP_OF, DSOS, HOME_FSP, SUPPLIERS
from foundation.identifiers import with_check_digit
from foundation.periods import period
from foundation.tables import write_csv
from onboarding.conditions.lists import put_on_list
from onboarding.conditions.models import ListName
from onboarding.deadlines import earliest_first
from onboarding.unified.uploading import UNIFIED_REQUESTS
from onboarding.zones.arranging import add_zone
from onboarding.zones.models import Way
from onboarding.zones.studying import Finding, Report, record_study
from registry.access import Actor
from registry.accounts.demo import demo_memberships
from registry.audit.recording import change
from registry.models import ConnectionTerms, Group, HeadPoint, Party, SupplyContract
from registry.terms import Product, Region, Role, SupplyDirection, Voltage
from registry.uploads import operations, work

_LISTS = {
    ListName.TECHNOLOGY: {"BATTERY": "Home battery", "HEATPUMP": "Heat pump", "CHARGER": "Car charger"},
    ListName.DEVICE: {"WB-100": "Wrenbox 100", "GL-2": "Gridlink 2"},
}
_RED_ZONE = "Voorbeeldhof cabin"
_SCAN = b"An invented mandate, for the demo."


def fill(*, today: date, now: datetime) -> None:
    """All on new connections and from a later month, so that no settled month is touched."""
    members = demo_memberships()
    dso = members.get(role=Role.DSO, party__enterprise_number=DSOS[Region.FLANDERS].number).actor
    fsp = members.get(role=Role.FSP, party__enterprise_number=HOME_FSP.number).actor
    operator = members.get(role=Role.OPERATOR).actor
    for name, entries in _LISTS.items():
        for code, label in entries.items():
            put_on_list(actor=operator, list=name, code=code, name=label)
    zone = add_zone(actor=dso, name=_RED_ZONE)
    record_study(actor=dso, zone=zone, report=Report({Way.UP: Finding(volume_w=12_000)}), now=now)
    homes = _connect_homes(dso, today)

    start = earliest_first(timezone.localdate(now))
    groups = Group.objects.filter(fsp=fsp.party, product=Product.MFRR, period__contains=period(start))
    group = groups.values_list("ean", flat=True).first()
    # The fifth asks for more than its connection, the sixth has no mandate, and the last two lie in the red zone.
    powers = zip(homes, ["4", "3.5", "5", "2.3", "12", "4", "5", "9.2"], strict=True)
    table = io.StringIO()
    write_csv(
        table,
        ["request_type", "start_date", "head_point", "product", "requested_up_kw", "group"],
        [["RT005" if group else "RT004", start, ean, "P0003", kw, group] for ean, kw in powers],
    )
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("homes.csv", table.getvalue())
        for ean in [*homes[:5], *homes[6:]]:
            archive.writestr(f"{ean}.txt", _SCAN)
    file = ContentFile(content.getvalue(), "voorbeeldhof.zip")
    upload = operations.receive(actor=fsp, kind=UNIFIED_REQUESTS, file=file, now=now)
    work.process(upload.pk, clock=lambda: now)
    operations.confirm(actor=fsp, upload=upload, now=now)
    work.process(upload.pk, clock=lambda: now)


def _connect_homes(dso: Actor, today: date) -> list[str]:
    supplier, brp = (Party.objects.get(enterprise_number=one.number) for one in (SUPPLIERS[0], BRP_OF[SUPPLIERS[0]]))
    eans = [with_check_digit(f"54999971{serial:09}") for serial in range(1, 9)]
    grid = {"dso": dso.party, "region": Region.FLANDERS, "voltage": Voltage.LV}
    terms = {"period": period(None), "offtake_va": 9200, "injection_va": 5000, "phases": 1}
    supply = {"period": period(today), "direction": SupplyDirection.BOTH, "supplier": supplier, "brp": brp}
    with change(dso, "Added a connection", why="A new street"):
        heads = HeadPoint.objects.bulk_create(
            HeadPoint(ean=ean, address=f"Voorbeeldhof {number}", zone=_RED_ZONE if number > 6 else "", **grid)
            for number, ean in enumerate(eans, 1)
        )
        ConnectionTerms.objects.bulk_create(
            ConnectionTerms(head_point=head, grid_user=f"Home {head.address}", **terms) for head in heads
        )
        SupplyContract.objects.bulk_create(SupplyContract(head_point=head, **supply) for head in heads)
    return eans
