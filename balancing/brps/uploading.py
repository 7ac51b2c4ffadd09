from collections import defaultdict
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext, gettext_noop
from django.utils.translation import gettext_lazy as _

from balancing.brps import prices
from balancing.brps.models import LOCK, Allocation, Nomination, Source, SystemQuarter
from balancing.brps.rules import Flow, is_a_power
from balancing.brps.schedules import nominate
from balancing.shared import fields
from balancing.shared.access import BUYERS
from balancing.shared.uploading import Effects, effect_of, kind, refusals, resolve_party
from foundation.calendar import day_of, quarters_of
from foundation.locks import lock
from foundation.tables import Column, cells
from registry.loading.rows import Rows
from registry.terms import Role
from registry.uploads.kinds import Effect, Job

# The first is the default.
SOURCES_OF = {Role.TSO: [Source.METERED, Source.BORDER], Role.DSO: [Source.DISTRIBUTION], Role.CDSO: [Source.CLOSED]}
MOST_LOSS_QUARTERS = 36_000
_STEPS = _("A schedule is in steps of 0.1 MW. Only a BRPfsp nomination can be negative.")
_WHEN = _("In Brussels time or with an offset.")


def _schedules(job: Job, rows: Rows) -> Effects:
    resolve_party(rows, "counterparty", Role.BRP)
    rows.keep_once(["kind", "counterparty", "intraday", "start"], ["mw"])
    lines = defaultdict(list)
    effects: dict[int, Effect] = {}
    for row in rows.good.itertuples():
        # A refusal of the whole line would name only its first row.
        if is_a_power(row.mw, row.kind):
            lines[day_of(row.start), row.kind, row.counterparty_id, bool(row.intraday)].append(row)
        else:
            rows.report(row.row, "mw", str(_STEPS))
    for (day, flow, other, intraday), some in lines.items():
        key: dict[str, Any] = {"day": day, "flow": flow, "counterparty": other, "intraday": intraday}
        quarters, old = quarters_of(day), Nomination.objects.filter(brp=job.actor.party, **key).first()
        before = dict(zip(quarters, old.power_w, strict=True)) if old else {}
        values = before | {row.start: int(row.mw) for row in some}
        with refusals(rows, some[0].row, {"day": "start"}):
            nominate(actor=job.actor, power_w=[values.get(quarter, 0) for quarter in quarters], now=job.clock(), **key)
            effects |= {row.row: effect_of(before.get(row.start), row.mw) for row in some}
    return effects


def _allocations(job: Job, rows: Rows) -> Effects:
    own = SOURCES_OF[job.actor.role]
    resolve_party(rows, "brp", Role.BRP)
    rows.check_not_negative("injection_kw", "offtake_kw")
    rows.frame["kind"] = [source or own[0].value for source in rows.frame.kind]
    rows.reject_where("kind", lambda source: source not in own, gettext("Your role sends: %s.") % ", ".join(own))
    rows.keep_once(["brp", "kind", "start"])
    lock(LOCK)
    days, effects = defaultdict(list), {}
    for row in rows.good.itertuples():
        days[row.brp_id, row.kind, day_of(row.start)].append(row)
    for (brp, source, day), some in days.items():
        key: dict[str, Any] = {"brp": brp, "day": day, "source": source, "sender": job.actor.party}
        quarters = quarters_of(day)
        stored = Allocation.objects.filter(**key).first()
        stored = stored or Allocation(
            **key, version=0, injection_w=[None] * len(quarters), offtake_w=[None] * len(quarters)
        )
        for row in some:
            place, new = row.start - quarters.start, (int(row.injection_kw), int(row.offtake_kw))
            old = stored.injection_w[place], stored.offtake_w[place]
            effects[row.row] = effect_of(None if old[0] is None else old, new)
            stored.injection_w[place], stored.offtake_w[place] = new
        if any(effects[row.row] is not Effect.UNCHANGED for row in some):
            stored.version += 1
            stored.save()
    return effects


