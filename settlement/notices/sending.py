"""The FSP's notices."""

from dataclasses import dataclass
from datetime import datetime

import pandas as pd
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import quarter_of
from foundation.locks import lock
from foundation.pages import formats
from foundation.problems import Refused
from registry.access import Actor
from registry.audit.recording import change
from registry.loading.rows import Rows
from registry.notifications.operations import notify
from registry.terms import Role
from settlement.activations.models import Activation, Notice, Stage
from settlement.activations.operations import store_footprint
from settlement.activations.orders import LOCK
from settlement.activations.overview import runs_bound_to
from settlement.calculation.kinds import Kind
from settlement.notices import deadlines
from settlement.notices.checks import Pools, check_quarters, checked_lines, forbidden_overlaps, overlap_in_words
from settlement.notices.models import Occasion
from settlement.notices.sanctions import review_strikes
from settlement.notices.storing import repeated, store_notice
from settlement.notices.totals import send_totals

SENT_STAGES = [Stage.ADVANCE, Stage.FIRST, Stage.FINAL]
MOST_LINES = 2_000_000


@dataclass(frozen=True)
class Sent:
    notice: Notice
    is_new: bool


def open_stages(activation: Activation, now: datetime) -> list[Stage]:
    """The notices that can be sent now. One may be sent again until a later one has come."""
    if activation.withdrawn_at or activation.is_booked:
        return []
    last = activation.notices.exclude(stage=Stage.BID).order_by("pk").values_list("stage", flat=True).last()
    stages = SENT_STAGES[SENT_STAGES.index(Stage(last)) if last else 0 :]
    unfit = {Stage.ADVANCE: activation.kind != Kind.DAID, Stage.FINAL: quarter_of(now) < activation.quarters.stop}
    return [stage for stage in stages if not unfit.get(stage)]


def _check_stage(activation: Activation, stage: str, now: datetime) -> None:
    if activation.withdrawn_at:
        raise Refused(_("This activation has been withdrawn."))
    if activation.is_booked:
        raise Refused(_("This activation follows from the setpoints and the four-second data."))
    if stage in open_stages(activation, now):
        return
    if stage == Stage.FINAL:
        why = _("The final notice can be sent once the activation has ended, at %s.") % formats.moment(activation.end)
    elif stage == Stage.ADVANCE and activation.kind != Kind.DAID:
        why = _("Only DA/ID has an advance notice.")
    else:
        why = _("A later notice has been sent already. Send that one again to change it.")
    raise Refused(why, field="stage")


def send_notice(*, actor: Actor, activation: Activation, stage: str, rows: Rows, now: datetime) -> Sent:
    """The rows have `LINE_COLUMNS`, and replace the last notice whole. With none, no point takes part."""
    with change(actor, gettext_noop("Sent a notice")):
        if len(rows.frame) > MOST_LINES:
            raise Refused(_("A notice holds at most %s lines.") % formats.number(MOST_LINES), field="lines")
        check_quarters(rows)
        sent = take_notice(actor, activation, stage, rows, rows.good, now)
        rows.problems.refuse_if_any()
        assert sent
        follow_up([activation] if sent.is_new else [], now)
        return sent


def take_notice(
    actor: Actor, activation: Activation, stage: str, rows: Rows, part: pd.DataFrame, now: datetime
) -> Sent | None:
    """One notice among the rows; None if they have problems. Call `follow_up` after the last, in one transaction."""
    actor.must_be(Role.FSP)
    if actor.party != activation.fsp:
        raise Refused(_("There is no activation %s.") % activation)
    lock(LOCK)
    activation.refresh_from_db()
    _check_stage(activation, stage, now)
    order, final = activation.as_order(), stage == Stage.FINAL
    pools = Pools.read([order])
    lines = checked_lines(rows, part, order, pools)
    for overlap in forbidden_overlaps(order, lines, final=final):
        naming = part.row[part.ean == f"{overlap.eans[0]:018}"].tolist() or [None]
        rows.report(naming[0], "ean", overlap_in_words(overlap, for_fsp=order.fsp))
    if rows.problems:
        return None
    was_owed = deadlines.meet(activation, stage, now)
    if not was_owed and (same := repeated(order, stage, lines)):
        return Sent(same, is_new=False)
    notice = store_notice(order, stage, lines, pools, now=now)
    if final:
        store_footprint(order, pools.grouping.points(order, lines.called), pools.services)
        ask_for_new_run(activation)
    return Sent(notice, is_new=True)


def follow_up(activations: list[Activation], now: datetime) -> None:
    if activations:
        send_totals(activations, Occasion.NOTICE, now=now)
        review_strikes(now)


def ask_for_new_run(activation: Activation, *, is_new: bool = False) -> None:
    """A run never changes, so the operator hears that its month needs another."""
    for month in sorted({run.month for run in runs_bound_to(activation, known=not is_new)}):
        notify(
            None,
            Role.OPERATOR,
            lambda month=month: _("%s must be calculated again") % formats.month(month),  # type: ignore[misc]
            lambda: _("An activation or its final notice changed after the month was calculated."),
            path=reverse("start-run", query={"month": str(month)}),
        )
