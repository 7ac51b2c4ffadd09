from collections.abc import Iterator
from datetime import date

from django.db.models import Exists, OuterRef, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from foundation.calendar import DAY
from foundation.pages import formats
from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import GRID_ROLES, Role
from settlement.activations.models import Activation, Notice, Reach, Stage
from settlement.notices.models import Deadline, Sanction
from settlement.notices.sanctions import BUYERS, WITHIN_DAYS, last_day_to_suspend

_MOST = 10
_BREACH_DAYS = 7


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    if actor.role is Role.FSP:
        yield from _owed(actor)
    if actor.role in BUYERS and actor.may_write:
        yield from _to_decide(actor, today)
    if actor.role in GRID_ROLES:
        yield from _breaches(actor, today)


def _owed(actor: Actor) -> Iterator[Todo]:
    """The next notice of each activation. A final one stays owed, as nothing is settled without it."""
    still_of_use = Q(stage=Stage.FINAL) | Q(due_at__gte=timezone.now())
    owed = Deadline.visible_to(actor).filter(still_of_use, met_at=None, activation__withdrawn_at=None)
    earlier = owed.filter(activation=OuterRef("activation"), due_at__lt=OuterRef("due_at"))
    for one in owed.filter(~Exists(earlier)).select_related("activation").order_by("due_at")[:_MOST]:
        yield Todo(
            _("Send a notice for %s") % one.activation,
            reverse("send-notice", args=[one.activation_id]),
            _("%(notice)s: by %(moment)s") % {"notice": one.get_stage_display(), "moment": formats.moment(one.due_at)},
            timezone.localdate(one.due_at),
        )


def _to_decide(actor: Actor, today: date) -> Iterator[Todo]:
    recent = Sanction.visible_to(actor).filter(found_at__date__gte=today - WITHIN_DAYS * DAY)
    for sanction in recent.filter(suspended_from=None, lifted_at=None, auction="").select_related("fsp")[:_MOST]:
        yield Todo(
            _("Decide on the free bids of %s") % sanction.fsp,
            reverse("sanction", args=[sanction.pk]),
            _("Three notices were late or missing within 30 days."),
            last_day_to_suspend(sanction),
        )


def _breaches(actor: Actor, today: date) -> Iterator[Todo]:
    later = Notice.objects.filter(activation=OuterRef("notice__activation"), pk__gt=OuterRef("notice"))
    reaches = Reach.visible_to(actor).filter(~Exists(later), dso=actor.party, breaches__gt=0)
    recent = Activation.objects.filter(withdrawn_at=None, end__date__gte=today - _BREACH_DAYS * DAY)
    for activation in recent.filter(pk__in=reaches.values("notice__activation")).order_by("-start")[:_MOST]:
        yield Todo(
            _("Look into the breach in %s") % activation,
            reverse("activation", args=[activation.pk], query={"lines-breach": "above"}),
            _("The FSP notified more than a point on your grid may deliver."),
        )
