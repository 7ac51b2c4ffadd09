from datetime import UTC, datetime, timedelta

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.problems import Refused
from registry.access import Actor
from registry.accounts.mailing import Wording
from registry.audit.recording import change
from registry.maintenance.models import Maintenance
from registry.models import Party
from registry.notifications.operations import notify
from registry.terms import Role

LONGEST_HOURS = 48
FURTHEST_DAYS = 366


def announce_maintenance(
    *, actor: Actor, component: str, start: datetime, end: datetime, description: str, now: datetime
) -> Maintenance:
    """Never backdated, or any outage could be turned into maintenance."""
    actor.must_be(Role.OPERATOR)
    if start <= now:
        raise Refused(_("Maintenance is announced in advance. Choose a start that is still to come."), field="start")
    for field, moment in (("start", start), ("end", end)):
        if moment - now > timedelta(FURTHEST_DAYS):
            raise Refused(_("Announce maintenance at most %d days ahead.") % FURTHEST_DAYS, field=field)
    if end <= now or end.astimezone(UTC) <= start:
        raise Refused(_("The end must come after the start."), field="end")
    if end.astimezone(UTC) - start > timedelta(hours=LONGEST_HOURS):
        raise Refused(_("Maintenance can last at most %d hours.") % LONGEST_HOURS, field="end")
    with change(actor, gettext_noop("Announced maintenance")):
        window = Maintenance.objects.create(
            component=component, start=start, end=end, description=description, announced_at=now
        )
        _tell_everyone(window, lambda: _("Planned maintenance: %s"))
    return window


def cancel_maintenance(*, actor: Actor, window: Maintenance, now: datetime) -> None:
    actor.must_be(Role.OPERATOR)
    with change(actor, gettext_noop("Cancelled maintenance")):
        window.refresh_from_db(from_queryset=Maintenance.objects.select_for_update())
        if window.cancelled_at or window.start <= now:
            raise Refused(_("Only maintenance that is still to come can be cancelled."))
        window.cancelled_at = now
        window.save()
        _tell_everyone(window, lambda: _("Maintenance is cancelled: %s"))


def _tell_everyone(window: Maintenance, title: Wording) -> None:
    for party in Party.objects.order_by("pk"):
        for role in party.roles:
            notify(party, Role(role), lambda: title() % window, lambda: window.description, path=reverse("uptime"))
