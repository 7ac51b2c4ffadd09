"""Recording an activation. The form, the upload and the API all come here."""

import re
from collections.abc import Sequence
from dataclasses import asdict
from datetime import datetime, timedelta

import numpy as np
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import start_of
from foundation.locks import lock
from foundation.pages import formats
from foundation.problems import Refused
from registry.access import Actor
from registry.accounts.mailing import Wording
from registry.audit.recording import change
from registry.models import Party, Service
from registry.notifications.operations import notify
from registry.terms import Role
from settlement.activations.models import Activation, Stage
from settlement.activations.orders import LOCK, Terms, checked_terms
from settlement.activations.queries import Lines, stretches
from settlement.calculation.kinds import Kind
from settlement.notices.checks import Pools, not_in_pool
from settlement.notices.deadlines import open_deadlines
from settlement.notices.models import Occasion
from settlement.notices.sanctions import BUYERS, free_bids_suspended
from settlement.notices.sending import ask_for_new_run
from settlement.notices.storing import store_notice
from settlement.notices.totals import send_totals

RECORDERS = (*BUYERS, Role.FSP)
# The sender's clock may run a little ahead of ours.
CLOCK_SLACK = timedelta(minutes=1)
_STRETCHES_IN_A_MAIL = 24
_GIVEN_BY_THE_HUB = re.compile(r"(?P<fsp>\d{10})-\d{6}-\d")


def is_in_charge(actor: Actor, kind: str, fsp_id: int) -> bool:
    """The TSO or FRP orders. An FSP records only its own DA/ID, and nobody else does."""
    if Kind(kind).is_ordered:
        return actor.role in BUYERS
    return actor.role is Role.FSP and actor.party is not None and actor.party.pk == fsp_id


def record_activation(
    *,
    actor: Actor,
    fsp: Party,
    kind: str,
    start: datetime,
    end: datetime,
    now: datetime,
    ordered_w: Sequence[int] = (),
    requested_at: datetime | None = None,
    reference: str = "",
    simulation: bool = False,
    bid: Sequence[str] = (),
    tell_brps: bool = True,
) -> Activation:
    """`ordered_w` is one power or one per quarter. `bid` names the points and groups on offer; by default the pool.

    With many at once, pass `tell_brps=False` and call `send_totals` after the last.
    """
    actor.must_be(*RECORDERS)
    if not is_in_charge(actor, kind, fsp.pk):
        raise Refused(_("The TSO or FRP orders an activation; an FSP records only its own DA/ID."), field="kind")
    if requested_at is None and start < now:
        raise Refused(_("It has started already: give the moment of the request."), field="requested_at")
    terms = checked_terms(kind, requested_at or now.replace(microsecond=0), start, end, list(ordered_w), simulation)
    with change(actor, gettext_noop("Recorded an activation")):
        lock(LOCK)
        reference = reference.strip() or free_reference(f"{fsp.enterprise_number}-{timezone.localdate(start):%y%m%d}")
        if _is_kept_from(actor, reference) or Activation.objects.filter(reference=reference).exists():
            raise Refused(_("This id is taken. To change an activation, correct it on its page."), field="reference")
        activation = Activation(reference=reference, fsp=fsp, recorded_at=now, **asdict(terms))
        check_standing(activation, terms, now)
        activation.save()
        if bid:
            _store_bid(activation, bid, now)
        open_deadlines(activation, now)
        tell_fsp(activation, lambda: _("Activation %s is ordered") % activation)
        ask_for_new_run(activation, is_new=True)
        if tell_brps:
            send_totals([activation], Occasion.REQUEST, now=now)
    return activation


def _is_kept_from(actor: Actor, reference: str) -> bool:
    """The hub's ids can be guessed, so an FSP could otherwise try out on which days a rival was activated."""
    given = _GIVEN_BY_THE_HUB.match(reference)
    return bool(actor.role is Role.FSP and actor.party and given and given["fsp"] != actor.party.enterprise_number)


def free_reference(stem: str) -> str:
    taken = set(Activation.objects.filter(reference__startswith=stem).values_list("reference", flat=True))
    return next(name for number in range(1, len(taken) + 2) if (name := f"{stem}-{number}") not in taken)


def check_standing(activation: Activation, terms: Terms, now: datetime) -> None:
    """Whether this FSP can be activated then."""
    if terms.requested_at > now + CLOCK_SLACK:
        raise Refused(_("The request must not lie in the future."), field="requested_at")
    product, day = terms.kind.product, timezone.localdate(terms.start)
    if not Service.objects.filter(fsp=activation.fsp_id, product=product, period__contains=day).exists():
        words = {"fsp": activation.fsp, "product": product, "day": formats.day(day)}
        raise Refused(_("%(fsp)s has no point in its %(product)s pool on %(day)s.") % words, field="fsp")
    check_not_suspended(activation, terms.requested_at, terms.start)


def check_not_suspended(activation: Activation, *moments: datetime) -> None:
    for moment in moments if activation.kind == Kind.MFRR_FREE else ():
        if sanction := free_bids_suspended(activation.fsp_id, moment):
            words = {"fsp": activation.fsp, "until": formats.moment(sanction.suspended_until)}
            raise Refused(_("The free bids of %(fsp)s are suspended until %(until)s.") % words, field="kind")


def _store_bid(activation: Activation, bid: Sequence[str], now: datetime) -> None:
    order, eans = activation.as_order(), np.unique(np.array(bid).astype(np.int64))
    zeros = np.zeros(len(eans), np.int64)
    lines = Lines(eans, zeros + order.quarters[0], zeros + order.quarters[-1], zeros)
    pools = Pools.read([order])
    if len(foreign := eans[pools.foreign(order, lines)]):
        raise Refused(f"{foreign[0]:018}: {not_in_pool(order)}", field="bid")
    store_notice(order, Stage.BID, lines, pools, now=now)


def tell_fsp(activation: Activation, title: Wording, reason: str = "") -> None:
    """With the order as it now stands. Of its own DA/ID it needs no word."""
    if not Kind(activation.kind).is_ordered:
        return

    def text() -> str:
        if activation.withdrawn_at:
            return reason
        parts = stretches(activation.quarters, activation.ordered_w)
        rows = [
            f"{formats.between(start_of(span.start), start_of(span.stop))}: {formats.kw(watts)}"
            for span, watts in parts[:_STRETCHES_IN_A_MAIL]
        ]
        owed = activation.deadlines.filter(met_at=None, excused=False).order_by("due_at")
        due = [
            _("%(notice)s: by %(moment)s") % {"notice": one.get_stage_display(), "moment": formats.moment(one.due_at)}
            for one in owed
        ]
        more = ["…"] * (len(parts) > len(rows))
        return "\n".join(filter(None, [reason, str(activation.get_kind_display()), *rows, *more, *due]))

    notify(activation.fsp, Role.FSP, title, text, path=reverse("activation", args=[activation.pk]))
