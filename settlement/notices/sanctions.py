"""What follows from three late or missing notices."""

from datetime import UTC, date, datetime, timedelta
from itertools import groupby

from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import BRUSSELS, DAY, first_quarter, start_of
from foundation.locks import lock
from foundation.pages import formats
from foundation.problems import Refused
from registry.access import COMMAND_LINE, Actor
from registry.accounts.mailing import Wording
from registry.audit.recording import change
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role
from settlement.activations.orders import LOCK
from settlement.notices.models import Deadline, Sanction

STRIKES = 3
WITHIN_DAYS = 30
SUSPENSION_DAYS = 5
BUYERS = (Role.TSO, Role.FRP)


def unserved() -> QuerySet[Sanction]:
    return Sanction.objects.filter(auction="", lifted_at=None)


def out_of_auction(auction: str, *, closes_at: datetime) -> set[int]:
    """The ids of the FSPs that may not bid. Once it is held, the auction calls `sit_out` for their sanctions."""
    waiting = Q(auction="", lifted_at=None, found_at__lte=closes_at)
    served_here = Q(auction=auction) & ~Q(auction="")
    return set(Sanction.objects.filter(waiting | served_here).values_list("fsp", flat=True))


def free_bids_suspended(fsp_id: int, at: datetime) -> Sanction | None:
    sanctions = Sanction.objects.filter(fsp=fsp_id, suspended_from__lte=at, suspended_until__gt=at)
    return sanctions.order_by("suspended_until").last()


def review_strikes(now: datetime) -> int:
    """Each failed notice counts towards one sanction. Returns how many sanctions began or lapsed."""
    with transaction.atomic():
        lock(LOCK)
        return _lapse(now) + _find(now)


def review_strikes_on(day: date) -> int:
    return review_strikes(min(timezone.now(), start_of(first_quarter(day + DAY))))


def _lapse(now: datetime) -> int:
    """Those that lost a ground, as when the activation was withdrawn."""
    standing = Deadline.objects.filter(Q(excused=False) & (Q(met_at=None) | Deadline.failed(now))).exclude(
        sanction=None
    )
    counted = unserved().annotate(left=Count("strikes", filter=Q(strikes__in=standing)))
    lapsed = list(counted.filter(left__lt=STRIKES))
    for sanction in lapsed:
        with change(COMMAND_LINE, gettext_noop("Lifted a suspension that lost its grounds")):
            _lift(sanction, now, lambda: _("One of its notices no longer counts as late or missing."))
            sanction.strikes.update(sanction=None)
    return len(lapsed)


def _find(now: datetime) -> int:
    free = Deadline.objects.filter(Deadline.failed(now), sanction=None).order_by("activation__fsp", "due_at", "pk")
    found = 0
    for fsp, strikes in groupby(free.values_list("activation__fsp", "pk", "due_at"), lambda row: row[0]):
        recent: list[tuple[int, date]] = []
        for _fsp, pk, due_at in strikes:
            day = timezone.localdate(due_at)
            recent = [*(one for one in recent if (day - one[1]).days < WITHIN_DAYS), (pk, day)]
            if len(recent) == STRIKES:
                _impose(fsp, [pk for pk, _day in recent], now)
                recent, found = [], found + 1
    return found


def _impose(fsp_id: int, strikes: list[int], now: datetime) -> None:
    with change(COMMAND_LINE, gettext_noop("Put an FSP out of the next auction")):
        sanction = Sanction.objects.create(fsp_id=fsp_id, found_at=now)
        Deadline.objects.filter(pk__in=strikes).update(sanction=sanction)
        told = [(party, Role.TSO) for party in Party.objects.filter(roles__contains=[Role.TSO])]
        for party, role in [(sanction.fsp, Role.FSP), *told]:
            notify(
                party,
                role,
                lambda: _("%s is out of the next auction") % sanction.fsp,
                lambda: _("Three notices were late or missing within 30 days."),
                path=reverse("sanction", args=[sanction.pk]),
            )


def why_not_suspend(sanction: Sanction, now: datetime) -> str:
    if sanction.lifted_at:
        return _("This suspension has been lifted.")
    if sanction.suspended_from:
        return _("Free bids were already suspended for these notices.")
    if timezone.localdate(now) > last_day_to_suspend(sanction):
        return _("These notices lie more than 30 days back.")
    return ""


def last_day_to_suspend(sanction: Sanction) -> date:
    return timezone.localdate(sanction.found_at) + WITHIN_DAYS * DAY


def _locked(sanction: Sanction) -> None:
    lock(LOCK)
    sanction.refresh_from_db()


def suspend_free_bids(*, actor: Actor, sanction: Sanction, now: datetime) -> None:
    """For five calendar days from this moment, at which the FSP is told."""
    actor.must_be(*BUYERS)
    with change(actor, gettext_noop("Suspended an FSP's free bids")):
        _locked(sanction)
        if why := why_not_suspend(sanction, now):
            raise Refused(why)
        until = (now.astimezone(BRUSSELS) + timedelta(days=SUSPENSION_DAYS)).astimezone(UTC)
        sanction.suspended_from, sanction.suspended_until = now, until
        sanction.save()
        _tell(
            sanction,
            lambda: _("Your free bids are suspended until %s") % formats.moment(until),
            lambda: _("Three notices were late or missing within 30 days."),
        )


def sit_out(*, actor: Actor, sanction: Sanction, auction: str) -> None:
    """The auction was held without the FSP. That serves all its sanctions that were waiting for one."""
    actor.must_be(*BUYERS)
    if not (auction := auction.strip()):
        raise Refused(_("Name the auction."), field="auction")
    with change(actor, gettext_noop("Recorded the auction that an FSP sat out")):
        _locked(sanction)
        if sanction.auction or sanction.lifted_at:
            raise Refused(_("This suspension no longer waits for an auction."))
        unserved().filter(fsp=sanction.fsp_id).update(auction=auction)
        sanction.refresh_from_db()
        _tell(sanction, lambda: _("You may bid in auctions again"), lambda: _("You sat out %s.") % auction)


def in_force(sanction: Sanction, now: datetime) -> bool:
    suspended = sanction.suspended_until is not None and sanction.suspended_until > now
    return not sanction.lifted_at and (suspended or not sanction.auction)


def lift_sanction(*, actor: Actor, sanction: Sanction, reason: str, now: datetime) -> None:
    actor.must_be(*BUYERS)
    if not reason.strip():
        raise Refused(_("Give a reason."), field="reason")
    with change(actor, gettext_noop("Lifted a suspension"), why=reason):
        _locked(sanction)
        if not in_force(sanction, now):
            raise Refused(_("This suspension is over."))
        _lift(sanction, now, lambda: reason)


def _lift(sanction: Sanction, now: datetime, why: Wording) -> None:
    sanction.lifted_at = now
    sanction.suspended_until = sanction.suspended_until and min(sanction.suspended_until, now)
    sanction.save()
    _tell(sanction, lambda: _("Your suspension for late notices is lifted"), why)


def _tell(sanction: Sanction, title: Wording, text: Wording) -> None:
    notify(sanction.fsp, Role.FSP, title, text, path=reverse("sanction", args=[sanction.pk]))
