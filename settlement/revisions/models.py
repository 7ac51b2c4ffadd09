from collections.abc import Collection
from typing import Any

from django.db.models.signals import post_save
from django.dispatch import receiver

from settlement.revisions.changes.models import AreaChange, Comparison, PerimeterChange, PointChange, PortfolioChange
from settlement.revisions.disputes.models import Dispute, DisputeMessage
from settlement.revisions.yearly.models import CheckRun, Effect, YearlyCheck
from settlement.runs.models import Run, State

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


@receiver(post_save, sender=Run)
def _follow(instance: Run, created: bool, update_fields: Collection[str] | None, **details: Any) -> None:
    if created:
        return
    from settlement.revisions import following  # late, because it builds on runs

    if instance.state == State.PUBLISHED:
        following.run_published(instance)
    elif update_fields and "finished_at" in update_fields:
        following.run_ended(instance)
