"""Loads activations, and the decisions on days and points that do not count."""

from datetime import timedelta
from typing import Any

import pandas as pd
from django.utils.translation import gettext as _

from flexhub.market.context import Load
from foundation.calendar import format_quarter, quarter_of, starts_a_quarter
from foundation.upsert import upsert
from registry.loading.rows import Rows
from registry.terms import Role
from settlement.activations.queries import notified_points
from settlement.calculation.kinds import Kind
from settlement.models import Activation, ExcludedDay, ZeroCount

# From the request to the end; aFRR may run all month.
LONGEST_ACTIVATION = timedelta(days=35)


def check_quarters(rows: Rows) -> None:
    for column in ("start", "end"):
        rows.reject_where(column, lambda moment: not starts_a_quarter(moment), _("This is not on a quarter-hour."))
    both = rows.frame.dropna(subset=["start", "end"])
    rows.reject(both.end <= both.start, "end", _("The end must lie after the start."))


def resolve_activation(load: Load, rows: Rows) -> dict[int, Activation]:
    found = Activation.objects.in_bulk(rows.frame.activation.dropna().unique().tolist(), field_name="reference")
    known = {reference: activation.pk for reference, activation in found.items()}
    rows.resolve("activation", known, (load["activations"], "activation"), _("There is no activation %s."))
    return {activation.pk: activation for activation in found.values()}


def load_activations(load: Load) -> None:
    rows = load["activations"]
    frame = rows.frame
    own_initiative = frame.kind == Kind.DAID
    unordered = frame.ok & frame.ordered_kw.isna() & ~own_initiative
    rows.reject(unordered, "ordered_kw", _("This cell must not be empty."))
    ordered = own_initiative & frame.ordered_kw.notna() & (frame.ordered_kw != 0)
    rows.reject(ordered, "ordered_kw", _("Nothing is ordered for DA/ID; leave this cell empty."))
    load.resolve_party(rows, "fsp", Role.FSP)
    check_quarters(rows)
    timed = frame.dropna(subset=["requested_at", "start", "end"])
    rows.reject(timed.requested_at > timed.start, "requested_at", _("The request must not lie after the start."))
    too_long = _("An activation must end within %d days of its request.") % LONGEST_ACTIVATION.days
    rows.reject(timed.end - timed.requested_at > LONGEST_ACTIVATION, "end", too_long)
    rows.keep_once(["activation"], ["fsp", "kind", "requested_at", "simulation"])
    owners = dict(
        Activation.objects.filter(reference__in=rows.good.activation.tolist()).values_list("reference", "fsp")
    )
    foreign = [owners.get(row.activation, row.fsp_id) != row.fsp_id for row in rows.good.itertuples()]
    rows.reject(pd.Series(foreign, rows.good.index, bool), "activation", _("Another FSP's activation has this id."))
    # Without its faulty row, the rest of an activation would only raise false alarms.
    frame.loc[frame.activation.isin(frame.activation[~frame.ok]), "ok"] = False
    rows.keep_once(["activation", "start"])

    pieces: dict[str, list[Any]] = {}
    for row in rows.good.itertuples():
        pieces.setdefault(row.activation, []).append(row)
    whole = [joined for parts in pieces.values() if (joined := _joined(rows, sorted(parts, key=lambda row: row.start)))]
    done = upsert(Activation, pd.DataFrame(whole, dtype=object), ["reference"])
    rows.count.added, rows.count.changed = done.added, done.changed


def _joined(rows: Rows, pieces: list[Any]) -> dict[str, Any] | None:
    """One activation from its rows in time order, or None with the problem reported."""
    first = pieces[0]
    ordered: list[int] = []
    for piece in pieces:
        expected = quarter_of(first.start) + len(ordered)
        if quarter_of(piece.start) != expected:
            message = _("The rows of one activation must follow on from each other; the one before ends at %s.")
            rows.report(piece.row, "start", message % format_quarter(expected))
            return None
        ordered += [piece.ordered_kw or 0] * (quarter_of(piece.end) - expected)
    if not any(ordered) and first.kind not in (Kind.DAID, Kind.AFRR):
        rows.report(first.row, "ordered_kw", _("An order of zero is neither up nor down."))
        return None
    same = {name: getattr(first, name) for name in ("fsp_id", "kind", "requested_at", "start", "simulation")}
    return same | {"reference": first.activation, "end": pieces[-1].end, "ordered_w": ordered}


def load_excluded_days(load: Load) -> None:
    rows = load["excluded_days"]
    load.resolve_delivery_point(rows)
    # Two grounds for one day are no contradiction.
    repeats = rows.good.sort_values("reason").duplicated(["delivery_point", "day"])
    rows.frame.loc[repeats.index[repeats], "ok"] = False
    rows.store(ExcludedDay, ["delivery_point_id", "day"], "delivery_point_id", "day", "reason")


def load_zero_counts(load: Load) -> None:
    rows = load["zero_counts"]
    activations = resolve_activation(load, rows)
    load.resolve_delivery_point(rows)
    rows.keep_once(["activation", "delivery_point"])
    if not len(load.problems):  # otherwise the notices may not all be there
        points = notified_points([activation.as_order() for activation in activations.values()])
        absent = [int(row.delivery_point) not in points[row.activation_id] for row in rows.good.itertuples()]
        message = _("This point takes no part in this activation.")
        rows.reject(pd.Series(absent, rows.good.index, bool), "delivery_point", message)
    key = ["activation_id", "delivery_point_id"]
    rows.store(ZeroCount, key, *key, "reason")
