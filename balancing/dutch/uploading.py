from collections import defaultdict
from datetime import UTC
from typing import Any

from django.utils.translation import gettext, gettext_noop
from django.utils.translation import gettext_lazy as _

from balancing.dutch.bidding import bid_energy
from balancing.dutch.confirming import SLOTS_PER_QUARTER, brps_on
from balancing.dutch.dispatching import dispatch
from balancing.dutch.models import LOCK, DutchQuarter, EnergyBid, PoolPoint, ReportedEnergy
from balancing.shared import fields
from balancing.shared.access import BUYERS
from balancing.shared.uploading import Effects, effect_of, kind, refusals, resolve_party
from foundation.calendar import day_of, quarters_of
from foundation.locks import lock
from foundation.steps import first_step_from
from foundation.tables import Column, cells
from registry.loading.rows import Rows
from registry.terms import Role
from registry.uploads.kinds import Effect, Job

MOST_BID_ROWS = 20_000
_WHEN = _("In Brussels time or with an offset.")
_PRICES = {"day_ahead_price": "day_ahead", "mfrr_up_price": "mfrr_up", "mfrr_down_price": "mfrr_down"}


def _reject_overlaps(rows: Rows) -> None:
    """Or one row would silently take the place of another."""
    furthest: dict[tuple[str, str], Any] = {}
    for row in sorted(rows.good.itertuples(), key=lambda row: row.start):
        if (earlier := furthest.get((row.bid, row.direction))) and row.start < earlier.end:
            words = gettext("Row %(row)d has the same %(key)s, with another value here.")
            rows.report(row.row, "start", words % {"row": earlier.row, "key": "bid, direction"})
        else:
            furthest[row.bid, row.direction] = row


def _bids(job: Job, rows: Rows) -> Effects:
    if len(rows.frame) > MOST_BID_ROWS:
        rows.report(None, "", gettext("A file holds at most %d bids.") % MOST_BID_ROWS)
        return {}
    rows.keep_once(["bid", "direction", "start"])
    _reject_overlaps(rows)
    effects = {}
    # Larger bids first, so that one which grows past 3 MW makes room for a small one.
    for row in sorted(rows.good.itertuples(), key=lambda row: 0 < row.mw < 4):
        named = {"reference": row.bid, "direction": row.direction}
        stored = EnergyBid.objects.filter(
            fsp=job.actor.party, quarter__range=(row.start, row.end - 1), **named
        ).order_by("quarter")
        before = list(stored.values()) or None
        with refusals(rows, row.row, {"prices": "price", "reference": "bid"}):
            values: dict[str, Any] = {name: int(getattr(row, name)) for name in ("start", "end", "mw", "ramp")}
            bid_energy(actor=job.actor, prices=[row.price], object_name=row.object, now=job.clock(), **named, **values)
            effects[row.row] = effect_of(before, list(stored.values()))
    return effects


def _signal(job: Job, rows: Rows) -> Effects:
    rows.frame = rows.good.assign(time=[first_step_from(moment) for moment in rows.good.time])
    rows.keep_once(["time"])
    if len(good := rows.good):
        with refusals(rows, good.row.iloc[0], {"start": "time"}):
            dispatch(
                actor=job.actor,
                signal=dict(zip(good.time.tolist(), good.imbalance_mw.tolist(), strict=True)),
                now=job.clock(),
            )
    return dict.fromkeys(good.row, Effect.NEW)


def _prices(job: Job, rows: Rows) -> Effects:
    """An empty cell leaves what is stored."""
    rows.keep_once(["start"])
    lock(LOCK)
    stored, effects, changed = DutchQuarter.objects.in_bulk(rows.good.start.tolist()), {}, []
    for row in rows.good.itertuples():
        quarter = stored.get(row.start) or DutchQuarter(quarter=row.start)
        given = {field: value for column, field in _PRICES.items() if (value := getattr(row, column)) is not None}
        before = {field: getattr(quarter, field) for field in given}
        effects[row.row] = effect_of(before if any(value is not None for value in before.values()) else None, given)
        vars(quarter).update(given)
        changed.append(quarter)
    DutchQuarter.objects.bulk_create(
        changed, update_conflicts=True, unique_fields=["quarter"], update_fields=list(_PRICES.values())
    )
    return effects


def _pool(job: Job, rows: Rows) -> Effects:
    resolve_party(rows, "brp", Role.BRP)
    rows.keep_once(["ean", "first_day"])
    lock(LOCK)
    stored = {
        row[:2]: row[2:] for row in PoolPoint.objects.filter(fsp=job.actor.party).values_list("ean", "first_day", "brp")
    }
    points = {
        row.row: PoolPoint(fsp=job.actor.party, ean=row.ean, first_day=row.first_day, brp=row.brp_id)
        for row in rows.good.itertuples()
    }
    effects = {
        row: effect_of(stored.get((point.ean, point.first_day)), (point.brp_id,)) for row, point in points.items()
    }
    changed = [point for row, point in points.items() if effects[row] is not Effect.UNCHANGED]
    PoolPoint.objects.bulk_create(
        changed, update_conflicts=True, unique_fields=["fsp", "ean", "first_day"], update_fields=["brp"]
    )
    _check_leaving(rows, {row: point for row, point in points.items() if not point.brp_id})
    return effects


