"""Mandates that were signed on paper and come with a request, many at once. No text is rendered and no mail is sent."""

import io
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Self

from django.db.backends.postgresql.psycopg_any import DateRange
from django.db.models import F, Value
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from foundation.documents.files import MAX_SCAN_MB, OTHER, File, read_scan
from foundation.inserting import insert_all
from foundation.periods import period
from foundation.problems import Refused
from registry.agreements.documents.models import Document
from registry.agreements.life.steps import lock_agreements_of
from registry.agreements.models import Agreement
from registry.agreements.queries import signed
from registry.agreements.seats import Seat
from registry.parties.models import Party
from registry.points.models import HeadPoint
from registry.terms import AgreementKind, AgreementState

MAX_SCAN_BYTES = MAX_SCAN_MB * 2**20
_ONCE_SIGNED = (AgreementState.SIGNED, AgreementState.CANCELLED)


@dataclass(frozen=True)
class Scan:
    file: File
    fingerprint: str

    @classmethod
    def of(cls, content: bytes) -> Self:
        """The market sets no format, so any file will do. Raises ValueError if it is too large."""
        if len(content) > MAX_SCAN_BYTES:
            raise ValueError(_("A scan may be at most %d MB. Scan it at a lower resolution.") % MAX_SCAN_MB)
        try:
            file = read_scan(io.BytesIO(content), field="")
        except Refused:
            file = File(content, OTHER)
        return cls(file, file.fingerprint)


@dataclass(frozen=True)
class Attached:
    head_point: HeadPoint
    scan: Scan
    grid_user: str
    last_day: date | None


def scans_on_file(fsp: Party, eans: Collection[str]) -> set[tuple[str, str]]:
    """Pairs of an EAN and a fingerprint."""
    mandates = Agreement.objects.filter(kind=AgreementKind.MANDATE, fsp=fsp, ean__in=eans)
    scans = Document.objects.filter(is_scan=True, agreement__in=mandates.filter(state__in=_ONCE_SIGNED))
    return set(scans.values_list("agreement__ean", "fingerprint"))


def file_mandates(fsp: Party, attached: Sequence[Attached], *, now: datetime) -> None:
    """Inside a `change`. Each holds from today, so that it opens no earlier meter data, and succeeds the older ones."""
    if not attached:
        return
    today = timezone.localdate(now)
    lock_agreements_of(fsp.pk)
    eans = [one.head_point.ean for one in attached]
    older = signed(AgreementKind.MANDATE, fsp=fsp, ean__in=eans, period__overlap=period(today))
    older.filter(period__contained_by=period(today)).update(succeeded=True, state=AgreementState.CANCELLED)
    before = Value(DateRange(None, today), output_field=Agreement._meta.get_field("period"))
    older.update(succeeded=True, period=F("period") * before)
    shared = {"kind": AgreementKind.MANDATE, "fsp": fsp, "started_by": Seat.FSP, "language": get_language() or ""}
    mandates = [
        Agreement(
            ean=one.head_point.ean,
            head_point=one.head_point,
            grid_user=one.grid_user,
            period=period(today, one.last_day),
            **shared,
        )
        for one in attached
    ]
    insert_all(mandates)
    scans = [
        Document(
            agreement=mandate,
            is_scan=True,
            content=one.scan.file.content,
            media_type=one.scan.file.media_type,
            size=len(one.scan.file.content),
            fingerprint=one.scan.fingerprint,
            added_at=now,
        )
        for mandate, one in zip(mandates, attached, strict=True)
    ]
    insert_all(scans)
