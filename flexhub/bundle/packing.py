"""A bundle as a zip archive, made while it is sent. It holds one chunk of points in memory at a time."""

import io
from collections.abc import Iterable, Iterator
from datetime import datetime
from itertools import chain
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import numpy as np
from django.http import StreamingHttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.translation import gettext_noop

from flexhub.bundle import expected
from flexhub.bundle.meters import meter_file
from flexhub.bundle.orders import add_activations, add_agreements
from flexhub.bundle.points import Points
from flexhub.bundle.readme import readme
from flexhub.bundle.scope import Eans, Scope
from flexhub.bundle.sites import Sites
from flexhub.bundle.tables import Tables
from flexhub.market.layout import METER_FOLDER
from registry.audit.recording import change
from settlement.calculation.measure import Measurement
from settlement.explanations import pinned
from settlement.explanations.models import BundleDownload

Entry = tuple[str, Iterable[bytes]]


def download(scope: Scope, *, now: datetime) -> StreamingHttpResponse:
    """It is recorded when it begins, since even a part of it shows meter data."""
    scope.check_size()
    actor, run = scope.actor, scope.run
    assert actor.party  # the operator gets no bundle
    with change(actor, gettext_noop("Downloaded a checking bundle")):
        BundleDownload.objects.create(
            run=run, activation_id=scope.activation_id, party=actor.party, role=actor.role, downloaded_at=now
        )
    name = f"check-{run.month}-run-{run.number}" + (f"-activation-{scope.activation_id}" if scope.activation_id else "")
    # The read-me is made now, while the request's language holds.
    entries = chain([("README.txt", [readme(scope).encode()])], _market(scope), _expected(scope))
    return StreamingHttpResponse(
        _zipped(entries, timezone.localtime(run.pinned_at)),
        content_type="application/zip",
        headers={"Content-Disposition": content_disposition_header(True, f"{name}.zip")},
    )


def _market(scope: Scope) -> Iterator[Entry]:
    with Tables() as tables:
        sites, points, opt_outs, number = Sites(tables), Points(scope, tables), None, 0
        for chunk in pinned.chunks_of(scope.run):
            eans, opt_outs = chunk.history.points.ean, chunk.register.opt_outs
            called = Eans.concat([Eans(table.ean) for key, table in chunk.participants.items() if key in scope.orders])
            if not len(called) or not (wanted := np.isin(eans, called.ean) & scope.holds(eans)).any():
                continue
            measurement = Measurement(scope.parts, chunk.only(wanted, scope.orders))
            sites.add(measurement.plans, chunk.register)
            points.add(measurement, chunk)
            pieces = meter_file(scope.run, measurement, scope.withheld)
            if first := next(pieces, None):
                number += 1
                yield f"market/{METER_FOLDER}/{number:04}.csv", chain([first], pieces)
        sites.finish()
        points.finish()
        add_activations(scope, tables)
        add_agreements(scope, tables, opt_outs, sites.supplied_by)
        for name, file in tables.finish():
            yield f"market/{name}", expected.pieces_of(file)


def _expected(scope: Scope) -> Iterator[Entry]:
    yield "expected/volumes.csv", expected.volumes(scope)
    if scope.is_whole:
        yield "expected/corrections.csv", expected.corrections(scope)
    if len(scope.withheld):
        yield "expected/stand_ins.csv", chain([b"delivery_point\n"], (b"%018d\n" % ean for ean in scope.withheld))


class _Outlet(io.RawIOBase):
    """Takes what the archive writes. It cannot seek, so the archive never goes back."""

    def __init__(self) -> None:
        self._pieces: list[bytes] = []

    def write(self, data: Any) -> int:
        self._pieces.append(bytes(data))
        return len(data)

    def drain(self) -> Iterator[bytes]:
        if data := b"".join(self._pieces):
            self._pieces.clear()
            yield data


def _zipped(entries: Iterable[Entry], moment: datetime) -> Iterator[bytes]:
    outlet = _Outlet()
    with ZipFile(outlet, "w") as archive:
        for name, pieces in entries:
            info = ZipInfo(name, moment.timetuple()[:6])
            info.compress_type, info.external_attr = ZIP_DEFLATED, 0o644 << 16
            with archive.open(info, "w", force_zip64=True) as member:
                for piece in pieces:
                    member.write(piece)
                    yield from outlet.drain()
    yield from outlet.drain()
