"""Loads final notices. An activation's rows together replace the notice that it had."""

from functools import cache

import numpy as np
import pandas as pd
from django.utils.translation import gettext as _

from flexhub.market.activations import check_quarters, resolve_activation
from flexhub.market.context import Load
from foundation.calendar import Month, format_quarter, quarter_of
from foundation.periods import period
from registry.loading.rows import Rows
from registry.models import Service
from registry.regime.extract import Exclusions, Services
from registry.regime.queries import read_services
from registry.services.exclusions import read_exclusions
from settlement.activations.operations import outside_pool, record_final_notice, review
from settlement.activations.queries import Lines, final_notices, months_of, touching
from settlement.calculation.parts import Order, Overlap
from settlement.calculation.pools import is_excluded
from settlement.models import Activation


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
    services = read_services(Service.objects.filter(period__overlap=days))
    exclusions = read_exclusions(days.lower, days.upper)
    had_notice = final_notices(activations)
    for activation_id, part in rows.good.groupby("activation_id"):
        lines = _lines(load, rows, part, activations[activation_id].as_order(), services, exclusions)
        if record_final_notice(activation_id, lines, now=load.now):
            rows.count.changed += len(lines) * (activation_id in had_notice)
            rows.count.added += len(lines) * (activation_id not in had_notice)
    for month in months:
        orders = [activation.as_order() for activation in touching(month.first_day, month.last_day)]
        for overlap in review(orders, services):
            if Month.of(overlap.first.day) == month:
                _report_overlap(rows, overlap)


def _lines(
    load: Load, rows: Rows, part: pd.DataFrame, order: Order, services: Services, exclusions: Exclusions
) -> Lines:
    """The good lines of one activation's notice."""
    quarter = cache(quarter_of)
    lines = Lines(
        ean=part.ean.to_numpy().astype(np.int64),
        first_quarter=np.array([quarter(moment) if moment else order.quarters.start for moment in part.start]),
        last_quarter=np.array([quarter(moment) if moment else order.quarters.stop for moment in part.end]) - 1,
        notified_w=part.notified_kw.to_numpy().astype(np.int64),
    )

    def reject(wrong: np.ndarray, column: str, message: str) -> None:
        rows.reject(pd.Series(wrong, part.index), column, message)

    span = {"start": format_quarter(order.quarters.start), "end": format_quarter(order.quarters.stop)}
    outside = _("This lies outside the activation, which runs from %(start)s to %(end)s.") % span
    for column, quarters in (("start", lines.first_quarter), ("end", lines.last_quarter)):
        reject((quarters < order.quarters.start) | (quarters >= order.quarters.stop), column, outside)

    is_group = part.ean.isin(load.groups).to_numpy()
    own_groups = [
        ean
        for ean, group in load.groups.items()
        if (group.fsp_id, group.product) == (order.fsp, order.kind.product) and order.days[0] in group.period
    ]
    # A point whose service was refused has had its message.
    excused = part.ean.isin(load["services"].frame.delivery_point[~load["services"].frame.ok]).to_numpy()
    foreign = np.where(is_group, ~part.ean.isin(own_groups), outside_pool(order, lines, services))
    if len(load.problems):
        foreign &= ~excused
    reject(foreign, "ean", _("This is not in the FSP's %s pool at the time of the activation.") % order.kind.product)
    excluded = is_excluded(order, lines.ean, exclusions) & ~foreign
    reject(excluded, "ean", _("This point is excluded on a day of the activation. Leave it out of the notice."))

    in_order = np.lexsort((lines.notified_w, lines.last_quarter, lines.first_quarter, lines.ean))
    repeats, clashes = np.zeros((2, len(lines)), bool)
    this, previous = lines[in_order[1:]], lines[in_order[:-1]]
    repeats[in_order[1:]] = np.all(
        [values == getattr(previous, name) for name, values in this.arrays().items()], axis=0
    )
    clashes[in_order[1:]] = (this.ean == previous.ean) & (this.first_quarter <= previous.last_quarter)
    reject(clashes & ~repeats, "ean", _("Another row gives this EAN a volume for some of the same quarters."))
    return lines[rows.frame.ok[part.index].to_numpy() & ~repeats]


def _report_overlap(rows: Rows, overlap: Overlap) -> None:
    first, second = overlap.first.order.id, overlap.second.order.id
    names = dict(Activation.objects.filter(pk__in=[first, second]).values_list("pk", "reference"))
    point = f"{overlap.eans[0]:018}"
    either = rows.good[rows.good.activation_id.isin([first, second])]
    naming = either.row[either.ean == point].tolist() or either.row.tolist() or [None]
    message = _(
        "Point %(point)s is in both %(first)s and %(second)s at %(start)s (points in both: %(count)d). "
        "Only mFRR activations of different kinds, in the same direction, may share a point."
    )
    details = {"first": names[first], "second": names[second], "start": format_quarter(overlap.quarters.start)}
    rows.report(naming[-1], "ean", message % {"point": point, "count": len(overlap.eans), **details})
