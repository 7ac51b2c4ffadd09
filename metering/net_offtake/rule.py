"""With the rule on, a point that failed the check is excluded on the days on which its regime transfers energy.

Only days to come are ever changed, so the rule never reaches an activation that has taken place.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date
from itertools import pairwise

import numpy as np
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import DAY
from foundation.daily import actual_day
from foundation.locks import lock
from foundation.pages import formats
from foundation.periods import period
from metering.net_offtake.report import NOT_POSITIVE, deciding_year, judged, report
from registry.access import COMMAND_LINE, Actor
from registry.accounts.rights import must_run_the_hub
from registry.audit.recording import change
from registry.models import DeliveryPoint, HeadPoint, Parameters, Party, Service
from registry.notifications.operations import notify
from registry.points.models import NetOfftakeBar
from registry.regime.extract import Dated
from registry.regime.queries import read_extract
from registry.regime.rules import REGIME_BY_REASON, arrangements_on
from registry.terms import TOE_PRODUCTS, TRANSFER_REGIMES, Role

CHECKED_IN_MONTH = 2
_WITH_TRANSFER = [reason for reason, regime in REGIME_BY_REASON.items() if regime in TRANSFER_REGIMES]

# A point's id, the deciding year, and the first day and the day after the last.
Stretch = tuple[int, int, date, date]


def switch_rule(*, actor: Actor, on: bool, today: date, reason: str = "") -> None:
    must_run_the_hub(actor)
    with change(actor, gettext_noop("Switched the rule on net offtake"), why=reason):
        parameters = Parameters.current()
        parameters.net_offtake_rule = on
        parameters.save()
        _apply(today)


def apply_net_offtake_rule(day: date) -> int:
    with change(COMMAND_LINE, gettext_noop("Applied the rule on net offtake")):
        return _apply(actual_day(day))


def failing(starts: Collection[tuple[str, date]]) -> set[tuple[str, date]]:
    """Of these EANs, each with a day, those that the rule keeps from transfer of energy. None while it is off."""
    if not starts or not Parameters.current().net_offtake_rule:
        return set()
    eans, failed = {ean for ean, _day in starts}, set[tuple[str, int]]()
    points = DeliveryPoint.objects.filter(ean__in=eans)
    heads = HeadPoint.objects.filter(ean__in=eans).exclude(ean__in=points.values("ean"))
    for year in {deciding_year(day) for _ean, day in starts}:
        for rows in (judged(points, year), judged(heads, year)):
            failed |= {(ean, year) for ean in rows.filter(verdict=NOT_POSITIVE).values_list("ean", flat=True)}
    return {(ean, day) for ean, day in starts if (ean, deciding_year(day)) in failed}


def _apply(today: date) -> int:
    """Gives the number of points whose exclusion changed."""
    lock("net offtake")
    tomorrow = today + DAY
    years = {deciding_year(tomorrow), *([today.year - 1] if today.month >= CHECKED_IN_MONTH else [])}
    wanted = [one for year in years for one in _barred(year, tomorrow)] if Parameters.current().net_offtake_rule else []
    lasting = NetOfftakeBar.objects.filter(period__overlap=period(today))
    stored = {(bar.delivery_point_id, bar.year, bar.period.lower, bar.period.upper): bar.pk for bar in lasting}
    past = [(point, year, start, min(stop, tomorrow)) for point, year, start, stop in stored if start < tomorrow]
    target = _joined([*past, *wanted])
    NetOfftakeBar.objects.filter(pk__in=[pk for one, pk in stored.items() if one not in target]).delete()
    NetOfftakeBar.objects.bulk_create(
        (
            NetOfftakeBar(delivery_point_id=point, year=year, period=period(start, stop - DAY))
            for point, year, start, stop in sorted(target - stored.keys())
        ),
        batch_size=5000,
    )
    known = {one[:2] for one in stored}
    _tell([one for one in wanted if one[:2] not in known])
    return len({one[0] for one in target ^ stored.keys()})


def _barred(year: int, not_before: date) -> Iterator[Stretch]:
    failed = dict(
        report(DeliveryPoint.objects.all(), year).filter(verdict=NOT_POSITIVE).values_list("pk", "head_point")
    )
    if not failed:
        return
    start, stop = max(date(year + 1, 4, 1), not_before), date(year + 2, 4, 1)
    register = read_extract(start, stop - DAY, set(failed.values()))
    services = register.services[np.isin(register.services.point_id, list(failed))]
    tables = [table for table in register.tables().values() if isinstance(table, Dated)]
    edges = np.concatenate([[0, date.max.toordinal()], *(days for t in tables for days in (t.first, t.last + 1))])
    turns = map(date.fromordinal, np.unique(edges.clip(start.toordinal(), stop.toordinal())).tolist())
    # Between two turns nothing changes, so the first day speaks for them all.
    for first, after in pairwise(turns):
        in_force = services.on(first)
        transfers = np.isin(arrangements_on(first, in_force, register).reason, _WITH_TRANSFER)
        yield from ((point, year, first, after) for point in np.unique(in_force.point_id[transfers]).tolist())


def _joined(stretches: list[Stretch]) -> set[Stretch]:
    found: list[Stretch] = []
    for point, year, start, stop in sorted(stretches):
        if found and found[-1][:2] == (point, year) and found[-1][3] == start:
            start = found.pop()[2]
        found.append((point, year, start, stop))
    return set(found)


def _tell(new: list[Stretch]) -> None:
    """Each FSP hears of its own points only."""
    points_by_days = defaultdict(list)
    for point, _year, start, stop in new:
        points_by_days[start, stop].append(point)
    own: dict[int, dict[int, date]] = defaultdict(dict)
    for (start, stop), points in sorted(points_by_days.items()):
        services = Service.objects.filter(
            delivery_point__in=points, product__in=TOE_PRODUCTS, period__overlap=period(start, stop - DAY)
        )
        for fsp, point in services.values_list("fsp", "delivery_point"):
            own[fsp].setdefault(point, start)
    for party in Party.objects.filter(pk__in=own).order_by("pk"):
        _tell_fsp(party, len(own[party.pk]), min(own[party.pk].values()))


def _tell_fsp(fsp: Party, count: int, first_day: date) -> None:
    def text() -> str:
        words = _(
            "Points without a positive average net offtake: %(count)s. From %(day)s they take part in no activation "
            "while their regime is CSM or CM. The concordance table shows which they are."
        )
        return words % {"count": formats.number(count), "day": formats.day(first_day)}

    notify(fsp, Role.FSP, lambda: _("Points are excluded from transfer of energy"), text, path=reverse("concordance"))
