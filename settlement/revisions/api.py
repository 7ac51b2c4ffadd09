from settlement.revisions.changes.api import Corrections, PointChanges
from settlement.revisions.disputes.api import Disputes
from settlement.revisions.yearly.api import YearlyChecks

ROUTES: list[tuple[str, type]] = [
    ("corrections", Corrections),
    ("point-changes", PointChanges),
    ("disputes", Disputes),
    ("yearly-checks", YearlyChecks),
]