def _store_system(changes: list[tuple[int, int, dict[str, Any]]]) -> Effects:
    """Each is a row, a quarter-hour and its values."""
    lock(LOCK)
    stored = SystemQuarter.objects.in_bulk([quarter for _row, quarter, _values in changes])
    effects: dict[int, Effect] = {}
    for row, quarter, values in changes:
        before = {name: getattr(stored.get(quarter), name, None) for name in values}
        effect = effect_of(before if any(value is not None for value in before.values()) else None, values)
        effects[row] = effect if effects.get(row, effect) is effect else Effect.CHANGED
    if changes:
        new = [SystemQuarter(quarter=quarter, **values) for _row, quarter, values in changes]
        SystemQuarter.objects.bulk_create(
            new, 5000, update_conflicts=True, unique_fields=["quarter"], update_fields=list(changes[0][2])
        )
    return effects


def _prices(job: Job, rows: Rows) -> Effects:
    return _store_system(
        [
            (
                row.row,
                int(row.start),
                {"imbalance_w": row.system_imbalance_mw, "marginal": marginal, "stated_price": row.price},
            )
            for row, marginal in prices.marginal_prices(rows)
        ]
    )


def _losses(job: Job, rows: Rows) -> Effects:
    rows.check_not_negative("percent")
    changes: list[tuple[int, int, dict[str, Any]]] = []
    reached = 0
    for row in sorted(rows.good.itertuples(), key=lambda row: row.start):
        if not reached <= row.start < row.end or len(changes) + row.end - row.start > MOST_LOSS_QUARTERS:
            rows.report(
                row.row,
                "end",
                gettext("Each row ends after its start. Together they cover at most a year, and nothing twice."),
            )
        else:
            reached = row.end
            changes += [(row.row, quarter, {"loss_percent": row.percent}) for quarter in range(row.start, row.end)]
    return _store_system(changes)


SCHEDULES = kind(
    "brps",
    "brp-schedules",
    _("Daily schedules"),
    _("A row for each quarter-hour. One that is left out keeps its value, or is zero in a new line."),
    [Role.BRP],
    [
        (Column("start", fields.QUARTER), _WHEN),
        (Column("kind", cells.choice(Flow)), ", ".join(Flow)),
        (Column("mw", fields.MEGA), _STEPS),
        (
            Column("counterparty", cells.ENTERPRISE_NUMBER, required=False),
            _("The enterprise number of the other party."),
        ),
        (
            Column("intraday", cells.YES_NO, required=False, default=False),
            _("Only trades and BRPfsp nominations are intraday."),
        ),
    ],
    _schedules,
    action=gettext_noop("Sent a nomination"),
    shown_at="nominations",
)
ALLOCATIONS = kind(
    "brps",
    "brp-allocations",
    _("Allocations"),
    _("What each BRP injected and took off on your grid, as mean power per quarter-hour."),
    list(SOURCES_OF),
    [
        (Column("brp", cells.ENTERPRISE_NUMBER), _("Its enterprise number.")),
        (Column("start", fields.QUARTER), _WHEN),
        *((Column(name, fields.KILO), _("This must not be negative.")) for name in ("injection_kw", "offtake_kw")),
        (
            Column("kind", cells.choice(Source.values), required=False, default=""),
            _("For the TSO: metered, or border for imports and exports."),
        ),
    ],
    _allocations,
    action=gettext_noop("Stored allocations"),
    shown_at="allocations",
)
LOSSES = kind(
    "brps",
    "brp-losses",
    _("Loss percentages"),
    _("They apply to metered offtake, and to allocations that are a net offtake."),
    BUYERS,
    [
        (Column("start", fields.QUARTER), _WHEN),
        (Column("end", fields.QUARTER), _("The end of the last quarter-hour.")),
        (Column("percent", fields.number_cell(3, 100)), _("This must not be negative.")),
    ],
    _losses,
    action=gettext_noop("Stored loss percentages"),
    shown_at="imbalance-prices",
)
PRICES = kind(
    "brps",
    "imbalance-prices",
    _("Imbalance prices"),
    _("Give the price itself, or the system imbalance with either MIP and MDP or their parts."),
    BUYERS,
    [
        (prices.COLUMNS[0], _WHEN),
        (replace(prices.COLUMNS[1], required=False), _("A shortage is negative, and calls for up.")),
        *((column, "EUR/MWh") for column in (*prices.COLUMNS[2:], Column("price", fields.PRICE, required=False))),
    ],
    _prices,
    action=gettext_noop("Stored prices"),
    shown_at="imbalance-prices",
)
