"""One street of homes is onboarded, shared as a red zone, and then changed by the supply market."""

import io
import random
import sys
import zipfile
from collections.abc import Iterable, Sequence
from datetime import date, datetime, timedelta
from typing import Any

from django.core.files.base import ContentFile
from django.utils import timezone

from benchmarks.timing import timed, write_heading, write_line
from foundation.identifiers import enterprise_number_from, with_check_digit
from foundation.inserting import insert_all
from foundation.periods import period
from foundation.tables import write_csv
from onboarding.deadlines import earliest_first
from onboarding.supply.models import SupplyChange
from onboarding.supply.uploading import SUPPLY_CHANGES
from onboarding.unified.uploading import UNIFIED_REQUESTS
from onboarding.zones import rules
from onboarding.zones.anniversaries import keep_anniversaries
from onboarding.zones.arranging import add_zone
from onboarding.zones.models import GridLimit, Way
from onboarding.zones.studying import Finding, Report, record_study
from registry.access import COMMAND_LINE, Actor
from registry.audit.recording import change
from registry.models import Agreement, Assignment, ConnectionTerms, Group, HeadPoint, Party, SupplyContract
from registry.terms import AgreementKind, Product, Region, Role, SupplyDirection, Voltage
from registry.uploads import operations, work
from registry.uploads.kinds import Kind

REQUESTS_A_SECOND = 200
_SINCE = period(date(2020, 1, 1))
_SCAN_BYTES = 2000
_ZONE = "Cabin"


class Street:
    """Supplied homes in one zone, and an FSP with its contracts. It has an opt-out with two of three suppliers."""

    def __init__(self, size: int) -> None:
        roles = [[Role.FSP], [Role.DSO], [Role.TSO, Role.FRP], [Role.BRP], *[[Role.SUPPLIER]] * 3]
        self.eans = [with_check_digit(f"5499998{number:010}") for number in range(1, size + 1)]
        with change(COMMAND_LINE, "Made the street"):
            fsp, dso, frp, self.brp, *self.suppliers = (_party(number, held) for number, held in enumerate(roles, 1))
            self.fsp, self.dso = Actor(Role.FSP, fsp), Actor(Role.DSO, dso)
            self.zone = add_zone(actor=self.dso, name=_ZONE)
            self.group = Group.objects.create(
                fsp=fsp, ean=with_check_digit(f"5499997{1:010}"), name="Homes", product=Product.MFRR, period=_SINCE
            )
            self._agree(AgreementKind.FSP_DSO, dso=dso, region=Region.FLANDERS)
            self._agree(AgreementKind.FSP_FRP, frp=frp, product=Product.MFRR)
            self._agree(AgreementKind.BRP_DESIGNATION, brp_fsp=self.brp)
            for supplier in self.suppliers[:2]:
                self._agree(AgreementKind.OPT_OUT, brp_fsp=self.brp, supplier=supplier, brp_source=self.brp)
            self._connect(dso)

    def _agree(self, kind: AgreementKind, **values: Any) -> None:
        Agreement.objects.create(kind=kind, fsp=self.fsp.party, period=_SINCE, **values)

    def _connect(self, dso: Party) -> None:
        grid = {"dso": dso, "region": Region.FLANDERS, "voltage": Voltage.LV, "zone": _ZONE}
        terms = {"period": period(None), "grid_user": "Home", "offtake_va": 9200, "injection_va": 9200}
        supply = {"period": _SINCE, "direction": SupplyDirection.BOTH, "supplier": self.suppliers[0], "brp": self.brp}
        heads = insert_all([HeadPoint(ean=ean, **grid) for ean in self.eans])
        insert_all([ConnectionTerms(head_point=head, phases=1, **terms) for head in heads])
        insert_all([SupplyContract(head_point=head, **supply) for head in heads])


def _party(number: int, roles: Sequence[Role]) -> Party:
    named = {"enterprise_number": enterprise_number_from(f"097{number:05}"), "name": f"Party {number}"}
    return Party.objects.create(roles=[str(role) for role in roles], **named)


