"""Unified requests on a fixed day, for a market that passes every check."""

import io
import zipfile
from datetime import date, datetime

from django.core.files.base import ContentFile

from foundation.calendar import BRUSSELS
from onboarding.conditions.models import Listed
from onboarding.unified.operations import send_request
from onboarding.unified.wishes import Wish
from registry.agreements.attached import Scan
from registry.models import Assignment, Service
from registry.uploads import operations
from registry.uploads.kinds import kinds
from tests.support.onboarding import setting
from tests.support.uploads import processed

# The last day on which a request makes 1 January.
NOW = datetime(2026, 12, 23, 12, tzinfo=BRUSSELS)
START = date(2027, 1, 1)
PDF = b"%PDF-1.4 a signed mandate %%EOF"
USUAL = {
    "request_type": "RT004",
    "start_date": START,
    "product": "P0003",
    **dict.fromkeys(["requested_up_kw", "requested_down_kw", "max_up_kw", "max_down_kw"], 5),
}


def lv_market():
    Listed.objects.bulk_create([Listed(list="technology", code="BAT"), Listed(list="device", code="BOX1")])
    return setting()


def send(market, head, *, now=NOW, scan=None, dry_run=False, **values):
    """A value of None is left out."""
    stated = USUAL | {"head_point": getattr(head, "ean", head)} | values
    texts = {name: str(value) for name, value in stated.items() if value is not None}
    wish = Wish.from_texts(texts, scan and Scan.of(scan))
    return send_request(actor=market.as_fsp, wish=wish, now=now, dry_run=dry_run)


def codes(answer):
    return [error["code"] for error in answer.errors]


def periods(head, **only):
    rows = Service.objects.filter(delivery_point__ean=head.ean, **only).order_by("period")
    return [(str(row.first_day), row.last_day and str(row.last_day), row.max_up_w) for row in rows]


def groups_of(head):
    rows = Assignment.objects.filter(service__delivery_point__ean=head.ean).order_by("period")
    return [(str(row.first_day), row.group.ean) for row in rows]


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, inside in files.items():
            archive.writestr(name, inside)
    return content.getvalue()


def checked(actor, content, kind="unified-requests", **options):
    file = ContentFile(content.encode() if isinstance(content, str) else content, "homes.csv")
    return processed(operations.receive(actor=actor, kind=kinds()[kind], file=file, now=NOW, **options))
