"""What a request for an NFS must hold."""

from collections.abc import Iterator, Sequence
from datetime import date

from django.utils.translation import gettext as _

from foundation.pages import formats
from onboarding.ccc.queries import capacity_of, ccc_for, implies_ccc, terms_on
from onboarding.nfs.models import Asset
from onboarding.requests.models import Request
from onboarding.zones.asks import Power
from onboarding.zones.models import Way
from registry.models import HeadPoint, Party

MAX_ASSETS = 200
MAX_REBOUND_MINUTES = 7 * 24 * 60


def power_of(assets: Sequence[Asset]) -> Power:
    """Our choice: the assets of one direction add up, also if their hours differ."""
    return Power(*(sum(asset.power_w or 0 for asset in assets if asset.direction == way) for way in Way))


def capacity_for(fsp: Party | None, head: HeadPoint, today: date) -> int | None:
    """The lower of the CCC's and the register's, but an offer's stands alone. None without a CCC."""
    ccc, registered = ccc_for(fsp, head, today), capacity_of(terms_on(head, today))
    if ccc is None:
        return registered if implies_ccc(fsp, head, today) else None
    return ccc.capacity_w if ccc.is_for_crm_only else min(ccc.capacity_w, registered)


def faults(request: Request, today: date) -> Iterator[str]:
    """Everything that keeps it from being sent or approved."""
    assert request.head_point
    assets, capacity = list(request.assets.all()), capacity_for(request.fsp, request.head_point, today)
    if capacity is None:
        yield _("A valid connection contract check is needed first.")
    if not assets:
        yield _("Add at least one asset.")
    for asset in assets:
        if not asset.power_w:
            yield _("State the power of “%s”.") % asset.name
        if None in asset.rebound and asset.rebound != [None] * 3:
            yield _("State the delay, duration and power of the rebound of “%s”, or none of them.") % asset.name
        if capacity is not None and (asset.rebound_w or 0) > capacity:
            yield _("The rebound of “%s” is above the connection's capacity.") % asset.name
    power = power_of(assets)
    for watts, text in (
        (power.up_w, _("The assets add up to %(power)s up, above the connection's capacity of %(capacity)s.")),
        (power.down_w, _("The assets add up to %(power)s down, above the connection's capacity of %(capacity)s.")),
    ):
        if capacity is not None and watts > capacity:
            yield text % {"power": formats.kw(watts), "capacity": formats.kw(capacity)}
