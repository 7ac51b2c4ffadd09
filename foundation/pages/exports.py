"""A listing's matching rows as a file. Headers and values are the same in every language."""

import io
from collections.abc import Iterator
from itertools import chain, islice
from tempfile import TemporaryFile
from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse, Http404, StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from foundation.pages import formats
from foundation.pages.listing import Listing, Table
from foundation.problems import Refused
from foundation.tables import write_csv, write_xlsx

# A workbook cannot be sent until it is whole, and the reader is waiting.
MAX_XLSX_ROWS = 200_000
_BATCH = 2000
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def export(listing: Listing, stem: str) -> StreamingHttpResponse:
    count = listing.page.paginator.count if listing.export_format == "xlsx" else 0
    return download(listing.export_format, stem, *cells_of(listing.table), count=count)


def download(
    file_format: str, stem: str, header: list[str], rows: Iterator[list[Any]], *, count: int = 0
) -> StreamingHttpResponse:
    """With a `count`, too many rows for a workbook are refused before any is read."""
    if file_format == "csv":
        return StreamingHttpResponse(
            _csv_pieces(chain([header], rows)),
            content_type="text/csv; charset=utf-8",
            headers={"Content-Disposition": content_disposition_header(True, f"{stem}.csv")},
        )
    if file_format != "xlsx":
        raise Http404
    if count <= MAX_XLSX_ROWS:
        workbook = TemporaryFile()  # noqa: SIM115  (the response closes it)
        write_xlsx(workbook, header, islice(rows, MAX_XLSX_ROWS))
        if next(rows, None) is None:
            workbook.seek(0)
            return FileResponse(workbook, as_attachment=True, filename=f"{stem}.xlsx", content_type=_XLSX)
        workbook.close()
    raise Refused(
        _("An XLSX export holds at most %s rows. Narrow the list, or export it as CSV.") % formats.number(MAX_XLSX_ROWS)
    )


def cells_of(table: Table) -> tuple[list[str], Iterator[list[Any]]]:
    """The header and the rows of an export."""
    return [name for bound in table.columns.iterall() for name in bound.column.export_header(bound.name)], _rows(table)


def _rows(table: Table) -> Iterator[list[Any]]:
    records = table.data.data
    columns = [(bound, [None] * len(bound.column.export_header(bound.name))) for bound in table.columns.iterall()]
    for record in records.iterator(_BATCH) if isinstance(records, QuerySet) else records:
        cells: list[Any] = []
        for bound, blank in columns:
            value = bound.accessor.resolve(record)
            cells += blank if value is None else bound.column.export(value)
        yield cells


def _csv_pieces(lines: Iterator[list[Any]]) -> Iterator[str]:
    for first in lines:
        piece = io.StringIO()
        write_csv(piece, first, islice(lines, _BATCH))
        yield piece.getvalue()
