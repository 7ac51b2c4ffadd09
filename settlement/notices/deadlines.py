"""Which notices an activation owes, and by when. Times are elapsed time, whatever the clock does."""

from collections.abc import Collection
from datetime import UTC, datetime

from django.db.models import F, Q

from settlement.activations.models import Activation, Stage
from settlement.calculation.kinds import Kind
from settlement.notices.models import ADVANCE_BEFORE, NOTICE_AFTER, Deadline


def due_times(activation: Activation) -> dict[Stage, datetime]:
    start, end = activation.start.astimezone(UTC), activation.end.astimezone(UTC)
    advance = {Stage.ADVANCE: start - ADVANCE_BEFORE} if activation.kind == Kind.DAID else {}
    return advance | {Stage.FIRST: start + NOTICE_AFTER, Stage.FINAL: end + NOTICE_AFTER}


def owe(activation: Activation, stage: Stage, due_at: datetime, now: datetime) -> None:
    """An FSP is not to blame for a deadline that had passed when it was told."""
    ordered = Kind(activation.kind).is_ordered
    asked_at = now if ordered else None
    activation.deadlines.create(stage=stage, due_at=due_at, asked_at=asked_at, excused=ordered and due_at < now)


def open_deadlines(activation: Activation, now: datetime) -> None:
    for stage, due_at in due_times(activation).items():
        owe(activation, stage, due_at, now)


def move_end(activation: Activation, now: datetime) -> None:
    """After a prolongation or a stop. A first notice for quarters that are now gone is no longer owed."""
    gone = Q(stage=Stage.FIRST, met_at=None, due_at__gte=activation.end + NOTICE_AFTER)
    activation.deadlines.filter(Q(stage=Stage.FINAL) | gone).delete()
    owe(activation, Stage.FINAL, due_times(activation)[Stage.FINAL], now)


def move_all(activation: Activation, now: datetime) -> None:
    """After a correction of the times. What was met stands, and an FSP cannot correct its own lateness away."""
    if not activation.deadlines.exists():
        return
    failed = activation.deadlines.filter(Deadline.failed(now))
    if Kind(activation.kind).is_ordered:
        failed.update(excused=True)
    activation.deadlines.filter(met_at=None, due_at__gte=now).delete()
    met = set(activation.deadlines.exclude(met_at=None).values_list("stage", flat=True))
    past = set(activation.deadlines.values_list("stage", flat=True))
    for stage, due_at in due_times(activation).items():
        if stage not in (past if due_at < now else met):
            owe(activation, stage, due_at, now)


def excuse(activation: Activation, now: datetime) -> None:
    """After a withdrawal. What an FSP had already failed on its own DA/ID still counts."""
    own_fault = Q(pk__in=[]) if Kind(activation.kind).is_ordered else Deadline.failed(now)
    activation.deadlines.exclude(pk__in=activation.deadlines.filter(own_fault)).update(excused=True)


def meet(activation: Activation, stage: str, now: datetime) -> int:
    return activation.deadlines.filter(stage=stage, met_at=None).update(met_at=now)


def meet_by_loading(activation_ids: Collection[int]) -> None:
    """A folder holds only the final notice, which stands for all that were still owed."""
    Deadline.objects.filter(activation__in=activation_ids, met_at=None).update(met_at=F("due_at"))
