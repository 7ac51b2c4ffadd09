from collections.abc import Collection
from importlib import import_module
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
    # Late, because it builds on runs, and by name, because mypy gives up on a cycle through all the models.
    following = import_module("settlement.revisions.following")
    if instance.state == State.PUBLISHED:
        following.run_published(instance)
    elif update_fields and "finished_at" in update_fields:
        following.run_ended(instance)
