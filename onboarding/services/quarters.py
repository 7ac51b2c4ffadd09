"""Stretches of quarter-hours that people state by their moments."""

from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from itertools import groupby

from django.utils.translation import gettext as _

from foundation.calendar import quarter_of, start_of, starts_a_quarter
from foundation.pages import formats
from foundation.problems import Refused

_LATEST = datetime(3000, 1, 1, tzinfo=UTC)


def moment_of(quarter: int) -> datetime:
    """In UTC, so that two such moments compare rightly in the doubled hour."""
    return start_of(quarter).astimezone(UTC)


def next_quarter(now: datetime) -> int:
    """The first that has not begun."""
    return quarter_of(now) + (not starts_a_quarter(now))


def coming_quarter(moment: datetime, *, now: datetime, field: str) -> int:
    if not starts_a_quarter(moment):
        raise Refused(_("Give a time on the quarter-hour, such as 14:00 or 14:15."), field=field)
    if quarter_of(moment) < next_quarter(now):
        raise Refused(_("That time has passed. The earliest is %s.") % _at(next_quarter(now)), field=field)
    if moment >= _LATEST:
        raise Refused(_("Enter a moment before the year 3000."), field=field)
    return quarter_of(moment)


def coming_stretch(start: datetime | None, end: datetime, *, now: datetime) -> range:
    """Without a start, from the next quarter."""
    first = coming_quarter(start, now=now, field="start") if start else next_quarter(now)
    stop = coming_quarter(end, now=now, field="end")
    if stop <= first:
        raise Refused(_("The end must come after the start."), field="end")
    return range(first, stop)


def stretches(moments: Iterable[datetime]) -> Iterator[str]:
    """Quarters in words, with those that follow on from each other as one."""
    for _gap, run in groupby(enumerate(sorted(map(quarter_of, moments))), lambda pair: pair[1] - pair[0]):
        quarters = [quarter for _place, quarter in run]
        yield formats.between(start_of(quarters[0]), start_of(quarters[-1] + 1))


def _at(quarter: int) -> str:
    return formats.moment(start_of(quarter))
