"""Dates and times in their usual spellings, and what the dates of a file prove about their order."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta, timezone

from django.utils.dates import MONTHS
from django.utils.translation import gettext as _

from foundation.calendar import BRUSSELS, DAY
from foundation.tables.text import shown, tidy, with_ascii_signs

YEARS = range(1950, 3000)

_MONTHS = (
    "january januari janvier januar",
    "february februari fevrier februar",
    "march maart mrt mars marz mrz",
    "april avril",
    "may mei mai",
    "june juni juin",
    "july juli juillet",
    "august augustus aout",
    "september septembre",
    "october oktober octobre",
    "november novembre",
    "december decembre dezember",
)
_WEEKDAYS = (
    "monday tuesday wednesday thursday friday saturday sunday maandag dinsdag woensdag donderdag vrijdag zaterdag "
    "zondag lundi mardi mercredi jeudi vendredi samedi dimanche montag dienstag mittwoch donnerstag freitag samstag "
    "sonntag"
)
_YEAR = r"(?P<year>\d{4}|\d\d)"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|er)?"
_NAME = r"(?P<name>[a-z]{3,9})\.?"
_DATES = [
    re.compile(rf"(?:(?P<weekday>[a-z]{{2,10}})\.?,? )??{pattern}(?:(?:t|,? (?:- )?)(?P<time>\d.*))?", re.ASCII)
    for pattern in (
        r"(?P<year>\d{4})(?P<mark>[-/.])(?P<month>\d\d?)(?P=mark)(?P<day>\d\d?)",
        rf"(?P<first>\d\d?)(?P<mark>[-/.])(?P<second>\d\d?)(?P=mark){_YEAR}",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        rf"{_DAY}\.?[-/ ]?{_NAME}[-/ ,]*{_YEAR}",
        rf"{_NAME} {_DAY},? (?P<year>\d{{4}})",
    )
]
_TIME = re.compile(
    r"(?:0?2(?P<half>[ab])|(?P<hour>\d\d?))(?:[:.hu]|(?<=\d\d))(?P<minute>\d\d)"
    r"(?:[:.]?(?P<second>\d\d)(?:[.,](?P<fraction>\d{1,9}))?)? ?(?P<noon>[ap]m)? ?"
    r"(?:(?P<brussels>ces?t)|(?P<utc>z|utc|gmt)? ?(?:(?P<sign>[-+])(?P<hours>\d\d?)(?::?(?P<minutes>[0-5]\d))?)?)",
    re.ASCII,
)
_SERIAL = re.compile(r"[2-7]\d{4}(?:[.,]\d+)?", re.ASCII)
_SERIAL_ZERO = datetime.combine(date(1899, 12, 30), time())


@dataclass(frozen=True)
class Written:
    """A time as it was written: what the clock showed, and the offset from UTC if that was said."""

    clock: datetime
    offset: timedelta | None = None

    def moments(self) -> list[datetime]:
        """In UTC: none for a time that the Brussels clock skips, and two for one that it doubles."""
        if self.offset is not None:
            return [self.clock.replace(tzinfo=timezone(self.offset)).astimezone(UTC)]
        first, second = (self.clock.replace(tzinfo=BRUSSELS, fold=fold).astimezone(UTC) for fold in (0, 1))
        return [] if second < first else sorted({first, second})


def skipped_time(text: str) -> str:
    return _("%s does not exist in Brussels: that night the clock goes from 02:00 to 03:00.") % shown(text)


def _plain(text: str) -> str:
    text = with_ascii_signs(tidy(text))[:80].lower()
    if not text.isascii():
        text = "".join(letter for letter in unicodedata.normalize("NFD", text) if not unicodedata.combining(letter))
    return " ".join(text.split())


def _date_parts(plain: str) -> dict[str, str] | None:
    for pattern in _DATES:
        found = pattern.fullmatch(plain)
        if found and f" {found['weekday'] or ''}" in f" {_WEEKDAYS}":
            return found.groupdict()
    return None


def _month_named(name: str) -> int:
    months = [number for number, names in enumerate(_MONTHS, 1) if f" {name}" in f" {names}"]
    return months[0] if len(months) == 1 else 0


def is_time_alone(text: str) -> bool:
    plain = _plain(text)
    return bool(_TIME.fullmatch(plain)) and not _date_parts(plain) and not _SERIAL.fullmatch(plain)


def _at(day: date, parts: dict[str, str]) -> Written:
    hour, minute, second = (int(parts[name] or 0) for name in ("hour", "minute", "second"))
    microsecond = int((parts["fraction"] or "").ljust(6, "0")[:6])
    if parts["half"]:
        hour = 2
    elif parts["noon"]:
        if hour > 12:
            raise ValueError
        hour = hour % 12 + (12 if parts["noon"] == "pm" else 0)
    if (hour, minute, second, microsecond) == (24, 0, 0, 0):
        day, hour = day + DAY, 0
    clock = datetime.combine(day, time(hour, minute, second, microsecond))

    if parts["half"] or parts["brussels"]:
        written = Written(clock, timedelta(hours=2 if parts["half"] == "a" or parts["brussels"] == "cest" else 1))
        possible = Written(clock).moments()
        if written.moments()[0] not in possible or (parts["half"] and len(possible) < 2):
            raise ValueError
        return written
    if not (parts["utc"] or parts["sign"]):
        return Written(clock)
    offset = timedelta(hours=int(parts["hours"] or 0), minutes=int(parts["minutes"] or 0))
    if offset > timedelta(hours=14):
        raise ValueError
    return Written(clock, -offset if parts["sign"] == "-" else offset)


def on_day(day: date, text: str) -> Written:
    """A time of day, such as 14:30, 24:00 or 2B:15."""
    try:
        if found := _TIME.fullmatch(_plain(text)):
            return _at(day, found.groupdict())
    except ValueError:
        pass
    raise ValueError(_("'%(text)s' is not a time on %(day)s.") % {"text": shown(text), "day": day})


@dataclass
class DateStyle:
    """Observe all the dates of a file, then parse them. `daily` is for a file that runs from day to day."""

    day_first: bool = False
    month_first: bool = False
    daily: bool = False
    _twelve_hours: bool = False
    _either_way: set[tuple[int, int]] = field(default_factory=set)

    def observe(self, texts: Iterable[str]) -> None:
        for text in texts:
            if text[4:5] == "-" and text[:4].isdigit():
                continue
            if (parts := _date_parts(_plain(text))) and "first" in parts:
                first, second = int(parts["first"]), int(parts["second"])
                self.day_first |= second <= 12 < first <= 31
                self.month_first |= first <= 12 < second <= 31 and parts["mark"] != "."
                if parts["mark"] != "." and max(first, second) <= 12:
                    self._either_way.add((first, second))
                    self._twelve_hours |= (parts["time"] or "").endswith(("am", "pm"))

    def _may_be_american(self) -> bool:
        """No date proves the order, yet there are hours with AM or PM, or days that only follow on month first."""
        if self.day_first or self.month_first:
            return False
        pairs = self._either_way
        one_month = len({first for first, _second in pairs}) == 1
        return self._twelve_hours or (self.daily and one_month and any((a, b + 1) in pairs for a, b in pairs))

    def assumption(self) -> str:
        doubtful = sorted(pair for pair in self._either_way if pair[0] != pair[1] and all(pair))
        if self.day_first or self.month_first or not doubtful or self._may_be_american():
            return ""
        day, month = doubtful[0]
        return _(
            "Dates were read with the day first, so %(written)s is %(day)d %(month)s. "
            "If the month comes first, write them like 2025-06-17."
        ) % {"written": f"{day:02}/{month:02}", "day": day, "month": MONTHS[month]}

    def parse(self, text: str) -> Written:
        """A date, which stands for its midnight, or a date and time."""
        plain = _plain(text)
        if _SERIAL.fullmatch(plain):  # a date cell that lost its format
            return Written(_SERIAL_ZERO + timedelta(seconds=round(float(plain.replace(",", ".")) * 86400)))
        not_a_date = ValueError(_("'%s' is not a date. Write it like 2025-06-17 or 17/06/2025.") % shown(text))
        if not (parts := _date_parts(plain)):
            raise not_a_date
        month, day_of_month = self._month_and_day(parts, text)
        try:
            day = date(int(parts["year"]) + (2000 if len(parts["year"]) == 2 else 0), month, day_of_month)
        except ValueError:
            raise not_a_date from None
        if day.year not in YEARS:
            raise ValueError(
                _("'%(text)s' is not in the years %(first)d to %(last)d. Leave an open end empty.")
                % {"text": shown(text), "first": YEARS[0], "last": YEARS[-1]}
            )
        return on_day(day, parts["time"]) if parts["time"] else Written(datetime.combine(day, time()))

    def _month_and_day(self, parts: dict[str, str], text: str) -> tuple[int, int]:
        if "first" not in parts:
            return _month_named(parts["name"]) if "name" in parts else int(parts["month"]), int(parts["day"])
        first, second = int(parts["first"]), int(parts["second"])
        if self.month_first and parts["mark"] != ".":
            if not self.day_first:
                return first, second
            if first <= 12 < second <= 31:
                raise ValueError(
                    _("'%s' has the month first, but other dates in this file have the day first.") % shown(text)
                )
        if first != second and parts["mark"] != "." and self._may_be_american():
            raise ValueError(
                _("'%s' is ambiguous: this file may have the month first. Write its dates like 2025-06-17.")
                % shown(text)
            )
        return second, first

    def parse_day(self, text: str) -> date:
        written = self.parse(text)
        for clock in (written.clock, *(moment.astimezone(BRUSSELS) for moment in written.moments())):
            if clock.time() == time():
                return clock.date()
        raise ValueError(_("'%s' has a time of day, where only a date is expected.") % shown(text))

    def parse_moment(self, text: str) -> datetime:
        moments = self.parse(text).moments()
        if not moments:
            raise ValueError(skipped_time(text))
        if len(moments) > 1:
            raise ValueError(
                _("%s occurs twice in Brussels. Add +02:00 for summer time or +01:00 for winter time.") % shown(text)
            )
        return moments[0]
