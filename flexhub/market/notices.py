"""Loads final notices. An activation's rows together replace the notice that it had."""

import pandas as pd
from django.utils.translation import gettext as _

from flexhub.market.activations import resolve_activation
from flexhub.market.context import Load
from foundation.calendar import Month
from foundation.periods import period
from registry.loading.rows import Rows
from registry.models import Service
from registry.regime.queries import read_services
from settlement.activations.models import Stage
from settlement.activations.operations import review
from settlement.activations.queries import final_notices, months_of, touching
from settlement.calculation.parts import Overlap
from settlement.models import Activation
from settlement.notices.checks import Pools, check_quarters, checked_lines, overlap_in_words
from settlement.notices.deadlines import meet_by_loading
from settlement.notices.storing import repeated, store_notice


def load_notices(load: Load) -> None:
    rows = load["notices"]
    activations = resolve_activation(load, rows)
    known = load.delivery_points | {ean: group.pk for ean, group in load.groups.items()}
    named_before = pd.concat([load["services"].frame.delivery_point, load["groups"].frame.ean]).to_frame("ean")
    source = Rows("", named_before, load.problems, load["services"].readable and load["groups"].readable)
    rows.resolve("ean", known, (source, "ean"), _("%s is neither a delivery point with a service nor a group."))
    check_quarters(rows)

    everything = load.changed("head_points", "groups", "services")
    loaded = {*load["activations"].good.activation, *rows.good.activation}
    affected = Activation.objects.all() if everything else Activation.objects.filter(reference__in=loaded)
    months = months_of(affected)
    if not months:
        return
    # Activations may run over a month's edges.
    days = period((min(months) - 2).first_day, (max(months) + 2).last_day)
    in_those_days = Service.objects.filter(period__overlap=days)
    pools = Pools.read([one.as_order() for one in activations.values()], in_those_days) if len(rows.good) else None
    services = pools.services if pools else read_services(in_those_days)
    if pools:
        _store(load, activations, pools)
    for month in months:
        orders = [one.as_order() for one in touching(month.first_day, month.last_day).filter(booking=None)]
        for overlap in review(orders, services):
            if Month.of(overlap.first.day) == month:
                _report_overlap(rows, overlap)


def _store(load: Load, activations: dict[int, Activation], pools: Pools) -> None:
    rows, services = load["notices"], load["services"].frame
    had_notice = final_notices(activations)
    for activation_id, part in rows.good.groupby("activation_id"):
        order = activations[activation_id].as_order()
        # A point whose service was refused has had its message.
        excused = part.ean.isin(services.delivery_point[~services.ok]).to_numpy() if load.problems else None
        lines = checked_lines(rows, part, order, pools, excused=excused)
        if not repeated(order, Stage.FINAL, lines):
            store_notice(order, Stage.FINAL, lines, pools, now=load.now, loaded=True)
            meet_by_loading([activation_id])
            rows.count.changed += len(lines) * (activation_id in had_notice)
            rows.count.added += len(lines) * (activation_id not in had_notice)


def _report_overlap(rows: Rows, overlap: Overlap) -> None:
    either = rows.good[rows.good.activation_id.isin([overlap.first.order.id, overlap.second.order.id])]
    naming = either.row[either.ean == f"{overlap.eans[0]:018}"].tolist() or either.row.tolist() or [None]
    rows.report(naming[-1], "ean", overlap_in_words(overlap))
