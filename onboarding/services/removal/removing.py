"""Removal at once.

The register counts in whole days, and an activation earlier today must still settle. So today stays the service's last
day, and a limit of zero bars it for the rest of that day.
"""

from datetime import datetime

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import DAY, first_quarter
from foundation.periods import period
from foundation.problems import Refused
from onboarding.requests.life import required
from onboarding.services import pool
from onboarding.services.limits.models import Limit
from onboarding.services.lives import lock_running, must_operate, periods_of, same_life
from onboarding.services.models import Happening
from onboarding.services.quarters import moment_of, next_quarter
from onboarding.services.removal.lapses import WATCHED, lapsed
from onboarding.services.removal.models import ON_PAPER, Ground, Lapse
from onboarding.services.terms import life_of
from registry.access import Actor
from registry.audit.recording import change
from registry.models import Party, Service
from registry.terms import GRID_ROLES, TOE_PRODUCTS

_REMOVED = gettext_noop("Removed from the pool")


def remove_service(
    *, actor: Actor, service: Service, ground: str, reason: str, whole_head_point: bool = False, now: datetime
) -> int:
    """This service, or all behind its head point to which the ground applies. Gives how many that were."""
    must_operate(actor, head_point := service.delivery_point.head_point)
    ground, reason, today = Ground(ground), required(reason), timezone.localdate(now)
    with change(actor, _REMOVED, why=reason):
        lock_running(service, today + DAY)
        services = Service.objects.filter(delivery_point__head_point=head_point)
        if ground == Ground.SHARING:
            services = services.filter(product__in=TOE_PRODUCTS)
        elif ground in ON_PAPER:
            services = services.filter(lapsed(ground, today))
        if not (own := services & periods_of(service)).exists():
            text = _("The register does not show this ground for this service. Raise a suspicion instead.")
            raise Refused(text, field="ground")
        return _remove(services if whole_head_point else own, ground, reason, now)


def remove_lapsed(*, actor: Actor, fsp: Party, ground: str, reason: str, now: datetime) -> int:
    """All of one FSP's services on the actor's grid that are listed with this ground, and have not mended it since."""
    actor.must_be(*GRID_ROLES)
    ground, reason = Ground(ground), required(reason)
    with change(actor, _REMOVED, why=reason):
        services = Service.objects.filter(fsp=fsp, delivery_point__head_point__dso=actor.party)
        services = services.filter(same_life(Lapse.objects.all(), ground=ground))
        still = services.filter(lapsed(ground, timezone.localdate(now))) if ground in WATCHED else services.none()
        if not (count := _remove(still, ground, reason, now)):
            raise Refused(_("No service of this FSP is listed with this ground."), field="ground")
        return count


def _remove(services: QuerySet[Service], ground: Ground, reason: str, now: datetime) -> int:
    today = timezone.localdate(now)
    why = f"{ground.label}. {reason}"
    ended = pool.end(services, Happening.REMOVED, from_day=today + DAY, today=today, reason=why)
    lives = set(map(life_of, ended))
    if rest_of_today := range(next_quarter(now), first_quarter(today + DAY)):
        running = services.filter(period__contains=today).values_list("delivery_point", "product", "fsp")
        bar = {"start": moment_of(rest_of_today.start), "end": moment_of(rest_of_today.stop), "up_w": 0, "down_w": 0}
        limits = [
            Limit(delivery_point_id=point, product=product, period=period(today, today), reason=why, **bar)
            for point, product, _fsp in sorted(lives.intersection(running))
        ]
        Limit.objects.bulk_create(limits, 2000)
    return len(lives)
