"""From a table's rows to orders, for the upload and the market folder."""

from dataclasses import dataclass
from typing import Any

import pandas as pd
from django.utils.translation import gettext as _

from foundation.calendar import format_quarter, quarter_of
from foundation.problems import Refused
from foundation.tables import Column, cells
from registry.loading.columns import optional, party
from registry.loading.rows import Rows
from settlement.activations.models import Activation
from settlement.activations.orders import Terms, check_times, checked_terms
from settlement.calculation.kinds import Kind

ACTIVATION = Column("activation", cells.text(100))
ORDER_COLUMNS = [
    ACTIVATION,
    party("fsp"),
    Column("kind", cells.choice(Kind)),
    Column("requested_at", cells.MOMENT),
    Column("start", cells.MOMENT),
    Column("end", cells.MOMENT),
    Column("ordered_kw", cells.KILO, may_be_empty=True),
    optional("simulation", cells.YES_NO, False),
]


@dataclass(frozen=True)
class Written:
    row: int
    reference: str
    fsp_id: int
    terms: Terms


def report(rows: Rows, row: int, refusal: Refused) -> None:
    column = {"ordered_w": "ordered_kw", "reference": "activation"}.get(refusal.field, refusal.field)
    rows.report(row, column, refusal.message)


def read_orders(rows: Rows) -> list[Written]:
    """The rows have their `fsp_id`. Several with one id give an order that varies."""
    frame = rows.frame
    own_initiative = frame.kind == Kind.DAID
    unordered = frame.ok & frame.ordered_kw.isna() & ~own_initiative
    rows.reject(unordered, "ordered_kw", _("This cell must not be empty."))
    ordered = own_initiative & frame.ordered_kw.notna() & (frame.ordered_kw != 0)
    rows.reject(ordered, "ordered_kw", _("Nothing is ordered for DA/ID; leave this cell empty."))
    for row in frame.dropna(subset=["requested_at", "start", "end"]).itertuples():
        try:
            check_times(row.requested_at, row.start, row.end)
        except Refused as refusal:
            report(rows, row.row, refusal)
            frame.loc[row.Index, "ok"] = False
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
    in_order = (sorted(parts, key=lambda row: quarter_of(row.start)) for parts in pieces.values())
    return [joined for parts in in_order if (joined := _joined(rows, parts))]


def _joined(rows: Rows, pieces: list[Any]) -> Written | None:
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
    try:
        terms = checked_terms(first.kind, first.requested_at, first.start, pieces[-1].end, ordered, first.simulation)
    except Refused as refusal:
        report(rows, first.row, refusal)
        return None
    return Written(first.row, first.activation, first.fsp_id, terms)
