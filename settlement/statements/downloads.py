"""A statement as a PDF, and its quarter-hours as tables. Each is made on request, and logged like a file."""

from collections.abc import Callable, Iterator
from datetime import datetime
from typing import Any

from django.http import Http404, HttpResponseBase
from django.utils.translation import gettext as _

from foundation.calendar import format_quarter
from foundation.documents import files
from foundation.documents.rendering import render
from foundation.pages import exports, formats
from foundation.power import to_kw
from registry.terms import Role
from settlement.files.downloads import log_download
from settlement.files.requests import Asking
from settlement.statements import volumes, wording
from settlement.statements.amounts.models import AmountLine
from settlement.statements.contents import Contents
from settlement.statements.models import MonthlyStatement

# The tables have them all.
HEAD_POINTS_IN_A_PDF = 200
PRICED_HEADER = ["fsp", "supplier", "version", "delivery_direction", "start", "volume_kw", "price", "price_source"]
_CHART_SIZE = {"width": 720, "height": 185}


def _priced_rows(statement: MonthlyStatement) -> Iterator[list[Any]]:
    lines = AmountLine.objects.filter(amount__in=Contents(statement).amounts).order_by("amount", "pk")
    for line in lines.select_related("amount__fsp", "amount__supplier").iterator(500):
        amount = line.amount
        same = [amount.fsp.enterprise_number, amount.supplier.enterprise_number, amount.version, line.direction]
        for place, quarter in enumerate(line.quarters):
            price = line.prices[place] if line.prices else None
            yield [*same, format_quarter(quarter), to_kw(abs(line.watts[place])), price, line.source]


def tables_of(statement: MonthlyStatement) -> dict[str, tuple[list[str], Callable[[MonthlyStatement], Iterator[Any]]]]:
    if statement.role == Role.BRP:
        own = {"corrections": (volumes.CORRECTION_HEADER, volumes.correction_rows)}
    else:
        own = {"prices": (PRICED_HEADER, _priced_rows)}
    return {"volumes": (volumes.VOLUME_HEADER, volumes.volume_rows), **own}


def table_download(statement: MonthlyStatement, table: str, file_format: str, asking: Asking) -> HttpResponseBase:
    if table not in tables_of(statement):
        raise Http404
    header, rows = tables_of(statement)[table]
    stem = statement.file_stem(table)
    response = exports.download(file_format, stem, header, rows(statement))
    _log(statement, f"{stem}.{file_format}", asking)
    return response


def pdf_download(statement: MonthlyStatement, asking: Asking) -> HttpResponseBase:
    document, stem = render_statement(statement, now=asking.now), statement.file_stem("statement")
    _log(statement, document.name(stem), asking)
    return files.download(document, stem)


def _log(statement: MonthlyStatement, name: str, asking: Asking) -> None:
    if asking.gets_content:
        log_download(asking.actor, statement.run, statement.party, name, **asking.how)


def render_statement(statement: MonthlyStatement, *, now: datetime) -> files.File:
    contents = Contents(statement)
    points = volumes.head_points_of(statement)
    left_out = points.count() - HEAD_POINTS_IN_A_PDF
    more = _("And %s more, which the table of volumes has.") % formats.number(left_out) if left_out > 0 else ""
    context = {
        "statement": statement,
        "run": statement.run,
        "contents": contents,
        "figures": list(contents.figures()),
        "volume_charts": contents.volume_charts(**_CHART_SIZE),
        "correction_charts": contents.correction_charts(**_CHART_SIZE),
        "money_charts": contents.money_charts(**_CHART_SIZE),
        "head_points": points[:HEAD_POINTS_IN_A_PDF],
        "more_head_points": more,
        "notes": {"signs": wording.SIGNS, "rounding": wording.ROUNDING, "if_paid": wording.IF_PAID},
        "has_differences": any(one.earlier_cents is not None for one in contents.amounts),
        "now": now,
    }
    return render("statements/statement.html", context)
