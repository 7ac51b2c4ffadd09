"""What a market's tables say about a day."""

from dataclasses import dataclass
from datetime import date, datetime
from fractions import Fraction
from functools import cached_property

from tests.support.reference.clock import day_of, moment, quarters_between

# The mFRR kinds stand in the order in which they are served.
KINDS = {
    "mfrr-free": ("mFRR", 4),
    "mfrr-standard": ("mFRR", 8),
    "mfrr-flex": ("mFRR", 2),
    "sdr-4": ("SDR", 4),
    "sdr-12": ("SDR", 12),
    "daid": ("DAID", 4),
}
OFFTAKE, INJECTION = "Off-take", "Injection"


def watts(kw):
    exact = Fraction(str(kw or 0)) * 1000
    assert exact.denominator == 1, f"{kw} kW is not a whole number of watts"
    return int(exact)


def days_outside(row, day):
    first = date.fromisoformat(row.get("first_day") or "0001-01-01")
    last = date.fromisoformat(row.get("last_day") or "9999-12-31")
    return max((first - day).days, (day - last).days, 0)


@dataclass(eq=False)
class Activation:
    name: str
    fsp: str
    kind: str
    requested: datetime
    simulation: bool
    ordered: dict[int, int]
    points: set[str]

    @cached_property
    def days(self):
        return sorted({day_of(quarter) for quarter in self.ordered})

    @property
    def product(self):
        return KINDS[self.kind][0]

    @property
    def ranking_hours(self):
        return KINDS[self.kind][1]

    @property
    def turn(self):
        return list(KINDS).index(self.kind)

    def direction(self, quarter):
        """An order of zero keeps the direction before it, or at the start takes the first one that follows."""
        signs = {at: 1 if power > 0 else -1 for at, power in self.ordered.items() if power}
        return signs[max((at for at in signs if at <= quarter), default=min(signs))]


class Register:
    def __init__(self, tables):
        self.tables = tables
        names = sorted({row["activation"] for row in self.rows("activations")})
        self.activations = [self._activation(name) for name in names]

    def rows(self, table, day=None, **wanted):
        matching = (row for row in self.tables.get(table, []) if wanted.items() <= row.items())
        return [row for row in matching if day is None or not days_outside(row, day)]

    def _activation(self, name):
        rows = self.rows("activations", activation=name)
        ordered = {at: watts(row["ordered_kw"]) for row in rows for at in quarters_between(row["start"], row["end"])}
        points = set()
        for line in self.rows("notices", activation=name):
            if not watts(line["notified_kw"]):
                continue
            if self.rows("groups", ean=line["ean"]):
                members = self.rows("services", day_of(min(ordered)), group=line["ean"])
                points |= {service["delivery_point"] for service in members}
            else:
                points.add(line["ean"])
        first = rows[0]
        simulation = first.get("simulation") == "yes"
        return Activation(name, first["fsp"], first["kind"], moment(first["requested_at"]), simulation, ordered, points)

    def service(self, activation, point, day):
        """The day's own, or else the nearest of those on the activation's other days."""
        wanted = {"delivery_point": point, "fsp": activation.fsp, "product": activation.product}
        services = [service for other in activation.days for service in self.rows("services", other, **wanted)]
        return min(services, key=lambda service: (days_outside(service, day), service["first_day"]))

    def limited(self, activation, point, quarter, volume):
        service = self.service(activation, point, day_of(quarter))
        return max(-watts(service["max_down_kw"]), min(volume, watts(service["max_up_kw"])))

    def counts_for_zero(self, activation, point):
        return bool(self.rows("zero_counts", activation=activation.name, delivery_point=point))

    def excluded_days(self, point):
        return {date.fromisoformat(row["day"]) for row in self.rows("excluded_days", delivery_point=point)}

    def activated_days(self, point):
        return {day for activation in self.activations if point in activation.points for day in activation.days}

    def head(self, ean, day):
        (head,) = self.rows("head_points", day, ean=ean)
        return head

    def brp_fsp(self, fsp, day):
        designations = self.rows("contracts", day, kind="brp-designation", fsp=fsp)
        return designations[0]["counterparty"] if designations else None

    def supply(self, head, day):
        """The contract for each side. A single one serves both."""
        contracts = self.rows("supply", day, head_point=head)
        if len(contracts) == 1:
            return {OFFTAKE: contracts[0], INJECTION: contracts[0]}
        return {OFFTAKE if contract["direction"] == "offtake" else INJECTION: contract for contract in contracts}

    def opts_out(self, fsp, contract, day):
        """Why this supply contract has no transfer of energy, if it has none."""
        brp_fsp, supplier, brp = self.brp_fsp(fsp, day), contract["supplier"], contract["brp"]
        if self.rows("opt_outs", day, fsp=fsp, brp_fsp=brp_fsp, supplier=supplier, brp_source=brp):
            return "declared"
        return "same parties" if (fsp, brp_fsp) == (supplier, brp) else None

    def regime(self, service, day):
        head = self.head(service["head_point"], day)
        if self.rows("pass_through", day, head_point=head["ean"]):
            return "Pass-Through"
        if all(self.opts_out(service["fsp"], contract, day) for contract in self.supply(head["ean"], day).values()):
            return "Opt-Out"
        (operator,) = self.rows("parties", enterprise_number=head["dso"])
        if head.get("corrected_model") == "yes" and service["product"] == "mFRR" and "TSO" in operator["roles"].split():
            return "CM"
        return "CSM"
