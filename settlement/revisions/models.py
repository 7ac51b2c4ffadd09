from settlement.revisions.changes.models import AreaChange, Comparison, PerimeterChange, PointChange, PortfolioChange
from settlement.revisions.disputes.models import Dispute, DisputeMessage
from settlement.revisions.yearly.models import CheckRun, Effect, YearlyCheck

__all__ = [
    "AreaChange",
    "CheckRun",
    "Comparison",
    "Dispute",
    "DisputeMessage",
    "Effect",
    "PerimeterChange",
    "PointChange",
    "PortfolioChange",
    "YearlyCheck",
]
