from datetime import date

from django.db.models import Max
from django.utils import timezone

from foundation.daily import Duty, first_time
from registry.audit.kinds import Kind
from registry.models import Agreement, TransferPrice
from registry.terms import AgreementKind
from settlement.runs.models import Run
from settlement.statements.amounts.operations import revalue
from settlement.statements.issuing import issue_statements


def issue_missing_statements(day: date) -> int:
    """For the runs that a hub published before it had statements."""
    return issue_statements(Run.objects.all(), now=timezone.now())


def follow_price_agreements(day: date) -> int:
    """An agreement can be loaded for days that are published already. The registry cannot tell settlement so."""
    versions = (
        Kind(Agreement).versions.objects.filter(kind=AgreementKind.TRANSFER_PRICE),
        Kind(TransferPrice).versions.objects.all(),
    )
    last = [some.aggregate(last=Max("pgh_id"))["last"] for some in versions]
    if not any(last) or not first_time(f"amounts after price agreements {last}"):
        return 0
    return revalue(date.min, date.max, now=timezone.now())


DUTIES: list[Duty] = [issue_missing_statements, follow_price_agreements]
