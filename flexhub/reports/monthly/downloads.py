"""A report's tables as CSV, alone or in one archive. Both stream, so no table is ever whole in memory."""

import io
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from django.http import Http404, HttpResponseBase, StreamingHttpResponse
from django.utils.http import content_disposition_header

from flexhub.reports.monthly import tables
from flexhub.reports.monthly.contents import Contents
from flexhub.reports.monthly.summary import document_of
from foundation.calendar import format_quarter
from foundation.documents.files import download
from foundation.pages.exports import cells_of
from foundation.tables import write_csv
from settlement.calculation.measure import Basis

_BATCH = 5000
_POINT_PARTIES = ("fsp", "dso", "offtake_supplier", "offtake_brp", "injection_supplier", "injection_brp")
_BASES = {int(basis): basis.name.lower().replace("_", "-") for basis in Basis}


def _csv(header: Sequence[Any], rows: Iterable[Sequence[Any]] = ()) -> str:
    text = io.StringIO()
    write_csv(text, header, rows)
    return text.getvalue()


def _cells(*values: Any) -> str:
    """Quoted and guarded once, for the lines that repeat them by the million."""
    return _csv(values).removesuffix("\n")


def _volumes(contents: Contents) -> Iterator[str]:
    yield "activation,fsp,delivery_point,basis,start,baseline_kw,measured_kw,delivered_kw\n"
    fields = ("delivery_point__ean", "basis", "first_quarter", "baseline_w", "measured_w", "delivered_w")
    for activation in contents.activations:
        named = _cells(activation.reference, activation.fsp.enterprise_number)
        rows = contents.volumes().filter(activation=activation.id).order_by("delivery_point__ean", "first_quarter")
        starts: dict[int, list[str]] = {}
        for ean, basis, first, baseline, measured, delivered in rows.values_list(*fields).iterator(_BATCH):
            if first not in starts:
                starts[first] = [format_quarter(first + place) for place in range(len(delivered))]
            for place, start in enumerate(starts[first]):
                # A float holds any number of watts that can occur to the last digit.
                read = f"{baseline[place] / 1000:.3f},{measured[place] / 1000:.3f}" if baseline else ","
                yield f"{named},{ean},{_BASES[basis]},{start},{read},{delivered[place] / 1000:.3f}\n"


def _points(contents: Contents) -> Iterator[str]:
    yield _csv(cells_of(tables.PointTable([]))[0])
    named: dict[int | None, str] = {None: ","}
    named |= {pk: _cells(party.enterprise_number, party.name) for pk, party in contents.parties.items()}
    rows = contents.points().order_by("pk").values_list("delivery_point__ean", "first_day", "last_day", *_POINT_PARTIES)
    for ean, first_day, last_day, *parties in rows.iterator(_BATCH):
        yield f"{ean},{first_day},{last_day},{','.join([named[party] for party in parties])}\n"


TABLES: dict[str, Callable[[Contents], Iterable[str]]] = {
    "volumes": _volumes,
    "points": _points,
    "fsps": lambda contents: [_csv(*cells_of(tables.FspTable(contents.fsps)))],
    "activations": lambda contents: [_csv(*cells_of(tables.ActivationTable(contents.activations)))],
    "signs": lambda contents: [_csv(*cells_of(tables.SignTable(contents.signs())))],
}
PARTS = ["all", "summary", *TABLES]


def _pieces(contents: Contents, table: str) -> Iterator[bytes]:
    lines = iter(TABLES[table](contents))
    while piece := "".join(islice(lines, _BATCH)):
        yield piece.encode()


class _Spout(io.RawIOBase):
    """It cannot seek, so zipfile writes strictly in order."""

    def __init__(self) -> None:
        self._held = bytearray()

    def write(self, data: Any) -> int:
        self._held += data
        return len(data)

    def drain(self) -> bytes:
        held, self._held = self._held, bytearray()
        return bytes(held)


def _archive(contents: Contents, summary: tuple[str, bytes]) -> Iterator[bytes]:
    spout = _Spout()
    with zipfile.ZipFile(spout, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(*summary)
        for table in TABLES:
            with archive.open(f"{table}.csv", "w", force_zip64=True) as entry:
                for piece in _pieces(contents, table):
                    entry.write(piece)
                    yield spout.drain()
    yield spout.drain()


def download_part(contents: Contents, part: str) -> HttpResponseBase:
    stem = f"report-{contents.run.month}-run-{contents.run.number}"
    if part == "summary":
        return download(document_of(contents), stem)
    if part == "all":
        # Before the stream starts, while the reader's language is still active.
        summary = document_of(contents)
        return _stream(_archive(contents, (summary.name("summary"), summary.content)), f"{stem}.zip", "application/zip")
    if part not in TABLES:
        raise Http404
    return _stream(_pieces(contents, part), f"{stem}-{part}.csv", "text/csv; charset=utf-8")


def _stream(pieces: Iterator[bytes], name: str, media_type: str) -> StreamingHttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return StreamingHttpResponse(pieces, content_type=media_type, headers=headers)
