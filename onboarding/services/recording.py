"""Notes each change to a pool."""

from collections.abc import Iterable
from datetime import date

from foundation.inserting import insert_all
from onboarding.services.models import Happening, PoolChange
from registry.models import Service


def record(services: Iterable[Service], happening: Happening, *, from_day: date, today: date, reason: str = "") -> None:
    """Once per point and product, however many periods the service has."""
    lives = dict.fromkeys((service.fsp_id, service.delivery_point_id, service.product) for service in services)
    shared = {"happening": happening, "from_day": from_day, "reason": reason, "made_on": today}
    changes = [PoolChange(fsp_id=fsp, delivery_point_id=point, product=name, **shared) for fsp, point, name in lives]
    insert_all(changes)
