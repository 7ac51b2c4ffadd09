"""A statement per day, as a PDF, and as a CSV of its quarter-hours."""

from itertools import groupby
from typing import Any

from django.http import HttpResponseBase
from django.utils.translation import gettext as _

from balancing.brps.models import ImbalanceStatement, Span
from balancing.brps.statements import Billed
from balancing.shared.columns import euros
from foundation.calendar import Month, day_of, format_quarter
from foundation.columns import Unpacked
from foundation.documents import files
from foundation.documents.columns import Column, ColumnChart
from foundation.documents.rendering import render
from foundation.pages import exports, formats
from foundation.power import to_kw
from registry.models import Party
from settlement.statements.amounts.rules import to_euros

_POWERS = ["injection", "offtake", "bought", "sold", "losses", "correction", "imbalance", "mismatch"]


def _billed(statement: ImbalanceStatement) -> Billed:
    return Unpacked(statement.data).table("billed", Billed)


def periods_of(statement: ImbalanceStatement) -> list[dict[str, Any]]:
    """Per day, or for a wider statement per month."""
    billed, rows, start = _billed(statement), [], 0
    days = map(day_of, billed.quarter.tolist())
    for first_day, same in groupby(days if statement.span == Span.MONTH else (Month.of(day).first_day for day in days)):
        own = billed[start : (start := start + len(list(same)))]
        row = {
            "first_day": first_day,
            "long": int(own.imbalance.clip(0).sum()),
            "short": int(own.imbalance.clip(None, 0).sum()),
        }
        sums = {name: int(getattr(own, name).sum()) for name in ("correction", "imbalance_cents", "mismatch_cents")}
        rows.append(row | sums)
    return rows


def chart_of(statement: ImbalanceStatement, **size: int) -> ColumnChart:
    def label(day: Any) -> str:
        return str(day.day if statement.span == Span.MONTH else day.month)

    columns = [
        Column(label(row["first_day"]), *map(formats.to_mwh, (row["long"], row["short"])))
        for row in periods_of(statement)
    ]
    return ColumnChart(_("Imbalance"), columns, unit="MWh", above=_("Surplus"), below=_("Shortage"), **size)


def members_of(statement: ImbalanceStatement) -> str:
    return ", ".join(Party.objects.filter(pk__in=statement.members).order_by("name").values_list("name", flat=True))


def _stem(statement: ImbalanceStatement) -> str:
    return f"imbalance-{statement.brp.enterprise_number}-{statement.first_day:%Y-%m}-{statement.span}-{statement.pk}"


def as_csv(statement: ImbalanceStatement) -> HttpResponseBase:
    billed = _billed(statement)
    columns = [
        map(format_quarter, billed.quarter.tolist()),
        *(map(to_kw, getattr(billed, name).tolist()) for name in _POWERS),
        *(
            map(to_euros, values.tolist())
            for values in (billed.price_cents, billed.imbalance_cents, billed.mismatch_cents)
        ),
    ]
    header = ["start", *(f"{name}_kw" for name in _POWERS), "price", "imbalance_eur", "mismatch_eur"]
    return exports.download("csv", _stem(statement), header, map(list, zip(*columns, strict=True)))


def as_pdf(statement: ImbalanceStatement) -> HttpResponseBase:
    rows = [
        row | {name: euros(row[name]) for name in ("imbalance_cents", "mismatch_cents")}
        for row in periods_of(statement)
    ]
    amounts = {
        name: euros(getattr(statement, f"{name}_cents")) for name in ("imbalance", "mismatch", "earlier", "amount")
    }
    context = {"statement": statement, "members": members_of(statement), "rows": rows, "amounts": amounts}
    return files.download(
        render("balancing/statement.html", context | {"part": chart_of(statement, width=720, height=185)}),
        _stem(statement),
    )
