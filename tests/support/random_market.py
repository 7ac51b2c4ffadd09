"""Small valid markets, made to be awkward. A seed always gives the same one."""

import os
import random
from dataclasses import dataclass
from datetime import UTC, date, datetime
from decimal import Decimal
from functools import cache, cached_property
from itertools import pairwise

from django.db import transaction

from tests.support.factories import ean
from tests.support.market import (
    BRP_A,
    BRP_B,
    BRP_C,
    BRP_FSP,
    DSO,
    FSP,
    OTHER_SUPPLIER,
    RIVAL,
    SINCE,
    SUPPLIER,
    TSO,
    Market,
    settle,
)
from tests.support.reference.clock import DAY, day_of, midnight, start_of
from tests.support.reference.month import Reference, Result
from tests.support.reference.register import KINDS, Register

LARGEST = 2_000_000_000
# Clock changes, some on a month's last day; holidays; the ends of a year and of a leap February.
CLOCK_CHANGES = ["2025-03-30", "2024-03-31", "2025-10-26", "2021-10-31"]
OTHER_DAYS = ["2025-12-31", "2024-12-31", "2024-02-29", "2025-04-21", "2025-04-30", "2025-05-29", "2025-06-09"]
OTHER_DAYS += ["2025-07-21", "2025-08-15", "2024-10-31", "2025-11-11"]
MFRR = [kind for kind, (product, _hours) in KINDS.items() if product == "mFRR"]
SUPPLY = [
    (SUPPLIER, BRP_A),
    (SUPPLIER, BRP_A),
    (SUPPLIER, BRP_B),
    (OTHER_SUPPLIER, BRP_A),
    (RIVAL, RIVAL),
    (RIVAL, BRP_C),
]


# Together they reach every branch of the reference; a test holds that. FLEXHUB_TEST_SEEDS=100 tries 0 to 99 as well.
KEPT_SEEDS = [137, 64, 74, 108, 116, 143, 177, 197, 255]
SEEDS = sorted({*KEPT_SEEDS, *range(int(os.environ.get("FLEXHUB_TEST_SEEDS", 0)))})


def random_market(seed):
    return _Maker(seed).make()


@dataclass
class Trial:
    """A seed's market, with only the meter values that the reference reads, so the product may need no others."""

    market: Market
    reference: Reference
    expected: dict[str, Result]

    @cached_property
    def outcomes(self):
        return self.settle(self.market)

    def settle(self, market, **options):
        """The product's outcome per month. The database is left as it was."""
        with transaction.atomic():
            market.load()
            outcomes = {month: settle(month, **options) for month in self.expected}
            transaction.set_rollback(True)
        return outcomes


@cache
def trial(seed):
    market = random_market(seed)
    reference = Reference(market)
    expected = {month: reference.settle(month) for month in reference.months()}
    market.values = {key: market.values.get(key) for key in sorted(reference.needed)}
    return Trial(market, reference, expected)


def kw(watts):
    return Decimal(max(-LARGEST, min(watts, LARGEST))).scaleb(-3)


def _span(quarters):
    return {"start": start_of(quarters.start).isoformat(), "end": start_of(quarters.stop).isoformat()}


