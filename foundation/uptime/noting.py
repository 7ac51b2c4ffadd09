from datetime import UTC, datetime

from django.db import transaction

from foundation.locks import lock
from foundation.uptime.models import Component, Stretch
from foundation.uptime.rules import GRACE


@transaction.atomic
def note_alive(component: Component, now: datetime) -> None:
    """Call this every minute, from the work that shows the component to be running."""
    lock(f"uptime {component}")
    latest = Stretch.objects.filter(component=component).order_by("first").last()
    if latest is None or now.astimezone(UTC) - latest.last > GRACE:
        Stretch.objects.create(component=component, first=now, last=now)
    elif now > latest.last:
        latest.last = now
        latest.save(update_fields=["last"])
