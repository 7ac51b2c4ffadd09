"""Tells an FSP of the services that it loses, once however many steps took them."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from foundation.pages import formats
from onboarding.services.models import Happening
from registry.models import Party, Service
from registry.notifications.operations import holding_notices, notify, send_together
from registry.terms import Role

_NAMED_IN_A_NOTICE = 20


class Switches:
    """What rivals lose to one file, which is stored in several batches."""

    def __init__(self) -> None:
        self._lost: dict[date, list[Service]] = defaultdict(list)

    def add(self, ended: Iterable[Service], from_day: date) -> None:
        self._lost[from_day] += ended

    def tell(self) -> None:
        with holding_notices() as notices:
            for from_day, ended in sorted(self._lost.items()):
                tell_losers(ended, Happening.SWITCHED, from_day)
        if notices:
            send_together(notices, path=reverse("pool-changes"))


def tell_losers(ended: Iterable[Service], happening: Happening, from_day: date, reason: str = "") -> None:
    lost: dict[Party, set[str]] = defaultdict(set)
    for service in ended:
        lost[service.fsp].add(service.delivery_point.ean)
    for fsp, eans in lost.items():
        _tell_loser(fsp, sorted(eans), happening, from_day, reason)


def _tell_loser(fsp: Party, eans: list[str], happening: Happening, from_day: date, reason: str) -> None:
    def title() -> str:
        return ngettext(
            "%(count)d delivery point loses services from %(day)s",
            "%(count)d delivery points lose services from %(day)s",
            len(eans),
        ) % {"count": len(eans), "day": formats.day(from_day)}

    def text() -> str:
        named = ", ".join(eans[:_NAMED_IN_A_NOTICE]) + (", …" if len(eans) > _NAMED_IN_A_NOTICE else "")
        return f"{named}\n\n" + _("Reason: %s") % (reason or happening.label)

    notify(fsp, Role.FSP, title, text, path=reverse("pool-changes"))
