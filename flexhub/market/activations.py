"""Loads activations, and the decisions on days and points that do not count."""

from dataclasses import asdict

import pandas as pd
from django.utils.translation import gettext as _

from flexhub.market.context import Load
from foundation.locks import lock
from foundation.upsert import upsert
from registry.loading.rows import Rows
from registry.terms import Role
from settlement.activations.orders import LOCK
from settlement.activations.queries import notified_points
from settlement.activations.reading import read_orders
from settlement.models import Activation, ExcludedDay, ZeroCount


def resolve_activation(load: Load, rows: Rows) -> dict[int, Activation]:
    found = Activation.objects.in_bulk(rows.frame.activation.dropna().unique().tolist(), field_name="reference")
    known = {reference: activation.pk for reference, activation in found.items()}
    rows.resolve("activation", known, (load["activations"], "activation"), _("There is no activation %s."))
    return {activation.pk: activation for activation in found.values()}


def load_activations(load: Load) -> None:
    rows = load["activations"]
    lock(LOCK)
    load.resolve_party(rows, "fsp", Role.FSP)
    whole = [{"reference": one.reference, "fsp_id": one.fsp_id, **asdict(one.terms)} for one in read_orders(rows)]
    done = upsert(Activation, pd.DataFrame(whole, dtype=object), ["reference"])
    rows.count.added, rows.count.changed = done.added, done.changed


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
