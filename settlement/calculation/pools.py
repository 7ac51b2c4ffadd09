"""Who takes part in an activation, and under which service."""

from datetime import date

import numpy as np

from foundation.columns import Flags, Ints, locate
from registry.regime.extract import Exclusions, Members, Services
from settlement.calculation.parts import Order


def taking_part(order: Order, named: Ints, groups: Ints, members: Members) -> Ints:
    """The sorted points behind the EANs that have a volume in the final notice."""
    is_group = np.isin(named, groups)
    if not is_group.any():
        return np.unique(named)
    present = members.touches(order.days[0], order.days[0]) & np.isin(members.group, named[is_group])
    return np.union1d(named[~is_group], members.point[present])


def is_excluded(order: Order, eans: Ints, exclusions: Exclusions) -> Flags:
    """A point takes part in all quarters or in none, so one excluded day keeps it out of the whole (our choice)."""
    return np.isin(eans, exclusions.point[exclusions.touches(order.days[0], order.days[-1])])


def service_rows(order: Order, day: date, eans: Ints, services: Services) -> Ints:
    """For each point the row of its service on this day of the activation, or -1.

    A point takes part in all quarters, so on a day that its service does not cover, the nearest one that touches the
    activation applies (our choice).
    """
    in_pool = (services.fsp == order.fsp) & services.touches(order.days[0], order.days[-1])
    rows = np.flatnonzero(in_pool)
    rows = rows[services.product[rows] == order.kind.product]
    days_away = np.maximum(np.maximum(services.first[rows] - day.toordinal(), day.toordinal() - services.last[rows]), 0)
    rows = rows[np.lexsort((services.first[rows], days_away))]
    return np.append(rows, -1)[locate(services.point[rows], eans)]
