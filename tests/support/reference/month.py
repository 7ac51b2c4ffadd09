"""A month's volumes, corrections and ToE observations, in watts."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date

from tests.support.reference.baselines import Baselines, Meter
from tests.support.reference.clock import DAY, day_of, midnight, moment, quarter_at, quarters_between
from tests.support.reference.register import INJECTION, OFFTAKE, Register, days_outside, watts
from tests.support.reference.sharing import attribute

OBSERVATION_KEY = (
    "type",
    "ReceiverID",
    "FSPEnterpriseNumber",
    "SupplierEnterpriseNumber",
    "BRPEnterpriseNumber",
    "SDPSupply",
    "Regime",
    "SupplyDirection",
    "DeliveryDirection",
    "Position",
)


@dataclass
class Result:
    """An incomplete month has only gaps."""

    volumes: dict = field(default_factory=dict)  # (activation, point, quarter): (baseline, measured, delivered)
    corrections: dict = field(default_factory=Counter)  # (BRP, role, quarter)
    observations: dict = field(default_factory=Counter)  # OBSERVATION_KEY, with None for what a file does not say
    gaps: set = field(default_factory=set)  # (cause, point, quarter)

    @classmethod
    def of(cls, outcome):
        """What the product wrote, in the same shape. No key may come twice."""
        volumes = {
            (row["activation"], row["delivery_point"], _quarter(row)): tuple(
                watts(row[name]) if row[name] else None for name in ("baseline_kw", "measured_kw", "delivered_kw")
            )
            for row in outcome.volumes
        }
        corrections = {
            (row["brp"], row["role"], _quarter(row)): watts(row["correction_kw"]) for row in outcome.corrections
        }
        observations = {tuple(map(row.get, OBSERVATION_KEY)): watts(row["Quantity"]) for row in outcome.observations}
        assert len(volumes) == len(outcome.volumes)
        assert len(corrections) == len(outcome.corrections)
        assert len(observations) == len(outcome.observations)
        gaps = {
            (gap["cause"], gap["delivery_point"], quarter)
            for gap in outcome.gaps
            for quarter in quarters_between(gap["start"], gap["end"])
        }
        return cls(volumes, corrections, observations, gaps)


def _quarter(row):
    return quarter_at(moment(row["start"]))


class Reference:
    """`needed` collects the meter values that the settled months read, and `branches` how often they took each."""

    def __init__(self, market):
        self.register, self.market = Register(market.tables), market
        self.needed, self.branches = set(), Counter()

    def months(self):
        activations = self.register.activations
        return sorted({f"{day:%Y-%m}" for activation in activations for day in activation.days})

    def settle(self, month):
        calculation = _Month(self.register, Meter(self.market.values), date.fromisoformat(f"{month}-01"))
        result = calculation.settle()
        self.needed |= calculation.meter.needed
        self.branches.update(calculation.branches)
        return result


class _Month:
    def __init__(self, register, meter, first_day):
        self.register, self.meter = register, meter
        self.quarters = range(midnight(first_day), midnight((first_day + 31 * DAY).replace(day=1)))
        self.baselines = Baselines(register, meter, self.note)
        self.result, self.branches = Result(), Counter()

    def note(self, branch, taken=True):
        self.branches[branch] += bool(taken)

    def settle(self):
        result = self.result
        for quarter in self.quarters:
            if running := [activation for activation in self.register.activations if quarter in activation.ordered]:
                self._settle_quarter(quarter, running)
        result.gaps |= {("missing_value", *value) for value in self.meter.missing()}
        if result.gaps:
            # A branch whose outcome is never shown has not been tested.
            unranked = self.branches["missing ranking value"]
            self.branches = Counter([cause for cause, *_place in result.gaps] + ["missing ranking value"] * unranked)
            return Result(gaps=result.gaps)
        corrections = {key: power for key, power in result.corrections.items() if power}
        return Result(result.volumes, corrections, dict(result.observations))

    def _settle_quarter(self, quarter, running):
        register, result, day = self.register, self.result, day_of(quarter)
        points_of = {activation: set() for activation in running}
        for activation in running:
            self.note("over the month's end", min(activation.ordered) not in self.quarters)
            self.note("over the year's end", activation.days[0].year < day.year)
            self.note("no point takes part", not activation.points)
            if brp_fsp := register.brp_fsp(activation.fsp, day):
                self.note("simulation test", activation.simulation)
                result.corrections[brp_fsp, "fsp", quarter] -= (
                    0 if activation.simulation else activation.ordered[quarter]
                )
            else:
                result.gaps.add(("no_brp", "", quarter))
            for point in activation.points:
                if register.counts_for_zero(activation, point):
                    self.note("counts for zero")
                    result.volumes[activation.name, point, quarter] = (None, None, 0)
                else:
                    points_of[activation].add(point)

        services, values, moved = {}, {}, {}
        for point in set().union(*points_of.values()):
            its_own = [activation for activation in running if point in activation.points]
            leader = min(its_own, key=lambda activation: (activation.requested, activation.turn))
            self.note("first requested is not first served", any(other.turn < leader.turn for other in its_own))
            self.note("requested at one moment", sum(other.requested == leader.requested for other in its_own) > 1)
            service = services[point] = register.service(leader, point, day)
            self._note_register(leader, service, day)
            if not register.supply(service["head_point"], day):
                result.gaps.add(("no_supply_contract", point, quarter))
            baseline, measured = self.baselines.baseline(leader, point, quarter), self.meter.read(point, quarter)
            if None not in (baseline, measured):
                values[point] = baseline, measured
                moved[point] = register.limited(leader, point, quarter, baseline - measured)
                self.note("limited up", moved[point] < baseline - measured)
                self.note("limited down", moved[point] > baseline - measured)
        if result.gaps or len(moved) < len(services):
            return

        totals = Counter()
        for (activation, point), volume in attribute(quarter, moved, points_of, self.note).items():
            result.volumes[activation.name, point, quarter] = (*values[point], volume)
            totals[point] += volume
        for point, volume in totals.items():
            head = register.head(services[point]["head_point"], day)
            for side, part in self._split(head, volume, *values[point]).items():
                if part:
                    self._book(services[point], head, side, quarter, part)

    def _split(self, head, volume, baseline, measured):
        if head.get("split") == "gross":
            self.note("gross split", volume and measured < 0)
            return {OFFTAKE: volume}
        if baseline >= 0 and measured >= 0:
            return {OFFTAKE: volume}
        if baseline <= 0 and measured <= 0:
            return {INJECTION: volume}
        side, other_side = (OFFTAKE, INJECTION) if measured > 0 else (INJECTION, OFFTAKE)
        taken = min(abs(volume), abs(measured)) * (1 if volume > 0 else -1)
        self.note(f"through zero to {side}", taken != volume)
        return {side: taken, other_side: volume - taken}

    def _book(self, service, head, side, quarter, volume):
        register, day = self.register, day_of(quarter)
        contract, regime = register.supply(head["ean"], day)[side], register.regime(service, day)
        fsp, supplier, brp = service["fsp"], contract["supplier"], contract["brp"]
        if regime in ("CSM", "CM"):
            self.result.corrections[brp, "source", quarter] -= volume
            self.result.corrections[register.brp_fsp(fsp, day), "fsp", quarter] += volume

        series = []
        if regime in ("CSM", "Opt-Out"):
            series.append(("TOE01", fsp, None, supplier, brp, None))
            series.append(("TOE02", supplier, fsp, None, brp, None))
            series.append(("TOE04", brp, fsp, supplier, None, None))
        elif regime == "Pass-Through":
            named = (side == INJECTION and head.get("injection_ean")) or head["ean"]
            self.note("injection EAN", named != head["ean"])
            series.append(("TOE03", supplier, None, None, None, named))
        observations, position = self.result.observations, str(self.quarters.index(quarter) + 1)
        way, other_way = ("DeliveryUp", "DeliveryDown") if volume > 0 else ("DeliveryDown", "DeliveryUp")
        for parties in series:
            observations[*parties, regime, side, way, position] += abs(volume)
            self.note(f"up beside down in {parties[0]}", (*parties, regime, side, other_way, position) in observations)

        opted_out = register.opts_out(fsp, contract, day)
        self.note(regime)
        for reason in ("declared", "same parties"):
            self.note(f"Opt-Out: {reason}", regime == "Opt-Out" and opted_out == reason)
        self.note("only one side opts out", opted_out and regime in ("CSM", "CM"))
        self.note("corrected model not open", regime == "CSM" and head.get("corrected_model") == "yes")
        self.note("contract for injection", contract["direction"] == "injection" and side == INJECTION)
        self.note("single contract serves the other side", contract["direction"] == "offtake" and side == INJECTION)

    def _note_register(self, activation, service, day):
        register, point, head = self.register, service["delivery_point"], service["head_point"]
        self.note("submeter", point != head)
        self.note(
            "FSPs share a head point", len({row["fsp"] for row in register.rows("services", day, head_point=head)}) > 1
        )
        self.note("nearest service", days_outside(service, day))
        named = register.rows("notices", activation=activation.name, ean=point)
        self.note("group member", not named)
        if (first_day := activation.days[0]) == day:
            return
        before = register.service(activation, point, first_day)
        self.note("member leaves its group at midnight", not named and before.get("group") != service.get("group"))
        self.note("service changes at midnight", before is not service)
        self.note("supply changes at midnight", register.supply(head, first_day) != register.supply(head, day))
        self.note("regime changes at midnight", register.regime(before, first_day) != register.regime(service, day))
        fsp = activation.fsp
        self.note("BRPfsp changes at midnight", register.brp_fsp(fsp, first_day) != register.brp_fsp(fsp, day))
