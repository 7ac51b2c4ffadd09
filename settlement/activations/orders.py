"""What an order must satisfy, however it comes in."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from django.utils.translation import gettext as _

from foundation.calendar import starts_a_quarter
from foundation.power import MAX_WATTS
from foundation.problems import Refused
from foundation.tables import cells
from settlement.calculation.kinds import Kind

# From the request to the end; aFRR may run all month.
LONGEST_ACTIVATION = timedelta(days=35)
# Whoever changes activations or notices holds this: overlaps and running totals reach across them.
LOCK = "activations"


@dataclass(frozen=True)
class Terms:
    """An order as it is stored, with its moments in UTC and a power for each quarter."""

    kind: Kind
    requested_at: datetime
    start: datetime
    end: datetime
    ordered_w: list[int]
    simulation: bool


def check_times(requested_at: datetime, start: datetime, end: datetime) -> None:
    for field, moment in (("requested_at", requested_at), ("start", start), ("end", end)):
        if not 2000 <= moment.year < 3000:
            raise Refused(_("Enter a moment between the years 2000 and 3000."), field=field)
        if field != "requested_at" and not starts_a_quarter(moment):
            raise Refused(_("This is not on a quarter-hour."), field=field)
    # Within one zone, Python compares by the clock.
    requested_at, start, end = (moment.astimezone(UTC) for moment in (requested_at, start, end))
    if end <= start:
        raise Refused(_("The end must lie after the start."), field="end")
    if requested_at > start:
        raise Refused(_("The request must not lie after the start."), field="requested_at")
    if end - requested_at > LONGEST_ACTIVATION:
        raise Refused(_("An activation must end within %d days of its request.") % LONGEST_ACTIVATION.days, field="end")


def per_quarter(watts: list[int], quarters: int, *, field: str) -> list[int]:
    """One value holds for all quarters."""
    if quarters == 1 and len(watts) > 1:
        raise Refused(_("Give one power: there is only one quarter."), field=field)
    if len(watts) not in (1, quarters):
        message = _("Give one power, or one for each of the %(quarters)d quarters; there are %(given)d.")
        raise Refused(message % {"quarters": quarters, "given": len(watts)}, field=field)
    if max(map(abs, watts)) > MAX_WATTS:
        raise Refused(cells.too_much_power(), field=field)
    return watts * (quarters // len(watts))


def checked_terms(
    kind: str, requested_at: datetime, start: datetime, end: datetime, ordered_w: list[int], simulation: bool
) -> Terms:
    kind = Kind(kind)
    check_times(requested_at, start, end)
    requested_at, start, end = (moment.astimezone(UTC) for moment in (requested_at, start, end))
    if kind.is_ordered and not ordered_w:
        raise Refused(_("Give the ordered power."), field="ordered_w")
    ordered_w = per_quarter(ordered_w or [0], (end - start) // timedelta(minutes=15), field="ordered_w")
    if any(ordered_w) and not kind.is_ordered:
        raise Refused(_("Nothing is ordered for DA/ID; leave this empty."), field="ordered_w")
    if not any(ordered_w) and kind not in (Kind.DAID, Kind.AFRR):
        raise Refused(_("An order of zero is neither up nor down."), field="ordered_w")
    return Terms(kind, requested_at, start, end, ordered_w, simulation)
