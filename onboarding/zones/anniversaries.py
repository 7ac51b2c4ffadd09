"""What falls due around the anniversaries of red zones: the warning, the new limits, and corrections of those."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date

from django.db.backends.postgresql.psycopg_any import DateRange
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.calendar import DAY
from onboarding.zones import rules, telling
from onboarding.zones.aligning import requalify
from onboarding.zones.holdings import Holding, load, store
from onboarding.zones.models import Anniversary, GridLimit, Study, Way, Zone
from onboarding.zones.sharing import new_shares
from onboarding.zones.tree import Tree, locked_tree
from registry.access import COMMAND_LINE
from registry.audit.recording import change
from registry.services.periods import stop_before


def keep_anniversaries(day: date) -> int:
    """The daily duty."""
    operators = Study.objects.filter(pivot__isnull=False).values_list("zone__operator", flat=True).distinct()
    tree = Tree(set(operators))
    passed = set(Anniversary.objects.filter(passed=True).values_list("zone", "direction", "day"))
    due = {
        (anniversary, study.zone_id)
        for study in tree.reds(tree.zones)
        for anniversary in _reached(study, day)
        if (study.zone_id, study.direction, anniversary) not in passed
    }
    done = 0
    # From the bottom up, because a zone shares out what the zones below it withhold.
    for anniversary, zone in sorted(due, key=lambda each: (each[0], -len(tree.chains[each[1]]), each[1])):
        with change(COMMAND_LINE, gettext_noop("Prepared the zone's anniversary")):
            done += keep(tree.zones[zone], anniversary, day)
    return done


def _reached(study: Study, day: date) -> Iterator[date]:
    """The anniversaries for which the warning is due."""
    assert study.pivot
    anniversary = study.pivot
    while rules.warning_day(anniversary := rules.next_anniversary(study.pivot, anniversary)) <= day:
        yield anniversary


def keep(zone: Zone, anniversary: date, today: date) -> bool:
    """Whether there was something to tell. Call it inside a `change`."""
    tree = locked_tree(zone)
    reds = [study for study in tree.reds([zone.pk]) if anniversary in _reached(study, today)]
    found = [Anniversary.objects.get_or_create(zone=zone, direction=red.direction, day=anniversary) for red in reds]
    if today < rules.announcement_day(anniversary):
        if new := any(created for _row, created in found):
            telling.tell_approach(zone, anniversary, tree, today)
        return new
    rows = [row for row, _created in found]
    first = any(row.announced_on is None for row in rows)
    # A correction gets its five working days of notice too. Until then the announced limits hold.
    from_day = anniversary if first else max(anniversary, rules.after_notice(today))
    changed = [_share(study, tree, anniversary, from_day, today, first=first) for study in reds]
    for row in rows:
        if row.announced_on is None or row.passed != (today >= anniversary):
            row.announced_on, row.passed = row.announced_on or today, today >= anniversary
            row.save()
    if not first and all(fsps is None for fsps in changed):
        return False
    only = None if first else {fsp for fsps in changed for fsp in fsps or ()}
    telling.tell_limits(zone, reds, tree, from_day=from_day, today=today, only=only)
    return True


def _share(study: Study, tree: Tree, anniversary: date, from_day: date, today: date, *, first: bool) -> set[int] | None:
    """Store the shares that differ from those that stand. Gives the FSPs concerned, or None if none differs."""
    way = Way(study.direction)
    points = load(tree.head_points(study.zone_id), min(today, anniversary - DAY))
    changed: dict[int, list[Holding]] = defaultdict(list)
    for holding, (watts, cause) in new_shares(points, study, tree, anniversary, from_day).items():
        row = holding.row
        day = max(from_day, row.first_day or from_day)
        old = holding.limit_by(study, day)
        if watts != holding.left_by(study, day) or (old and (first or old.study.windows != study.windows)):
            changed[row.head_point_id].append(holding)
            if watts < holding.allowed(way):
                days = DateRange(day, row.period.upper)
                holding.limits.append(GridLimit(study=study, power_w=watts, cause=cause, period=days))
    if not changed:
        return None
    holdings = [holding for some in changed.values() for holding in some]
    stored = [holding.row.pk for holding in holdings if holding.row.pk]
    stop_before(
        GridLimit.objects.filter(qualification__in=stored, study__zone=study.zone_id, study__direction=way), from_day
    )
    store(holdings)
    requalify(changed, from_day=from_day, today=today, reason=_("Red zone %s was shared.") % study.zone.name)
    return {fsp for holding in holdings for fsp in points[holding.row.head_point_id].builders(holding, from_day)}