def run(size: int) -> None:
    street, now = Street(size), timezone.now()
    write_heading()
    rate = size / _send_requests(street, now - timedelta(600))
    _share_the_zone(street, now - timedelta(500))
    _change_supply(street, now)
    sys.stdout.write(
        f"\nUnified requests, preview and confirm together: {int(rate)} a second, at least {REQUESTS_A_SECOND}:"
        f" {'met' if rate >= REQUESTS_A_SECOND else 'missed'}\n"
    )


def _send_requests(street: Street, now: datetime) -> float:
    """Each asks for more than the 5 kW that a red zone leaves whole. Gives the seconds that they took."""
    start, chance = earliest_first(timezone.localdate(now)), random.Random(1)
    heading = ["request_type", "start_date", "head_point", "product", "requested_up_kw", "group"]
    rows = (["RT005", start, ean, "P0003", chance.randint(6, 9), street.group.ean] for ean in street.eans)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("homes.csv", _csv(heading, rows))
        for ean in street.eans:
            archive.writestr(f"{ean}.pdf", b"%PDF-1.7\n" + chance.randbytes(_SCAN_BYTES))
    file = ContentFile(content.getvalue(), "homes.zip")
    seconds = _upload("Unified requests", street, street.fsp, UNIFIED_REQUESTS, file, now)
    _expect("services in the group", Assignment.objects.count(), len(street.eans))
    return seconds


def _share_the_zone(street: Street, now: datetime) -> None:
    size = len(street.eans)
    report = Report({Way.UP: Finding(volume_w=2000 * size)})
    [study] = record_study(actor=street.dso, zone=street.zone, report=report, now=now).studies
    assert study.pivot
    with timed("Zone limits, announcement", size):
        keep_anniversaries(rules.announcement_day(rules.next_anniversary(study.pivot, study.pivot)))
    _expect("limits", GridLimit.objects.count(), size)


def _change_supply(street: Street, now: datetime) -> None:
    """Of every ten, a customer switch and a supplier without an opt-out each end a service."""
    _first, backed, unbacked = (supplier.enterprise_number for supplier in street.suppliers)
    brp = street.brp.enterprise_number
    mix = [
        ["customer switch", "New home", "", "", ""],
        ["supplier switch", "", unbacked, brp, ""],
        *[["supplier switch", "", backed, brp, ""]] * 6,
        *[["technical master data", "", "", "", "12"]] * 2,
    ]
    heading = ["reference", "head_point", "change", "grid_user", "supplier", "brp", "offtake_kva"]
    rows = ([f"C{place}", ean, *mix[place % len(mix)]] for place, ean in enumerate(street.eans))
    _upload("Supply changes", street, street.dso, SUPPLY_CHANGES, ContentFile(_csv(heading, rows), "changes.csv"), now)
    ending = sum(place % len(mix) < 2 for place in range(len(street.eans)))
    _expect("changes", SupplyChange.objects.count(), len(street.eans))
    _expect("changes that end a service", SupplyChange.objects.filter(services_ended=1).count(), ending)


def _csv(heading: Sequence[str], rows: Iterable[Sequence[Any]]) -> bytes:
    text = io.StringIO()
    write_csv(text, heading, rows)
    return text.getvalue().encode()


def _upload(step: str, street: Street, actor: Actor, kind: Kind, file: ContentFile, now: datetime) -> float:
    upload = operations.receive(actor=actor, kind=kind, file=file, now=now)
    with timed(f"{step}, preview", len(street.eans)) as preview:
        work.process(upload.pk, clock=lambda: now)
    operations.confirm(actor=actor, upload=upload, now=now)
    with timed(f"{step}, confirm", len(street.eans)) as confirmation:
        work.process(upload.pk, clock=lambda: now)
    write_line(f"{step}, together", len(street.eans), preview, confirmation)
    return preview.wall + confirmation.wall


def _expect(what: str, found: int, wanted: int) -> None:
    """A job that did less than its work has no time worth reporting."""
    if found != wanted:
        raise SystemExit(f"Expected {wanted} {what}, found {found}.")
