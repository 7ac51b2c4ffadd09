"""Brussels time and Belgian holidays. A quarter is the number of quarter-hours since 1970 began."""

from datetime import date, datetime, timedelta, timezone
from functools import cache
from zoneinfo import ZoneInfo

BRUSSELS = ZoneInfo("Europe/Brussels")
DAY, HOUR = timedelta(days=1), timedelta(hours=1)
FIXED_HOLIDAYS = [(1, 1), (5, 1), (7, 21), (8, 15), (11, 1), (11, 11), (12, 25)]
DAYS_AFTER_EASTER = [1, 39, 50]


def moment(text):
    read = datetime.fromisoformat(text)
    return read if read.tzinfo else read.replace(tzinfo=BRUSSELS)


def quarter_at(when):
    return int(when.timestamp()) // 900


def quarters_between(start, end):
    return range(quarter_at(moment(start)), quarter_at(moment(end)))


def start_of(quarter):
    return datetime.fromtimestamp(quarter * 900, BRUSSELS)


def day_of(quarter):
    return start_of(quarter).date()


def clock_of(quarter):
    return start_of(quarter).replace(tzinfo=None)


@cache
def quarters_at(clock):
    """The quarters at which the clock shows this, in order: none, one or two."""
    in_summer_and_winter = [quarter_at(clock.replace(tzinfo=timezone(hours * HOUR))) for hours in (2, 1)]
    return [quarter for quarter in in_summer_and_winter if clock_of(quarter) == clock]


def midnight(day):
    return quarter_at(moment(day.isoformat()))


@cache
def easter(year):
    """The Sunday after the church's spring full moon. Holds from 1900 to 2099."""
    cycle = year % 19
    moon = (19 * cycle + 24) % 30
    if moon == 29 or (moon == 28 and cycle > 10):
        moon -= 1
    full_moon = date(year, 3, 21) + moon * DAY
    return full_moon + (7 - full_moon.isoweekday() % 7) * DAY


def is_holiday(day):
    return (day.month, day.day) in FIXED_HOLIDAYS or (day - easter(day.year)).days in DAYS_AFTER_EASTER


def is_day_off(day):
    return day.isoweekday() > 5 or is_holiday(day)