def _check_leaving(rows: Rows, leaving: dict[int, PoolPoint]) -> None:
    """Energy without a BRP would hold up that day's confirmation, for every provider."""
    for row, point in leaving.items():
        same = {"fsp": point.fsp_id, "ean": point.ean}
        reported = ReportedEnergy.objects.filter(day__gte=point.first_day, **same)
        if back := PoolPoint.objects.filter(first_day__gt=point.first_day, **same).order_by("first_day").first():
            reported = reported.filter(day__lt=back.first_day)
        if any(any(one.up) or any(one.down) for one in reported):
            words = gettext("%(fsp)s has reported energy at %(point)s, which is not in its pool that day.")
            rows.report(row, "first_day", words % {"fsp": point.fsp, "point": point.ean})


def _energy(job: Job, rows: Rows) -> Effects:
    assert job.actor.party
    rows.check_not_negative("up_kwh", "down_kwh")
    rows.frame = rows.good.assign(start=[moment.astimezone(UTC).timestamp() for moment in rows.good.start])
    rows.reject_where("start", lambda seconds: bool(seconds % 300), gettext("This is not a multiple of five minutes."))
    rows.reject_where(
        "start", lambda seconds: seconds + 300 > job.clock().timestamp(), gettext("This period is not over yet.")
    )
    rows.keep_once(["ean", "start"])
    lock(LOCK)
    by_day, effects = defaultdict(list), {}
    for row in rows.good.itertuples():
        by_day[day_of(int(row.start) // 900)].append(row)
    for day, some in by_day.items():
        quarters, pool = quarters_of(day), brps_on(job.actor.party.pk, day)
        stored = {point.ean: point for point in ReportedEnergy.objects.filter(fsp=job.actor.party, day=day)}
        for row in some:
            if row.ean not in pool:
                rows.report(row.row, "ean", gettext("This point is not in the pool that you reported for that day."))
                continue
            zeros, slot = (
                [0] * (SLOTS_PER_QUARTER * len(quarters)),
                int(row.start) // 300 - SLOTS_PER_QUARTER * quarters.start,
            )
            if row.ean not in stored:
                stored[row.ean] = ReportedEnergy(fsp=job.actor.party, day=day, ean=row.ean, up=zeros, down=list(zeros))
            point, new = stored[row.ean], (int(row.up_kwh), int(row.down_kwh))
            effects[row.row] = effect_of(old if any(old := (point.up[slot], point.down[slot])) else None, new)
            point.up[slot], point.down[slot] = new
        key = ["day", "fsp", "ean"]
        ReportedEnergy.objects.bulk_create(
            stored.values(), update_conflicts=True, unique_fields=key, update_fields=["up", "down"]
        )
    return effects


ENERGY_BIDS = kind(
    "dutch",
    "dutch-bids",
    _("Energy bids"),
    _("A bid takes the place of yours with the same name and direction, in its quarter-hours."),
    [Role.FSP],
    [
        (Column("bid", cells.text(60)), _("Your own name for it.")),
        (Column("direction", fields.DIRECTION), "up, down"),
        (Column("start", fields.QUARTER), _WHEN),
        (Column("end", fields.QUARTER), _("The end of the last quarter-hour.")),
        (Column("mw", cells.INTEGER), _("An energy bid is 1 to 999 MW, or 0 MW at a price of 0.")),
        (Column("price", fields.PRICE), "EUR/MWh"),
        (Column("ramp", cells.INTEGER, required=False, default=20), _("The ramp is 20 to 100 percent a minute.")),
        (
            Column("object", cells.text(60), required=False, default=""),
            _("An up and a down bid of one object are never active together."),
        ),
    ],
    _bids,
    action=gettext_noop("Placed a bid"),
    shown_at="energy-bids",
)
SIGNAL = kind(
    "dutch",
    "dutch-signal",
    _("Imbalance signal"),
    _("Confirming it dispatches the bids, which cannot be undone. A value holds for at most a minute."),
    BUYERS,
    [
        (Column("time", cells.MOMENT), _WHEN),
        (Column("imbalance_mw", fields.MEGA), _("A shortage is negative, and calls for up.")),
    ],
    _signal,
    action=gettext_noop("Dispatched aFRR"),
    shown_at="dutch-quarters",
)
MARKET_PRICES = kind(
    "dutch",
    "dutch-prices",
    _("Dutch prices"),
    _("The day-ahead price, and the price of directly activated mFRR where there was any."),
    BUYERS,
    [
        (Column("start", fields.QUARTER), _WHEN),
        *((Column(name, fields.PRICE, required=False), "EUR/MWh") for name in _PRICES),
    ],
    _prices,
    action=gettext_noop("Stored prices"),
    shown_at="dutch-quarters",
)
POOL = kind(
    "dutch",
    "dutch-pool",
    _("Dutch pool"),
    _("Each point with its BRP. A row holds until the point's next one."),
    [Role.FSP],
    [
        (Column("ean", cells.EAN), _("The delivery point.")),
        (Column("first_day", cells.DAY), _("The day from which this holds.")),
        (
            Column("brp", cells.ENTERPRISE_NUMBER, may_be_empty=True),
            _("Its enterprise number. Empty once the point has left."),
        ),
    ],
    _pool,
    action=gettext_noop("Reported a pool"),
    shown_at="pool-points",
)
ENERGY = kind(
    "dutch",
    "dutch-energy",
    _("Activated energy"),
    _("Per point and five minutes. You are paid for the lesser of what you report and what was requested."),
    [Role.FSP],
    [
        (Column("ean", cells.EAN), _("The delivery point.")),
        (Column("start", cells.MOMENT), _WHEN),
        *(
            (Column(name, cells.KILO, may_be_empty=True, default=0), _("This must not be negative."))
            for name in ("up_kwh", "down_kwh")
        ),
    ],
    _energy,
    action=gettext_noop("Reported activated energy"),
    shown_at="confirmations",
)