class _Maker(random.Random):
    def __init__(self, seed):
        super().__init__(seed)
        self.market = Market()
        self.register = Register(self.market.tables)
        # A few watts give ties and halves; the largest values find overflows.
        self.size = self.choice([3, 3, 20, 500_000, LARGEST])
        anchor = date.fromisoformat(self.choice(self.choice([CLOCK_CHANGES, OTHER_DAYS])))
        self.days = [anchor, anchor] + [anchor + self.choice([-3, -1, 1, 1, 2, 3, 6, 7, 8]) * DAY for _ in range(4)]
        # In no order, so that the lower EAN is not the one loaded first.
        self.eans = [ean(number) for number in self.sample(range(1, 1000), 60)]
        self.groups = {FSP: [self.eans.pop(), self.eans.pop()], RIVAL: [self.eans.pop()]}
        self.points, self.busy, self.names = [], set(), self.sample(range(100), 30)

    def chance(self, odds):
        return self.random() < odds

    def yes(self, odds):
        return "yes" if self.chance(odds) else "no"

    def power(self):
        return self.choice([self.size, self.randint(1, self.size)])

    def periods(self):
        """All time, cut at some of the midnights around the activations."""
        cuts = sorted({self.choice(self.days) + self.choice([0, 1, 1]) * DAY for _ in range(self.choice([0, 1, 2]))})
        edges = pairwise([date.fromisoformat(SINCE), *cuts, None])
        return [{"first_day": str(first), "last_day": end and str(end - DAY)} for first, end in edges]

    def make(self):
        self.add_agreements()
        for voltage in ["LV", "LV", "LV", "MV", "MV", "MV", "HV", "HV"]:
            self.add_head_point(voltage)
        for point in self.points:
            self.add_history(point)
        for day in self.days:
            self.add_activations(day)
        if self.chance(0.25):
            self.spoil()
        return self.market

    def add_agreements(self):
        add = self.market.add
        self.market.tables["contracts"].clear()
        for fsp, brps in {FSP: [BRP_FSP, BRP_FSP, BRP_A], RIVAL: [RIVAL, RIVAL, BRP_FSP]}.items():
            for period in self.periods():
                add("contracts", kind="brp-designation", fsp=fsp, counterparty=self.choice(brps), **period)
            for supplier, brp in self.sample(sorted(set(SUPPLY)), 2):
                parties = {"fsp": fsp, "brp_fsp": self.choice(brps), "supplier": supplier, "brp_source": brp}
                add("opt_outs", **parties, **self.choice(self.periods()))
            for group in self.groups[fsp]:
                add("groups", ean=group, name="Homes", fsp=fsp, product="mFRR")

    def add_head_point(self, voltage):
        add, head = self.market.add, self.eans.pop()
        lasting = {"ean": head, "dso": TSO if voltage == "HV" and self.chance(0.8) else DSO, "voltage": voltage}
        lasting |= {"region": "Flanders", "grid_user": "Site", "offtake_kva": 30000, "injection_kva": 30000}
        lasting["injection_ean"] = self.eans.pop() if self.chance(0.5) else None
        for period in self.periods():
            terms = {
                "split": "gross" if self.chance(0.2) else "net",
                "corrected_model": self.yes(0.6 * (voltage == "HV")),
            }
            add("head_points", **lasting, **terms, **period)
        for period in self.periods():
            two = ["offtake", "injection"]
            for direction in self.choice([["both"], ["both"], ["offtake"], ["injection"], two, two, two]):
                supplier, brp = self.choice(SUPPLY)
                add("supply", head_point=head, direction=direction, supplier=supplier, brp=brp, **period)
        if self.chance(0.3):
            add("pass_through", head_point=head, **self.choice(self.periods()))
        submeters = 0 if voltage == "LV" else self.choice([0, 0, 2, 3])
        for point in [self.eans.pop() for _ in range(submeters)] or [head]:
            self.add_services(point, head, voltage)

    def add_services(self, point, head, voltage):
        self.points.append(point)
        fsp = self.choice([FSP, FSP, RIVAL])
        for period in self.periods():
            if self.chance(0.1):
                fsp = FSP if fsp == RIVAL else RIVAL
            for product in ["mFRR"] if voltage == "LV" else ["mFRR", *self.sample(["SDR", "DAID"], self.randint(1, 2))]:
                self.market.service(
                    head,
                    delivery_point=point,
                    fsp=fsp,
                    product=product,
                    up=kw(self.power() * self.choice([0, 1, 1, 1, 2, 2, 5, 5])),
                    down=kw(self.power() * self.choice([0, 1, 1, 1, 2, 2, 5, 5])),
                    baseline=self.choice(["BL01", "BL02", "BL02"]),
                    monday_category=self.yes(0.35),
                    group=self.choice([*self.groups[fsp], *self.groups[fsp], None]) if voltage == "LV" else None,
                    **period,
                )

    def add_history(self, point):
        level = self.choice([-1, 0, 0, 1]) * self.size // 2
        usual = [kw(level + self.randint(-self.size, self.size)) for _ in range(self.choice([2, 3, 50]))]
        closed = 70 if self.chance(0.04) else 0
        quarters = range(midnight(min(self.days) - (50 + closed) * DAY), midnight(max(self.days) + 4 * DAY))
        values = self.choices(usual, k=len(quarters))
        self.market.values |= {(point, quarter): value for quarter, value in zip(quarters, values, strict=True)}
        for back in range(closed) or self.sample(range(-3, 15), self.choice([0, 1, 3])):
            self.market.add("excluded_days", delivery_point=point, day=str(self.days[0] - back * DAY), reason="Works")

    def add_activations(self, day):
        """One activation, or two or three that may share points. They keep clear of the points of all others."""
        late, early = midnight(day + DAY) - self.randint(1, 5), midnight(day) + self.randint(0, 16)
        first = self.choice([late, late, early, early, midnight(day) + self.randrange(92)])
        fsp, sign = self.choice([FSP, FSP, RIVAL]), self.choice([1, -1])
        kinds = self.choice([[self.choice(list(KINDS))], self.sample(MFRR, self.choice([2, 3]))])
        turns_at = first + 3 if self.chance(0.15) else None
        together = self.chance(0.25) and self.request_before(first)
        taken = set()
        for kind in kinds:
            start = first + self.randint(0, 2)
            quarters = range(start, start + (self.choice([20, 110]) if self.chance(0.04) else self.randint(1, 9)))
            name = f"A{self.names.pop()}"
            points = [] if self.chance(0.03) else self.add_notice(name, fsp, KINDS[kind][0], quarters, sign)
            signs = {quarter: -sign if turns_at and quarter >= turns_at else sign for quarter in quarters}
            same = {"activation": name, "fsp": fsp, "kind": kind, "simulation": self.yes(0.08)}
            self.add_order(quarters, signs, same | {"requested_at": together or self.request_before(start)})
            for point in points:
                taken |= {(point, quarter) for quarter in quarters}
                self.respond(point, signs)
                if self.chance(0.02):
                    self.market.add("zero_counts", activation=name, delivery_point=point, reason="No meter")
        self.busy |= taken

    def request_before(self, quarter):
        seconds = self.choice([0, 180, 899, 900, 901, self.randint(180, 15_000)])
        return datetime.fromtimestamp(quarter * 900 - seconds, UTC).isoformat()

    def add_order(self, quarters, signs, same):
        if same["kind"] == "daid":
            self.market.add("activations", **same, **_span(quarters), ordered_kw=None)
            return
        # Beside a change of direction, a zero could set two activations against each other.
        odds = 0.1 * (len(set(signs.values())) == 1)
        powers = [0 if self.chance(odds) else self.power() * self.choice([1, 1, 2, 4]) for _ in quarters]
        powers[self.randrange(len(powers))] = self.power()
        for quarter, power in zip(quarters, powers, strict=True):
            self.market.add(
                "activations", **same, **_span(range(quarter, quarter + 1)), ordered_kw=kw(signs[quarter] * power)
            )

    def add_notice(self, name, fsp, product, quarters, sign):
        """Returns the points that take part."""
        rows, points = self.register.rows, set()
        for named in self.points + (self.groups[fsp] if product == "mFRR" else []):
            cut = self.randint(quarters.start, quarters.stop)
            halves = [half for half in (range(quarters.start, cut), range(cut, quarters.stop)) if half]
            spans = halves if self.chance(0.3) else [quarters]
            if named in self.points:
                members, wanted = {named}, {"delivery_point": named, "fsp": fsp, "product": product}
                spans = [span for span in spans if all(rows("services", day_of(at), **wanted) for at in span)]
            else:
                members = {row["delivery_point"] for row in rows("services", day_of(quarters.start), group=named)}
            if self.chance(0.3) or any((point, quarter) in self.busy for point in members for quarter in quarters):
                continue
            for span in spans:
                power = 0 if self.chance(0.15) else sign * self.power()
                when = _span(span) if span != quarters else {}
                self.market.add("notices", activation=name, ean=named, notified_kw=kw(power), **when)
                points |= members if power else set()
        return sorted(points)

    def respond(self, point, signs):
        way = self.choice([1, 1, 1, 0, -1])
        for quarter, sign in signs.items():
            usual = int(self.market.values[point, quarter] * 1000)
            self.market.values[point, quarter] = kw(usual - way * sign * self.power())

    def spoil(self):
        """Take away values around the activations' times, on their days and earlier ones, or else a contract."""
        if self.chance(0.25):
            contracts = self.market.tables[self.choice(["supply", "contracts"])]
            contracts.remove(self.choice(contracts))
            return
        for point, quarter in self.choices(sorted(self.busy), k=self.choice([2, 10, 40])) if self.busy else []:
            self.market.values[point, quarter - 96 * self.randrange(8) + self.randint(-16, 16)] = None
