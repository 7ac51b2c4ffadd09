from collections.abc import Iterator
from datetime import date

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from balancing.dutch import rules
from balancing.dutch.capacity import obligation_rows
from balancing.dutch.models import Auction, Transfer
from balancing.shared.access import BUYERS
from foundation.calendar import DAY
from registry.access import Actor
from registry.portal.home import Todo
from registry.terms import Role


def todos(actor: Actor, today: date) -> Iterator[Todo]:
    coming, now = Auction.objects.filter(day__gte=today).order_by("day"), timezone.now()
    for auction in coming.filter(held_at=None) if actor.role in BUYERS else ():
        if now >= rules.auction_at(auction.day):
            yield Todo(_("Hold the auction"), reverse("auction", args=[auction.pk]), auction, auction.day - DAY)
    if actor.role is Role.FSP:
        for auction in coming.filter(day__gt=today).exclude(held_at=None):
            if any(row["quarters_short"] for row in obligation_rows(auction, actor)):
                yield Todo(
                    _("Send the energy bids that you owe"),
                    reverse("auction", args=[auction.pk]),
                    auction,
                    auction.day - DAY,
                )
        for transfer in Transfer.objects.filter(
            taker=actor.party, accepted_at=None, auction__day__gt=today
        ).select_related("fsp"):
            yield Todo(
                _("%s asks you to take over an obligation") % transfer.fsp,
                reverse("obligation-transfer", args=[transfer.pk]),
            )
