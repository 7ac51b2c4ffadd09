"""The two baselines. Each is None when a value that it needs is missing."""

from fractions import Fraction
from math import floor

from tests.support.reference.clock import DAY, HOUR, clock_of, day_of, is_day_off, is_holiday, quarter_at, quarters_at
from tests.support.reference.register import watts

X_OF_Y = {"working": (4, 5), "off": (2, 3), "after a day off": (2, 3)}


class Meter:
    """Remembers what was asked of it."""

    def __init__(self, values):
        self.values = values
        self.needed = set()

    def read(self, point, quarter):
        self.needed.add((point, quarter))
        kw = self.values.get((point, quarter))
        return None if kw is None else watts(kw)

    def mean(self, point, quarters):
        values = [self.read(point, quarter) for quarter in quarters]
        return None if None in values else Fraction(sum(values), len(values))

    def missing(self):
        return {key for key in self.needed if self.values.get(key) is None}


def category(day, third_category):
    if is_day_off(day):
        return "off"
    return "after a day off" if third_category and is_day_off(day - DAY) else "working"


class Baselines:
    def __init__(self, register, meter, note):
        self.register, self.meter, self.note = register, meter, note
        self.ranked = {}

    def baseline(self, activation, point, quarter):
        day = day_of(quarter)
        service = self.register.service(activation, point, day)
        request = quarter_at(activation.requested)
        if activation.product != "SDR" and service["baseline"] == "BL01":
            self.note("last quarter-hour")
            self.note("last quarter-hour held over midnight", day != activation.days[0])
            return self.meter.read(point, request - 1)

        self.note("SDR overrules the last quarter-hour", service["baseline"] == "BL01")
        self.note("High X of Y cut at midnight", day != activation.days[0])
        self.note("High X of Y in the second 02:00", quarters_at(clock_of(quarter))[0] != quarter)
        before_request = range(request - 12, request)
        level = self.meter.mean(point, before_request)
        if (activation, point, day) not in self.ranked:
            self.ranked[activation, point, day] = self._highest_days(activation, service, day)
        if (days_back := self.ranked[activation, point, day]) is None:
            return None
        profile = self.meter.mean(point, [self._earlier(quarter, back) for back in days_back])
        usual = self.meter.mean(point, [self._earlier(at, back) for at in before_request for back in days_back])
        if None in (level, profile, usual):
            return None
        return self._rounded(profile + level - usual)

    def _highest_days(self, activation, service, day):
        """The X days, each as a number of days before this one."""
        point, third_category = service["delivery_point"], service.get("monday_category") == "yes"
        wanted = category(day, third_category)
        self.note(f"day category: {wanted}")
        self.note("High X of Y on a holiday", is_holiday(day) and day.isoweekday() <= 5)
        x, y = X_OF_Y[wanted]
        activated, excluded = self.register.activated_days(point), self.register.excluded_days(point)
        candidates, other = [], day
        while len(candidates) < y:
            other -= DAY
            if category(other, third_category) != wanted:
                self.note("holiday passed over", wanted == "working" and other.isoweekday() <= 5 and is_holiday(other))
            elif other in activated:
                self.note("activated day passed over")
            elif other in excluded:
                self.note("excluded day passed over")
            else:
                self.note("day from the year before", other.year < day.year)
                self.note("day from over ten weeks before", (day - other).days > 70)
                candidates.append((day - other).days)

        first = min(quarter for quarter in activation.ordered if day_of(quarter) == day)
        window = range(first, first + 4 * activation.ranking_hours)
        self.note("ranking window passes midnight", day_of(window[-1]) != day)
        self.note("ranking window holds a clock change", clock_of(window[-1]) - clock_of(first) != _span(window))
        means = {back: self.meter.mean(point, [self._earlier(at, back) for at in window]) for back in candidates}
        if None in means.values():
            self.note("missing ranking value")
            return None
        ranked = sorted(candidates, key=lambda back: (-means[back], back))
        self.note("tie in the ranking", means[ranked[x - 1]] == means[ranked[x]])
        return ranked[:x]

    def _earlier(self, quarter, days_back):
        clock = clock_of(quarter) - days_back * DAY
        found = quarters_at(clock)
        self.note("earlier clock time occurs twice", len(found) == 2)
        self.note("earlier clock time does not occur", not found)
        return (found or quarters_at(clock + HOUR))[0]

    def _rounded(self, exact):
        self.note("half a watt above zero" if exact > 0 else "half a watt below zero", exact.denominator == 2)
        self.note("baseline beyond 32 bits", abs(exact) > 2**31)
        size = floor(abs(exact) + Fraction(1, 2))
        return size if exact > 0 else -size


def _span(quarters):
    return (len(quarters) - 1) * HOUR / 4
