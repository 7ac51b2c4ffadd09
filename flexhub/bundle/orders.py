"""Activations and their FSPs' agreements, as rows of a market folder."""

from collections.abc import Collection

import numpy as np

from flexhub.bundle.points import period_of
from flexhub.bundle.scope import Scope
from flexhub.bundle.tables import Tables
from foundation.calendar import format_quarter
from foundation.columns import group_starts
from foundation.power import MAX_WATTS, to_kw
from registry.regime.extract import Designations, OptOuts
from registry.terms import AgreementKind, Role


def add_activations(scope: Scope, tables: Tables) -> None:
    """For a viewer who may not see the orders, each is so large that nothing is scaled."""
    for order in scope.orders.values():
        ordered = order.ordered if scope.has_orders else np.full(len(order.quarters), MAX_WATTS)
        starts = group_starts([ordered]).tolist()
        for start, stop in zip(starts, [*starts[1:], len(ordered)], strict=True):
            tables.add(
                "activations",
                activation=scope.activations[order.id].reference,
                fsp=tables.party(order.fsp, Role.FSP),
                kind=order.kind,
                requested_at=order.requested_at,
                start=format_quarter(order.quarters.start + start),
                end=format_quarter(order.quarters.start + stop),
                ordered_kw=to_kw(ordered[start]) if order.kind.is_ordered else None,
                simulation=order.simulation,
            )


def add_agreements(
    scope: Scope, tables: Tables, opt_outs: OptOuts | None, supplied_by: Collection[tuple[int, int]]
) -> None:
    """Cut to the month. `supplied_by` has the pairs of supplier and BRPsource that the bundle's points have."""
    month, fsps = scope.run.month, {order.fsp for order in scope.orders.values()}
    since, until = month.first_day.toordinal(), month.last_day.toordinal()

    def within_month(table: OptOuts | Designations) -> list[list[int]]:
        rows = np.stack(list(table.arrays().values()), axis=1)[table.touches(month.first_day, month.last_day)]
        return sorted([max(first, since), min(last, until), *parties] for first, last, *parties in rows.tolist())

    for first, last, fsp, brp in within_month(scope.plan.designations):
        if fsp in fsps:
            parties = {"fsp": tables.party(fsp, Role.FSP), "counterparty": tables.party(brp, Role.BRP)}
            tables.add("contracts", kind=AgreementKind.BRP_DESIGNATION, **parties, **period_of(first, last))
    # Of two declarations that now begin on the same day, the longer stays.
    declared = {(first, *parties): last for first, last, *parties in within_month(opt_outs)} if opt_outs else {}
    for (first, fsp, brp_fsp, supplier, brp_source), last in declared.items():
        if fsp in fsps and (supplier, brp_source) in supplied_by:
            tables.add(
                "opt_outs",
                fsp=tables.party(fsp, Role.FSP),
                brp_fsp=tables.party(brp_fsp, Role.BRP),
                supplier=tables.party(supplier, Role.SUPPLIER),
                brp_source=tables.party(brp_source, Role.BRP),
                **period_of(first, last),
            )
